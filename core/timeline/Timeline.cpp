#include "core/timeline/Timeline.h"

#include "core/base/Memory.h"
#include "core/case/Comparison.h"
#include "core/case/Restart.h"
#include "core/state/CellFields.h"

#include <algorithm>

namespace d2t4 {
namespace {

constexpr std::size_t maxUndo = 200;
constexpr std::size_t maxCheckpoints = 32;
constexpr std::size_t checkpointBytes = std::size_t{512} << 20;

/// The first step at which two cases' samples may differ, if there is one.
std::optional<std::int64_t> parting(const Case& a, const Case& b) {
    if (a.settings != b.settings || a.compare != b.compare)
        return 0;
    const auto [inA, inB] =
        std::mismatch(a.events.begin(), a.events.end(), b.events.begin(), b.events.end());
    if (inA == a.events.end())
        return inB == b.events.end() ? std::nullopt : std::optional(inB->step);
    return inB == b.events.end() ? inA->step : std::min(inA->step, inB->step);
}

bool isStableAt(const Case& experiment, std::int64_t step) {
    const Equation first = equationAt(experiment, step);
    if (!first.parameters.inStableRange() || !experiment.compare)
        return first.parameters.inStableRange();
    const Case second = secondCase(experiment);
    return isStableAt(second, stepInSecond(step, first.dt, second.settings.equation().dt));
}

bool reaches(const History& history, const Run& run) {
    return !history.samples().empty() && history.samples().back().step >= run.step();
}

/// The most steps between two samples over which a straight line is still the true curve.
double longestSmoothStride(const Run& run) {
    const Equation& equation = run.equation();
    if (const std::vector<double> periods = run.periods(); !periods.empty())
        return std::ranges::min(periods) / 6;
    // Sound without a period is most often pulses, which take this long to pass.
    if (const auto speed = equation.soundSpeed(); speed && descriptionOf(equation).carriesSound)
        return Pulse().width * run.grid()->lengthUnit() / (*speed * equation.dt);
    // Diffusion slows down, in proportion to the time since it was last disturbed.
    const std::vector<Event>& events = run.experiment()->events;
    const auto latest = std::find_if(events.rbegin(), events.rend(), [&](const Event& event) {
        return event.step < run.step() && movesField(event.action);
    });
    return std::max(
        8.0, static_cast<double>(run.step() - (latest == events.rend() ? 0 : latest->step)) / 2);
}

void recordIn(History& history, const Run& run, double caseStride = 1) {
    if (reaches(history, run))
        return;
    Sample sample = measure(run);
    if (run.gauge() && (run.hasExactFormula() || run.standingMode() != nullptr
                            ? std::holds_alternative<Waves>(run.exactAmplitudes())
                            : !sample.noReference))
        sample.amplitude = run.gauge()->amplitudeIn(*run.fields());
    const auto stride = static_cast<double>(
        history.samples().empty() ? 0 : run.step() - history.samples().back().step);
    sample.followsGap = stride > std::ceil(caseStride) && stride > longestSmoothStride(run);
    history.record(std::move(sample));
}

} // namespace

Timeline::Timeline(Case experiment, const Progress& progress)
    : run_(std::move(experiment), progress) {}

void Timeline::replace(Case experiment, Gesture gesture, const Progress& progress) {
    const Moment before = now();
    run_ = Run(std::move(experiment), progress);
    // The meshes that a slider passes on its way are not worth a curve each.
    if (gesture && gesture == lastGesture_)
        history_ = secondHistory_ = {};
    remember(before, gesture);
    target_.reset();
    forgetFrom(0, *before.experiment);
}

void Timeline::act(const Action& action, Gesture gesture) {
    const Moment before{run_.experiment(), run_.caseStep()};
    const bool wasSampled =
        !history_.samples().empty() && history_.samples().back().step == run_.step();
    run_.act(action);
    remember(before, gesture);
    target_.reset();
    forgetFrom(run_.caseStep(), *before.experiment);
    // Or a slider dragged through many steps would leave none of them in the history.
    if (wasSampled)
        record();
}

void Timeline::remember(Moment before, Gesture gesture) {
    if (!gesture || gesture != lastGesture_)
        undo_.push_back(std::move(before));
    if (undo_.size() > maxUndo)
        undo_.pop_front();
    lastGesture_ = gesture;
    redo_.clear();
}

void Timeline::undo(const Progress& progress) {
    travel(undo_, redo_, progress);
}

void Timeline::redo(const Progress& progress) {
    travel(redo_, undo_, progress);
}

void Timeline::travel(std::deque<Moment>& from, std::deque<Moment>& to, const Progress& progress) {
    if (from.empty())
        return;
    const Moment left = now();
    Moment wanted = from.back();
    // What left the field alone can be taken back without going back in time.
    if (sameDynamics(*wanted.experiment, *left.experiment) &&
        wanted.experiment->events != left.experiment->events)
        wanted.step = std::max(wanted.step, left.step);
    goTo(wanted, progress);
    from.pop_back();
    to.push_back(left);
    lastGesture_.reset();
}

void Timeline::recover(const Progress& progress) {
    const auto staysStable = [this](const Moment& moment) {
        const Case& experiment = *moment.experiment;
        return experiment.settings == run_.experiment()->settings &&
               experiment.compare == run_.experiment()->compare &&
               isStableAt(experiment, moment.step) && isStableAt(experiment, run_.caseStep());
    };
    const auto stable = std::find_if(undo_.rbegin(), undo_.rend(), staysStable);
    if (stable != undo_.rend()) {
        const Moment before = now();
        goTo(*stable, progress);
        remember(before, {});
        return;
    }
    const Case& present = *run_.experiment();
    Case calm = restarted(present, run_.caseStep(), Hold::Rates);
    Parameters last{.alpha = -1, .sJ = 1.5, .sE = 1.5};
    for (const Moment& moment : undo_) {
        const Equation equation = equationAt(*moment.experiment, moment.step);
        if (equation.model == run_.equation().model && equation.parameters.inStableRange())
            last = equation.parameters;
    }
    for (const Key key : unstableParameters(calm.settings.equation().parameters))
        calm.settings.set(key, valueOf(last, key));
    if (calm.compare) {
        calm.settings = holding(calm.settings, statedBy(present.settings));
        for (const Key key : {Key::SJ, Key::SE, Key::Alpha})
            if (calm.compare->has(key) &&
                !declarationOf(key).stable->contains(calm.compare->number(key)))
                calm.compare->clear(key);
    }
    replace(std::move(calm), {}, progress);
}

void Timeline::seek(std::int64_t step, const Progress& progress) {
    goTo({run_.experiment(), step}, progress);
    lastGesture_.reset();
}

void Timeline::goTo(const Moment& moment, const Progress& progress) {
    const Case& wanted = *moment.experiment;
    const std::shared_ptr<const Case> before = run_.experiment();
    const auto changedFrom = parting(*before, wanted);
    const auto usable = [&](const Run& run) {
        return run.caseStep() <= moment.step && run.leadsTo(wanted);
    };
    const auto checkpoint = std::find_if(checkpoints_.rbegin(), checkpoints_.rend(), usable);
    if (checkpoint != checkpoints_.rend() &&
        (!usable(run_) || checkpoint->caseStep() > run_.caseStep()))
        run_ = *checkpoint;
    else if (!usable(run_))
        run_ = Run(wanted, progress);
    run_.follow(moment.experiment);

    measuredNow_ = false;
    if (changedFrom)
        forgetFrom(*changedFrom, *before);
    const bool arrived = run_.caseStep() == moment.step || run_.allDiverged();
    target_ = arrived ? std::nullopt : std::optional(moment.step);
}

void Timeline::clearEarlier() {
    earlier_.clear();
    earlierCases_.clear();
}

void Timeline::keepAsEarlier(const History& history, Case experiment, bool inComparison) {
    // When one run of a comparison changes, the other draws its own curve again.
    const Run* second = run_.second();
    if (inComparison && (sameDynamics(experiment, firstCase(*run_.experiment())) ||
                         (second != nullptr && sameDynamics(experiment, *second->experiment()))))
        return;
    for (auto i = std::ssize(earlier_) - 1; inComparison && i >= 0; --i)
        if (sameDynamics(*earlierCases_[i], experiment)) { // It would only be drawn twice.
            earlier_.erase(earlier_.begin() + i);
            earlierCases_.erase(earlierCases_.begin() + i);
        }
    earlier_.push_back(std::make_shared<const History>(history));
    earlierCases_.push_back(std::make_shared<const Case>(std::move(experiment)));
    if (earlier_.size() > maxEarlier) {
        earlier_.pop_front();
        earlierCases_.pop_front();
    }
}

void Timeline::forgetFrom(std::int64_t step, const Case& before) {
    const bool inComparison = before.compare || run_.second() != nullptr;
    const auto losesSamples = [](const History& history, std::int64_t from) {
        return history.samples().size() > 2 && history.samples().back().step > from;
    };
    if (losesSamples(history_, step))
        keepAsEarlier(history_, firstCase(before), inComparison);
    history_.dropAfter(step - 1);
    if (const auto& samples = secondHistory_.samples(); !samples.empty()) {
        const std::int64_t from =
            stepInSecond(step, before.settings.equation().dt, samples.front().equation.dt);
        if (losesSamples(secondHistory_, from))
            keepAsEarlier(secondHistory_, secondCase(before), inComparison);
        secondHistory_.dropAfter(from - 1);
    }
    measuredNow_ = false;
    furthest_ = std::max(run_.caseStep(), std::min(furthest_, step));
    std::erase_if(checkpoints_,
                  [this](const Run& run) { return !run.leadsTo(*run_.experiment()); });
}

void Timeline::advance(std::int64_t steps) {
    run_.advance(target_ ? std::min(steps, *target_ - run_.caseStep()) : steps);
    measuredNow_ = false;
    furthest_ = std::max(furthest_, run_.caseStep());
    if (run_.caseStep() == target_ || run_.allDiverged())
        target_.reset();
    keepCheckpoint();
}

void Timeline::keepCheckpoint() {
    const std::size_t bytes = run_.bytes();
    const auto room = static_cast<std::int64_t>(std::min(maxCheckpoints, checkpointBytes / bytes));
    if (room == 0 || run_.allDiverged())
        return;
    // Far enough apart that copying costs little beside stepping, and so that they span the run.
    const std::int64_t spacing =
        std::max({std::int64_t{1024}, static_cast<std::int64_t>(200e6 / run_.updatesPerStep()),
                  run_.caseStep() / (room + 1)});
    if (run_.caseStep() < (checkpoints_.empty() ? 0 : checkpoints_.back().caseStep()) + spacing ||
        availableMemory() < 2 * bytes)
        return;
    if (std::ssize(checkpoints_) >= room) {
        const auto gapWithout = [this](std::size_t i) {
            return (i + 1 < checkpoints_.size() ? checkpoints_[i + 1].caseStep()
                                                : run_.caseStep()) -
                   (i > 0 ? checkpoints_[i - 1].caseStep() : 0);
        };
        std::size_t leastMissed = 0;
        for (std::size_t i = 1; i < checkpoints_.size(); ++i)
            if (gapWithout(i) < gapWithout(leastMissed))
                leastMissed = i;
        checkpoints_.erase(checkpoints_.begin() + static_cast<std::ptrdiff_t>(leastMissed));
    }
    checkpoints_.push_back(run_);
}

bool Timeline::isRecorded() const {
    const Run* second = run_.second();
    return measuredNow_ ||
           (reaches(history_, run_) && (second == nullptr || reaches(secondHistory_, *second)));
}

void Timeline::record() {
    if (!isRecorded()) {
        recordIn(history_, run_);
        if (run_.second() != nullptr)
            recordIn(secondHistory_, *run_.second(),
                     run_.equation().dt / run_.second()->equation().dt);
    }
    measuredNow_ = true;
}

} // namespace d2t4
