// What the window exports is what the command line gives for the saved case.

#include "core/casefile/CaseFile.h"
#include "tests/support/Terminal.h"
#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/ViewModel.h"
#include "ui/export/Exporter.h"
#include "ui/studies/ConvergencePage.h"
#include "ui/widgets/Banner.h"

#include <QLabel>
#include <QLineEdit>

using namespace d2t4;
using namespace d2t4::testing;

class TrueExportTest : public QObject {
    Q_OBJECT

    Terminal terminal_;

    static QString pathIn(const Driver& user, const char* name) {
        return QString::fromStdString(user.file(name).string());
    }

    static void exportPlot(Driver& user, const char* name) {
        user.trigger("export.plot0");
        user.acceptFigure();
        user.chooseFile(user.file(name));
    }

    static void zoomIn(Plot& plot) {
        QTest::keyClick(&plot, Qt::Key_Plus);
        QTest::keyClick(&plot, Qt::Key_Plus);
        QVERIFY(plot.zoom());
    }

    void runProgram(const QString& line) {
        const Reply reply = terminal_.d2t4(line);
        QVERIFY2(reply.status == 0, reply.err.c_str());
    }

    bool isSamePicture(const QString& path, const char* name) {
        const QImage image(path);
        return !image.isNull() &&
               image == QImage(QString::fromStdString(terminal_.path(name).string()));
    }

private Q_SLOTS:
    void init() { terminal_.useNewFolder(Terminal::Display::Inherited); }

    void aLongRunsTablesHaveEveryStep() {
        Driver user(parseCase("model = 'acoustics'\nnx = 8\nrho = '0'\n[view]\npanel = 'probes'\n"
                              "[compare]\nlambda = 0.6\n"
                              "[[event]]\nstep = 0\nsource = [1, 0.5]\nfrequency = 0.3\n"
                              "[[event]]\nstep = 0\nprobe = [0.3, 0.3]"));
        user.simulation().seek(9000);
        user.settle();
        QVERIFY(user.frame().history->samples().size() < 9000);
        for (const auto& [action, name] : {std::pair("export.probes", "p.csv"),
                                           {"export.history", "h.csv"},
                                           {"export.fields", "f.vtu"}}) {
            user.trigger(action);
            user.chooseFile(user.file(name));
        }
        exportPlot(user, "plot.csv");
        runProgram("run " + pathIn(user, "f.vtu") +
                   " --probes p.csv --history h.csv --plot probes=plot.csv");
        QCOMPARE(readCsv(user.file("p.csv")).size(), 9001U);
        QVERIFY(readCsv(user.file("plot.csv")).size() > 9001);
        for (const char* name : {"p.csv", "p_b.csv", "h.csv", "h_b.csv", "plot.csv"})
            QVERIFY2(contentsOf(user.file(name)) == contentsOf(terminal_.path(name)), name);
    }

    void aJumpLeavesGapsOnScreenAndNoneInTheFigure() {
        Driver user(parseCase("model = 'acoustics'\nnx = 64"));
        user.simulation().seek(1000);
        user.settle();
        const History& history = *user.frame().history;
        const std::vector<Vec2> shown = user.plottedCurve("error", "rho");
        // A period is 192 steps, and no line may span more than a sixth of one.
        for (std::size_t i = 1; i < shown.size(); ++i)
            QVERIFY(std::isnan(shown[i].y) ||
                    shown[i].x - shown[i - 1].x <= 32.5 * history.samples().back().equation.dt);
        exportPlot(user, "error.csv");
        const auto rows = readCsv(user.file("error.csv"));
        QCOMPARE(
            std::ranges::count(rows, "rho", [](const CsvRecord& row) { return row.text("curve"); }),
            1000);
    }

