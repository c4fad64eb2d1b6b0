#include "core/casefile/CaseFile.h"
#include "core/timeline/Timeline.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

bool areAlike(const Run& a, const Run& b) {
    bool alike = a.step() == b.step() && a.instruments() == b.instruments() &&
                 a.equation() == b.equation() && distance(a.state(), b.state()) == 0;
    a.mesh().forEachCell([&](Cell cell) {
        alike = alike && a.state().region().isLive(cell) == b.state().region().isLive(cell);
    });
    const Sample first = measure(a);
    const Sample second = measure(b);
    return alike && first.noReference == second.noReference &&
           (first.noReference || first.errors[0].linf == second.errors[0].linf);
}

/// Somewhere that every domain holds. A stroke starts at `pen`, as the parts of one drag do.
Action randomAction(Random& random, Vec2& pen) {
    const Vec2 at{random.real(0.45, 0.85), random.real(0, 0.25)};
    switch (random.whole(0, 8)) {
    case 0: return Tune{Key::SE, random.real(1, 1.9)};
    case 1: return Tune{Key::Alpha, random.real(-2, 0)};
    case 2: return Pulse{at, random.real(0.08, 0.2), random.real(-2, 2)};
    case 3: return Probe{at};
    case 4: return RemoveProbe{at};
    case 5: return random.whole(0, 2) == 0 ? Profile{} : Profile{Segment{{0.1, 0}, at}};
    case 6: return Stroke{Brush::Erase, 0.07, {std::exchange(pen, at), at}};
    default: return Stroke{Brush::Draw, 0.02, {std::exchange(pen, at), at}};
    }
}

/// False if the place was in a wall.
template <class Target>
bool tryAction(Target& target, const Action& action) {
    return refusalOf<InputError>([&] { target.act(action); }) == "(accepted)";
}

Case variedCase(int variant) {
    Settings settings = Settings().set(Key::Nx, 9.0);
    settings.set(Key::Domain, static_cast<Domain>(variant % 4));
    settings.set(Key::Model, static_cast<Model>(variant / 4 % 2));
    if (variant / 8 % 2 == 1)
        settings.set(Key::Walls, WallKind::Fixed).set(Key::WallValue, std::string("x - y/3"));
    return {settings};
}

void catchUp(Timeline& timeline) {
    while (timeline.target())
        timeline.advance(7);
}

} // namespace

class EventsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void savedCaseReplaysBitForBit() {
        Random random(11);
        for (int variant = 0; variant < 32; ++variant) {
            Run live(variedCase(variant));
            Vec2 pen{0.6, 0.1};
            for (int count = 0; count < (variant < 16 ? 40 : 6); ++count) {
                tryAction(live, randomAction(random, pen));
                live.advance(std::max(0, random.whole(-3, 3)));
            }
            const Case read = parseCase(formatCase(*live.experiment()));
            QVERIFY(read.events == live.experiment()->events);
            Run replay(read);
            replay.advance(live.step());
            QVERIFY(areAlike(replay, live));
        }
    }

    void undoRedoAndSeekComeBackToTheSameState() {
        Random random(12);
        for (int variant = 0; variant < 16; ++variant) {
            Timeline timeline(variedCase(variant));
            std::vector<std::pair<Run, Action>> before;
            Vec2 pen{0.6, 0.1};
            while (before.size() < 14) {
                timeline.advance(random.whole(0, 2));
                const std::pair next{timeline.run(), randomAction(random, pen)};
                if (tryAction(timeline, next.second))
                    before.push_back(next);
            }
            const Run last = timeline.run();
            for (; !before.empty(); before.pop_back()) {
                const auto* each = &before.back();
                timeline.undo();
                catchUp(timeline);
                Run expected = each->first;
                // What only watches is taken back without going back in time.
                if (!movesField(each->second))
                    expected.advance(timeline.run().step() - expected.step());
                QVERIFY(areAlike(timeline.run(), expected));
            }
            while (timeline.canRedo())
                timeline.redo();
            catchUp(timeline);
            QVERIFY(areAlike(timeline.run(), last));
            for (int count = 0; count < 5; ++count) {
                const int step = random.whole(0, 20);
                timeline.seek(step);
                catchUp(timeline);
                QVERIFY(areAlike(timeline.run(), runOf(formatCase(*last.experiment()), step)));
            }
        }
    }

    void dragOfTheBrushIsOneUndo() {
        Timeline timeline(Case{});
        for (int part = 0; part < 4; ++part) {
            timeline.advance(1);
            timeline.act(Stroke{Brush::Draw, 0.03, {{0.2 * part, 0.5}, {0.2 * part + 0.2, 0.5}}},
                         1);
        }
        timeline.undo();
        catchUp(timeline);
        QVERIFY(!timeline.canUndo());
        QVERIFY(areAlike(timeline.run(), runOf("", 1)));
    }

    void wallsAndInstrumentsSurviveAChangeOfMesh() {
        const Run run = runOf("event = [{step = 2, wall = [[0.5, 0.5], [1, 0.5]], radius = 0.1},"
                              "{step = 3, probe = [0.2, 0.2], profile = [[0, 0], [1, 1]]}]",
                              5);
        const Run finer(edited(restarted(*run.experiment(), run.step(), Hold::Coefficient),
                               Settings().set(Key::Nx, 150.0)));
        const auto solid = finer.mesh().cellCount() - finer.state().region().liveCount();
        VERIFY_NEAR(static_cast<double>(solid) * finer.mesh().cellArea(), 0.1 + pi * 0.01, 2e-3);
        QVERIFY(finer.instruments() == run.instruments());
    }

    void refusedActionGetsASentenceAndChangesNothing() {
        Run run = runOf("walls = 'fixed'\nwall_value = 'sqrt(1 - x)'\n"
                        "event = [{step = 0, wall = [[0.5, 0.5]], radius = 0.2}]",
                        2);
        for (std::size_t count = 0; count < maxProbes; ++count)
            run.act(Probe{{1.5, 0.1 * static_cast<double>(count)}});
        const Run before = run;
        const std::vector<std::pair<Action, const char*>> refused{
            {Probe{{0.5, 0.5}}, "A probe cannot be placed inside a wall."},
            {Pulse{{0.5, 0.5}}, "A pulse cannot be placed inside a wall."},
            {Probe{{2, 0.5}}, "outside the domain"},
            {Probe{{1, 0.5}}, "at most 8 probes"},
            {Pulse{{1, 0.5}, 0}, "width must be"},
            {Profile{Segment{{1, 1}, {1, 1}}}, "two different points"},
            {Stroke{Brush::Draw, 2, {{0.8, 0.5}}}, "whole domain solid"},
            {Stroke{Brush::Draw, 0.1, {{1.3, 0.5}}}, "wall_value is not finite at x = 1."}};
        for (const auto& each : refused) {
            VERIFY_CONTAINS(refusalOf<InputError>([&] { run.act(each.first); }), each.second);
            QVERIFY(areAlike(run, before) && *run.experiment() == *before.experiment());
        }
    }

    void wrongEventIsRefusedWithItsLine() {
        const std::vector<std::pair<std::string, const char*>> wrong{
            {"pulse = [5, 5]", "outside the domain"},
            {"pulse = [nan, 0]", "pulse"},
            {"width = 0.1", "needs a pulse"},
            {"wall = []", "at least one point"},
            {"wall = [1, 2]", "wall"},
            {"profile = [[0, 0]]", "two points"},
            {"rho = 'x'", "cannot change during a run"}};
        for (const auto& each : wrong) {
            const std::string message =
                refusalOf<InputError>([&] { parseCase("[[event]]\nstep = 1\n" + each.first); });
            VERIFY_CONTAINS(message, each.second);
            VERIFY_CONTAINS(message, "ine 3");
        }
    }
};

REGISTER_TEST(EventsTest)
#include "EventsTest.moc"
