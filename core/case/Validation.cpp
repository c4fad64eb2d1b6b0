#include "core/base/Overloaded.h"
#include "core/base/Words.h"
#include "core/case/Case.h"
#include "core/case/Comparison.h"
#include "core/case/DrawnWalls.h"
#include "core/exact/Bessel.h"
#include "core/exact/Formula.h"
#include "core/lattice/DomainWalls.h"
#include "core/settings/DomainShape.h"
#include "core/settings/Footprint.h"
#include "core/settings/MeshedGrids.h"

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
}

void checkStart(const Settings& settings) {
    if (settings.start() == StartKind::Prepared &&
        (isMeshed(settings.domain()) || settings.has(Key::Eigenmode)))
        throw SettingError(Key::Start, "A prepared start is made of plane waves on a regular "
                                       "lattice. Start at equilibrium instead.");
    if (!settings.inForce(Key::Mode))
        return;
    if (const auto [m, n] = settings.mode(); settings.domain() == Domain::Disc) {
        if (std::max(m, n) > maxBesselIndex ||
            (n == 0 && (m > 0 || settings.walls() == WallKind::Fixed)))
            throw SettingError(
                Key::Mode,
                fmt::format("On the disc, mode M,N has M from 0 and N from 1, both up to {}.",
                            maxBesselIndex));
        return;
    }
    const bool fixed = settings.walls() == WallKind::Fixed;
    const Domain domain = settings.domain();
    if (!fixed || domain == Domain::Rectangle)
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
    if (!isMeshed(settings.domain()) && settings.nx() < 3 && cellCountFor(settings) == 0)
        throw SettingError(Key::Nx, fmt::format("With nx = {} no {} fit in this domain. Raise nx.",
                                                settings.nx(), nameOf(settings.lattice())));
}

void checkComparison(const Case& experiment) {
    for (const Declaration& each : declarations())
        if (experiment.compare.value().has(each.key))
            requireComparable(each.key);
    try {
        if (isMeshed(
                experiment.settings.domain())) { // B's steps are not known until both are meshed.
            Case second{experiment.settings};
            second.settings.overlay(*experiment.compare);
            validate(second);
            return;
        }
        const Case second = secondCase(experiment);
        validate(second);
        requireComparableSteps(experiment.settings.equation().dt, second.settings.equation().dt);
    } catch (const InputError& error) {
        throw InputError(fmt::format("Run B: {}", error.what()));
    }
}

void requireWithin(std::string_view name, double value, Interval limits) {
    if (!limits.contains(value))
        throw InputError(fmt::format("{} must be from {:g} to {:g}, not {}.", name, limits.low,
                                     limits.high, value));
}

void requireNear(Vec2 point, const DomainShape& domain) {
    requireWithin("x", point.x, domain.coordinateLimits());
    requireWithin("y", point.y, domain.coordinateLimits());
}

/// The names in `given` must be among the groups', each once.
void checkNames(const Boundaries& given, const std::vector<MeshGroup>& groups,
                std::string_view noun, const Settings& settings) {
    for (const auto& [name, keys] : given) {
        const auto found = std::ranges::find_if(groups, [&name = name](const MeshGroup& group) {
            return group.name == name ||
                   (group.number != 0 && std::to_string(group.number) == name);
        });
        if (found != groups.end() && keyOf(given, found->name, found->number) != name)
            throw InputError(fmt::format("The {} {} is given twice: by its name, and as {}.", noun,
                                         inQuotes(found->name), name));
        if (found != groups.end())
            continue;
        constexpr std::size_t mostListed = 40;
        std::vector<std::string_view> names;
        for (const MeshGroup& group : std::span(groups).first(std::min(groups.size(), mostListed)))
            names.push_back(group.name);
        if (groups.size() > mostListed)
            names.emplace_back("one of the others");
        const bool isFile = settings.domain() == Domain::MeshFile;
        if (names.empty() && noun == "wall" && !isFile)
            throw InputError(fmt::format("The periodic rectangle has no wall {}, nor any other. "
                                         "The channel has left and right.",
                                         inQuotes(name)));
        throw InputError(
            fmt::format("This {} has no {} {}{}", isFile ? "mesh" : "domain", noun, inQuotes(name),
                        !names.empty() ? ". Use " + listed(names) + "."
                        : isFile ? ", nor any other with a name. Give it physical groups in Gmsh, "
                                   "and in format 2.2 save without Mesh.SaveAll, which drops them."
                                 : ". Only a mesh file has regions."));
    }
}

