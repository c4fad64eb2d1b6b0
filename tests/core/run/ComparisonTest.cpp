#include "core/case/Restart.h"
#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseText.h"
#include "core/course/Link.h"
#include "core/state/CellFields.h"
#include "core/timeline/Timeline.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

bool haveSameBits(const Run& a, const Run& b) {
    const auto first = a.fields();
    const auto second = b.fields();
    bool same = a.step() == b.step() && a.equation() == b.equation() &&
                a.diverged() == b.diverged() && a.instruments() == b.instruments() &&
                first->liveCount() == second->liveCount();
    first->forEachLiveCell(
        [&](CellId cell) { same = same && first->momentsAt(cell) == second->momentsAt(cell); });
    return same;
}

void finishReplay(Timeline& timeline) {
    while (timeline.target())
        timeline.advance(1000);
}

void playAndRecord(Timeline& timeline, int steps) {
    for (timeline.record(); steps > 0; --steps) {
        timeline.advance(1);
        timeline.record();
    }
}

} // namespace

class ComparisonTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachRunIsTheSameCaseRunAlone() {
        const std::string pulse = "\n[[event]]\npulse = [0.5, 0.5]\nstep = ";
        const Run both = runOf(
            "s_j = 1.2\n[compare]\nlattice = 'squares'\nnx = 30\nalpha = -2" + pulse + "10", 50);
        QVERIFY(haveSameBits(both, runOf("s_j = 1.2" + pulse + "10", 50)));
        // B's Δt is 2/√3 of A's.
        QVERIFY(haveSameBits(
            *both.second(),
            runOf("s_j = 1.2\nlattice = 'squares'\nnx = 30\nalpha = -2" + pulse + "9", 43)));
    }

    void bKeepsWhatTheCaseStates() {
        const std::string other = "\n[compare]\nlattice = 'hexagons'\nalpha = -2";
        Run byKappa = runOf("kappa = 0.004" + other, 5);
        Run byRate = runOf("s_j = 1.3" + other, 5);
        VERIFY_NEAR(*byKappa.second()->equation().coefficient(), 0.004, 1e-17);
        QCOMPARE(byRate.second()->parameters().sJ, 1.3);
        for (const Tune tune :
             {Tune{Key::SJ, 1.1}, Tune{Key::Kappa, 0.002}, Tune{Key::Alpha, 0}, Tune{Key::SE, 1}}) {
            byKappa.act(tune);
            byRate.act(tune);
            VERIFY_NEAR(*byKappa.second()->equation().coefficient(),
                        *byKappa.equation().coefficient(), 1e-17);
            QCOMPARE(byRate.second()->parameters().sJ, byRate.parameters().sJ);
            QCOMPARE(byRate.second()->parameters().sE, byRate.parameters().sE);
            QCOMPARE(byRate.second()->parameters().alpha, -2.0);
        }
        for (const Run* run : {&byKappa, &byRate})
            QCOMPARE(statedBy(rewound(*run->experiment(), 5, {}).settings),
                     statedBy(run->experiment()->settings));

        Run own = runOf("[compare]\ns_j = 1.5");
        own.act(Tune{Key::Kappa, 0.01});
        QCOMPARE(own.second()->parameters().sJ, 1.5);
    }

    /// Whatever is done, both runs are those of the case that has been recorded.
    void workingOnAComparisonReplaysBitForBit() {
        Random random(1);
        for (const char* differs : {"nx = 3", "nx = 17\nlattice = 'hexagons'", "s_j = 2.3",
                                    "lattice = 'squares'\ns_e = 1"})
            for (const char* own : {"", "s_j = 1.4", "s_e = 2.4"}) {
                Timeline timeline(parseCase(
                    QString("nx = 9\n%1\n[compare]\n%2").arg(own, differs).toStdString()));
                for (int turn = 0; turn < 120; ++turn) {
                    const Vec2 at{random.real(0, sqrt3), random.real(0, 1)};
                    try {
                        switch (random.whole(0, 9)) {
                        case 0: timeline.act(Tune{Key::SJ, random.real(0.5, 2)}); break;
                        case 1: timeline.act(Tune{Key::Alpha, random.real(-2, 0)}); break;
                        case 2: timeline.act(Pulse{at}); break;
                        case 3: timeline.act(Stroke{Brush(random.whole(0, 1)), 0.05, {at}}); break;
                        case 4: timeline.act(Probe{at}); break;
                        case 5: timeline.undo(); break;
                        case 6:
                            timeline.seek(
                                std::max(0L, timeline.run().caseStep() - random.whole(0, 4)));
                            break;
                        default: timeline.advance(random.whole(1, 9));
                        }
                    } catch (const InputError&) {
                        // Nothing may have changed, which is checked below.
                    }
                    finishReplay(timeline);
                    const Run& run = timeline.run();
                    Run again(*run.experiment());
                    again.advance(run.caseStep());
                    QCOMPARE(again.caseStep(), run.caseStep());
                    QVERIFY(haveSameBits(run, again));
                    Run alone(secondCase(*run.experiment()));
                    alone.advance(
                        stepInSecond(run.caseStep(), run.equation().dt, alone.equation().dt));
                    QVERIFY2(haveSameBits(*run.second(), alone),
                             formatCase(*run.experiment()).c_str());
                }
            }
    }

    void oneRunCarriesOnWhenTheOtherBlowsUp() {
        const Run stable = runOf("s_j = 1.5", 400);
        const Run unstable = runOf("s_j = 2.3", 400);
        QVERIFY(unstable.diverged());
        const Run first = runOf("s_j = 2.3\n[compare]\ns_j = 1.5", 400);
        const Run second = runOf("s_j = 1.5\n[compare]\ns_j = 2.3", 400);
        QVERIFY(haveSameBits(first, unstable) && haveSameBits(*first.second(), stable));
        QVERIFY(haveSameBits(second, stable) && haveSameBits(*second.second(), unstable));
        QCOMPARE(first.caseStep(), 400);
        QVERIFY(!first.allDiverged() && !second.allDiverged());

        const Run both = runOf("s_j = 2.5\n[compare]\ns_j = 2.3", 400);
        QVERIFY(both.allDiverged());
        QCOMPARE(both.caseStep(), unstable.step());
    }

    void recoveringMendsEitherRun() {
        for (const char* toml :
             {"s_j = 2.3\n[compare]\nnx = 10", "[compare]\nnx = 10\ns_e = 2.4"}) {
            Timeline timeline(parseCase(toml));
            timeline.advance(2000);
            timeline.recover();
            timeline.advance(2000);
            QVERIFY(!timeline.run().diverged() && !timeline.run().second()->diverged());
            QCOMPARE(timeline.run().second()->mesh().nx(), 10);
        }
    }

    void changingBKeepsItsEarlierCurveAndCanBeUndone() {
        const Case before = parseCase("[compare]\ns_j = 1.5\nnx = 40");
        Timeline timeline(before);
        playAndRecord(timeline, 10);
        QCOMPARE(timeline.secondHistory().samples().back().step, 20);
        timeline.replace(parseCase("[compare]\ns_j = 1.7"));
        QCOMPARE(timeline.earlier().size(), 1U);
        QCOMPARE(timeline.earlierCases().front()->settings.nx(), 40);
        QVERIFY(timeline.secondHistory().samples().empty());
        timeline.undo();
        finishReplay(timeline);
        QVERIFY(*timeline.run().experiment() == before);
        QCOMPARE(timeline.run().second()->step(), 20);
    }

    void whatCannotBeComparedIsRefused() {
        const auto refusal = [](const std::string& toml) {
            return refusalOf<InputError>([&] { runOf(toml); });
        };
        VERIFY_CONTAINS(refusal("[compare]\n\nmodel = 'acoustics'"),
                        "line 3: Two compared runs have the same model");
        VERIFY_CONTAINS(refusal("[compare]\nsj = 1"), "Did you mean s_j");
        VERIFY_CONTAINS(refusal("[compare]\ns_j = 1\nkappa = 1"), "not both");
        VERIFY_CONTAINS(refusal("[compare]\nzeta = 1"), "Run B: zeta belongs to acoustics");
        VERIFY_CONTAINS(refusal("[compare]\nrho = '1/(x-x)'"), "Run B: rho is not finite");
        VERIFY_CONTAINS(refusal("[compare]\nlambda = 1e6"), "steps for each of run A");
        VERIFY_CONTAINS(refusal("compare = 3"), "must be a table");
    }

    void itIsSavedAndLeavesAHandWrittenFileAsItWas() {
        for (const std::string typed :
             {"# Mine\ns_j = '6/5' # A\n\n[view]\nzoom = 2\n",
              "s_j = '6/5' # A\n[compare] # Mine\nnx = '2*5'\n[[event]]\nstep = 3\ns_e = 1\n",
              "s_j = '6/5' # A\ncompare = {nx = 10} # Mine\n"})
            for (const auto& compare :
                 {std::optional<Settings>(), std::optional(Settings()),
                  std::optional(
                      Settings().set(Key::Nx, 10.0).set(Key::Lattice, Lattice::Squares))}) {
                const CaseSource source{parseCase(typed), typed};
                Case wanted = source.experiment;
                wanted.compare = compare;
                QVERIFY(parseCase(formatCase(wanted)).compare == compare);
                const RewrittenCase written = rewriteCase(source, wanted);
                QVERIFY2(!written.layoutLost, typed.c_str());
                QVERIFY(parseCase(written.bytes) == wanted);
                VERIFY_CONTAINS(written.bytes, "s_j = '6/5' # A");
                VERIFY_CONTAINS(written.bytes, "# Mine");
                QCOMPARE(written.droppedLines.size(),
                         source.experiment.compare && compare.value_or(Settings()) == Settings()
                             ? 1U
                             : 0U);
            }
    }

    void linksAddToItOrDropIt() {
        const Case lesson = parseCase("[compare]\nkappa = 0.01\nnx = 10");
        const auto compareOf = [&](const char* address) {
            return std::get<RunLink>(parseLink(address, lesson, {})).experiment.compare;
        };
        QVERIFY(compareOf("run:s_e=1") == lesson.compare);
        QVERIFY(compareOf("run:compare=s_j=4/4") ==
                Settings().set(Key::Nx, 10.0).set(Key::SJ, 1.0));
        QVERIFY(compareOf("run:compare=off&compare.lattice=squares") ==
                Settings().set(Key::Lattice, Lattice::Squares));
        QVERIFY(!compareOf("run:compare=off"));
        VERIFY_CONTAINS(refusalOf<InputError>([&] { compareOf("run:compare=squares"); }),
                        "KEY=VALUE");
    }
};

REGISTER_TEST(ComparisonTest)
#include "ComparisonTest.moc"
