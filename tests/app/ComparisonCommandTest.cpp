#include "core/casefile/CaseFile.h"
#include "tests/support/MeshFiles.h"
#include "tests/support/Terminal.h"

#include <QJsonArray>

using namespace d2t4;
using namespace d2t4::testing;

class ComparisonCommandTest : public QObject, Terminal {
    Q_OBJECT

private Q_SLOTS:
    void init() { useNewFolder(); }

    void runGivesBAtItsNearestStep() {
        QJsonObject both =
            d2t4("run --json --steps 50 --compare lattice=hexagons --compare s_e=1.2").json();
        QJsonObject b = both.take("compare").toObject();
        QJsonObject a = d2t4("run --json --steps 50").json();
        QJsonObject alone = d2t4("run --json --steps 29 --lattice hexagons --s-e 1.2").json();
        for (QJsonObject* each : {&both, &a, &b, &alone})
            each->remove("seconds");
        QCOMPARE(both, a);
        QCOMPARE(b, alone);
        QCOMPARE(a["lattice"], "triangles");
        QCOMPARE(a["cells"], a["triangles"]);
        QCOMPARE(b["cells"], 800);
        VERIFY_CONTAINS(d2t4("run --compare lattice=squares").out, "Run B, lattice = squares");
    }

    void eachRunHasItsFileOfData() {
        QCOMPARE(d2t4("run --steps 20 --compare nx=10 --compare lattice=squares --fields f.csv "
                      "--history h.csv --series s.pvd --every 2 --save c.toml")
                     .status,
                 0);
        QCOMPARE(
            d2t4("run --steps 6 --nx 10 --lattice squares --fields g.csv --history i.csv").status,
            0);
        QCOMPARE(contentsOf(path("f_b.csv")), contentsOf(path("g.csv")));
        QCOMPARE(contentsOf(path("h_b.csv")), contentsOf(path("i.csv")));
        QCOMPARE(readCsv(path("f_b.csv")).front().text("type"), "");
        QCOMPARE(readCsv(path("h.csv")).size(), 11U);
        QCOMPARE(files("s_b_frames").size(), 7);

        QCOMPARE(d2t4("run c.toml --fields v.vtu").status, 0);
        QVERIFY(loadCase(path("v_b.vtu")) == loadCase(path("v.vtu")));
        QVERIFY(loadCase(path("v.vtu")).compare == loadCase(path("c.toml")).compare);
        QVERIFY(!d2t4("run c.toml --json --compare off").json().contains("compare"));
        VERIFY_CONTAINS(d2t4("run c.toml --fields x.csv --history x_b.csv").err, "two outputs");
    }

    void bHasItsOwnWallsAndRegions() {
        writeFile(path("plate.msh"), meshFileOf(squareMesh(8, 0.2)));
        for (const auto& [shared, own, alone] :
             {std::tuple{"--domain channel --boundary left.walls=fixed --steps 30",
                         "--compare boundary.left.wall_value=2 --compare boundary.right.walls=open",
                         "--boundary left.wall_value=2 --boundary right.walls=open"},
              {"plate.msh --region west.conductivity=0.5 --steps 30",
               "--compare region.west.capacity=2 --compare boundary.top.walls=fixed",
               "--region west.capacity=2 --boundary top.walls=fixed"},
              // A rule on a line inside cuts the mesh, so B has other cells than A.
              {"plate.msh --time 2", "--compare boundary.middle.walls=fixed",
               "--boundary middle.walls=fixed"}}) {
            const QString run = QString("run %1 ").arg(shared);
            const Reply reply = d2t4(run + own + " --fields f.csv --save c.toml");
            QVERIFY2(reply.status == 0, reply.err.c_str());
            VERIFY_CONTAINS(reply.out, "Run B, boundary.");
            QCOMPARE(d2t4(run + "--fields a.csv").status, 0);
            QCOMPARE(d2t4(run + alone + " --fields b.csv").status, 0);
            QCOMPARE(d2t4("run c.toml --fields g.csv").status, 0);
            QVERIFY(contentsOf(path("a.csv")) != contentsOf(path("b.csv")));
            QCOMPARE(contentsOf(path("f.csv")), contentsOf(path("a.csv")));
            QCOMPARE(contentsOf(path("f_b.csv")), contentsOf(path("b.csv")));
            QCOMPARE(contentsOf(path("g_b.csv")), contentsOf(path("b.csv")));
        }
        std::filesystem::remove(path("plate.msh"));
        QCOMPARE(d2t4("run c.toml --fields h.csv").status, 0);
        QCOMPARE(contentsOf(path("h_b.csv")), contentsOf(path("b.csv")));
    }

