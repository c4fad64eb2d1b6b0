#include "core/paper/Inspection.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

class InspectionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void phasesInSequenceAreOneStep() {
        for (const char* toml :
             {"nx = 3", "nx = 4\nmodel = 'acoustics'\ndomain = 'hexagon'\nlambda = 2",
              "nx = 5\ndomain = 'channel'\nwalls = 'fixed'\nwall_value = 'x + y'\n[[event]]\nstep "
              "= 1\nwall = [[0.8, 0], [1, 0.5]]"}) {
            const Run before = runOf(toml, 5);
            const Run after = runOf(toml, 6);
            before.mesh().forEachCell([&](Cell cell) {
                const auto seen = inspect(before.state(), before.parameters(), cell);
                QCOMPARE(seen.has_value(), before.state().region().isLive(cell));
                if (!seen)
                    return;
                QVERIFY(seen->incoming == before.state().at(cell));
                QVERIFY(seen->moments ==
                        momentsOf(seen->incoming, cell.strip.side, before.parameters().lambda));
                VERIFY_NEAR(seen->moments.e, before.momentsAt(cell).e, 1e-14);
                VERIFY_NEAR(seen->relaxed.e - seen->equilibrium.e,
                            (1 - before.parameters().sE) * (seen->moments.e - seen->equilibrium.e),
                            1e-14);
                for (int j = 0; j < 4; ++j) {
                    VERIFY_NEAR(seen->arriving[j], after.state().at(cell)[j], 1e-14);
                    if (const auto neighbour = seen->edges[j].neighbour)
                        VERIFY_NEAR(seen->outgoing[j], after.state().at(*neighbour)[j], 1e-14);
                }
            });
        }
    }
};

REGISTER_TEST(InspectionTest)
#include "InspectionTest.moc"
