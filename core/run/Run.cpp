#include "core/run/Run.h"

#include "core/settings/MeshedGrids.h"
#include "core/unstructured/UnstructuredGrid.h"

#include <fmt/format.h>

namespace d2t4 {

Run::Run(Case experiment, const Progress& progress) : SingleRun(std::move(experiment), progress) {
    const Case& both = *this->experiment();
    if (!both.compare)
        return;
    try {
        // B is meshed here, where that can be cancelled, since its case depends on its Δt.
        Settings settings = both.settings;
        settings.overlay(*both.compare);
        const auto meshed =
            isMeshed(settings.domain()) ? meshedGridOf(settings, progress) : nullptr;
        requireComparableSteps(equation().dt, settings.equation().dt);
        second_.emplace_back(secondCase(both), progress);
    } catch (const InputError& error) {
        throw InputError(fmt::format("Run B: {}", error.what()));
    }
}

std::size_t Run::bytes() const {
    return SingleRun::bytes() + (second() != nullptr ? second()->bytes() : 0);
}

double Run::updatesPerStep() const {
    const auto own = static_cast<double>(grid()->cellCount());
    const Run* b = second();
    return b != nullptr ? own + b->updatesPerStep() * equation().dt / b->equation().dt : own;
}

std::int64_t Run::stepOfSecond(std::int64_t step) const {
    return stepInSecond(step, equation().dt, second_.front().equation().dt);
}

void Run::advance(std::int64_t steps) {
    if (allDiverged() || steps <= 0)
        return;
    std::int64_t target = caseStep() + steps;
    SingleRun::advance(steps);
    if (second_.empty())
        return;
    Run& b = second_.front();
    b.advance(stepOfSecond(target) - b.step());
    if (allDiverged()) {
        // The case ends with the later blow-up, however the steps were split among calls.
        const double earliest =
            (static_cast<double>(b.step()) - 0.5) * b.equation().dt / equation().dt;
        target = std::max(caseStep(), static_cast<std::int64_t>(earliest) - 1);
        while (stepOfSecond(target) < b.step())
            ++target;
    }
    passEventsUntil(target);
}

void Run::act(const Action& action) {
    if (second_.empty() || allDiverged()) {
        SingleRun::act(action);
        return;
    }
    Edit edit = planEdit(action);
    rehearse(edit);
    Run& b = second_.front();
    // A coarser B may already have met events that are still ahead of A. This one precedes them.
    if (!eventsAhead().empty() && stepOfSecond(eventsAhead().front().step) <= b.step()) {
        Run again(secondCase(*edit.edited));
        again.advance(stepOfSecond(caseStep()));
        b = std::move(again);
    } else {
        b.adopt(secondCase(*edit.edited), action);
    }
    commit(std::move(edit));
}

bool Run::leadsTo(const Case& other) const {
    return other.compare == experiment()->compare && SingleRun::leadsTo(other) &&
           (second() == nullptr || second()->leadsTo(secondCase(other)));
}

void Run::follow(std::shared_ptr<const Case> other) {
    SingleRun::follow(std::move(other));
    if (second_.empty())
        return;
    passEventsUntil(caseStep());
    second_.front().follow(std::make_shared<const Case>(secondCase(*experiment())));
}

void advanceTo(Run& run, std::int64_t step, const Progress& progress) {
    constexpr double updatesPerSlice = 200e6;
    // Run B may take thousands of steps for one of the case.
    const double fewest = run.second() != nullptr ? 1 : 32;
    const auto slice =
        static_cast<std::int64_t>(std::max(fewest, updatesPerSlice / run.updatesPerStep()));
    const std::int64_t from = run.caseStep();
    while (run.caseStep() < step && !run.allDiverged()) {
        report(progress,
               static_cast<double>(run.caseStep() - from) / static_cast<double>(step - from));
        run.advance(std::min(slice, step - run.caseStep()));
    }
}

} // namespace d2t4
