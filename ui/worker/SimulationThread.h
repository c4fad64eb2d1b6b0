#pragma once

#include "core/base/Progress.h"
#include "ui/worker/Frame.h"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace d2t4 {

class Engine;

/// The hand-over between the window's thread and the engine's: a queue of commands one way, and a
/// single slot for the newest frame the other.
class SimulationThread {
public:
    struct Command {
        std::function<void(Engine&, const Progress&)> work;
        std::uint64_t number = 0;
        /// A command replaces any earlier one on the same topic.
        std::optional<std::uint64_t> topic;
    };
    /// What the thread reports. These are called on the engine's thread, or on one of its helpers.
    struct Listener {
        std::function<void()> frameWaiting;
        std::function<void(const std::exception_ptr&)> failed;
        std::function<void(double)> busy;
    };

    explicit SimulationThread(Listener listener);
    ~SimulationThread();

    void send(Command command);
    /// Cancels the command that is running.
    void interrupt() { interrupted_ = true; }
    /// Empties the slot of the newest frame. No new frame is made until the last one has been
    /// taken.
    FramePtr takeFrame();

private:
    void loop();
    /// Does the thread's work in lockstep: carries out every command and replay, and makes a frame.
    void takeTurn(Engine& engine);
    std::optional<Command> nextCommand();
    void execute(const Command& command, Engine& engine);
    void sleep(std::optional<double> seconds, bool untilFrameTaken);

    Listener listener_;
    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<Command> commands_;
    std::optional<std::uint64_t> runningTopic_;
    FramePtr frame_;
    std::uint64_t commandsDone_ = 0; ///< Only the engine's thread uses this count.
    std::atomic<bool> stopping_ = false;
    std::atomic<bool> interrupted_ = false;
    std::atomic<bool> superseded_ = false;
    std::unique_ptr<Engine> lockstepEngine_; ///< In lockstep, this replaces the thread.
    std::thread thread_;
};

} // namespace d2t4
