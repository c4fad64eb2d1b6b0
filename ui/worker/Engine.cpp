#include "ui/worker/Engine.h"

#include "core/analysis/Spectrum.h"
#include "core/experiment/ActionRole.h"
#include "core/experiment/Restart.h"

#include <algorithm>
#include <utility>

namespace d2t4 {
namespace {

/// How long commands may have to wait for stepping.
constexpr double sliceSeconds = 0.012;
/// Errors are sampled at every step if that takes less than this share of the time.
constexpr double samplingShare = 0.15;
/// Flat out, steps come so fast that a smaller share still draws a full curve.
constexpr double flatOutSamplingShare = 0.07;

/// Small meshes are sampled at every step at first, whatever the pace, so that a replay draws the
/// same curve as the run did.
std::int64_t longestStride(const Run& run) {
    constexpr std::int64_t denseSteps = 1000;
    return run.grid()->cellCount() <= 10'000
               ? 1 + run.step() / denseSteps * (1 + run.step() / (8 * denseSteps))
               : std::numeric_limits<std::int32_t>::max();
}

/// Steps since the start or the latest event.
std::int64_t stepsSinceChange(const Run& run) {
    const auto& events = run.experiment()->events;
    const auto latest = std::find_if(events.rbegin(), events.rend(),
                                     [&](const Event& event) { return event.step <= run.step(); });
    return run.step() - (latest == events.rend() ? 0 : latest->step);
}

/// The seconds of stepping between two samples. A young curve has few points, so it may take a
/// fifth of the time rather than its usual share.
double samplingGap(double sampleSeconds, double share, double secondsSinceChange) {
    const double wanted = secondsSinceChange / 25;
    return std::min(sampleSeconds / share, std::max(wanted, 4 * sampleSeconds));
}

/// How many steps to take at once. A large mesh overruns its slice, because the stepper is several
/// times quicker when one pass over memory makes many steps.
double stepsAtOnce(double stepSeconds) {
    constexpr double fullPass = 16;
    constexpr double longestPassSeconds = 0.12;
    return std::max(sliceSeconds / stepSeconds,
                    std::min(fullPass, longestPassSeconds / stepSeconds));
}

std::optional<NoReference> noReferenceAt(const History& history, std::int64_t step) {
    const auto& samples = history.samples();
    const auto later = std::ranges::upper_bound(samples, step, {}, &Sample::step);
    return later == samples.begin() ? std::nullopt : std::prev(later)->noReference;
}

double smoothed(double known, double measured) {
    return known > 0 ? 0.7 * known + 0.3 * std::min(measured, 4 * known) : measured;
}

} // namespace

Engine::Engine() : timeline_(Case{}) {}

void Engine::open(Case experiment, UndoHistory undo, const Progress& progress) {
    auto resumeAt = std::exchange(experiment.resumeStep, std::nullopt);
    if (experiment.view.resume) {
        resumeAt = resumeAt ? resumeAt : experiment.settings.end();
        experiment.settings = withoutEnd(experiment.settings);
    }
    if (undo == UndoHistory::Clear)
        change() = Timeline(experiment, progress);
    else
        change().replace(experiment, {}, progress);
    startGeneration();
    initialEvents_ = std::move(experiment.events);
    speed_ = experiment.view.speed;
    if (resumeAt)
        timeline_.seek(*resumeAt);
    setPlaying(!resumeAt && !experiment.view.slowMotion);
}

void Engine::startGeneration() {
    ++generation_;
    stepSeconds_ = sampleSeconds_ = 0;
}

void Engine::replace(Case experiment, Gesture gesture, const Progress& progress) {
    const bool stoppedByItself =
        timeline_.run().diverged() ||
        timeline_.run().step() == timeline_.run().experiment()->settings.end();
    change().replace(std::move(experiment), gesture, progress);
    startGeneration();
    setPlaying(playing_ || stoppedByItself);
}

void Engine::edit(const Settings& changes, Hold hold, Gesture gesture, const Progress& progress) {
    const Run& run = timeline_.run();
    replace(rewoundWith(*run.experiment(), run.step(), initialEvents_, changes, hold), gesture,
            progress);
}

void Engine::restart(const Progress& progress) {
    const Run& run = timeline_.run();
    replace(rewound(*run.experiment(), run.step(), initialEvents_), {}, progress);
}

void Engine::clearDrawing(const Progress& progress) {
    const Run& run = timeline_.run();
    Case bare = rewound(*run.experiment(), run.step(), initialEvents_);
    std::erase_if(bare.events, [](const Event& event) { return isDrawn(event.action); });
    replace(std::move(bare), {}, progress);
}

void Engine::pause() {
    setPlaying(false);
    record();
}

void Engine::setPlaying(bool playing) {
    playing_ = playing && !timeline_.run().diverged();
    stepsDue_ = 0;
    rateSteps_ = 0;
    rate_ = 0;
    sinceStepsDue_.restart();
    rateClock_.restart();
}

void Engine::stepOnce() {
    setPlaying(false);
    timeline_.stopSeeking();
    record();
    advance(1);
}

Timeline& Engine::change() {
    observedAt_.reset();
    snapshot_.reset();
    history_.reset();
    dirty_ = true;
    return timeline_;
}

void Engine::abandonWork() {
    setPlaying(false);
    timeline_.stopSeeking();
    dirty_ = false;
}

bool Engine::isSaturated() const {
    return timeline_.target() || (playing_ && (isAtFullSpeed() || speed_ * stepSeconds_ > 0.5));
}

bool Engine::isAboutToTakeEffect() const {
    const Run& run = timeline_.run();
    const auto& events = run.experiment()->events;
    return playing_ && isSaturated() && !events.empty() && events.back().step == run.step();
}

std::optional<double> Engine::work() {
    const bool seeking = timeline_.target().has_value();
    if (timeline_.history().samples().empty() || (!seeking && !playing_))
        record();
    if (!seeking && !playing_)
        return std::nullopt;
    if (seeking || isAtFullSpeed()) {
        advance(std::numeric_limits<std::int32_t>::max());
        return 0;
    }
    stepsDue_ = std::min(stepsDue_ + sinceStepsDue_.seconds() * speed_, 1 + 0.1 * speed_);
    sinceStepsDue_.restart();
    const std::int64_t from = timeline_.run().step();
    advance(static_cast<std::int64_t>(stepsDue_));
    stepsDue_ -= static_cast<double>(timeline_.run().step() - from);
    return std::max(0.0, (1 - stepsDue_) / speed_);
}

void Engine::advance(std::int64_t wanted) {
    const Run& run = timeline_.run();
    const bool seeking = timeline_.target().has_value();
    constexpr std::int64_t endless = std::numeric_limits<std::int64_t>::max();
    const std::int64_t end = seeking ? endless : run.experiment()->settings.end().value_or(endless);
    if (end > run.step())
        wanted = std::min(wanted, end - run.step());

    const double share = isAtFullSpeed() ? flatOutSamplingShare : samplingShare;
    const Stopwatch slice;
    while (wanted > 0 && slice.seconds() < sliceSeconds / 2) {
        const double interval =
            seeking || isAtFullSpeed() ? stepSeconds_ : std::max(stepSeconds_, 1 / speed_);
        const auto count = [](double steps) {
            return static_cast<std::int64_t>(std::clamp(steps, 1.0, 1e9));
        };
        const double gap = samplingGap(sampleSeconds_, share,
                                       static_cast<double>(stepsSinceChange(run)) * interval);
        const std::int64_t stride =
            std::min(longestStride(run), interval > 0 ? count(gap / interval) : 1);
        const std::int64_t fits = stepSeconds_ > 0 ? count(stepsAtOnce(stepSeconds_)) : 1;
        const std::int64_t steps =
            std::clamp<std::int64_t>(stride - sinceSample_, 1, std::min(wanted, fits));

        const Stopwatch clock;
        timeline_.advance(steps);
        stepSeconds_ = smoothed(stepSeconds_, clock.seconds() / static_cast<double>(steps));
        snapshot_.reset();
        dirty_ = true;
        wanted -= steps;
        rateSteps_ += steps;
        if ((sinceSample_ += steps) >= stride)
            record();
        if (run.diverged() || run.step() == end)
            setPlaying(false);
        if (run.diverged() || (seeking && !timeline_.target()))
            break;
    }
}

void Engine::record() {
    sinceSample_ = 0;
    if (timeline_.isRecorded())
        return;
    const Stopwatch clock;
    timeline_.record();
    if (!playing_ && !timeline_.target())
        observedAt_.reset();
    sampleSeconds_ = smoothed(sampleSeconds_, clock.seconds());
    history_.reset();
    dirty_ = true;
}

void Engine::refreshAnalysis() {
    constexpr double observingSeconds = 0.25;
    const Run& run = timeline_.run();
    const bool moving = playing_ || timeline_.target();
    if (!observedAt_ ||
        (observedAt_ != run.step() && (!moving || sinceObserved_.seconds() > observingSeconds))) {
        observed_ = observe(run, timeline_.history());
        observedAt_ = run.step();
        sinceObserved_.restart();
    }
    if (radiusFor_ != run.parameters()) {
        radius_ = spectralRadius(run.parameters());
        radiusFor_ = run.parameters();
    }
}

std::shared_ptr<Frame> Engine::makeFrame() {
    const Run& run = timeline_.run();
    if (!snapshot_)
        profile_ = profileOf(run);
    if (!snapshot_ || snapshot_->request != request_)
        snapshot_ = std::make_shared<const FieldSnapshot>(takeSnapshot(run, request_));
    if (!history_)
        history_ = std::make_shared<const History>(timeline_.history());
    if (rateClock_.seconds() > 1) {
        rate_ = static_cast<double>(std::exchange(rateSteps_, 0)) / rateClock_.seconds();
        rateClock_.restart();
    }
    refreshAnalysis();
    dirty_ = false;

    auto frame = std::make_shared<Frame>();
    frame->generation = generation_;
    frame->experiment = run.experiment();
    frame->equation = run.equation();
    frame->grid = run.grid();
    frame->openCells = run.openCellCount();
    frame->step = run.step();
    frame->time = run.time();
    frame->furthest = timeline_.furthest();
    frame->target = timeline_.target();
    frame->playing = playing_;
    frame->diverged = run.diverged();
    frame->canUndo = timeline_.canUndo();
    frame->canRedo = timeline_.canRedo();
    frame->stepsPerSecond = rate_;
    frame->spectralRadius = radius_;
    frame->observed = observed_;
    frame->noReference = noReferenceAt(*history_, run.step());
    frame->instruments = run.instruments();
    frame->profile = profile_;
    frame->snapshot = snapshot_;
    frame->history = history_;
    frame->previousRuns.assign(timeline_.earlier().begin(), timeline_.earlier().end());
    return frame;
}

} // namespace d2t4
