#include "core/base/Overloaded.h"
#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseMeshes.h"
#include "core/casefile/PlotsTable.h"

#include <fmt/ranges.h>

namespace d2t4 {
namespace {

std::string textOf(std::span<const TomlLine> lines) {
    std::string text;
    for (const TomlLine& line : lines)
        text += fmt::format("{} = {}\n", line.key, line.value);
    return text;
}

/// A table under its heading. With a heading in brackets, it is one of a list.
std::string tableOf(std::string_view heading, std::span<const TomlLine> lines) {
    return fmt::format("\n[{}]\n{}", heading, textOf(lines));
}

std::string pointText(Vec2 point) {
    return tomlPair(point.x, point.y);
}

std::string pointList(const std::vector<Vec2>& points) {
    std::vector<std::string> texts(points.size());
    std::ranges::transform(points, texts.begin(), pointText);
    return fmt::format("[{}]", fmt::join(texts, points.size() > 2 ? ",\n    " : ", "));
}

/// A visitor that adds a line for each setting of the view or the figure.
auto addingTo(std::vector<TomlLine>& lines) {
    return [&lines](std::string_view key, const auto&... setting) {
        const Overloaded format{
            [](bool flag) { return std::string(flag ? "true" : "false"); },
            [](double number, Interval) { return tomlReal(number); },
            [](Vec2 point) { return pointText(point); },
            [](Interval interval) { return tomlPair(interval.low, interval.high); },
            [](const FigurePanels& panels) {
                std::vector<std::string> names(panels.size());
                std::ranges::transform(panels, names.begin(), nameOfPanel);
                return tomlStrings(names);
            },
            [](auto choice, std::span<const std::string_view> names) {
                return tomlString(names[static_cast<int>(choice)]);
            }};
        lines.push_back({std::string(key), format(setting...)});
    };
}

std::vector<TomlLine> settingLines(const std::map<Key, Value>& values) {
    std::vector<TomlLine> lines;
    lines.reserve(values.size());
    for (const auto& [key, value] : values)
        lines.push_back(settingLine(key, value));
    return lines;
}

/// A table for each wall and region that has its own settings, with `prefix` before its heading.
std::string partTablesOf(const Settings& settings, std::string_view prefix) {
    std::string text;
    for (const PartTable& kind : partTables)
        for (const auto& [name, values] : (settings.*kind.parts)())
            text += tableOf(fmt::format("{}{}.{}", prefix, kind.name, tomlKey(name)),
                            settingLines(values));
    return text;
}

} // namespace

std::map<Key, Value> givenValuesOf(const Settings& settings) {
    std::map<Key, Value> values;
    for (const Declaration& each : declarations())
        if (const auto& value = settings.given(each.key))
            values.emplace(each.key, *value);
    return values;
}

TomlLine settingLine(Key key, const Value& value) {
    const Declaration& declaration = declarationOf(key);
    const std::string name(declaration.name);
    if (const auto* mode = std::get_if<Mode>(&value))
        return {name, fmt::format("[{}, {}]", mode->m, mode->n)};
    const Kind kind = declaration.kind;
    if (kind == Kind::Real)
        return {name, tomlReal(std::get<double>(value))};
    const bool isBare = kind == Kind::Integer || kind == Kind::Polygon || kind == Kind::Polygons;
    return {name, isBare ? declaration.format(value) : tomlString(declaration.format(value))};
}

std::vector<TomlLine> viewLines(const ViewSettings& view) {
    std::vector<TomlLine> lines;
    visitViewSettings(view, addingTo(lines));
    return lines;
}

std::vector<TomlLine> figureLines(const FigureSettings& figure) {
    std::vector<TomlLine> lines;
    visitFigureSettings(figure, addingTo(lines));
    return lines;
}

std::vector<TomlLine> eventLines(const Event& event) {
    std::vector<TomlLine> lines{{"step", std::to_string(event.step)}};
    const auto add = [&lines](std::string_view key, std::string value) {
        lines.push_back({std::string(key), std::move(value)});
    };
    const Overloaded addAction{
        [&](const Tune& tune) { lines.push_back(settingLine(tune.key, tune.value)); },
        [&](const Pulse& pulse) {
            add("pulse", pointText(pulse.at));
            add("width", tomlReal(pulse.width));
            add("amplitude", tomlReal(pulse.amplitude));
        },
        [&](const Stroke& stroke) {
            add(stroke.brush == Brush::Draw ? "wall" : "erase", pointList(stroke.points));
            add("radius", tomlReal(stroke.radius));
        },
        [&](const Probe& probe) { add("probe", pointText(probe.at)); },
        [&](const RemoveProbe& removal) { add("remove_probe", pointText(removal.at)); },
        [&](const Profile& profile) {
            add("profile", profile.line ? pointList({profile.line->from, profile.line->to}) : "[]");
        },
        [&](const PlacedSource& source) {
            add("source", source.to ? pointList({source.at, *source.to}) : pointText(source.at));
            add("frequency", tomlReal(source.frequency));
            add("amplitude", tomlReal(source.amplitude));
            add("phase", tomlReal(source.phase));
            if (source.number != 0)
                add("number", std::to_string(source.number));
        },
        [&](const RemoveSource& removal) { add("remove_source", std::to_string(removal.number)); },
        [&](const MediumPatch& patch) {
            add(patchShapeNames[static_cast<int>(patch.shape)], patch.shape == PatchShape::Disc
                                                                    ? pointText(patch.points[0])
                                                                    : pointList(patch.points));
            if (const std::string_view key = sizeKeyOf(patch.shape); !key.empty())
                add(key, tomlReal(patch.size));
            add("capacity", tomlReal(patch.material.capacity));
            add("conductivity", tomlReal(patch.material.conductivity));
        },
        [&](const DrawnWallRule& given) {
            add("wall_rule", pointText(given.at));
            std::ranges::move(settingLines(settingsOf(given.rule)), std::back_inserter(lines));
        }};
    std::visit(addAction, event.action);
    return lines;
}

std::string formatCaseWithoutMeshes(const Case& experiment) {
    checkSize(experiment);
    std::vector<TomlLine> top{{"format", std::to_string(caseFormat)}};
    if (!experiment.title.empty())
        top.push_back({"title", tomlString(experiment.title)});
    // What goes beyond the paper's scheme is named only where it is used.
    for (const Declaration& each : declarations())
        if (const auto value = experiment.settings.inForce(each.key);
            value && (each.key < Key::Lattice || value != each.fallback))
            top.push_back(settingLine(each.key, *value));
    if (!experiment.expectedWarnings.empty()) {
        std::vector<std::string> names;
        for (const WarningKind kind : experiment.expectedWarnings)
            names.emplace_back(warningKindNames[static_cast<int>(kind)]);
        top.push_back({"expected_warnings", tomlStrings(names)});
    }
    if (!experiment.text.empty())
        top.push_back({"\ntext", tomlString(experiment.text)});

    std::string text = textOf(top) + partTablesOf(experiment.settings, "");
    if (const auto& compare = experiment.compare)
        text += tableOf("compare", settingLines(givenValuesOf(*compare))) +
                partTablesOf(*compare, "compare.");
    if (viewLines(experiment.view) != viewLines({}) || experiment.resumeStep)
        text += tableOf("view", viewLines(experiment.view));
    if (experiment.resumeStep)
        text += fmt::format("{} = {}\n", resumeStepKey, *experiment.resumeStep);
    if (experiment.view.figure != FigureSettings{})
        text += tableOf("figure", figureLines(experiment.view.figure));
    if (experiment.view.plots != PlotSettings{})
        text += tableOf("plots", plotLines(experiment.view.plots));
    for (const Event& event : experiment.events)
        text += tableOf("[event]", eventLines(event));
    return text;
}

std::string formatCase(const Case& experiment) {
    std::string text = formatCaseWithoutMeshes(experiment);
    for (const StoredMesh& mesh : meshesToStore(experiment))
        text += tableOf(fmt::format("[{}]", storedMeshKey), mesh.lines());
    if (text.size() > maxCaseBytes)
        throw InputError(
            fmt::format("With its meshes this case would be larger than the limit of {} MB.",
                        maxCaseBytes >> 20));
    return text;
}

std::string formatCaseAt(const Case& experiment, std::int64_t step) {
    return formatCase(savedAt(experiment, step, experiment.view));
}

} // namespace d2t4
