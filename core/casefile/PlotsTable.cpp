#include "core/casefile/PlotsTable.h"

#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseMeshes.h"
#include "core/study/Convergence.h"
#include "core/timeline/Timeline.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

constexpr std::array<std::string_view, 2> plottedRunNames{"a", "b"};
constexpr auto splitFieldNames = std::span(fieldNames).first(3);

std::map<std::string, PlotId> zoomKeys() {
    std::map<std::string, PlotId> keys;
    for (std::size_t i = 0; i < plotKindNames.size(); ++i) {
        const auto kind = static_cast<PlotKind>(i);
        keys[fmt::format("{}_zoom", plotKindNames[i])] = {kind, Field::Rho};
        for (const Field field : {Field::Jx, Field::Jy})
            if (kind == PlotKind::Probes || kind == PlotKind::Profile)
                keys[fmt::format("{}_{}_zoom", plotKindNames[i], nameOf(field))] = {kind, field};
    }
    return keys;
}

std::string cornersText(const Box& box) {
    return fmt::format("[{}, {}]", tomlPair(box.low.x, box.low.y),
                       tomlPair(box.high.x, box.high.y));
}

Box cornersIn(const TomlEntry& entry) {
    const std::vector<Vec2> corners = entry.points();
    if (const Vec2 size = corners.size() == 2 ? corners[1] - corners[0] : Vec2();
        !(size.x > 0 && size.y > 0 && std::isfinite(size.x + size.y)))
        throw InputError(fmt::format(
            "{} must be a lower left and an upper right corner, as in [[0, 0], [2, 1]].",
            entry.key()));
    return {corners[0], corners[1]};
}

void readPlotSetting(const TomlEntry& entry, PlotSettings& plots) {
    const std::string& key = entry.key();
    const Interval times = declarationOf(Key::Time).limits;
    if (key == "study_meshes")
        for (const TomlEntry& mesh : entry.items(maxMeshes))
            plots.study.meshes.push_back(
                static_cast<int>(mesh.wholeNumber({0, declarationOf(Key::Nx).limits.high})));
    else if (key == "study_hold")
        plots.study.hold = static_cast<Hold>(entry.choice(holdNames));
    else if (key == "study_events")
        plots.study.replaysEvents = entry.flag();
    else if (key == "end_time")
        plots.endTime = entry.number(times);
    else if (key == "map_time")
        plots.mapTime = entry.number(times);
    else if (key == "paper_table")
        plots.paperTable = static_cast<int>(entry.wholeNumber({0, 4}));
    else if (key == "wave_angle")
        plots.wave = Vec2{entry.number({-180, 180}), plots.wave.value_or(Vec2()).y};
    else if (key == "wave_size")
        plots.wave = Vec2{plots.wave.value_or(Vec2()).x, entry.number({0, 1e6})};
    else if (key == "run")
        plots.run = static_cast<RunId>(entry.choice(plottedRunNames));
    else if (key == "split_field")
        plots.splitField = static_cast<Field>(entry.choice(splitFieldNames));
    else if (key == "picture_zoom")
        plots.pictureZoom = cornersIn(entry);
    else if (key == "pinned")
        for (const TomlEntry& text : entry.items(Timeline::maxEarlier))
            plots.pinned.push_back(text.text());
    else
        plots.zooms[zoomKeys().at(key)] = cornersIn(entry);
}

} // namespace

std::vector<TomlLine> plotLines(const PlotSettings& plots) {
    std::vector<TomlLine> lines;
    const auto addChoice = [&](const char* key, auto choice, const auto& names) {
        if (choice)
            lines.push_back({key, tomlString(names[static_cast<int>(*choice)])});
    };
    const auto addNumber = [&](const char* key, std::optional<double> number) {
        if (number)
            lines.push_back({key, tomlReal(*number)});
    };
    if (!plots.study.meshes.empty())
        lines.push_back({"study_meshes", fmt::format("[{}]", fmt::join(plots.study.meshes, ", "))});
    addChoice("study_hold", plots.study.hold, holdNames);
    if (plots.study.replaysEvents)
        lines.push_back({"study_events", "true"});
    addNumber("end_time", plots.endTime);
    addNumber("map_time", plots.mapTime);
    if (plots.paperTable != 0)
        lines.push_back({"paper_table", std::to_string(plots.paperTable)});
    if (plots.wave) {
        addNumber("wave_angle", plots.wave->x);
        addNumber("wave_size", plots.wave->y);
    }
    addChoice("run", plots.run, plottedRunNames);
    addChoice("split_field", plots.splitField, splitFieldNames);
    if (plots.pictureZoom)
        lines.push_back({"picture_zoom", cornersText(*plots.pictureZoom)});
    for (const auto& [key, id] : zoomKeys())
        if (const auto zoom = plots.zooms.find(id); zoom != plots.zooms.end())
            lines.push_back({key, cornersText(zoom->second)});
    if (!plots.pinned.empty())
        lines.push_back({"pinned", tomlStrings(plots.pinned)});
    return lines;
}

void readPlots(const TomlEntry& table, Case& experiment) {
    std::vector<std::string_view> known{"study_meshes", "study_hold",  "study_events", "end_time",
                                        "map_time",     "paper_table", "wave_angle",   "wave_size",
                                        "run",          "split_field", "picture_zoom", "pinned"};
    const auto zooms = zoomKeys();
    for (const auto& [key, id] : zooms)
        known.emplace_back(key);
    for (const TomlEntry& entry : table.entries())
        entry.locating([&] {
            entry.requireKeyAmong(known);
            readPlotSetting(entry, experiment.view.plots);
            if (entry.key() == "pinned")
                pinnedCases(experiment.view.plots, experiment.settings);
        });
}

std::string pinnedText(const Case& earlier, std::int64_t step, const Settings& present) {
    Case bare{earlier.settings, dynamicEvents(earlier.events)};
    bare.settings.set(Key::Steps, static_cast<double>(step));
    // A mesh file may be large, and the case around this one has it already.
    return bare.settings.meshes().file && bare.settings.meshes() != present.meshes()
               ? formatCase(bare)
               : formatCaseWithoutMeshes(bare);
}

std::vector<Case> pinnedCases(const PlotSettings& plots, const Settings& present) {
    const auto findMesh = [&](const std::string& name) {
        if (!present.meshes().file)
            throw InputError("Its mesh file is missing.");
        return Settings().setMeshFile(name, present.meshes().file);
    };
    std::vector<Case> cases;
    for (const std::string& text : plots.pinned)
        try {
            if (const TomlEntry root = TomlEntry::parse(text);
                root.find("plots") || root.find("compare"))
                throw InputError("It cannot have plots or a comparison of its own.");
            cases.push_back(parseCase(text, {findMesh}));
            validate(cases.back());
            if (!cases.back().settings.has(Key::Steps))
                throw InputError("It needs its steps.");
        } catch (const InputError& error) {
            throw InputError(fmt::format("A pinned run cannot be read: {}", error.what()));
        }
    return cases;
}

} // namespace d2t4
