#include "ui/worker/Engine.h"

#include "core/case/ActionRole.h"
#include "core/case/Restart.h"
#include "core/casefile/PlotsTable.h"
#include "core/settings/MeshedGrids.h"
#include "core/setup/Eigenmodes.h"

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
    // However quick the run, a probe's wave must not be drawn from too few points.
    constexpr double samplesPerPeriod = 12;
    double most = std::numeric_limits<std::int32_t>::max();
    for (const double period :
         run.instruments().probes.empty() ? std::vector<double>() : run.periods())
        most = std::clamp(period / samplesPerPeriod, 1.0, most);
    const std::int64_t usual =
        run.updatesPerStep() <= 10'000
            ? 1 + run.caseStep() / denseSteps * (1 + run.caseStep() / (8 * denseSteps))
            : std::numeric_limits<std::int32_t>::max();
    return std::min(usual, static_cast<std::int64_t>(most));
}

/// Steps since the start or the latest event.
std::int64_t stepsSinceChange(const Run& run) {
    const auto& events = run.experiment()->events;
    const auto latest = std::find_if(events.rbegin(), events.rend(), [&](const Event& event) {
        return event.step <= run.caseStep();
    });
    return run.caseStep() - (latest == events.rend() ? 0 : latest->step);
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

/// True if every run has blown up, or the case is at its last step.
bool hasEnded(const Run& run) {
    return run.allDiverged() || run.caseStep() == run.experiment()->settings.end();
}

/// The cached meshes and their modes may take gigabytes.
void releaseMeshCaches() {
    releaseUnusedEigenmodes();
    releaseUnusedDiscModes();
    releaseUnusedGrids();
}

double smoothed(double known, double measured) {
    return known > 0 ? 0.7 * known + 0.3 * std::min(measured, 4 * known) : measured;
}

} // namespace

Engine::~Engine() {
    releaseMeshCaches();
}

void Engine::open(Case experiment, UndoHistory undo, const Progress& progress) {
    auto resumeAt = std::exchange(experiment.resumeStep, std::nullopt);
    if (experiment.view.resume) {
        resumeAt = resumeAt ? resumeAt : experiment.settings.end();
        experiment.settings = withoutEnd(experiment.settings);
    }
    if (undo == UndoHistory::Clear) {
        Timeline fresh(experiment, progress);
        for (Case& earlier : pinnedCases(experiment.view.plots, experiment.settings))
            fresh.addEarlier(std::move(earlier));
        change() = std::move(fresh);
    } else {
        change().replace(experiment, {}, progress);
    }
    startGeneration();
    initialEvents_ = std::move(experiment.events);
    speed_ = experiment.view.speed;
    if (resumeAt)
        timeline_.seek(*resumeAt);
    setPlaying(!resumeAt && !experiment.view.slowMotion);
}

void Engine::startGeneration() {
    if (timeline_.run().grid()->isRegular())
        releaseMeshCaches();
    ++generation_;
    drags_.clear();
    stepSeconds_ = sampleSeconds_ = 0;
}

void Engine::replace(Case experiment, Gesture gesture, const Progress& progress) {
    const bool stoppedByItself = hasEnded(timeline_.run());
    change().replace(std::move(experiment), gesture, progress);
    startGeneration();
    setPlaying(playing_ || stoppedByItself);
}

void Engine::edit(const Settings& changes, Hold hold, Gesture gesture, const Progress& progress) {
    const Run& run = timeline_.run();
    replace(rewoundWith(*run.experiment(), run.caseStep(), initialEvents_, changes, hold), gesture,
            progress);
}

void Engine::compare(const std::optional<Settings>& differences, std::optional<Hold> hold,
                     Gesture gesture, const Progress& progress) {
    const Run& run = timeline_.run();
    const std::int64_t step = timeline_.target().value_or(run.caseStep());
    const bool comesBack = !playing_ && !run.allDiverged();
    Case experiment = *run.experiment();
    if (!comesBack) { // Otherwise A is to come back exactly as it is.
                      // With a comparison, the case goes on stating the same settings.
        experiment.compare = differences.value_or(Settings());
        experiment = asOpening(std::move(experiment), initialEvents_);
    }
    experiment.compare = differences;
    if (hold && statedBy(experiment.settings) != *hold)
        experiment.settings = holding(experiment.settings, *hold);
    replace(std::move(experiment), gesture, progress);

    constexpr double quickUpdates = 2e9;
    if (!comesBack || static_cast<double>(step) * run.updatesPerStep() > quickUpdates)
        return;
    setPlaying(false);
    timeline_.seek(step, progress);
    // If it is soon there, the picture does not flash back to the start at each move of a slider.
    for (const Stopwatch clock; timeline_.target() && clock.seconds() < 0.1;)
        work();
}

