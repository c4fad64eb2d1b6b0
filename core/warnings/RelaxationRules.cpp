#include "core/base/Words.h"
#include "core/conditions/CellMedia.h"
#include "core/exact/Formula.h"
#include "core/settings/WallRules.h"
#include "core/state/CellState.h"
#include "core/warnings/FormulaScales.h"
#include "core/warnings/Rules.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

/// The errors, as shares of the field's range, from which a run is warned of.
constexpr double lagThreshold = 0.05;
constexpr double ringingThreshold = 0.02;
/// What a remedy for the lag aims at.
constexpr double curedLag = 0.002;
/// Rates at which a jump does not overshoot.
constexpr double calmRate = 1.2;

/// The largest K/C among some cells of each block.
double largestRelativeDiffusivity(const Run& run) {
    const auto media = run.media();
    double largest = media ? 0 : 1;
    for (int number = 0; media && number < run.grid()->blockCount(); ++number) {
        const std::vector<Material>& materials = media->block(number).materials;
        if (materials.empty())
            return 1;
        for (std::size_t i = 0; i < materials.size(); i += 1 + materials.size() / 16)
            largest = std::max(largest, materials[i].conductivity / materials[i].capacity);
    }
    return largest;
}

/// The largest jump between neighbouring cells at the start, or between a cell and a fixed wall, as
/// a share of the range of all their values.
double jumpAtStart(const Run& run) {
    const Settings& settings = run.experiment()->settings;
    const CellGrid& grid = *run.grid();
    Interval values{-1, 1}; // Those of a mode, which is 0 on a fixed wall.
    double jump = 0;
    if (settings.isTyped()) {
        const auto scales = scalesOf(settings, Key::Rho, grid);
        values = scales->values;
        const auto cell = grid.cellAt(scales->steepest);
        jump = scales->jumpOver(grid.spacing() * (cell ? grid.sideOf(*cell) / grid.side() : 1));
    }
    std::optional<Formula> start;
    const auto meet = [&](const WallRule& rule, std::span<const Segment> lines) {
        if (rule.kind != WallKind::Fixed)
            return;
        if (!start)
            start.emplace(settings.isTyped() ? settings.formula(Key::Rho) : "0", settings.width());
        Formula onWall(rule.value, settings.width());
        for (std::size_t i = 0; i < lines.size(); i += 1 + lines.size() / 16)
            for (const double share : {0.2, 0.5, 0.8}) {
                const Vec2 at = lines[i].from + share * (lines[i].to - lines[i].from);
                if (const double gap = onWall(at) - (*start)(at); std::isfinite(gap)) {
                    values = values.including(onWall(at));
                    jump = std::max(jump, std::abs(gap));
                }
            }
    };
    const WallRule usual = settings.wallCondition();
    if (usual.kind == WallKind::Fixed || !settings.boundaries().empty())
        for (const DomainWall& wall : grid.walls())
            if (const auto own = ownRuleOf(settings, wall); own || !wall.runsInside)
                meet(own.value_or(usual), wall.lines);
    for (const Event& event : eventsSoFar(run))
        if (const auto* given = std::get_if<DrawnWallRule>(&event.action);
            given != nullptr && event.step == 0)
            meet(given->rule, std::array{Segment{given->at, given->at}});
    return values.width() > 1e-9 * std::max(-values.low, values.high) ? jump / values.width() : 0;
}

/// How far a jump from 1 down to 0 overshoots, in the ten steps from `first` on. It is measured on
/// a small mesh, since no formula gives it.
double overshootOfJump(const Equation& equation, std::int64_t first) {
    const bool isSound = descriptionOf(equation).carriesSound;
    CellState state = makeState(
        Settings().set(Key::Nx, isSound ? 32.0 : 16.0).set(Key::Lattice, equation.lattice));
    const CellGrid& grid = state.grid();
    std::vector<double> values;
    for (int block = 0; block < grid.blockCount() / 2; ++block) {
        values.assign(grid.relativeAreas(block).size(), 1);
        state.addMoment(block, Field::Rho, values, equation.parameters);
    }
    double overshoot = 0;
    for (int i = 0; i < 10; ++i) {
        state.step(equation.parameters, i == 0 ? first : 1);
        const BlockReader read = CellFields(state, equation.parameters).reader(Field::Rho);
        // Sound leaves a plateau of ½ between two fronts, and overshoots that.
        double lowest = 1;
        for (int block = grid.blockCount() / 4; block < 3 * grid.blockCount() / 4; ++block) {
            read(block, values);
            const double value = values.front();
            lowest = std::min(lowest, value);
            overshoot =
                std::max({overshoot, -value, value - 1, isSound ? (value - lowest) / 2 : 0});
        }
    }
    return overshoot;
}

