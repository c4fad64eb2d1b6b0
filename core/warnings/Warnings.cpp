#include "core/warnings/Warnings.h"

#include "core/base/Words.h"
#include "core/case/Restart.h"
#include "core/cells/CellGrid.h"
#include "core/settings/FormulaSettings.h"
#include "core/warnings/Rules.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

void addInsideWalls(const Run& run, std::vector<Warning>& warnings) {
    const auto check = [&](std::string_view what, Vec2 at, std::string_view verb) {
        if (!run.cellNear(at))
            warnings.push_back(
                {WarningKind::InsideWall, fmt::format("a {} is inside a wall", what),
                 fmt::format("The {} at ({:g}, {:g}) is inside a wall, and {} nothing.", what, at.x,
                             at.y, verb)});
    };
    for (const Vec2 probe : run.instruments().probes)
        check("probe", probe, "reads");
    for (const PlacedSource& source : run.sources().list())
        if (!source.to)
            check("source", source.at, "gives");
}

void addIdleSettings(const Run& run, std::vector<Warning>& warnings) {
    const Settings& given = run.experiment()->settings;
    if (given.walls() == WallKind::Open && run.grid()->domain() == Domain::Rectangle &&
        run.liveCellCount() == run.grid()->cellCount())
        warnings.push_back({WarningKind::NoEffect, "no walls to open",
                            "The periodic rectangle has no walls to open; open_borders = 0.2 "
                            "gives it absorbing borders."});
    if (given.number(Key::Frequency) > 0 && !differsFromDefault(given, Key::Forcing))
        warnings.push_back({WarningKind::NoEffect, "no forcing",
                            "The frequency does nothing without a forcing. A placed source has "
                            "its own."});
}

std::vector<Warning> warningsOnOne(const Run& run) {
    std::vector<Warning> warnings;
    addInsideWalls(run, warnings);
    addIdleSettings(run, warnings);
    if (run.diverged()) {
        warnings.push_back(
            {WarningKind::Unstable, "blown up", describeDivergence(run.step(), run.parameters())});
        return warnings;
    }
    for (const auto& warning :
         {fluxLagOf(run), energyLagOf(run), ringingOf(run), resolutionOf(run)})
        if (warning)
            warnings.push_back(*warning);
    for (const Key key : unstableParameters(run.parameters()))
        warnings.push_back(
            {WarningKind::Unstable, "unstable",
             fmt::format("{} is outside its stable range; a longer run will diverge.",
                         declarationOf(key).name)});
    return warnings;
}

bool differVisibly(std::optional<double> a, std::optional<double> b) {
    return a && b ? std::abs(*a - *b) > 0.005 * std::abs(*a) : a.has_value() != b.has_value();
}

std::optional<Warning> unaskedDifferenceOf(const Run& run) {
    const Model model = run.equation().model;
    const auto own = run.equation().coefficient();
    if (run.second() == nullptr || differsIn(run.experiment()->compare.value(), rateKey(model)) ||
        !differVisibly(own, run.second()->equation().coefficient()))
        return std::nullopt;
    const Declaration& coefficient = declarationOf(coefficientKey(model));
    Warning warning{WarningKind::DifferentEquations, "A and B solve different equations",
                    differenceOfEquations(run).value()};
    if (own && run.second()->equation().rateFor(*own) && coefficient.limits.contains(*own)) {
        warning.text +=
            fmt::format(" That is because they have the same {0}. To solve one equation in both, "
                        "give {1} = {2:.6g} in place of {0}.",
                        declarationOf(rateKey(model)).name, coefficient.name, *own);
        warning.remedy = {fmt::format("Give both the same {}", coefficient.name),
                          Settings().set(coefficient.key, *own)};
    }
    return warning;
}

} // namespace

double roundedForTyping(double value) {
    return parseNumber(fmt::format("{:.1e}", value)).value_or(value);
}

std::vector<Warning> warningsOn(const Run& run) {
    std::vector<Warning> warnings;
    for (const RunId id : runsOf(*run.experiment()))
        for (Warning& warning : warningsOnOne(run.select(id))) {
            warning.run = id;
            warnings.push_back(std::move(warning));
        }
    if (auto difference = unaskedDifferenceOf(run))
        warnings.push_back(std::move(*difference));
    for (Warning& warning : warnings) {
        warning.isExpected =
            std::ranges::count(run.experiment()->expectedWarnings, warning.kind) > 0;
        if (warning.isExpected)
            warning.text += " This case shows that on purpose.";
    }
    return warnings;
}