void Engine::applyRemedy(const Warning& warning, const Progress& progress) {
    const Case before = asOpening(*timeline_.run().experiment(), initialEvents_);
    if (warning.run == RunId::B && !before.compare) // The comparison has ended since.
        return;
    const Case after = remedied(before, warning);
    replace(after, {}, progress);
    // The case's own events have moved to other steps, and must stay its own.
    std::vector<Event> moved;
    for (std::size_t i = 0; i < before.events.size(); ++i)
        if (after.events[i] != before.events[i] &&
            std::ranges::count(initialEvents_, before.events[i]) > 0)
            moved.push_back(after.events[i]);
    initialEvents_.insert(initialEvents_.end(), moved.begin(), moved.end());
    std::ranges::stable_sort(initialEvents_, {}, &Event::step);
}

void Engine::restart(const Progress& progress) {
    const Run& run = timeline_.run();
    replace(rewound(*run.experiment(), run.caseStep(), initialEvents_), {}, progress);
}

void Engine::restartWithEverything(const Progress& progress) {
    replace(asOpening(*timeline_.run().experiment(), {}), {}, progress);
}

void Engine::clearDrawing(const Progress& progress) {
    const Run& run = timeline_.run();
    Case bare = rewound(*run.experiment(), run.caseStep(), initialEvents_);
    std::erase_if(bare.events, [](const Event& event) { return isDrawn(event.action); });
    replace(std::move(bare), {}, progress);
}

void Engine::pause() {
    setPlaying(false);
    record();
}

void Engine::setPlaying(bool playing) {
    playing_ = playing && !timeline_.run().allDiverged();
    stepsDue_ = 0;
    paceSteps_ = 0;
    stepsPerSecond_ = 0;
    sinceStepsDue_.restart();
    paceClock_.restart();
}

void Engine::stepOnce() {
    setPlaying(false);
    timeline_.stopSeeking();
    record();
    advance(1);
}

Timeline& Engine::change() {
    observedAt_.reset();
    snapshots_.clear();
    histories_.clear();
    dirty_ = true;
    return timeline_;
}

void Engine::act(const Action& action, Gesture gesture) {
    change().act(action, gesture);
    sinceAction_.emplace();
    const auto step = static_cast<double>(timeline_.run().caseStep());
    if (std::exchange(lastGesture_, gesture) == gesture && gesture && !drags_.empty())
        drags_.back() = drags_.back().including(step);
    else
        drags_.push_back({step, step});
    constexpr std::size_t mostKept = 64;
    if (drags_.size() > mostKept)
        drags_.erase(drags_.begin());
}

bool Engine::isAnswering() const {
    constexpr double seconds = 0.5;
    // A step of a small mesh holds nothing up.
    return playing_ && isSaturated() && stepSeconds_ > 1e-4 && sinceAction_ &&
           sinceAction_->seconds() < seconds;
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
    return playing_ && isSaturated() && !events.empty() && events.back().step == run.caseStep();
}

std::optional<double> Engine::work() {
    const bool seeking = timeline_.target().has_value();
    if (timeline_.history().samples().empty() || (!seeking && !playing_))
        record();
    if (!seeking && !playing_)
        return std::nullopt;
    if (!seeking && isAnswering()) {
        // One step for each frame, and no sample, which costs as much as dozens of steps.
        if (!dirty_ || isAboutToTakeEffect()) {
            timeline_.advance(1);
            snapshots_.clear();
            dirty_ = true;
            ++sinceSample_;
            ++paceSteps_;
            if (hasEnded(timeline_.run()))
                setPlaying(false);
        }
        return sliceSeconds;
    }
    if (seeking || isAtFullSpeed()) {
        advance(std::numeric_limits<std::int32_t>::max());
        return 0;
    }
    stepsDue_ = std::min(stepsDue_ + sinceStepsDue_.seconds() * speed_, 1 + 0.1 * speed_);
    sinceStepsDue_.restart();
    const std::int64_t from = timeline_.run().caseStep();
    advance(static_cast<std::int64_t>(stepsDue_));
    stepsDue_ -= static_cast<double>(timeline_.run().caseStep() - from);
    return std::max(0.0, (1 - stepsDue_) / speed_);
}

void Engine::advance(std::int64_t wanted) {
    const Run& run = timeline_.run();
    const bool seeking = timeline_.target().has_value();
    constexpr std::int64_t endless = std::numeric_limits<std::int64_t>::max();
    const std::int64_t end = seeking ? endless : run.experiment()->settings.end().value_or(endless);
    if (end > run.caseStep())
        wanted = std::min(wanted, end - run.caseStep());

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
        snapshots_.clear();
        dirty_ = true;
        wanted -= steps;
        paceSteps_ += steps;
        if ((sinceSample_ += steps) >= stride)
            record();
        if (run.allDiverged() || run.caseStep() == end)
            setPlaying(false);
        if (run.allDiverged() || (seeking && !timeline_.target()))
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
    histories_.clear();
    dirty_ = true;
}

} // namespace d2t4