/// True if the field is known to be the same everywhere, and to stay so.
bool isUniform(const Run& run) {
    const Exact exact = run.exact();
    const auto* waves = std::get_if<Waves>(&exact);
    return waves != nullptr && !run.isForced() &&
           std::ranges::all_of(waves->list,
                               [](const Wave& wave) { return wave.m == 0 && wave.n == 0; });
}

} // namespace

std::optional<Warning> energyLagOf(const Run& run) {
    const Equation& equation = run.equation();
    const Parameters& p = equation.parameters;
    const auto zeta = equation.coefficient();
    const auto c0 = equation.soundSpeed();
    if (!descriptionOf(equation).carriesSound || !p.inStableRange() || p.sE >= 1 || !(zeta > 0) ||
        !c0 || isUniform(run))
        return std::nullopt;
    const double lag = equation.dt * (1 / p.sE - 1);
    const std::vector<double> periods = run.periods();
    const double area = static_cast<double>(run.liveCellCount()) * run.grid()->meanArea();
    const double omega = periods.empty() ? *c0 * pi / std::sqrt(area)
                                         : 2 * pi / (std::ranges::min(periods) * equation.dt);
    // The wave drifts out of phase as it dies, and its error peaks after one decay time.
    const double error = omega * lag / std::numbers::e;
    if (!(error >= lagThreshold))
        return std::nullopt;

    // With ζ and c₀ held, the lag is at most ζ/(λ²/2 − c₀²).
    const double lambda =
        roundedForTyping(std::sqrt(2 * (*zeta * error / (lag * curedLag) + *c0 * *c0)));
    const double alpha =
        parseNumber(fmt::format("{:.8g}", 8 * std::pow(*c0 / lambda, 2) - 3)).value();
    Warning warning{
        WarningKind::EnergyLag, "sound is too fast and too little damped",
        fmt::format(
            "Sound is too fast and too little damped here: with s_e = {:.2g} the energy lags "
            "the density by a time of {:.3g}, so rho is off by {} of its amplitude. ",
            p.sE, lag,
            error < 0.25 ? fmt::format("up to roughly {:.0f} %", 100 * error) : "a large part")};
    if (!declarationOf(Key::Lambda).limits.contains(lambda) || alpha < -2.9999) {
        warning.text += "Lower zeta.";
        return warning;
    }
    warning.text +=
        fmt::format("Set lambda = {:g} and alpha = {:.8g} and keep zeta = {:.6g}. That keeps the "
                    "speed of sound, and takes {:g} times as many steps.",
                    lambda, alpha, *zeta, roundedForTyping(lambda / p.lambda));
    warning.remedy = {fmt::format("Set lambda = {:g} and alpha", lambda),
                      Settings().set(Key::Lambda, lambda).set(Key::Alpha, alpha)};
    return warning;
}

