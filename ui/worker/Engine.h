#pragma once

#include "core/base/Stopwatch.h"
#include "core/timeline/Timeline.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// What the simulation thread owns: the timeline, its pace, and the making of frames.
class Engine {
public:
    Engine() = default;
    ~Engine();
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    /// Starts another case. If it throws, nothing has changed.
    void open(Case experiment, UndoHistory undo, const Progress& progress);
    /// Starts afresh from the present parameters, with some settings changed.
    void edit(const Settings& changes, Hold hold, Gesture gesture, const Progress& progress);
    /// Starts afresh with run B changed, added or taken away. Pulses stay at their steps.
    /// `hold` sets what B shares with A. A paused run comes back to the same step, with A as it
    /// was, unless that could take long.
    void compare(const std::optional<Settings>& differences, std::optional<Hold> hold,
                 Gesture gesture, const Progress& progress);
    /// Starts afresh with a warning's remedy.
    void applyRemedy(const Warning& warning, const Progress& progress);
    void restart(const Progress& progress);
    /// Restarts with all that the case's events set up already there at step 0.
    void restartWithEverything(const Progress& progress);
    void clearDrawing(const Progress& progress);
    void setPlaying(bool playing);
    /// Stops playing, and samples the step at which it stops, so that the next frame's plots reach
    /// it.
    void pause();
    void stepOnce();
    void setSpeed(double stepsPerSecond) { speed_ = stepsPerSecond; }
    void setRequest(SnapshotRequest request) { request_ = std::move(request); }

    /// The timeline, for a command that changes the run or its history. It marks the last frame out
    /// of date.
    Timeline& change();
    /// Applies an action now. For a moment after it, showing frames comes before stepping.
    void act(const Action& action, Gesture gesture);
    const Timeline& timeline() const { return timeline_; }

    /// Works for a small part of a frame's time. Returns the seconds until there is more to do, or
    /// nothing if all is done.
    std::optional<double> work();
    /// Stops playing and replaying after a failure, such as a lack of memory, that would only come
    /// again.
    void abandonWork();
    /// True if stepping wants all the time it can get.
    bool isSaturated() const;
    /// True while the user drags or draws in a run that would take all the time.
    bool isAnswering() const;
    /// True if an event has just been applied, and the step that shows its effect follows at once.
    bool isAboutToTakeEffect() const;
    /// True if something has changed since the last frame.
    bool isDirty() const { return dirty_; }
    void markDirty() { dirty_ = true; }
    std::shared_ptr<Frame> makeFrame();

private:
    /// What is kept of one run from frame to frame.
    struct RunCache {
        std::optional<Observed> observed;
        std::optional<std::pair<Parameters, Lattice>> radiusFor;
        double radius = 1;
        std::vector<ProfilePoint> profile; ///< It is measured whenever the snapshots are taken.
    };

    /// All that a run's warnings depend on.
    struct JudgedState {
        std::shared_ptr<const Case> experiment;
        std::ptrdiff_t eventsDone = 0;
        bool blownUp = false;

        bool operator==(const JudgedState&) const = default;
    };

    void replace(Case experiment, Gesture gesture, const Progress& progress);
    void startGeneration();
    bool isAtFullSpeed() const { return speed_ >= speedLimits.high; }
    void advance(std::int64_t wanted);
    void record();
    void refreshAnalysis();
    void refreshWarnings();
    const History& historyOf(RunId id) const;
    /// Adds what `bareFrameOf` leaves out of one run's frame.
    void complete(RunFrame& frame) const;

    Timeline timeline_{Case{}};
    std::vector<Event> initialEvents_; ///< The events that the case was opened with.
    std::uint64_t generation_ = 0;
    bool playing_ = false;
    bool dirty_ = false;

    double speed_ = ViewSettings{}.speed;
    double stepsDue_ = 0; ///< Steps that the speed has asked for, and that are not yet taken.
    Stopwatch sinceStepsDue_;
    std::optional<Stopwatch> sinceAction_;
    Gesture lastGesture_;
    std::vector<Interval> drags_;

    double stepSeconds_ = 0;
    double sampleSeconds_ = 0;
    std::int64_t sinceSample_ = 0;
    Stopwatch paceClock_;
    std::int64_t paceSteps_ = 0;
    double stepsPerSecond_ = 0;

    SnapshotRequest request_;
    /// A snapshot and a history for each run. Each list is emptied when it is out of date.
    std::vector<std::shared_ptr<const FieldSnapshot>> snapshots_;
    std::vector<std::shared_ptr<const History>> histories_;
    std::array<RunCache, 2> caches_;
    std::optional<std::int64_t> observedAt_; ///< The step last observed; none after a change.
    Stopwatch sinceObserved_;
    JudgedState judged_;
    std::vector<Warning> warnings_;
};

} // namespace d2t4
