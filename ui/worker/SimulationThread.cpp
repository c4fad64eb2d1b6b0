#include "ui/worker/SimulationThread.h"

#include "ui/worker/Engine.h"
#include "ui/worker/Lockstep.h"

#include <utility>

namespace d2t4 {
namespace {

constexpr double frameSeconds = 1.0 / 60;
/// Drawing takes processors from stepping, so a run that wants them all gets fewer frames.
constexpr double saturatedFrameSeconds = 1.0 / 8;
/// Between the moves of a drag, so that the window is mostly free when the next comes.
constexpr double answeringFrameSeconds = 1.0 / 20;
/// A command that takes longer shows its progress, and gives way to a newer one on its topic.
constexpr double patienceSeconds = 0.15;

} // namespace

SimulationThread::SimulationThread(Listener listener) : listener_(std::move(listener)) {
    if (inLockstep)
        lockstepEngine_ = std::make_unique<Engine>();
    else
        thread_ = std::thread([this] { loop(); });
}

SimulationThread::~SimulationThread() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    wake_.notify_one();
    if (thread_.joinable())
        thread_.join();
}

void SimulationThread::send(Command command) {
    {
        const std::scoped_lock lock(mutex_);
        if (command.topic) {
            std::erase_if(commands_,
                          [&](const Command& old) { return old.topic == command.topic; });
            if (command.topic == runningTopic_)
                superseded_ = true;
        }
        commands_.push_back(std::move(command));
    }
    wake_.notify_one();
    if (lockstepEngine_)
        listener_.frameWaiting();
}

FramePtr SimulationThread::takeFrame() {
    if (lockstepEngine_ && !frame_ && !commands_.empty()) {
        takeTurn(*lockstepEngine_);
        return nullptr;
    }
    const std::scoped_lock lock(mutex_);
    wake_.notify_one();
    return std::exchange(frame_, nullptr);
}

std::optional<SimulationThread::Command> SimulationThread::nextCommand() {
    const std::scoped_lock lock(mutex_);
    if (commands_.empty() || stopping_)
        return std::nullopt;
    Command command = std::move(commands_.front());
    commands_.pop_front();
    runningTopic_ = command.topic;
    interrupted_ = superseded_ = false;
    return command;
}

void SimulationThread::execute(const Command& command, Engine& engine) {
    const Stopwatch clock;
    std::atomic<double> reportAt = patienceSeconds;
    const Progress progress = [&](double fraction) {
        const double now = clock.seconds();
        if (stopping_ || interrupted_ || (superseded_ && now > patienceSeconds))
            throw Cancelled();
        if (now > reportAt && !lockstepEngine_) {
            reportAt = now + 0.05;
            listener_.busy(fraction);
        }
    };
    try {
        command.work(engine, progress);
    } catch (const Cancelled&) {
        // The run is as it was, which the next frame will show.
    } catch (...) {
        listener_.failed(std::current_exception());
    }
    engine.markDirty();
    commandsDone_ = command.number;
}

void SimulationThread::takeTurn(Engine& engine) {
    while (const auto command = nextCommand())
        execute(*command, engine);
    try {
        engine.setSpeed(0);
        do
            engine.work();
        while (engine.timeline().target());
        auto frame = engine.makeFrame();
        frame->commandsDone = commandsDone_;
        frame_ = std::move(frame);
        listener_.frameWaiting();
    } catch (...) {
        engine.abandonWork();
        listener_.failed(std::current_exception());
    }
}

void SimulationThread::sleep(std::optional<double> seconds, bool untilFrameTaken) {
    std::unique_lock lock(mutex_);
    const auto needed = [&] {
        return stopping_ || !commands_.empty() || (untilFrameTaken && !frame_);
    };
    if (!seconds)
        wake_.wait(lock, needed);
    else if (*seconds > 0)
        wake_.wait_for(lock, std::chrono::duration<double>(*seconds), needed);
}

void SimulationThread::loop() {
    Engine engine;
    std::uint64_t commandsShown = 0;
    Stopwatch sinceFrame;
    double secondsForFrame = 0;
    const auto untilFrame = [&] {
        const bool unhurried = engine.isSaturated() && commandsShown == commandsDone_;
        // A frame of the intensity steps through a period, and must leave time for the run itself.
        const double affordable = commandsShown == commandsDone_ ? 2 * secondsForFrame : 0;
        return std::max(unhurried
                            ? (engine.isAnswering() ? answeringFrameSeconds : saturatedFrameSeconds)
                            : frameSeconds,
                        affordable) -
               sinceFrame.seconds();
    };
    const auto publish = [&] {
        std::unique_lock lock(mutex_);
        if (!engine.isDirty() || frame_ || untilFrame() > 0)
            return;
        lock.unlock();
        sinceFrame.restart();
        auto frame = engine.makeFrame();
        secondsForFrame = sinceFrame.seconds();
        frame->commandsDone = commandsShown = commandsDone_;
        lock.lock();
        frame_ = std::move(frame);
        lock.unlock();
        listener_.frameWaiting();
    };

    while (!stopping_) {
        // A stream of commands must not keep frames from coming.
        const Stopwatch commandClock;
        while (commandClock.seconds() < frameSeconds) {
            const auto command = nextCommand();
            if (!command)
                break;
            execute(*command, engine);
        }
        std::optional<double> idle;
        try {
            // Frames are few in a busy run, so none is spent on a change that cannot be seen yet.
            const bool stepFirst = engine.isAboutToTakeEffect();
            if (!stepFirst)
                publish();
            idle = engine.work();
            if (stepFirst)
                publish();
        } catch (...) {
            engine.abandonWork();
            listener_.failed(std::current_exception());
        }
        const double wait = untilFrame();
        if (engine.isDirty() && wait > 0)
            idle = std::min(idle.value_or(wait), wait);
        sleep(idle, engine.isDirty() && wait <= 0);
    }
}

} // namespace d2t4
