#include "core/base/Overloaded.h"
#include "core/base/Words.h"
#include "core/exact/Formula.h"
#include "core/experiment/Case.h"
#include "core/experiment/Comparison.h"
#include "core/experiment/DrawnWalls.h"
#include "core/experiment/Footprint.h"
#include "core/lattice/DomainWalls.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {

namespace {

void checkWalls(const Settings& settings) {
    checkBoundaries(settings);
    if (settings.has(Key::WallValue) && !settings.inForce(Key::WallValue) &&
        !Formula(settings.formula(Key::WallValue)).isZero())
        throw SettingError(Key::WallValue, "wall_value needs walls = fixed or open.");
    if (settings.number(Key::Admittance) != 1 && !settings.inForce(Key::Admittance))
        throw SettingError(Key::Admittance, "admittance needs walls = open.");
    if (settings.number(Key::OpenBorders) > 0 && !settings.mesh().periodicInY())
        throw SettingError(Key::OpenBorders, "open_borders lie along periodic sides, and this "
                                             "domain has none. Give it walls = open.");
    const bool fixed = settings.walls() == WallKind::Fixed;
    const Domain domain = settings.domain();
    if (!fixed || settings.isTyped() || domain == Domain::Rectangle)
        return;
    if (settings.mode().m == 0 || (settings.mode().n == 0 && domain != Domain::Channel))
        throw SettingError(
            Key::Mode, fmt::format("Between fixed walls mode {},{} is zero everywhere. "
                                   "Make {} at least 1.",
                                   settings.mode().m, settings.mode().n,
                                   domain == Domain::Channel ? "its first index" : "both indices"));
}

void checkCells(const Settings& settings) {
    // A hexagon is centred on a corner of the paper's triangles, and two rows have none inside.
    if (settings.nx() < 3 && cellCountFor(settings) == 0)
        throw SettingError(Key::Nx, fmt::format("With nx = {} no {} fit in this domain. Raise nx.",
                                                settings.nx(), nameOf(settings.lattice())));
}

void checkComparison(const Case& experiment) {
    for (const Declaration& each : declarations())
        if (experiment.compare.value().has(each.key))
            requireComparable(each.key);
    try {
        const Case second = secondCase(experiment);
        validate(second);
        constexpr double most = 1e4;
        if (experiment.settings.equation().dt > most * second.settings.equation().dt)
            throw InputError(
                fmt::format("It would take more than {:g} steps for each of run A.", most));
    } catch (const InputError& error) {
        throw InputError(fmt::format("Run B: {}", error.what()));
    }
}

void requireWithin(std::string_view name, double value, Interval limits) {
    if (!limits.contains(value))
        throw InputError(fmt::format("{} must be from {:g} to {:g}, not {}.", name, limits.low,
                                     limits.high, value));
}

void checkSource(const PlacedSource& source, const Mesh& mesh) {
    for (const Vec2 end : {source.line().from, source.line().to}) {
        requireWithin("x", end.x, {-100, 100});
        requireWithin("y", end.y, {-100, 100});
        if (!mesh.cellAt(end))
            throw InputError(
                fmt::format("The source at ({:g}, {:g}) is outside the domain.", end.x, end.y));
    }
    if (source.to && length(*source.to - source.at) < 1e-9)
        throw InputError("A line source needs two different points.");
    if (source.number > maxSources)
        throw InputError(
            fmt::format("There can be at most {} sources. Remove one first.", maxSources));
    requireWithin("number", source.number, {0, maxSources});
    requireWithin("frequency", source.frequency, declarationOf(Key::Frequency).limits);
    requireWithin("amplitude", source.amplitude, sourceAmplitudeLimits);
    requireWithin("phase", source.phase, sourcePhaseLimits);
}

} // namespace

void checkBoundaries(const Settings& settings) {
    const std::vector<DomainWall> walls = domainWalls(settings.domain());
    std::vector<std::string_view> names;
    names.reserve(walls.size());
    for (const DomainWall& wall : walls)
        names.push_back(wall.name);
    for (const auto& [name, keys] : settings.boundaries()) {
        if (names.empty())
            throw InputError(fmt::format("The periodic rectangle has no wall {}, nor any other. "
                                         "The channel has left and right.",
                                         inQuotes(name)));
        if (std::ranges::count(names, name) == 0)
            throw InputError(
                fmt::format("This domain has no wall {}. Use {}.", inQuotes(name), listed(names)));
        for (const auto& [key, value] : keys)
            if (!suitsWall(key, settings.wallCondition(name).kind))
                throw InputError(fmt::format("On the wall {}, {} needs walls = {}.", name,
                                             declarationOf(key).name,
                                             key == Key::WallValue ? "fixed or open" : "open"));
    }
}

