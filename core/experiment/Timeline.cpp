#include "core/experiment/Timeline.h"

#include "core/cells/CellFields.h"

#include <algorithm>

namespace d2t4 {
namespace {

constexpr std::size_t maxUndo = 200;
constexpr std::size_t maxEarlier = 6;
constexpr std::size_t maxCheckpoints = 32;
constexpr std::size_t checkpointBytes = std::size_t{512} << 20;

/// The first step at which two cases' samples may differ, if there is one.
std::optional<std::int64_t> parting(const Case& a, const Case& b) {
    if (a.settings != b.settings)
        return 0;
    const auto [inA, inB] =
        std::mismatch(a.events.begin(), a.events.end(), b.events.begin(), b.events.end());
    if (inA == a.events.end())
        return inB == b.events.end() ? std::nullopt : std::optional(inB->step);
    return inB == b.events.end() ? inA->step : std::min(inA->step, inB->step);
}

} // namespace

Timeline::Timeline(Case experiment, const Progress& progress)
    : run_(std::move(experiment), progress) {}

void Timeline::replace(Case experiment, Gesture gesture, const Progress& progress) {
    const Moment before = now();
    run_ = Run(std::move(experiment), progress);
    // The meshes that a slider passes on its way are not worth a curve each.
    if (gesture && gesture == lastGesture_)
        history_ = {};
    remember(before, gesture);
    target_.reset();
    forgetFrom(0);
}

void Timeline::act(const Action& action, Gesture gesture) {
    const Moment before{run_.experiment(), run_.step()};
    const bool wasSampled =
        !history_.samples().empty() && history_.samples().back().step == run_.step();
    run_.act(action);
    remember(before, gesture);
    target_.reset();
    forgetFrom(run_.step());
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
               equationAt(experiment, moment.step).parameters.inStableRange() &&
               equationAt(experiment, run_.step()).parameters.inStableRange();
    };
    const auto stable = std::find_if(undo_.rbegin(), undo_.rend(), staysStable);
    if (stable != undo_.rend()) {
        const Moment before = now();
        goTo(*stable, progress);
        remember(before, {});
        return;
    }
    Case calm = restarted(*run_.experiment(), run_.step(), Hold::Rates);
    Parameters last{.alpha = -1, .sJ = 1.5, .sE = 1.5};
    for (const Moment& moment : undo_) {
        const Equation equation = equationAt(*moment.experiment, moment.step);
        if (equation.model == run_.equation().model && equation.parameters.inStableRange())
            last = equation.parameters;
    }
    for (const Key key : unstableParameters(run_.parameters()))
        calm.settings.set(key, valueOf(last, key));
    replace(std::move(calm), {}, progress);
}

void Timeline::seek(std::int64_t step, const Progress& progress) {
    goTo({run_.experiment(), step}, progress);
    lastGesture_.reset();
}

void Timeline::goTo(const Moment& moment, const Progress& progress) {
    const Case& wanted = *moment.experiment;
    const auto changedFrom = parting(*run_.experiment(), wanted);
    const auto usable = [&](const Run& run) {
        return run.step() <= moment.step && run.leadsTo(wanted);
    };
    const auto checkpoint = std::find_if(checkpoints_.rbegin(), checkpoints_.rend(), usable);
    if (checkpoint != checkpoints_.rend() && (!usable(run_) || checkpoint->step() > run_.step()))
        run_ = *checkpoint;
    else if (!usable(run_))
        run_ = Run(wanted, progress);
    run_.follow(moment.experiment);

    measuredNow_ = false;
    if (changedFrom)
        forgetFrom(*changedFrom);
    const bool arrived = run_.step() == moment.step || run_.diverged();
    target_ = arrived ? std::nullopt : std::optional(moment.step);
}

void Timeline::forgetFrom(std::int64_t step) {
    const auto& samples = history_.samples();
    if (samples.size() > 2 && samples.back().step > step) {
        earlier_.push_back(std::make_shared<const History>(history_));
        if (earlier_.size() > maxEarlier)
            earlier_.pop_front();
    }
    history_.dropAfter(step - 1);
    measuredNow_ = false;
    furthest_ = std::max(run_.step(), std::min(furthest_, step));
    std::erase_if(checkpoints_,
                  [this](const Run& run) { return !run.leadsTo(*run_.experiment()); });
}

void Timeline::advance(std::int64_t steps) {
    run_.advance(target_ ? std::min(steps, *target_ - run_.step()) : steps);
    measuredNow_ = false;
    furthest_ = std::max(furthest_, run_.step());
    if (run_.step() == target_ || run_.diverged())
        target_.reset();
    keepCheckpoint();
}

void Timeline::keepCheckpoint() {
    const std::size_t bytes = run_.state().bytes();
    const auto room = static_cast<std::int64_t>(std::min(maxCheckpoints, checkpointBytes / bytes));
    if (room == 0 || run_.diverged())
        return;
    // Far enough apart that copying costs little beside stepping, and so that they span the run.
    const std::int64_t spacing = std::max(
        {std::int64_t{1024}, 200'000'000 / run_.grid()->cellCount(), run_.step() / (room + 1)});
    if (run_.step() < (checkpoints_.empty() ? 0 : checkpoints_.back().step()) + spacing ||
        availableMemory() < 2 * bytes)
        return;
    if (std::ssize(checkpoints_) >= room) {
        const auto gapWithout = [this](std::size_t i) {
            return (i + 1 < checkpoints_.size() ? checkpoints_[i + 1].step() : run_.step()) -
                   (i > 0 ? checkpoints_[i - 1].step() : 0);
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
    return measuredNow_ ||
           (!history_.samples().empty() && history_.samples().back().step >= run_.step());
}

void Timeline::record() {
    if (!isRecorded()) {
        Sample sample = measure(run_);
        if (run_.gauge() && !sample.noReference)
            sample.amplitude = run_.gauge()->amplitudeIn(*run_.fields());
        history_.record(std::move(sample));
    }
    measuredNow_ = true;
}

} // namespace d2t4
