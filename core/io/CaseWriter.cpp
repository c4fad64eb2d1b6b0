#include "core/base/Overloaded.h"
#include "core/io/CaseFile.h"
#include "core/io/Toml.h"

#include <fmt/core.h>

namespace d2t4 {
namespace {

/// With a decimal point, so that TOML takes it for a float and keeps the sign of a zero.
std::string real(double value) {
    const std::string text = fmt::format("{}", value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string pair(double first, double second) {
    return fmt::format("[{}, {}]", real(first), real(second));
}

std::string line(std::string_view key, std::string_view value) {
    return fmt::format("{} = {}\n", key, value);
}

std::string settingLine(const Declaration& declaration, const Value& value) {
    if (const auto* mode = std::get_if<Mode>(&value))
        return line(declaration.name, fmt::format("[{}, {}]", mode->m, mode->n));
    if (declaration.kind == Kind::Real)
        return line(declaration.name, real(std::get<double>(value)));
    const std::string text = declaration.format(value);
    return line(declaration.name, declaration.kind == Kind::Integer ? text : tomlString(text));
}

std::string viewTable(const ViewSettings& view) {
    const auto format =
        Overloaded{[](bool flag) { return std::string(flag ? "true" : "false"); },
                   [](double number, Interval) { return real(number); },
                   [](Vec2 point) { return pair(point.x, point.y); },
                   [](Interval interval) { return pair(interval.low, interval.high); },
                   [](auto choice, std::span<const std::string_view> names) {
                       return tomlString(names[static_cast<int>(choice)]);
                   }};
    std::string text = "\n[view]\n";
    visitViewSettings(view, [&](std::string_view key, const auto&... setting) {
        text += line(key, format(setting...));
    });
    return text;
}

std::string actionLines(const Tune& tune) {
    return settingLine(declarationOf(tune.key), tune.value);
}

std::string pointsLine(std::string_view key, const std::vector<Vec2>& points) {
    std::string list;
    for (const Vec2 point : points)
        list += (list.empty() ? "" : points.size() > 2 ? ",\n    " : ", ") + pair(point.x, point.y);
    return line(key, "[" + list + "]");
}

std::string actionLines(const Pulse& pulse) {
    return line("pulse", pair(pulse.at.x, pulse.at.y)) + line("width", real(pulse.width)) +
           line("amplitude", real(pulse.amplitude));
}

std::string actionLines(const Stroke& stroke) {
    return pointsLine(stroke.brush == Brush::Draw ? "wall" : "erase", stroke.points) +
           line("radius", real(stroke.radius));
}

std::string actionLines(const Probe& probe) {
    return line("probe", pair(probe.at.x, probe.at.y));
}

std::string actionLines(const RemoveProbe& removal) {
    return line("remove_probe", pair(removal.at.x, removal.at.y));
}

std::string actionLines(const Profile& profile) {
    return pointsLine("profile", profile.line ? std::vector{profile.line->from, profile.line->to}
                                              : std::vector<Vec2>{});
}

} // namespace

std::string formatCase(const Case& experiment) {
    checkSize(experiment);
    std::string text = fmt::format("format = {}\n", caseFormat);
    if (!experiment.title.empty())
        text += line("title", tomlString(experiment.title));
    for (const Declaration& declaration : declarations())
        if (const auto value = experiment.settings.inForce(declaration.key))
            text += settingLine(declaration, *value);
    if (!experiment.text.empty())
        text += line("\ntext", tomlString(experiment.text));
    if (experiment.view != ViewSettings{})
        text += viewTable(experiment.view);
    for (const Event& event : experiment.events) {
        text += fmt::format("\n[[event]]\nstep = {}\n", event.step);
        text += std::visit([](const auto& action) { return actionLines(action); }, event.action);
    }
    return text;
}

} // namespace d2t4