void checkSource(const PlacedSource& source, const DomainShape& domain) {
    for (const Vec2 end : {source.line().from, source.line().to}) {
        requireNear(end, domain);
        if (!domain.admits(end))
            throw InputError(
                fmt::format("The source at ({:g}, {:g}) is outside the domain.", end.x, end.y));
    }
    if (source.to && length(*source.to - source.at) < domain.sizeLimits({1e-9, 0}).low)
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
    if (settings.boundaries().empty())
        return;
    checkNames(settings.boundaries(), DomainShape(settings).walls(), "wall", settings);
    for (const auto& [name, keys] : settings.boundaries()) {
        for (const auto& [key, value] : keys)
            if (!suitsWall(key, settings.wallCondition(name).kind))
                throw InputError(fmt::format("On the wall {}, {} needs walls = {}.", name,
                                             declarationOf(key).name,
                                             key == Key::WallValue ? "fixed or open" : "open"));
    }
}

void checkRegions(const Settings& settings) {
    if (!settings.regions().empty())
        checkNames(settings.regions(), DomainShape(settings).regions(), "region", settings);
}

void checkPlace(const Action& action, const Mesh& mesh) {
    checkPlace(action, DomainShape(mesh.domain()));
}

void checkPlace(const Action& action, const DomainShape& domain) {
    const auto inside = [&domain](std::string_view what, Vec2 point) {
        if (!domain.admits(point))
            throw InputError(fmt::format("The {} at ({:g}, {:g}) is outside the domain.", what,
                                         point.x, point.y));
    };
    const auto near = [&domain](Vec2 point) { requireNear(point, domain); };
    std::visit(Overloaded{[](const Tune&) {},
                          [&](const Pulse& pulse) {
                              inside("pulse", pulse.at);
                              requireWithin("width", pulse.width,
                                            domain.sizeLimits(pulseWidthLimits));
                              requireWithin("amplitude", pulse.amplitude, pulseAmplitudeLimits);
                          },
                          [&](const Stroke& stroke) {
                              if (stroke.points.empty())
                                  throw InputError("A wall needs at least one point.");
                              requireWithin("radius", stroke.radius,
                                            domain.sizeLimits(strokeRadiusLimits));
                              std::for_each(stroke.points.begin(), stroke.points.end(), near);
                          },
                          [&](const Probe& probe) { inside("probe", probe.at); },
                          [&](const RemoveProbe& removal) { near(removal.at); },
                          [&](const Profile& profile) {
                              if (!profile.line)
                                  return;
                              near(profile.line->from);
                              near(profile.line->to);
                              if (length(profile.line->to - profile.line->from) <
                                  domain.sizeLimits({1e-9, 0}).low)
                                  throw InputError("A profile needs two different points.");
                          },
                          [&](const PlacedSource& source) { checkSource(source, domain); },
                          [](const RemoveSource& removal) {
                              requireWithin("remove_source", removal.number, {1, maxSources});
                          },
                          [&](const MediumPatch& patch) {
                              std::ranges::for_each(patch.points, near);
                              checkPatch(patch, domain.sizeLimits(strokeRadiusLimits));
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
    const Settings& settings = experiment.settings;
    checkMeshSettings(settings);
    const DomainShape domain(settings);
    // Nothing here may wait for a mesher, and no fault of the parameters depends on Δx.
    Equation equation = domain.isMeshed() ? settings.equation(1) : settings.equation();
    if (!domain.isMeshed())
        settings.end();
    checkWalls(settings);
    checkRegions(settings);
    checkStart(settings);
    checkCells(settings);

    Instruments instruments;
    Sources sources;
    std::int64_t step = 0;
    for (const Event& event : experiment.events) {
        try {
            if (event.step < step)
                throw InputError("Events must be in order of step, from step 0 on.");
            step = event.step;
            checkPlace(event.action, domain);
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
