#pragma once

#include "core/timeline/Timeline.h"
#include "ui/worker/Frame.h"

#include <QObject>

#include <deque>

namespace d2t4 {

class Engine;
class SimulationThread;

/// A command that was not carried out. The run is as it was.
struct Refusal {
    QString message;
    std::optional<Key> key;
    std::optional<std::size_t> position{}; ///< Where in a formula the fault is.
};

/// How an opening ended. If it was neither accepted nor refused, it was cancelled.
struct OpenOutcome {
    bool accepted = false;
    std::optional<Refusal> refusal;
};

/// The window's handle on the simulation thread: commands go in, and frames come out. No call waits
/// for the thread, except the destructor.
class Simulation : public QObject {
    Q_OBJECT

public:
    using RunReceiver = std::function<void(std::shared_ptr<const Run>)>;

    explicit Simulation(QObject* parent = nullptr);
    ~Simulation() override;

    /// Starts another case. `done` is called just before the first frame that follows. Unless the
    /// case was accepted, the run is as it was.
    void open(Case experiment, UndoHistory undo, std::function<void(const OpenOutcome&)> done);
    /// Restarts from the present parameters, with some settings changed.
    void edit(const Settings& changes, Gesture gesture = {});
    /// Restarts with changed settings that take long to work out, as when a mesh file is read.
    void editSlowly(std::function<Settings(const Run&, const Progress&)> changes);
    /// Does something to the run at its present step, and records it as an event.
    void act(const Action& action, Gesture gesture = {});
    /// Changes several parameters as one.
    void tune(std::vector<Tune> changes, Gesture gesture = {});
    /// Changes the selected run, as a slider does. Run A takes a tunable setting without a restart,
    /// and passes any change on to a run B that does not differ in it.
    void adjust(const Settings& changes, Gesture gesture = {});
    /// Restarts with run B changed, added or taken away.
    void compare(const ComparisonChange& change);
    /// Starts or ends a comparison. Run B comes back as it last was, unless the case or the model
    /// has changed. The two runs share what is held: κ or ζ, unless the user has chosen the rates.
    void setComparing(bool on);
    /// Restarts with run B no longer differing in a setting or, if none is given, in single walls
    /// and regions.
    void dropDifference(std::optional<Key> key);
    /// Chooses the run that the sliders move, and that the pages for one run show.
    void select(RunId id);
    RunId selected() const { return selected_; }
    /// Ties s_e to the quartic curve, until something else takes the parameters off it.
    void setQuartic(bool tied);
    bool isQuartic() const { return quartic_; }
    /// Restarts with the remedy of one of a frame's warnings.
    void applyRemedy(const Warning& warning);
    void restart();
    /// Restarts with all that the case's events set up already there at step 0.
    void restartWithEverything();
    /// Restarts without walls, media, sources, pulses and instruments.
    void clearDrawing();
    /// After a blow-up, goes back to before the parameters became unstable.
    void rewindToStable();
    void undo();
    void redo();
    void seek(std::int64_t step);
    /// Stops a replay, or the building of a mesh.
    void cancel();
    void setPlaying(bool playing);
    void stepOnce();
    void setSpeed(double stepsPerSecond);
    /// Says what the snapshots in later frames are to hold.
    void setRequest(SnapshotRequest request);
    /// Forgets the error curves of earlier runs.
    void clearPreviousRuns();
    /// Calls back, at once if it can, when the newest frame has seen every change sent so far.
    void whenCurrent(std::function<void()> call);
    /// Hands a copy of the run to `receiver`, on this object's thread.
    void copyRun(RunReceiver receiver);

    /// Sets what stays fixed when the mesh changes: κ or ζ, or the rates. In a comparison run B
    /// shares that with A, and the case restarts.
    void setHold(Hold hold);
    Hold hold() const;
    /// A new number for changes that are to be undone together, such as one drag.
    Gesture newGesture() { return ++gestures_; }

    /// The newest frame; null before the first.
    const FramePtr& frame() const { return frame_; }
    /// True if the newest frame has seen every command that changes the case. Controls follow only
    /// such frames, or they would jump back under the user's hand.
    bool isCurrent() const { return frame_ && frame_->commandsDone >= lastChange_; }
    /// True if the newest frame has seen every command of any kind.
    bool isIdle() const { return frame_ && frame_->commandsDone == commandsSent_; }

Q_SIGNALS:
    void frameReady(const d2t4::Frame& frame);
    void refused(const d2t4::Refusal& refusal);
    /// Something typed was accepted, but may have been meant otherwise.
    void warned(const QString& message);
    /// The user has asked for other parameters.
    void tuning();
    /// A slow command has got this far. It is over when the next frame arrives.
    void busy(double fraction);

private:
    using Work = std::function<void(Engine&, const Progress&)>;

    void send(Work work, std::optional<std::uint64_t> topic = {});
    void sendChange(Work work, std::optional<std::uint64_t> topic = {});
    /// `edit` makes the new differences out of those of the case that is running.
    void editComparison(std::function<void(const Case&, std::optional<Settings>&)> edit,
                        std::optional<Hold> hold = {}, Gesture gesture = {});
    void receive();
    void callNextWaiting();

    struct PendingOpen {
        std::shared_ptr<OpenOutcome> outcome; ///< Written by the simulation's thread.
        std::function<void(const OpenOutcome&)> done;
    };

    std::vector<PendingOpen> opening_;
    std::deque<std::function<void()>> waiting_;
    FramePtr frame_;
    Hold hold_ = Hold::Coefficient;
    RunId selected_ = RunId::A;
    /// The case as it was when Compare was last switched off.
    std::shared_ptr<const Case> lastCompared_;
    bool quartic_ = false;
    std::uint64_t gestures_;
    std::uint64_t commandsSent_ = 0;
    std::uint64_t lastChange_ = 0;
    std::uint64_t lastOpen_ = 0;
    std::unique_ptr<SimulationThread> thread_;
};

} // namespace d2t4