std::optional<Warning> warningOn(const ConvergencePlan& plan,
                                 std::span<const ConvergenceRow> rows) {
    if (rows.size() < 2)
        return std::nullopt;
    const ConvergenceRow& finest = rows.back();
    const auto order = orderBetween(rows[rows.size() - 2], finest, Field::Rho);
    const double error = finest.error(Field::Rho).value_or(0);
    const bool holdsRates = plan.hold == Hold::Rates;
    // Just above a floor of the other sign, the error passes through 0 and falls too fast.
    if (!order || error < 1e-11 ||
        (holdsRates ? *order > 0.5 : Interval{0.8, 3.2}.contains(*order)))
        return std::nullopt;
    Warning warning{WarningKind::ConvergenceFloor, "the study has reached a floor",
                    fmt::format("The study has reached a floor: the error of rho is {:.2g} on the "
                                "finest mesh, and its order of {:.2f} is not the scheme's. ",
                                error, *order)};
    const Model model = plan.experiment.settings.model();
    if (holdsRates) {
        warning.text += "A jump in the start, or an exact formula that does not solve this case, "
                        "leaves an error that no mesh removes.";
        return warning;
    }
    warning.text += fmt::format(
        "With {} held, {} takes the same time to relax on every mesh, which leaves an error that "
        "no mesh removes. Hold the rates instead.",
        declarationOf(coefficientKey(model)).name, descriptionOf(model).relaxedMoment);
    warning.remedy = {"Hold the rates", {}};
    return warning;
}

std::optional<std::string> differenceOfEquations(const Run& run) {
    if (run.second() == nullptr)
        return std::nullopt;
    const Equation& a = run.equation();
    const Equation& b = run.second()->equation();
    const auto sentence = [](std::string_view name, std::optional<double> inA,
                             std::optional<double> inB) {
        constexpr double infinite = std::numeric_limits<double>::infinity();
        return fmt::format(
            "The two runs solve different equations: {} is {:.3g} in A and {:.3g} in B.", name,
            inA.value_or(infinite), inB.value_or(infinite));
    };
    if (differVisibly(a.coefficient(), b.coefficient()))
        return sentence(declarationOf(coefficientKey(a.model)).name, a.coefficient(),
                        b.coefficient());
    if (descriptionOf(a).carriesSound && differVisibly(a.soundSpeed(), b.soundSpeed()))
        return sentence("the speed of sound", a.soundSpeed().value_or(0),
                        b.soundSpeed().value_or(0));
    return std::nullopt;
}

Case remedied(Case experiment, const Warning& warning) {
    const Settings& changes = warning.remedy.value().changes;
    const Equation before = experiment.settings.equation();
    const Key coefficient = coefficientKey(before.model);
    if (warning.run == RunId::B) {
        const Settings own = holding(secondCase(experiment).settings, Hold::Coefficient);
        if (own.has(coefficient))
            experiment.compare->set(coefficient, own.number(coefficient));
        experiment.compare->overlay(changes);
        return experiment;
    }
    const auto end = experiment.settings.end();
    experiment.settings = holding(experiment.settings, Hold::Coefficient);
    experiment.settings.overlay(changes);
    const double dt = experiment.settings.equation().dt;
    if (end > 0 && experiment.settings.has(Key::Steps))
        experiment.settings.set(
            Key::Steps, std::max(1.0, static_cast<double>(stepInSecond(*end, before.dt, dt))));
    Equation present = before;
    for (Event& event : experiment.events) {
        event.step = stepInSecond(event.step, before.dt, dt);
        // With another time step, a rate would mean another κ or ζ.
        if (auto* tune = std::get_if<Tune>(&event.action)) {
            present = tuned(present, tune->key, tune->value);
            if (const auto value = present.coefficient();
                tune->key == rateKey(before.model) && value && present.rateFor(*value))
                *tune = {coefficient, *value};
        }
    }
    return experiment;
}

} // namespace d2t4