std::optional<Warning> fluxLagOf(const Run& run) {
    const Equation& equation = run.equation();
    const Parameters& p = equation.parameters;
    const auto kappa = equation.coefficient();
    if (!descriptionOf(equation).diffuses || !p.inStableRange() || p.sJ >= 1 || !(kappa > 0))
        return std::nullopt;
    if (isUniform(run))
        return std::nullopt;
    // Beside a random walk, which is s_j = 1, the flux is this late.
    const double lag = equation.dt * (1 / p.sJ - 1);
    const double area = static_cast<double>(run.liveCellCount()) * run.grid()->meanArea();
    const double squaredWave = run.gauge() ? dot(run.gauge()->k, run.gauge()->k) : pi * pi / area;
    // The error is about the lag over the shortest of these times.
    double time = 1 / (*kappa * largestRelativeDiffusivity(run) * squaredWave);
    for (const double period : run.periods())
        time = std::min(time, period * equation.dt / pi);
    // The step at which a case was saved counts as its end, since the command line stops there.
    if (const auto end = run.experiment()->settings.end(); end > 0 && jumpAtStart(run) > 0.5)
        time = std::min(time, 3 * static_cast<double>(std::max(*end, run.step())) * equation.dt);
    const double error = lag / time;
    if (!(error >= lagThreshold))
        return std::nullopt;

    // With κ held the lag falls as 1/λ², and is gone at s_j = 1.
    const double lambda =
        roundedForTyping(p.lambda * std::min(2 * sigma(p.sJ), std::sqrt(error / curedLag)));
    Warning warning{
        WarningKind::FluxLag, "heat travels as a wave",
        fmt::format("Heat travels as a wave here: with s_j = {:.2g} the flux lags the gradient by "
                    "a time of {:.3g}, so rho {}. ",
                    p.sJ, lag,
                    error < 0.25
                        ? fmt::format("is off by roughly {:.0f} % of its range", 100 * error)
                        : "is off by a large part of its range, and can overshoot")};
    if (!declarationOf(Key::Lambda).limits.contains(lambda)) {
        warning.text += "Choose a shorter unit of time, so that kappa is smaller.";
        return warning;
    }
    warning.text += fmt::format("Set lambda = {:g} and keep kappa = {:.6g}, which takes {:g} times "
                                "as many steps.",
                                lambda, *kappa, roundedForTyping(lambda / p.lambda));
    warning.remedy = {fmt::format("Set lambda = {:g}", lambda),
                      Settings().set(Key::Lambda, lambda)};
    return warning;
}

std::optional<Warning> ringingOf(const Run& run) {
    const Equation start = equationAt(*run.experiment(), 0);
    const Parameters& p = start.parameters;
    const bool isDiffusion = descriptionOf(start).diffuses;
    // What overshoots with a small s_j is the wave that `fluxLagOf` judges.
    if (!p.inStableRange() || (isDiffusion && (p.sJ < 0.5 || std::max(p.sJ, p.sE) <= calmRate)))
        return std::nullopt;
    // A slope that is spread over three cells or more hardly rings.
    const double jump = std::min(1.0, jumpAtStart(run));
    if (jump < 0.4)
        return std::nullopt;
    const auto end = wantedEndOf(*run.experiment());
    const std::int64_t step = std::clamp<std::int64_t>(end.value_or(0) / 10, 10, 300);
    const double overshoot = jump * overshootOfJump(start, isDiffusion ? step : 10);
    if (overshoot < ringingThreshold)
        return std::nullopt;

    Warning warning{WarningKind::Ringing, "the sharp start rings",
                    fmt::format("The sharp start rings: after {} steps rho still overshoots by "
                                "about {:.0f} % of its range, ",
                                isDiffusion ? step : 10, 100 * overshoot)};
    if (!isDiffusion) {
        warning.text += "because waves of a few cells travel too slowly. Spread the jump over six "
                        "cells or more, as tanh does.";
        return warning;
    }
    warning.text += "because a rate near 2 flips the moments at each step and hardly damps them. ";
    Remedy& remedy = warning.remedy.emplace(Remedy{"Calm the rates", {}});
    remedy.changes.set(Key::SE, std::min(p.sE, calmRate));
    const double lambda = roundedForTyping(p.lambda * sigma(p.sJ) / sigma(calmRate));
    if (p.sJ <= calmRate) {
        warning.text += fmt::format("Set s_e = {:g}.", calmRate);
    } else if (declarationOf(Key::Lambda).limits.contains(lambda) &&
               (!end || static_cast<double>(*end) * lambda / p.lambda >= 5)) {
        remedy.changes.set(Key::Lambda, lambda);
        warning.text += fmt::format("Set lambda = {:g} and s_e = {:g} and keep kappa = {:.6g}, "
                                    "which brings s_j to about {:g}.",
                                    lambda, std::min(p.sE, calmRate),
                                    start.coefficient().value_or(0), calmRate);
    } else {
        remedy.changes.set(Key::SJ, calmRate);
        warning.text +=
            fmt::format("With this kappa the heat hardly crosses a cell, so only a far finer mesh "
                        "would follow the "
                        "jump. Bringing s_j and s_e down to {:g} stops the ringing, but raises "
                        "kappa to {:.3g}.",
                        calmRate, tuned(start, Key::SJ, calmRate).coefficient().value_or(0));
    }
    return warning;
}

} // namespace d2t4
