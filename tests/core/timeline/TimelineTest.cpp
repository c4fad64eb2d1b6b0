#include "core/casefile/CaseFile.h"
#include "core/timeline/Timeline.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

void play(Timeline& timeline, int steps) {
    timeline.record();
    for (int step = 0; step < steps; ++step) {
        timeline.advance(1);
        timeline.record();
    }
}

void arrive(Timeline& timeline) {
    while (timeline.target())
        play(timeline, 1);
}

/// The state and every sample must be what a fresh run of the case gives.
void compareWithFreshRun(const Timeline& timeline) {
    Run fresh(*timeline.run().experiment());
    Run sampled = fresh;
    fresh.advance(timeline.run().step());
    QVERIFY(fresh.equation() == timeline.run().equation());
    QVERIFY(distance(fresh.state(), timeline.run().state()) == 0);
    for (const Sample& sample : timeline.history().samples()) {
        sampled.advance(sample.step - sampled.step());
        QVERIFY(sample.equation == sampled.equation());
        QVERIFY(sample.errors[0].linf == measure(sampled).errors[0].linf);
    }
}

Sample sampleAt(std::int64_t step, double error) {
    Sample sample;
    sample.step = step;
    sample.errors = {{error, error, error}};
    return sample;
}

} // namespace

class TimelineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void historyStaysBoundedAndKeepsItsPeaks() {
        Random random(1);
        const std::map<std::int64_t, double> peaks{
            {7, 50}, {40'001, 1e-9}, {123'457, 20}, {290'000, 30}};
        History history;
        for (std::int64_t step = 0; step <= 300'000; ++step) {
            history.record(
                sampleAt(step, peaks.contains(step) ? peaks.at(step) : random.real(1, 2)));
            QVERIFY(history.samples().size() <= History::capacity);
        }
        std::map<std::int64_t, double> kept;
        std::int64_t last = -1;
        for (const Sample& sample : history.samples()) {
            QVERIFY(sample.step > last && sample.step - last < 1000);
            last = sample.step;
            if (sample.errors[0].linf < 1 || sample.errors[0].linf > 2)
                kept[sample.step] = sample.errors[0].linf;
        }
        QVERIFY(kept == peaks);
        QCOMPARE(history.samples().front().step, 0);
        QCOMPARE(last, 300'000);
    }

    void recordingAnEarlierStepReplacesTheRest() {
        History history;
        for (const int step : {0, 1, 2, 3, 2})
            history.record(sampleAt(step, 1));
        QCOMPARE(std::ssize(history.samples()), 3);
    }

    void undoTakesBackAWholeGestureAndRedoRestoresIt() {
        Timeline timeline(parseCase("nx = 4"));
        play(timeline, 10);
        for (const double value : {1.5, 1.4, 1.3}) {
            timeline.act(Tune{Key::SJ, value}, 1);
            play(timeline, 2);
        }
        const Run dragged = timeline.run();

        timeline.undo();
        arrive(timeline);
        QCOMPARE(timeline.run().step(), 10);
        QVERIFY(timeline.run().experiment()->events.empty());
        QVERIFY(!timeline.canUndo() && timeline.canRedo());

        timeline.redo();
        arrive(timeline);
        QCOMPARE(timeline.run().step(), 16);
        QVERIFY(distance(timeline.run().state(), dragged.state()) == 0);
    }

    void seekingBackKeepsTheFutureUntilSomethingChanges() {
        Timeline timeline(parseCase("nx = 4"));
        play(timeline, 30);
        timeline.seek(12);
        timeline.advance(1000);
        QCOMPARE(timeline.run().step(), 12);
        QCOMPARE(timeline.furthest(), 30);
        QCOMPARE(timeline.history().samples().back().step, 30);

        timeline.act(Tune{Key::SE, 1});
        timeline.record();
        QCOMPARE(timeline.furthest(), 12);
        QCOMPARE(timeline.history().samples().back().step, 12);
        QCOMPARE(timeline.earlier().back()->samples().back().step, 30);
    }

    void seekingResumesFromACheckpoint() {
        Timeline timeline(parseCase("nx = 64"));
        timeline.advance(12300);
        timeline.advance(5);
        const Run passed = timeline.run();
        timeline.advance(5);
        timeline.seek(12305);
        QCOMPARE(timeline.run().step(), 12300);
        timeline.advance(1000);
        QVERIFY(distance(timeline.run().state(), passed.state()) == 0);
    }

    void replacedRunsAreKeptUntilCleared() {
        Timeline timeline(parseCase("nx = 2"));
        for (int nx = 3; nx < 20; ++nx) {
            play(timeline, 5);
            timeline.replace({Settings().set(Key::Nx, static_cast<double>(nx))});
        }
        QVERIFY(timeline.history().samples().empty());
        QCOMPARE(std::ssize(timeline.earlier()), 6);
        timeline.clearEarlier();
        QVERIFY(timeline.earlier().empty());
        timeline.undo();
        QCOMPARE(timeline.run().mesh().nx(), 18);
    }

    void refusedCaseLeavesTheRunAsItWas() {
        Timeline timeline(parseCase("nx = 4"));
        play(timeline, 5);
        VERIFY_CONTAINS(
            refusalOf<InputError>([&] { timeline.replace({Settings().set(Key::Alpha, -3.0)}); }),
            "No s_j gives kappa");
        QCOMPARE(timeline.run().step(), 5);
        QVERIFY(!timeline.canUndo());
        compareWithFreshRun(timeline);
    }

    void recoverGoesBackToBeforeTheInstability() {
        Timeline timeline(parseCase("nx = 4"));
        timeline.act(Tune{Key::SJ, 1.2});
        play(timeline, 10);
        timeline.act(Tune{Key::SJ, 2.1});
        play(timeline, 3);
        timeline.act(Tune{Key::SE, 1.5});
        timeline.advance(100'000);
        QVERIFY(timeline.run().diverged());

        timeline.recover();
        arrive(timeline);
        QCOMPARE(timeline.run().step(), 10);
        QCOMPARE(timeline.run().parameters().sJ, 1.2);
        compareWithFreshRun(timeline);
    }

    void recoverRestartsACaseThatWasNeverStable() {
        for (const char* toml :
             {"s_j = 2.1", "s_j = 1\nalpha = 1.3", "event = [{step = 5, s_e = 2.2}]"}) {
            Timeline timeline(parseCase(std::string(toml) + "\nnx = 4"));
            timeline.advance(100'000);
            QVERIFY(timeline.run().diverged());
            timeline.recover();
            timeline.advance(2000);
            QCOMPARE(timeline.run().step(), 2000);
            QVERIFY(timeline.run().parameters().inStableRange());
        }
    }

    void anyWalkEndsOnTheRunOfItsCase() {
        Random random(2);
        Timeline timeline(parseCase("nx = 3"));
        for (int move = 0; move < 600 && !QTest::currentTestFailed(); ++move) {
            const Gesture gesture = move / 4;
            switch (random.whole(0, 7)) {
            case 0: timeline.act(Tune{Key::SJ, random.real(0.5, 2)}, gesture); break;
            case 1: timeline.act(Tune{Key::Alpha, random.real(-2, 0)}); break;
            case 2: timeline.undo(); break;
            case 3: timeline.redo(); break;
            case 4: timeline.seek(random.whole(0, static_cast<int>(timeline.furthest()))); break;
            case 5:
                timeline.replace(
                    restarted(*timeline.run().experiment(), timeline.run().step(), Hold::Rates));
                break;
            default: play(timeline, random.whole(1, 8));
            }
            compareWithFreshRun(timeline);
        }
    }
};

REGISTER_TEST(TimelineTest)
#include "TimelineTest.moc"