void checkPlace(const Action& action, const Mesh& mesh) {
    const auto inside = [&mesh](std::string_view what, Vec2 point) {
        if (!mesh.cellAt(point))
            throw InputError(fmt::format("The {} at ({:g}, {:g}) is outside the domain.", what,
                                         point.x, point.y));
    };
    const auto near = [](Vec2 point) {
        requireWithin("x", point.x, {-100, 100});
        requireWithin("y", point.y, {-100, 100});
    };
    std::visit(Overloaded{[](const Tune&) {},
                          [&](const Pulse& pulse) {
                              inside("pulse", pulse.at);
                              requireWithin("width", pulse.width, pulseWidthLimits);
                              requireWithin("amplitude", pulse.amplitude, pulseAmplitudeLimits);
                          },
                          [&](const Stroke& stroke) {
                              if (stroke.points.empty())
                                  throw InputError("A wall needs at least one point.");
                              requireWithin("radius", stroke.radius, strokeRadiusLimits);
                              std::for_each(stroke.points.begin(), stroke.points.end(), near);
                          },
                          [&](const Probe& probe) { inside("probe", probe.at); },
                          [&](const RemoveProbe& removal) { near(removal.at); },
                          [&](const Profile& profile) {
                              if (!profile.line)
                                  return;
                              near(profile.line->from);
                              near(profile.line->to);
                              if (length(profile.line->to - profile.line->from) < 1e-9)
                                  throw InputError("A profile needs two different points.");
                          },
                          [&](const PlacedSource& source) { checkSource(source, mesh); },
                          [](const RemoveSource& removal) {
                              requireWithin("remove_source", removal.number, {1, maxSources});
                          },
                          [&](const MediumPatch& patch) {
                              std::ranges::for_each(patch.points, near);
                              checkPatch(patch);
                          },
                          [&](const DrawnWallRule& given) {
                              near(given.at);
                              declarationOf(Key::WallValue).check(given.rule.value);
                              declarationOf(Key::Admittance).check(given.rule.admittance);
                          }},
               action);
}

void checkSize(const Case& experiment) {
    const auto atMost = [](std::size_t count, std::size_t limit, std::string_view what) {
        if (count > limit)
            throw InputError(fmt::format("A case can hold at most {} {}.", limit, what));
    };
    std::size_t points = 0;
    std::size_t rules = 0;
    for (const Event& event : experiment.events) {
        if (const auto* stroke = std::get_if<Stroke>(&event.action))
            points += stroke->points.size();
        else if (const auto* patch = std::get_if<MediumPatch>(&event.action))
            points += patch->points.size();
        rules += std::holds_alternative<DrawnWallRule>(event.action) ? 1 : 0;
    }
    atMost(rules, maxWallRules, "rules for drawn walls");
    atMost(experiment.events.size(), maxEvents, "events");
    atMost(points, maxWallPoints, "points of walls and media");
    atMost(experiment.title.size(), maxTitleBytes, "bytes of title");
    atMost(experiment.text.size(), maxTextBytes, "bytes of text");
}

void validate(const Case& experiment) {
    checkSize(experiment);
    Equation equation = experiment.settings.equation();
    experiment.settings.end();
    checkWalls(experiment.settings);
    checkCells(experiment.settings);
    const Mesh mesh = experiment.settings.mesh();
    Instruments instruments;
    Sources sources;
    std::int64_t step = 0;
    for (const Event& event : experiment.events) {
        try {
            if (event.step < step)
                throw InputError("Events must be in order of step, from step 0 on.");
            step = event.step;
            checkPlace(event.action, mesh);
            std::visit(
                [&](const auto& action) {
                    if constexpr (requires { instruments.apply(action); })
                        instruments.apply(action);
                    else if constexpr (requires { sources.apply(action); })
                        sources.apply(action);
                },
                event.action);
            if (const auto* given = std::get_if<DrawnWallRule>(&event.action);
                given != nullptr && !isDrawnOver({experiment.events.data(), &event}, given->at))
                throw InputError(
                    fmt::format("No wall has been drawn through ({:g}, {:g}) to give a rule to.",
                                given->at.x, given->at.y));
            if (const auto* tune = std::get_if<Tune>(&event.action))
                equation = tuned(equation, tune->key, tune->value);
        } catch (const InputError& error) {
            throw InputError(fmt::format("Event at step {}: {}", event.step, error.what()));
        }
    }
    if (experiment.compare)
        checkComparison(experiment);
}

} // namespace d2t4
