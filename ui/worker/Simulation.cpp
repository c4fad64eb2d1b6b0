#include "ui/worker/Simulation.h"

#include "core/analysis/Equivalent.h"
#include "core/base/Memory.h"
#include "core/study/QuarticTie.h"
#include "ui/worker/Engine.h"
#include "ui/worker/SimulationThread.h"
#include "ui/worker/Task.h"

namespace d2t4 {
namespace {

/// Topics other than gestures, which are numbered after these.
enum Topic : std::uint64_t { Request, Seek, Speed, Count };

void followQuartic(Engine& engine, Gesture gesture) {
    if (const auto tune = ontoQuartic(engine.timeline().run().equation()))
        engine.act(*tune, gesture);
}

Refusal refusalFrom(const std::exception_ptr& failure) {
    try {
        std::rethrow_exception(failure);
    } catch (const SettingError& error) {
        return {error.what(), error.key, error.position};
    } catch (const std::bad_alloc&) {
        return {Simulation::tr("There is not enough memory for this. Try a smaller mesh."), {}};
    } catch (const std::exception& error) {
        return {error.what(), {}};
    }
}

} // namespace

Simulation::Simulation(QObject* parent) : QObject(parent), gestures_(Topic::Count) {
    thread_ = std::make_unique<SimulationThread>(SimulationThread::Listener{
        [this] { callLater(this, [this] { receive(); }); },
        [this](const std::exception_ptr& failure) {
            callLater(this, [this, refusal = refusalFrom(failure)] {
                Q_EMIT refused(refusal);
                // The failure may be that no frame can be made, and a Save must not wait for ever.
                while (!waiting_.empty() && frame_ && opening_.empty())
                    callNextWaiting();
            });
        },
        [this](double fraction) { callLater(this, [this, fraction] { Q_EMIT busy(fraction); }); }});
}

Simulation::~Simulation() = default;

void Simulation::send(Work work, std::optional<std::uint64_t> topic) {
    thread_->send({std::move(work), ++commandsSent_, topic});
}

void Simulation::sendChange(Work work, std::optional<std::uint64_t> topic) {
    send(std::move(work), topic);
    lastChange_ = commandsSent_;
}

void Simulation::receive() {
    const FramePtr frame = thread_->takeFrame();
    // A frame from before the last opening shows a run that has been replaced.
    if (!frame || frame->commandsDone < lastOpen_)
        return;
    // A new comparison is there to have its run B changed.
    if (!frame->second || !frame_ || !frame_->second)
        selected_ = frame->second ? RunId::B : RunId::A;
    frame_ = frame;
    for (const PendingOpen& each : std::exchange(opening_, {}))
        each.done(*each.outcome);
    if (quartic_ && isCurrent() && frame->step == frame->furthest && !frame->target)
        quartic_ = hasQuarticCurve(frame->equation) && !ontoQuartic(frame->equation);
    Q_EMIT frameReady(*frame);
    while (!waiting_.empty() && isCurrent())
        callNextWaiting();
}

void Simulation::whenCurrent(std::function<void()> call) {
    if (waiting_.empty() && isCurrent())
        call();
    else
        waiting_.push_back(std::move(call));
}

void Simulation::callNextWaiting() {
    const std::function<void()> call = std::move(waiting_.front());
    waiting_.pop_front();
    call();
}

void Simulation::open(Case experiment, UndoHistory undo,
                      std::function<void(const OpenOutcome&)> done) {
    const auto outcome = std::make_shared<OpenOutcome>();
    lastCompared_.reset();
    opening_.push_back({outcome, std::move(done)});
    sendChange([experiment = std::move(experiment), undo, outcome](Engine& engine,
                                                                   const Progress& progress) {
        try {
            engine.open(experiment, undo, progress);
            outcome->accepted = true;
        } catch (const Cancelled&) {
            throw;
        } catch (...) {
            outcome->refusal = refusalFrom(std::current_exception());
        }
    });
    lastOpen_ = commandsSent_;
}

void Simulation::edit(const Settings& changes, Gesture gesture) {
    if (quartic_ && !gesture)
        gesture = newGesture();
    sendChange(
        [changes, hold = hold_, tied = quartic_, gesture](Engine& engine,
                                                          const Progress& progress) {
            engine.edit(changes, hold, gesture, progress);
            if (tied)
                followQuartic(engine, gesture);
        },
        gesture);
}

void Simulation::editSlowly(std::function<Settings(const Run&, const Progress&)> changes) {
    sendChange(
        [changes = std::move(changes), hold = hold_](Engine& engine, const Progress& progress) {
            engine.edit(changes(engine.timeline().run(), part(progress, 0, 0.5)), hold, {},
                        part(progress, 0.5, 1));
        });
}

void Simulation::act(const Action& action, Gesture gesture) {
    if (const auto* one = std::get_if<Tune>(&action))
        tune({*one}, gesture);
    else
        sendChange(
            [action, gesture](Engine& engine, const Progress&) { engine.act(action, gesture); });
}

void Simulation::tune(std::vector<Tune> changes, Gesture gesture) {
    if (quartic_)
        std::erase_if(changes, [](const Tune& each) { return each.key == Key::SE; });
    sendChange([changes = std::move(changes), tied = quartic_,
                gesture = gesture ? gesture : newGesture()](Engine& engine, const Progress&) {
        for (const Tune& each : changes)
            engine.act(each, gesture);
        if (tied)
            followQuartic(engine, gesture);
    });
    Q_EMIT tuning();
}

void Simulation::adjust(const Settings& changes, Gesture gesture) {
    if (selected_ == RunId::B) {
        editComparison(
            [changes](const Case& experiment, std::optional<Settings>& differences) {
                differences = withDifferences(experiment, changes);
            },
            {}, gesture);
    } else if (auto tunes = asTunes(changes)) {
        tune(std::move(*tunes), gesture);
    } else {
        edit(changes, gesture);
    }
}

void Simulation::editComparison(std::function<void(const Case&, std::optional<Settings>&)> edit,
                                std::optional<Hold> hold, Gesture gesture) {
    sendChange(
        [edit = std::move(edit), hold, gesture](Engine& engine, const Progress& progress) {
            const Case& experiment = *engine.timeline().run().experiment();
            std::optional<Settings> differences = experiment.compare;
            edit(experiment, differences);
            if (differences != experiment.compare ||
                (hold && hold != statedBy(experiment.settings)))
                engine.compare(differences, hold, gesture, progress);
        },
        gesture);
}

void Simulation::compare(const ComparisonChange& change) {
    editComparison([change](const Case&, std::optional<Settings>& differences) {
        differences = change.appliedTo(differences);
    });
}

void Simulation::setComparing(bool on) {
    const auto last = std::exchange(lastCompared_, on || !frame_ ? nullptr : frame_->experiment);
    editComparison(
        [on, last](const Case& experiment, std::optional<Settings>& differences) {
            const bool resumes =
                last && last->compare && last->settings.model() == experiment.settings.model();
            if (on)
                differences = withDifferences(experiment, resumes ? *last->compare : Settings());
            else
                differences.reset();
        },
        on ? std::optional(hold_) : std::nullopt);
}

void Simulation::dropDifference(std::optional<Key> key) {
    editComparison([key](const Case&, std::optional<Settings>& differences) {
        if (differences)
            key ? differences->clear(*key) : differences->keepParts({}, {});
    });
}

void Simulation::select(RunId id) {
    selected_ = frame_ && frame_->second ? id : RunId::A;
    send([](Engine&, const Progress&) {}); // For a new frame, which every page follows.
}

void Simulation::setHold(Hold hold) {
    hold_ = hold;
    if (frame_ && frame_->second)
        editComparison([](const Case&, std::optional<Settings>&) {}, hold);
}

Hold Simulation::hold() const {
    return frame_ && frame_->second ? statedBy(frame_->experiment->settings) : hold_;
}

void Simulation::setQuartic(bool tied) {
    quartic_ = tied;
    tune({});
}

void Simulation::applyRemedy(const Warning& warning) {
    sendChange([warning](Engine& engine, const Progress& progress) {
        engine.applyRemedy(warning, progress);
    });
}

void Simulation::restart() {
    sendChange(&Engine::restart);
}

void Simulation::restartWithEverything() {
    sendChange(&Engine::restartWithEverything);
}

void Simulation::clearDrawing() {
    sendChange(&Engine::clearDrawing);
}

void Simulation::rewindToStable() {
    sendChange([](Engine& engine, const Progress& progress) {
        engine.change().recover(progress);
        engine.setPlaying(true);
    });
}

void Simulation::undo() {
    sendChange([](Engine& engine, const Progress& progress) { engine.change().undo(progress); });
}

void Simulation::redo() {
    sendChange([](Engine& engine, const Progress& progress) { engine.change().redo(progress); });
}

void Simulation::seek(std::int64_t step) {
    sendChange(
        [step](Engine& engine, const Progress& progress) {
            engine.setPlaying(false);
            engine.change().seek(step, progress);
        },
        Topic::Seek);
}

void Simulation::cancel() {
    thread_->interrupt();
    sendChange([](Engine& engine, const Progress&) {
        if (engine.timeline().target())
            engine.setPlaying(false);
        engine.change().stopSeeking();
    });
}

void Simulation::setPlaying(bool playing) {
    sendChange([playing](Engine& engine, const Progress&) {
        playing ? engine.setPlaying(true) : engine.pause();
    });
}

void Simulation::stepOnce() {
    sendChange([](Engine& engine, const Progress&) { engine.stepOnce(); });
}

void Simulation::setSpeed(double stepsPerSecond) {
    send([stepsPerSecond](Engine& engine, const Progress&) { engine.setSpeed(stepsPerSecond); },
         Topic::Speed);
}

void Simulation::setRequest(SnapshotRequest request) {
    send([request = std::move(request)](Engine& engine,
                                        const Progress&) { engine.setRequest(request); },
         Topic::Request);
}

void Simulation::clearPreviousRuns() {
    send([](Engine& engine, const Progress&) { engine.change().clearEarlier(); });
}

void Simulation::copyRun(RunReceiver receiver) {
    send([this, receiver = std::move(receiver)](Engine& engine, const Progress&) {
        const Run& run = engine.timeline().run();
        requireMemory(run.bytes(), tr("A copy of the run to export").toStdString());
        callLater(this, [receiver, copy = std::make_shared<const Run>(run)] { receiver(copy); });
    });
}

} // namespace d2t4
