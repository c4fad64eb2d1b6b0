#include "core/triangles/TriangleGrid.h"
#include "tests/support/TestList.h"
#include "ui/worker/Engine.h"
#include "ui/worker/SimulationThread.h"

#include <QTest>

#include <algorithm>
#include <future>
#include <random>

using namespace d2t4;

namespace {

/// The window's side of the hand-over, without Qt, whose locks the thread sanitizer cannot see.
class Counterpart {
public:
    using Work = std::function<void(Engine&, const Progress&)>;

    std::uint64_t send(Work work, std::optional<std::uint64_t> topic = {}) {
        thread_.send({std::move(work), ++sent_, topic});
        return sent_;
    }

    /// Returns once a command is running that only cancellation can end.
    void sendEndless(std::atomic<int>& cancelled, std::optional<std::uint64_t> topic = {}) {
        const auto started = std::make_shared<std::promise<void>>();
        const std::future<void> running = started->get_future();
        send(
            [started, &cancelled](Engine&, const Progress& progress) {
                started->set_value();
                try {
                    for (;; std::this_thread::yield())
                        progress(0.5);
                } catch (const Cancelled&) {
                    ++cancelled;
                    throw;
                }
            },
            topic);
        running.wait();
    }

    FramePtr nextFrame() {
        std::unique_lock lock(mutex_);
        announced_.wait(lock, [this] { return waiting_ > 0; });
        mostWaiting_ = std::max(mostWaiting_, waiting_--);
        lock.unlock();
        return thread_.takeFrame();
    }

    /// The first frame that has seen every command.
    FramePtr settle() {
        FramePtr frame = nextFrame();
        while (frame->commandsDone < sent_)
            frame = nextFrame();
        return frame;
    }

    void interrupt() { thread_.interrupt(); }
    int failures() const { return failures_; }
    int mostWaiting() const { return mostWaiting_; }

private:
    void announce() {
        const std::scoped_lock lock(mutex_);
        ++waiting_;
        announced_.notify_one();
    }

    std::mutex mutex_;
    std::condition_variable announced_;
    int waiting_ = 0;
    int mostWaiting_ = 0;
    std::atomic<int> failures_ = 0;
    std::uint64_t sent_ = 0;
    SimulationThread thread_{{[this] { announce(); },
                              [this](const std::exception_ptr&) { ++failures_; }, [](double) {}}};
};

void openAndPlayFlatOut(Engine& engine, const Progress& progress) {
    engine.open({Settings().set(Key::Nx, 6.0)}, UndoHistory::Clear, progress);
    engine.setRequest(
        {boundsOf(Domain::Rectangle), 70, 40, {Field::Rho}, Source::Computed, {}, {}});
    engine.setSpeed(speedLimits.high);
}

Counterpart::Work randomWork(std::mt19937& random) {
    const auto kind = random() % 8;
    const double x = std::uniform_real_distribution(0.1, 0.9)(random);
    return [kind, x](Engine& engine, const Progress& progress) {
        switch (kind) {
        case 0:
            engine.edit(Settings().set(Key::Nx, std::round(3 + 10 * x)), Hold::Rates, {}, progress);
            break;
        case 1: engine.change().act(Tune{Key::SE, 2 * x}); break;
        case 2: engine.change().seek(std::lround(100 * x), progress); break;
        case 3: engine.change().undo(progress); break;
        case 4: engine.change().redo(progress); break;
        case 5: engine.stepOnce(); break;
        default: engine.setPlaying(x < 0.7);
        }
    };
}

bool equalsItsReplay(const Frame& frame) {
    Run run(*frame.experiment);
    run.advance(frame.step);
    const auto wanted = takeSnapshot(run, frame.snapshot->request).layers.at(0).values;
    const auto& shown = frame.snapshot->layers.at(0).values;
    return run.equation() == frame.equation &&
           std::equal(shown.begin(), shown.end(), wanted.begin(), wanted.end());
}

} // namespace

class SimulationThreadTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyFrameOfAStormIsAStateOfItsCase() {
        std::mt19937 random(4);
        std::vector<int> done; // The engine's, until a frame has seen the last command.
        std::vector<int> required;
        Counterpart window;
        window.send(openAndPlayFlatOut);
        FramePtr last = window.settle();
        for (int i = 0; i < 400; ++i) {
            const auto topic =
                random() % 2 == 0 ? std::optional<std::uint64_t>(random() % 3) : std::nullopt;
            if (!topic)
                required.push_back(i);
            const std::uint64_t sent = window.send(
                [&done, i, work = randomWork(random)](Engine& engine, const Progress& progress) {
                    done.push_back(i);
                    work(engine, progress);
                },
                topic);
            if (random() % 10 == 0)
                window.interrupt();
            if (random() % 12 != 0)
                continue;
            const FramePtr frame = window.nextFrame();
            QVERIFY(frame->commandsDone >= last->commandsDone && frame->commandsDone <= sent);
            QVERIFY(frame->generation >= last->generation);
            QVERIFY(equalsItsReplay(*frame));
            last = frame;
        }
        window.send([](Engine& engine, const Progress&) { engine.setPlaying(false); });
        QVERIFY(equalsItsReplay(*window.settle()));
        QVERIFY(std::adjacent_find(done.begin(), done.end(), std::greater_equal()) == done.end());
        QVERIFY(std::includes(done.begin(), done.end(), required.begin(), required.end()));
        QCOMPARE(window.failures(), 0);
        QCOMPARE(window.mostWaiting(), 1);
    }

    void onlyTheLastCommandOnATopicWaits() {
        std::atomic<int> cancelled = 0;
        std::vector<int> done;
        Counterpart window;
        window.sendEndless(cancelled);
        for (int i = 0; i < 10; ++i)
            window.send([&done, i](Engine&, const Progress&) { done.push_back(i); }, i % 2);
        window.interrupt();
        window.settle();
        QCOMPARE(cancelled.load(), 1);
        QVERIFY(done == std::vector({8, 9}));
    }

    void aSlowCommandGivesWayOnItsTopic() {
        std::atomic<int> cancelled = 0;
        Counterpart window;
        window.sendEndless(cancelled, 7);
        window.send(openAndPlayFlatOut, 7);
        QCOMPARE(asTriangles(*window.settle()->grid)->mesh().nx(), 6);
        QCOMPARE(cancelled.load(), 1);
        QCOMPARE(window.failures(), 0);
    }

    void aFailureIsReportedAndTheRunGoesOn() {
        Counterpart window;
        window.send(openAndPlayFlatOut);
        window.send([](Engine& engine, const Progress&) { engine.change().act(Tune{Key::SE, 7}); });
        const FramePtr frame = window.settle();
        QCOMPARE(window.failures(), 1);
        QVERIFY(frame->experiment->events.empty());
        QVERIFY(window.nextFrame()->step > frame->step);
    }

    void closingEndsWorkAndDropsWhatWaits() {
        std::mt19937 random(5);
        std::atomic<int> cancelled = 0;
        std::atomic<int> late = 0;
        for (int round = 0; round < 20; ++round) {
            Counterpart window;
            window.send(openAndPlayFlatOut);
            if (round % 4 < 2)
                window.settle();
            for (auto left = random() % 6; left > 0; --left)
                window.send(randomWork(random));
            if (round % 2 == 0) {
                window.sendEndless(cancelled);
                window.send([&late](Engine&, const Progress&) { ++late; });
            }
        }
        QCOMPARE(cancelled.load(), 10);
        QCOMPARE(late.load(), 0);
    }
};

REGISTER_TEST(SimulationThreadTest)
#include "SimulationThreadTest.moc"
