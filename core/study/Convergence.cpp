#include "core/study/Convergence.h"

#include "core/base/Stopwatch.h"
#include "core/case/Comparison.h"
#include "core/settings/Footprint.h"
#include "core/settings/MeshedGrids.h"
#include "core/study/Theory.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace d2t4 {
namespace {

/// The change that leaves the held quantity as it is in `equation`, on any mesh.
Tune held(const Equation& equation, Hold hold) {
    const Key rate = rateKey(equation.model);
    if (hold == Hold::Rates)
        return {rate, valueOf(equation.parameters, rate)};
    const Key key = coefficientKey(equation.model);
    const auto coefficient = equation.coefficient();
    if (!coefficient || !equation.rateFor(*coefficient))
        throw InputError(fmt::format("{} cannot be held, since it is not a positive number with "
                                     "these parameters. Hold the rates instead.",
                                     declarationOf(key).name));
    return {key, *coefficient};
}

Case onMesh(const Case& original, int nx, Hold hold,
            const std::function<std::int64_t(std::int64_t)>& stepFor) {
    Case result = firstCase(original);
    Equation equation = original.settings.equation();
    if (const Tune first = held(equation, hold); !original.settings.inForce(first.key))
        result.settings.set(first.key, first.value);
    result.settings.set(meshSizeKey(original.settings.domain()), static_cast<double>(nx));
    result.events.clear();
    for (const Event& event : original.events) {
        result.events.push_back({stepFor(event.step), event.action});
        if (const auto* tune = std::get_if<Tune>(&event.action)) {
            equation = tuned(equation, tune->key, tune->value);
            Event& holding = result.events.emplace_back();
            holding.step = stepFor(event.step);
            holding.action = held(equation, hold);
        }
    }
    return result;
}

std::vector<int> sortedMeshes(std::vector<int> meshes, Key key) {
    std::ranges::sort(meshes);
    if (meshes.size() < 2 || meshes.size() > maxMeshes ||
        std::ranges::adjacent_find(meshes) != meshes.end())
        throw InputError(
            fmt::format("A convergence study needs from 2 to {} different meshes.", maxMeshes));
    for (const int nx : meshes)
        declarationOf(key).check(static_cast<double>(nx));
    return meshes;
}

double updatesIn(const Case& experiment) {
    return static_cast<double>(cellCountFor(experiment.settings)) *
           (1 + experiment.settings.number(Key::Steps));
}

/// The order of convergence of the error that `errorIn` gives for a row.
template <class Error>
std::optional<double> orderOf(const ConvergenceRow& coarse, const ConvergenceRow& fine,
                              Error errorIn) {
    const double least = errorIn(fine).value_or(0);
    const double order = std::log(std::abs(errorIn(coarse).value_or(0) / least)) /
                         std::log(fine.outcome.fineness() / coarse.outcome.fineness());
    return std::isfinite(order) && std::abs(least) > 1e-14 ? std::optional(order) : std::nullopt;
}

} // namespace

void ConvergencePlan::check() const {
    if (!isMeshed(experiment.settings.domain())) {
        cases();
        return;
    }
    const Key key = meshSizeKey(experiment.settings.domain());
    for (const int size : sortedMeshes(meshes, key))
        checkMeshSettings(Settings(experiment.settings).set(key, static_cast<double>(size)));
    held(experiment.settings.equation(), hold);
}

std::vector<Case> ConvergencePlan::cases(const Progress& progress) const {
    const Settings& settings = experiment.settings;
    const Key key = meshSizeKey(settings.domain());
    const std::vector<int> sizes = sortedMeshes(meshes, key);
    if (isMeshed(settings.domain()))
        check();
    // With its rates held, diffusion slows down as the cells shrink.
    const int power = hold == Hold::Rates ? descriptionOf(settings.model()).stepsPower : 1;
    const int common =
        std::reduce(sizes.begin(), sizes.end(), 0, [](int a, int b) { return std::gcd(a, b); });
    const std::int64_t end = settings.end().value_or(settings.nx());

    std::vector<Case> result;
    double updates = 0;
    for (const int nx : sizes) {
        const Settings sized = Settings(settings).set(key, static_cast<double>(nx));
        const auto meshed = isMeshed(settings.domain()) ? meshedGridOf(sized, progress) : nullptr;
        // A stage that is a whole number of steps on every mesh is worth moving it a little for.
        const auto stepFor = [&](std::int64_t step) {
            if (meshed) // Its Δt follows the worst cell, and no step is common to all meshes.
                return std::llround(std::min(
                    static_cast<double>(step) * std::pow(settings.dx() / sized.dx(), power), 1e15));
            const double wanted =
                static_cast<double>(step) * std::pow(1.0 * common / settings.nx(), power);
            const double whole = std::round(wanted);
            const double steps = (std::abs(whole - wanted) <= 0.25 * wanted ? whole : wanted) *
                                 std::pow(nx / common, power);
            return std::llround(std::min(steps, 1e15));
        };
        Case each = onMesh(experiment, nx, hold, stepFor);
        each.settings.set(Key::Steps, static_cast<double>(stepFor(end)));
        std::ranges::stable_sort(each.events, {}, &Event::step);
        requireMemoryFor(each.settings);
        updates += updatesIn(each);
        result.push_back(std::move(each));
    }
    if (updates > maxStudyUpdates)
        throw InputError(fmt::format("This study would take {:.2g} updates of a cell, and the "
                                     "limit is {:g}. Use coarser meshes or fewer steps.",
                                     updates, maxStudyUpdates));
    return result;
}

std::optional<double> ConvergenceRow::error(Field field) const {
    const auto found = outcome.diverged ? std::nullopt : outcome.sample.error(field);
    return found ? std::optional(found->relative.value_or(found->linf)) : std::nullopt;
}

std::vector<ConvergenceRow> converge(const ConvergencePlan& plan, const Progress& progress,
                                     const std::function<void(const ConvergenceRow&)>& onRow) {
    const std::vector<Case> cases = plan.cases(part(progress, 0, 0));
    double total = 0;
    for (const Case& each : cases)
        total += updatesIn(each);
    std::vector<ConvergenceRow> rows;
    double done = 0;
    // One at a time: the finest is most of the work, and it takes all the threads by itself.
    for (const Case& each : cases) {
        const Progress share = part(progress, done / total, (done + updatesIn(each)) / total);
        done += updatesIn(each);
        Run run(each, part(share, 0, 0));
        const Stopwatch clock;
        advanceTo(run, each.settings.end().value(), share);
        ConvergenceRow row{outcomeOf(run, clock.seconds()), {}};
        if (const auto reason = row.outcome.sample.noReference; reason && !run.diverged())
            throw InputError(fmt::format("There is no exact solution to converge to at {} = {}: "
                                         "{}. You can type your own as exact.",
                                         declarationOf(meshSizeKey(each.settings.domain())).name,
                                         row.outcome.meshSize(), describe(*reason)));
        if (!each.settings.isTyped() && run.gauge() && !row.outcome.meshReport)
            row.decayError = decayRateError(run.equation(), modeWaveVector(each.settings));
        if (onRow)
            onRow(row);
        rows.push_back(std::move(row));
    }
    return rows;
}

std::optional<double> orderBetween(const ConvergenceRow& coarse, const ConvergenceRow& fine,
                                   Field field) {
    return orderOf(coarse, fine, [field](const ConvergenceRow& row) { return row.error(field); });
}

std::optional<double> decayOrderBetween(const ConvergenceRow& coarse, const ConvergenceRow& fine) {
    return orderOf(coarse, fine, std::mem_fn(&ConvergenceRow::decayError));
}

} // namespace d2t4
