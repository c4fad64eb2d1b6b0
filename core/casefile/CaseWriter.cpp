#include "core/base/Overloaded.h"
#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseLines.h"
#include "core/casefile/CaseMeshes.h"
#include "core/casefile/PlotsTable.h"
#include "core/toml/Toml.h"

#include <fmt/core.h>

namespace d2t4 {
namespace {

std::string textOf(std::span<const TomlLine> lines) {
    std::string text;
    for (const TomlLine& line : lines)
        text += fmt::format("{} = {}\n", line.key, line.value);
    return text;
}

/// Makes a line of each setting of the view or the figure.
struct LineCollector {
    std::vector<TomlLine> lines;

    void operator()(std::string_view key, const auto&... setting) {
        const auto format =
            Overloaded{[](bool flag) { return std::string(flag ? "true" : "false"); },
                       [](double number, Interval) { return tomlReal(number); },
                       [](Vec2 point) { return tomlPair(point.x, point.y); },
                       [](Interval interval) { return tomlPair(interval.low, interval.high); },
                       [](const FigurePanels& panels) {
                           std::vector<std::string> names;
                           for (const FigurePanel& panel : panels)
                               names.emplace_back(nameOfPanel(panel));
                           return tomlStrings(names);
                       },
                       [](auto choice, std::span<const std::string_view> names) {
                           return tomlString(names[static_cast<int>(choice)]);
                       }};
        lines.push_back({std::string(key), format(setting...)});
    }
};

/// What goes beyond the paper's scheme is named only where it is used.
bool isLeftOut(const Declaration& declaration, const Value& value) {
    return declaration.key >= Key::Lattice && value == declaration.fallback;
}

std::string pointList(const std::vector<Vec2>& points) {
    std::string list;
    for (const Vec2 point : points)
        list += (list.empty()        ? ""
                 : points.size() > 2 ? ",\n    "
                                     : ", ") +
                tomlPair(point.x, point.y);
    return "[" + list + "]";
}

std::vector<TomlLine> actionLines(const Tune& tune) {
    return {settingLine(declarationOf(tune.key), tune.value)};
}

std::vector<TomlLine> actionLines(const Pulse& pulse) {
    return {{"pulse", tomlPair(pulse.at.x, pulse.at.y)},
            {"width", tomlReal(pulse.width)},
            {"amplitude", tomlReal(pulse.amplitude)}};
}

std::vector<TomlLine> actionLines(const Stroke& stroke) {
    return {{stroke.brush == Brush::Draw ? "wall" : "erase", pointList(stroke.points)},
            {"radius", tomlReal(stroke.radius)}};
}

std::vector<TomlLine> actionLines(const Probe& probe) {
    return {{"probe", tomlPair(probe.at.x, probe.at.y)}};
}

std::vector<TomlLine> actionLines(const RemoveProbe& removal) {
    return {{"remove_probe", tomlPair(removal.at.x, removal.at.y)}};
}

std::vector<TomlLine> actionLines(const Profile& profile) {
    return {{"profile", profile.line ? pointList({profile.line->from, profile.line->to}) : "[]"}};
}

std::vector<TomlLine> actionLines(const PlacedSource& source) {
    std::vector<TomlLine> lines{{"source", source.to ? pointList({source.at, *source.to})
                                                     : tomlPair(source.at.x, source.at.y)},
                                {"frequency", tomlReal(source.frequency)},
                                {"amplitude", tomlReal(source.amplitude)},
                                {"phase", tomlReal(source.phase)}};
    if (source.number != 0)
        lines.push_back({"number", std::to_string(source.number)});
    return lines;
}

std::vector<TomlLine> actionLines(const RemoveSource& removal) {
    return {{"remove_source", std::to_string(removal.number)}};
}

std::vector<TomlLine> actionLines(const MediumPatch& patch) {
    std::vector<TomlLine> lines{{std::string(patchShapeNames[static_cast<int>(patch.shape)]),
                                 patch.shape == PatchShape::Disc
                                     ? tomlPair(patch.points[0].x, patch.points[0].y)
                                     : pointList(patch.points)}};
    if (const std::string_view key = sizeKeyOf(patch.shape); !key.empty())
        lines.push_back({std::string(key), tomlReal(patch.size)});
    lines.push_back({"capacity", tomlReal(patch.material.capacity)});
    lines.push_back({"conductivity", tomlReal(patch.material.conductivity)});
    return lines;
}

std::vector<TomlLine> actionLines(const DrawnWallRule& given) {
    const WallCondition& rule = given.rule;
    std::vector<TomlLine> lines{{"wall_rule", tomlPair(given.at.x, given.at.y)}};
    for (const auto& [key, value] : settingsOf(rule))
        lines.push_back(settingLine(declarationOf(key), value));
    return lines;
}

} // namespace

TomlLine settingLine(const Declaration& declaration, const Value& value) {
    const std::string key(declaration.name);
    if (const auto* mode = std::get_if<Mode>(&value))
        return {key, fmt::format("[{}, {}]", mode->m, mode->n)};
    if (declaration.kind == Kind::Real)
        return {key, tomlReal(std::get<double>(value))};
    const std::string text = declaration.format(value);
    return {key, declaration.kind == Kind::Integer || declaration.kind == Kind::Polygon ||
                         declaration.kind == Kind::Polygons
                     ? text
                     : tomlString(text)};
}

std::vector<TomlLine> viewLines(const ViewSettings& view) {
    LineCollector collector;
    visitViewSettings(view, collector);
    return collector.lines;
}

std::vector<TomlLine> figureLines(const FigureSettings& figure) {
    LineCollector collector;
    visitFigureSettings(figure, collector);
    return collector.lines;
}

std::vector<TomlLine> eventLines(const Event& event) {
    auto lines = std::visit([](const auto& action) { return actionLines(action); }, event.action);
    lines.insert(lines.begin(), {"step", std::to_string(event.step)});
    return lines;
}

std::string formatCaseWithoutMeshes(const Case& experiment) {
    checkSize(experiment);
    std::vector<TomlLine> top{{"format", std::to_string(caseFormat)}};
    if (!experiment.title.empty())
        top.push_back({"title", tomlString(experiment.title)});
    for (const Declaration& declaration : declarations())
        if (const auto value = experiment.settings.inForce(declaration.key);
            value && !isLeftOut(declaration, *value))
            top.push_back(settingLine(declaration, *value));
    if (!experiment.expectedWarnings.empty()) {
        std::vector<std::string> names;
        for (const WarningKind kind : experiment.expectedWarnings)
            names.emplace_back(warningKindNames[static_cast<int>(kind)]);
        top.push_back({"expected_warnings", tomlStrings(names)});
    }
    if (!experiment.text.empty())
        top.push_back({"\ntext", tomlString(experiment.text)});

    std::string text = textOf(top);
    for (const auto& [table, parts] : {std::pair("boundary", &experiment.settings.boundaries()),
                                       std::pair("region", &experiment.settings.regions())})
        for (const auto& [name, keys] : *parts) {
            text += fmt::format("\n[{}.{}]\n", table, tomlKey(name));
            for (const auto& [key, value] : keys)
                text += textOf(std::array{settingLine(declarationOf(key), value)});
        }
    if (experiment.compare) {
        text += "\n[compare]\n";
        for (const Declaration& declaration : declarations())
            if (const auto& value = experiment.compare->given(declaration.key))
                text += textOf(std::array{settingLine(declaration, *value)});
    }
    if (viewLines(experiment.view) != viewLines({}) || experiment.resumeStep)
        text += "\n[view]\n" + textOf(viewLines(experiment.view));
    if (experiment.resumeStep)
        text += fmt::format("{} = {}\n", resumeStepKey, *experiment.resumeStep);
    if (experiment.view.figure != FigureSettings{})
        text += "\n[figure]\n" + textOf(figureLines(experiment.view.figure));
    if (experiment.view.plots != PlotSettings{})
        text += "\n[plots]\n" + textOf(plotLines(experiment.view.plots));
    for (const Event& event : experiment.events)
        text += "\n[[event]]\n" + textOf(eventLines(event));
    return text;
}

std::string formatCase(const Case& experiment) {
    std::string text = formatCaseWithoutMeshes(experiment);
    for (const StoredMesh& mesh : meshesToStore(experiment))
        text += fmt::format("\n[[{}]]\n{}", storedMeshKey, textOf(mesh.lines()));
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
