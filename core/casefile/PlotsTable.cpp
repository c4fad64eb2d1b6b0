#include "core/casefile/PlotsTable.h"

#include "core/base/Words.h"
#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseMeshes.h"
#include "core/study/Convergence.h"
#include "core/timeline/Timeline.h"

#include <fmt/ranges.h>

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

/// One key of [plots].
struct PlotKey {
    std::string name;
    std::string value; ///< In TOML; empty while the setting is at its default.
    TomlEntry::Reader read;
};

PlotKey timeKey(const char* name, std::optional<double>& time) {
    return {name, time ? tomlReal(*time) : "",
            [&time](auto& entry) { time = entry.number(declarationOf(Key::Time).limits); }};
}

template <class Enum>
PlotKey choiceKey(const char* name, std::optional<Enum>& choice,
                  std::span<const std::string_view> names) {
    return {name, choice ? tomlString(names[static_cast<int>(*choice)]) : "",
            [&choice, names](auto& entry) { choice = static_cast<Enum>(entry.choice(names)); }};
}

/// Every key of [plots], with its value in `plots` and a reader that changes it there.
std::vector<PlotKey> keysOf(PlotSettings& plots) {
    StudySettings& study = plots.study;
    std::optional<Vec2>& wave = plots.wave;
    std::vector<PlotKey> keys{
        {"study_meshes", study.meshes.empty() ? "" : fmt::format("{}", study.meshes),
         [&](const TomlEntry& entry) {
             for (const TomlEntry& mesh : entry.items(maxMeshes))
                 study.meshes.push_back(
                     static_cast<int>(mesh.wholeNumber({0, declarationOf(Key::Nx).limits.high})));
         }},
        choiceKey("study_hold", study.hold, holdNames),
        {"study_events", study.replaysEvents ? "true" : "",
         [&](auto& entry) { study.replaysEvents = entry.flag(); }},
        timeKey("end_time", plots.endTime),
        timeKey("map_time", plots.mapTime),
        {"paper_table", plots.paperTable != 0 ? std::to_string(plots.paperTable) : "",
         [&](auto& entry) {
             plots.paperTable = static_cast<int>(entry.wholeNumber({0, 4}));
         }},
        {"wave_angle", wave ? tomlReal(wave->x) : "",
         [&](auto& entry) {
             (wave ? *wave : wave.emplace()).x = entry.number({-180, 180});
         }},
        {"wave_size", wave ? tomlReal(wave->y) : "",
         [&](auto& entry) {
             (wave ? *wave : wave.emplace()).y = entry.number({0, 1e6});
         }},
        choiceKey("run", plots.run, plottedRunNames),
        choiceKey("split_field", plots.splitField, splitFieldNames),
        {"picture_zoom", plots.pictureZoom ? cornersText(*plots.pictureZoom) : "",
         [&](auto& entry) { plots.pictureZoom = cornersIn(entry); }},
        {"pinned", plots.pinned.empty() ? "" : tomlStrings(plots.pinned),
         [&](const TomlEntry& entry) {
             for (const TomlEntry& text : entry.items(Timeline::maxEarlier))
                 plots.pinned.push_back(text.text());
         }}};
    for (const auto& [name, id] : zoomKeys())
        keys.push_back({name, plots.zooms.contains(id) ? cornersText(plots.zooms.at(id)) : "",
                        [&plots, id = id](auto& entry) { plots.zooms[id] = cornersIn(entry); }});
    return keys;
}

} // namespace

std::vector<TomlLine> plotLines(PlotSettings plots) {
    std::vector<TomlLine> lines;
    for (const PlotKey& key : keysOf(plots))
        if (!key.value.empty())
            lines.push_back({key.name, key.value});
    // The pinned runs are long, and go last.
    std::stable_partition(lines.begin(), lines.end(),
                          [](const TomlLine& line) { return line.key != "pinned"; });
    return lines;
}

void readPlots(const TomlEntry& table, Case& experiment) {
    const std::vector<PlotKey> keys = keysOf(experiment.view.plots);
    const std::vector<std::string_view> known = namesIn(keys);
    TomlEntry::readEach(table.entries(), [&](const TomlEntry& entry) {
        entry.requireKeyAmong(known);
        keys[indexOf(entry.key(), known).value()].read(entry);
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