    void aFigureKeepsItsZoomAndItsEarlierCurves() {
        Driver user(parseCase("nx = 6"));
        user.advance(30);
        user.simulation().edit(Settings().set(Key::Nx, 9.0));
        user.settle();
        user.advance(40);
        const std::string earlier = "rho_earlier1: n_x = 6";
        const std::vector<Vec2> curve = user.plottedCurve("error", earlier);
        QCOMPARE(curve.size(), 30U);
        zoomIn(user.find<Plot>("error"));
        const auto zoom = user.find<Plot>("error").zoom();
        exportPlot(user, "error.png");

        runProgram("run " + pathIn(user, "error.png") + " --image again.png --plot error=e.csv");
        QVERIFY(isSamePicture(pathIn(user, "error.png"), "again.png"));
        VERIFY_CONTAINS(contentsOf(terminal_.path("e.csv")), earlier);

        Driver reader;
        reader.openText("copy.png", contentsOf(user.file("error.png")));
        Driver::waitFor([&] { return !reader.plottedCurve("error", earlier).empty(); });
        QCOMPARE(reader.plottedCurve("error", earlier), curve);
        QCOMPARE(reader.find<Plot>("error").zoom(), zoom);
        exportPlot(reader, "third.png");
        QVERIFY(isSamePicture(pathIn(reader, "third.png"), "again.png"));
    }

    void aConvergenceFigureIsOneFigureEverywhere() {
        Driver user(parseCase("nx = 6\ns_j = 1.2\n[view]\npanel = 'convergence'"));
        user.advance(17);
        user.simulation().act(Tune{Key::SE, 1.4});
        user.advance(3);
        user.find<QLineEdit>("convergence.meshes").setText("6, 12, 18");
        user.click("convergence.run");
        const auto rowsIn = [](Driver & driver) -> auto& {
            return driver.find<ConvergencePage>("convergencePage").rows();
        };
        Driver::waitFor([&] { return rowsIn(user).size() == 3; });
        // The rates are held, so each mesh has its own time.
        const QString sentence = user.find<QLabel>("convergence.sentence").text();
        QVERIFY2(sentence.contains("0.577 on the coarsest mesh and 1.73 on the finest"),
                 qPrintable(sentence));
        zoomIn(user.find<Plot>("convergence"));
        exportPlot(user, "study.png");

        runProgram("run " + pathIn(user, "study.png") + " --image run.png");
        runProgram("converge " + pathIn(user, "study.png") + " --image converge.png");
        QVERIFY(isSamePicture(pathIn(user, "study.png"), "run.png"));
        QVERIFY(isSamePicture(pathIn(user, "study.png"), "converge.png"));

        Driver reader;
        reader.openText("copy.png", contentsOf(user.file("study.png")));
        Driver::waitFor([&] { return rowsIn(reader).size() == 3; });
        QCOMPARE(reader.plottedCurve("convergence", "rho"),
                 user.plottedCurve("convergence", "rho"));
        QCOMPARE(reader.find<Plot>("convergence").zoom(), user.find<Plot>("convergence").zoom());
    }

    void aWarningsButtonAppliesItsRemedy() {
        Driver user(parseCase("kappa = 0.1"));
        QVERIFY(user.message().contains("Heat travels as a wave"));
        QVERIFY(user.find<QLabel>("summary").text().contains("stable, but misleading"));
        user.click("banner.remedy");
        user.settle();
        QVERIFY(user.frame().warnings.empty());
        VERIFY_NEAR(user.frame().equation.coefficient().value(), 0.1, 1e-12);
        QVERIFY(!user.find<QLabel>("summary").text().contains("misleading"));
        user.simulation().undo();
        user.settle();
        QCOMPARE(user.frame().warnings.size(), 1U);
    }

    void comparedLatticesSolveOneEquation() {
        Driver user(parseCase("s_j = 1.2"));
        user.simulation().setComparing(true);
        user.settle();
        user.simulation().adjust(Settings().set(Key::Lattice, Lattice::Squares));
        user.settle();
        VERIFY_NEAR(user.frame().second->equation.coefficient().value(),
                    user.frame().equation.coefficient().value(), 1e-15);
        user.simulation().setHold(Hold::Rates);
        user.settle();
        user.exportFigure("both.svg", {});
        Driver::waitFor([&] { return user.message().startsWith("Saved"); });
        VERIFY_CONTAINS(contentsOf(user.file("both.svg")), "different");
    }
};

REGISTER_TEST(TrueExportTest)
#include "TrueExportTest.moc"