    void meshioReadsSquaresAndHexagons() {
        QCOMPARE(d2t4("run --nx 5 --domain hexagon --lattice squares --compare lattice=hexagons "
                      "--fields v.vtu")
                     .status,
                 0);
        const Reply reply = call("/usr/bin/python3", {"-c", R"(
import meshio, numpy
for name in 'v.vtu', 'v_b.vtu':
    mesh = meshio.read(name)
    p = mesh.points[mesh.cells[0].data]
    x, y = p[..., 0], p[..., 1]
    areas = (x * numpy.roll(y, -1, 1) - y * numpy.roll(x, -1, 1)).sum(1) / 2
    print(p.shape[1], '%.6f %.6f' % (areas.min(), areas.max()), len(mesh.points) == len(numpy.unique(mesh.cells[0].data)))
)"});
        QCOMPARE(reply.out, "4 0.040000 0.040000 True\n6 0.034641 0.034641 True\n");
    }

    void aBlowUpOfOneRunLeavesTheOthersResult() {
        const Reply reply = d2t4("run --json --steps 400 --s-j 2.3 --compare s_j=1.5");
        QCOMPARE(reply.status, 3);
        VERIFY_CONTAINS(reply.err, "run A: The run diverged");
        QCOMPARE(reply.json()["diverged"], true);
        QCOMPARE(reply.json().value("compare")["steps"], 400);
    }

    void studiesAreMadeOfBothRuns() {
        const QJsonObject analysis =
            d2t4("analyze --json --lattice squares --compare lattice=hexagons").json();
        QCOMPARE(analysis["eigenvalues"].toArray().size(), 5);
        QCOMPARE(analysis["compare"]["eigenvalues"].toArray().size(), 7);
        const QJsonObject study =
            d2t4("converge --json --model acoustics --compare lattice=squares --out t.csv").json();
        VERIFY_NEAR(study["orders"]["jx"].toDouble(), 1, 0.1);
        VERIFY_NEAR(study["compare"]["orders"]["jx"].toDouble(), 2, 0.2);
        QCOMPARE(readCsv(path("t_b.csv")).size(), 3U);
        QCOMPARE(d2t4("sweep --json --vary s_e=1:2:3 --compare alpha=0")
                     .json()
                     .value("compare")["points"]
                     .toArray()
                     .size(),
                 3);
    }

    void aStudySetsAsideWhatItVaries() {
        for (const char* command :
             {"converge --compare nx=40", "sweep --vary s_j=1:2:3 --compare kappa=0.01"}) {
            const Reply reply = d2t4(command);
            QCOMPARE(reply.status, 2);
            VERIFY_CONTAINS(reply.err, "differs only in");
        }
        const Reply reply = d2t4("sweep --vary nx=10:20:2 --compare nx=40 --compare s_e=1");
        VERIFY_CONTAINS(reply.err, "own nx is not used");
        QCOMPARE(reply.out, d2t4("sweep --vary nx=10:20:2 --compare s_e=1").out);
    }

    void badComparisonsAreRefused() {
        for (const auto& [flags, words] : {std::pair{"--compare 1.5", "KEY=VALUE"},
                                           {"--compare latice=squares", "Did you mean lattice"},
                                           {"--compare steps=3", "cannot differ in steps"},
                                           {"--compare nx=1", "nx must be"},
                                           {"--compare boundary.left=3", "NAME.KEY=VALUE"},
                                           {"--compare boundary.left.nx=3", "but not nx"},
                                           {"--compare boundary.left.walls=open", "Run B: The"},
                                           {"--compare region.core.capacity=2", "Run B: This"},
                                           {"--compare nx=4 --compare nx=5", "twice"}}) {
            const Reply reply = d2t4(QString("run ") + flags);
            QCOMPARE(reply.status, 2);
            VERIFY_CONTAINS(reply.err, words);
        }
    }
};

REGISTER_TEST(ComparisonCommandTest)
#include "ComparisonCommandTest.moc"
