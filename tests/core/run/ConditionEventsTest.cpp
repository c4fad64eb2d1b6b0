#include "core/base/Parallel.h"
#include "core/case/Restart.h"
#include "core/casefile/CaseFile.h"
#include "core/conditions/CellMedia.h"
#include "core/state/CellFields.h"
#include "core/timeline/Timeline.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// While it is not negative, so many more allocations succeed.
thread_local long allocationsLeft = -1;

} // namespace

// Out of line, or GCC takes the pair for a mismatch of new and free.
[[gnu::noinline]] void* operator new(std::size_t bytes) {
    void* memory = allocationsLeft >= 0 && allocationsLeft-- == 0 ? nullptr : std::malloc(bytes);
    return memory != nullptr ? memory : throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept {
    std::free(memory);
}

namespace {

Action randomAction(Random& random, const Run& run) {
    const auto point = [&] { return Vec2{random.real(0.35, 0.8), random.real(0.01, 0.19)}; };
    const Material material{random.real(1, 4), random.whole(0, 1) == 0 ? 1 : random.real(0.1, 1)};
    const int lot = random.whole(0, 11);
    if (lot < 5) {
        const auto shape = static_cast<PatchShape>(lot);
        MediumPatch patch{
            shape, {point()}, sizeKeyOf(shape).empty() ? 0 : random.real(0.02, 0.2), material};
        while (patch.points.size() < (shape == PatchShape::Prism  ? 3U
                                      : shape == PatchShape::Disc ? 1U
                                                                  : 2U))
            patch.points.push_back(point());
        return patch;
    }
    if (lot < 7)
        return PlacedSource{random.whole(0, 3),
                            point(),
                            lot == 5 ? std::optional(point()) : std::nullopt,
                            random.real(0, 3),
                            random.real(-1, 1),
                            random.real(-180, 180)};
    if (lot == 7)
        return RemoveSource{random.whole(1, 3)};
    if (lot == 8)
        return Tune{Key::Alpha, random.real(-2, 0)};
    for (const Event& event : run.experiment()->events)
        if (const auto* stroke = std::get_if<Stroke>(&event.action); stroke != nullptr && lot == 9)
            return DrawnWallRule{stroke->points.front(),
                                 {WallKind::Open, "x - y", random.real(0, 2)}};
    return Stroke{
        lot == 10 && run.step() > 30 ? Brush::Erase : Brush::Draw, 0.03, {point(), point()}};
}

void actAtRandom(Timeline& timeline, Random& random, int count) {
    for (int i = 0; i < count; ++i) {
        timeline.advance(random.whole(0, 5));
        const Action action = randomAction(random, timeline.run());
        const std::string refusal = refusalOf<InputError>([&] { timeline.act(action); });
        QVERIFY2(refusal == "(accepted)" || refusal.find("inside a wall") != std::string::npos ||
                     refusal.starts_with("No wall") ||
                     refusal.find("No wall has") != std::string::npos,
                 refusal.c_str());
    }
}

} // namespace

class ConditionEventsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRunSurvivesRunningOutOfMemoryAtItsFirstSource() {
        const Run before = runOf("nx = 3", 2);
        Run untouched = before;
        untouched.advance(2);
        for (long allowed = 0;; ++allowed) {
            Run run = before;
            allocationsLeft = allowed;
            try {
                run.act(PlacedSource{.at = {1, 0.5}});
                allocationsLeft = -1;
                QVERIFY(allowed > 10 && run.isForced());
                return;
            } catch (const std::exception&) { // The formulas' parser throws an error of its own.
                QVERIFY(!run.isForced() && run.sources().list().empty());
                QVERIFY(std::holds_alternative<Waves>(run.exact()));
                run.advance(2);
                VERIFY_NEAR(densityAt(run, {1, 0.5}), densityAt(untouched, {1, 0.5}), 1e-15);
            }
        }
    }

    void replayIsBitForBit() {
        Random random(5);
        for (int trial = 0; trial < 24; ++trial) {
            Case experiment;
            Settings& settings = experiment.settings;
            settings.set(Key::Lattice, static_cast<Lattice>(trial % 3))
                .set(Key::Model, static_cast<Model>(trial / 12))
                .set(Key::Domain, static_cast<Domain>(trial % 4))
                .set(Key::Nx, 1.0 * random.whole(20, 40));
            if (trial % 8 < 2)
                settings.set(Key::OpenBorders, 0.2)
                    .set(Key::Forcing, std::string("x*y"))
                    .set(Key::Frequency, 2.0);
            if (trial % 5 == 0)
                settings.set(Key::Walls, WallKind::Fixed);
            Timeline timeline(experiment);
            actAtRandom(timeline, random, 30);
            timeline.advance(9);
            const Run live = timeline.run();

            Run replay(parseCase(formatCase(*live.experiment())));
            replay.advance(live.step());
            QVERIFY(momentsIn(replay) == momentsIn(live));
            QCOMPARE(measure(replay).massFromSources, measure(live).massFromSources);
            QCOMPARE(measure(replay).massThroughWalls, measure(live).massThroughWalls);
            QVERIFY(replay.sources() == sourcesAfter(live.experiment()->events));

            for (int i = 0; i < 7; ++i)
                timeline.undo();
            for (int i = 0; i < 7; ++i)
                timeline.redo();
            timeline.seek(live.step());
            timeline.advance(timeline.target() ? live.step() : 0);
            QVERIFY(momentsIn(timeline.run()) == momentsIn(live));
        }
    }

    void theBitsDependOnNeitherThreadsNorSplits() {
        const std::string toml = R"(model = "acoustics"
            nx = 200
            open_borders = 0.1
            conductivity = '1 - 0.3*(x > y)'
            event = [{ step = 0, source = [[0.3, 0], [0.3, 1]], frequency = 4 },
                     { step = 3, wall = [[1, 0], [1, 0.4]], walls = "open" }])";
        setThreadCount(1);
        Run one = runOf(toml);
        for (const int steps : {1, 1, 6, 33})
            one.advance(steps);
        setThreadCount(3);
        const Run three = runOf(toml, 41);
        setThreadCount(0);
        QVERIFY(momentsIn(one) == momentsIn(three));
        QCOMPARE(measure(one).massThroughWalls, measure(three).massThroughWalls);
    }

    void runBEqualsItsCaseAlone() {
        Random random(8);
        Timeline timeline(parseCase("model = 'acoustics'\nnx = 30\ncompare = { lattice = "
                                    "'hexagons', capacity = '1 + y' }"));
        actAtRandom(timeline, random, 40);
        const Run& b = timeline.run().select(RunId::B);
        Run alone(secondCase(*timeline.run().experiment()));
        alone.advance(b.step());
        QVERIFY(momentsIn(alone) == momentsIn(b));
    }

    void aRestartKeepsMediaAndTheSourcesAsTheyAre() {
        Run run = runOf("model = 'acoustics'");
        for (int i = 1; i <= 5; ++i, run.advance(2))
            run.act(PlacedSource{1, {0.1 * i, 0.5}, {}, 1});
        run.act(MediumPatch{PatchShape::Disc, {{1, 0.5}}, 0.2, {2, 1}});
        const Run again(rewound(*run.experiment(), run.step(), {}));
        QCOMPARE(again.experiment()->events.size(), 2U);
        QVERIFY(again.sources() == run.sources());
        QCOMPARE(again.media()->extremes().capacity, 2.0);

        const Case heated =
            edited(*again.experiment(), Settings().set(Key::Model, Model::Diffusion));
        QCOMPARE(sourcesAfter(heated.events).list().at(0).frequency, 0.0);
    }

    void eachDrawnWallKeepsItsOwnRule() {
        Run run = runOf("rho = '0'\ns_j = 0.4\nnx = 16");
        for (const double x : {0.4, 1.3}) // Each is dragged in two pieces.
            for (const double y : {0.0, 0.5}) {
                run.act(Stroke{Brush::Draw, 0.08, {{x, y}, {x, y + 0.5}}});
                run.advance(1);
            }
        run.act(DrawnWallRule{{0.4, 0.1}, {WallKind::Fixed, "3"}});
        run.advance(30'000);
        VERIFY_NEAR(densityAt(run, {0.9, 0.8}), 3, 1e-9);

        const std::vector<Moments> before = momentsIn(run);
        VERIFY_CONTAINS(refusalOf<InputError>([&] {
                            run.act(DrawnWallRule{{1.3, 0.9}, {WallKind::Fixed, "ln(x - 1.3)"}});
                        }),
                        "not finite at");
        VERIFY_CONTAINS(refusalOf<InputError>([&] {
                            run.act(DrawnWallRule{{0.9, 0.5}, {}});
                        }),
                        "No wall has been drawn");
        QVERIFY(momentsIn(run) == before);

        run.act(DrawnWallRule{{1.3, 0.9}, {WallKind::Fixed, "1"}});
        run.advance(30'000);
        VERIFY_NEAR(densityAt(run, {0.85, 0.5}), 2, 0.1);
    }
};

REGISTER_TEST(ConditionEventsTest)
#include "ConditionEventsTest.moc"
