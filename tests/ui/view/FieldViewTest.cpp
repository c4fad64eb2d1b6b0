#include "core/casefile/CaseFile.h"
#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/export/Exporter.h"
#include "ui/widgets/FileDialogs.h"

#include <QClipboard>

using namespace d2t4;

namespace {

Case coarse(Model model) {
    Case experiment{Settings().set(Key::Model, model).set(Key::Nx, 5.0)};
    experiment.view.edges = false;
    return experiment;
}

int distance(QRgb a, QRgb b) {
    return std::max({std::abs(qRed(a) - qRed(b)), std::abs(qGreen(a) - qGreen(b)),
                     std::abs(qBlue(a) - qBlue(b))});
}

/// The worst difference between a triangle's colour on screen and that of its value.
int worstColour(Driver& driver, int pane, Field field) {
    const Run run = driver.replay();
    const QImage image = driver.fieldView().grabFramebuffer();
    const RenderState& drawing = driver.fieldView().renderState();
    const ColourScale colourScale = drawing.colourScales[pane];
    int worst = -1;
    run.mesh().forEachCell([&](Cell cell) {
        const QPoint at = driver.onScreen(run.mesh().centre(cell), pane);
        if (drawing.layout.panes()[pane].domainRect.adjusted(2, 2, -2, -2).contains(at))
            worst = std::max(worst,
                             distance(image.pixel(at),
                                      colourScale.map->at(componentOf(run.momentsAt(cell), field),
                                                          colourScale.range)));
    });
    return worst < 0 ? 255 : worst;
}

QList<QStringList> csvLines(const Path& path) {
    QList<QStringList> rows;
    for (const QString& line :
         QString::fromStdString(readFile(path, 1 << 24)).split('\n', Qt::SkipEmptyParts))
        rows << line.split(',');
    return rows;
}

} // namespace

class FieldViewTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void trianglesShowTheColourOfTheirValue() {
        Driver driver(coarse(Model::Acoustics));
        driver.advance(3);
        for (const Field field : {Field::Rho, Field::Jx, Field::Jy, Field::Speed, Field::E}) {
            driver.click("field." + QString(nameOf(field).data()));
            QVERIFY(worstColour(driver, 0, field) <= 1);
        }
        driver.click("field.split");
        QVERIFY(worstColour(driver, 0, Field::Rho) <= 1);
        QVERIFY(worstColour(driver, 1, Field::Jx) <= 1);
        QVERIFY(worstColour(driver, 2, Field::Jy) <= 1);
    }

    void zoomPanAndFit() {
        Driver driver(coarse(Model::Diffusion));
        const QPoint anchor = driver.onScreen({1.2, 0.3});
        driver.fieldView().zoomBy(3, anchor);
        driver.settle();
        QVERIFY((driver.onScreen({1.2, 0.3}) - anchor).manhattanLength() <= 4);
        const QPoint before = driver.onScreen({1, 0.43});
        Driver::drag(driver.fieldView(), {anchor, anchor + QPoint(30, 20)});
        driver.settle();
        QCOMPARE(driver.onScreen({1, 0.43}), before + QPoint(30, 20));
        QVERIFY(worstColour(driver, 0, Field::Rho) <= 1);
        driver.trigger("fit");
        QCOMPARE(driver.onScreen({1.2, 0.3}), anchor);
    }

    void theErrorPictureIsComputedMinusExact() {
        Driver driver(coarse(Model::Diffusion));
        driver.advance(4);
        driver.click("source.difference");
        QCOMPARE(driver.frame().snapshot->layers[0].largest,
                 measure(driver.replay()).errors[0].linf);
    }

    void exportedFieldsEqualTheState() {
        Driver driver(coarse(Model::Acoustics));
        driver.advance(7);
        driver.trigger("export.fields");
        driver.chooseFile(driver.file("my fields"));
        QVERIFY(driver.message().contains(fromPath(driver.file("my fields.csv"))));
        const Run run = driver.replay();
        const QList<QStringList> rows = csvLines(driver.file("my fields.csv"));
        QCOMPARE(rows.size(), 101);
        for (const QStringList& row : rows.mid(1)) {
            const Moments read{
                row[3].toDouble(), {row[4].toDouble(), row[5].toDouble()}, row[6].toDouble()};
            QVERIFY(read == run.momentsAt(
                                run.mesh().cellAt({row[0].toDouble(), row[1].toDouble()}).value()));
        }
        driver.trigger("export.history");
        driver.chooseFile(driver.file("history.csv"));
        const QStringList last = csvLines(driver.file("history.csv")).back();
        QCOMPARE(last[0], "7");
        QVERIFY(last[2].toDouble() == measure(run).errors[0].linf);
    }

    void picturesCanBeLargerThanTheScreen() {
        Driver driver(coarse(Model::Diffusion));
        driver.exportFigure("large.png", {4200, 2400});
        Driver::waitFor([&] { return driver.message().contains("large.png"); });
        const QImage image(fromPath(driver.file("large.png")));
        QCOMPARE(image.size(), QSize(4200, 2400));
        QSet<QRgb> colours;
        for (int y = 0; y < image.height(); y += 20)
            for (int x = 0; x < image.width() * 3 / 4; x += 20)
                colours << image.pixel(x, y);
        const Run run = driver.replay();
        run.mesh().forEachCell([&](Cell cell) {
            const QRgb wanted = ColourMap::diverging().at(run.momentsAt(cell).rho, {-1, 1});
            QVERIFY(std::any_of(colours.begin(), colours.end(),
                                [&](QRgb found) { return distance(found, wanted) <= 1; }));
        });
        driver.trigger("export.clipboard");
        Driver::waitFor([&] { return driver.message().contains("clipboard"); });
        QCOMPARE(QApplication::clipboard()->image().size(), QSize(1920, 1080));
    }

    void thePlotAndTheWindowExport() {
        Driver driver;
        driver.advance(20);
        for (const char* name : {"plot.png", "plot.pdf", "plot.csv"}) {
            driver.trigger("export.plot0");
            driver.acceptFigure();
            driver.chooseFile(driver.file(name));
        }
        QCOMPARE(QImage(fromPath(driver.file("plot.png"))).width(), 1920);
        QCOMPARE(readFile(driver.file("plot.pdf"), 5), "%PDF-");
        QVERIFY(csvLines(driver.file("plot.csv")).back()[2].toDouble() ==
                measure(driver.replay()).errors[0].linf);
        driver.trigger("export.window");
        driver.chooseFile(driver.file("window.png"));
        const QImage image(fromPath(driver.file("window.png")));
        const QPoint crest =
            driver.fieldView().mapTo(&driver.window, driver.onScreen({0.41, 0.26}));
        QVERIFY(qRed(image.pixel(crest)) > 2 * qBlue(image.pixel(crest)));
    }

    void aPathThatCannotBeWrittenIsNamed() {
        Driver driver;
        driver.window.exporter().writeFields(driver.file("nowhere/fields.csv"));
        Driver::waitFor([&] { return !driver.message().isEmpty(); });
        QVERIFY(driver.message().contains("nowhere"));
        QVERIFY(!driver.message().startsWith("Saved"));
    }

    void aSavedCaseOpensAsItWas() {
        Driver driver(coarse(Model::Diffusion));
        driver.advance(4);
        driver.type("s_j.box", "0.8");
        driver.advance(5);
        driver.click("field.jx");
        const auto values = driver.frame().snapshot->layers[0].values;
        driver.trigger("save");
        driver.chooseFile(driver.file("case.toml"));
        driver.trigger("new");
        driver.trigger("open");
        driver.chooseFile(driver.file("case.toml"));
        QCOMPARE(driver.frame().step, 9);
        QVERIFY(driver.frame().snapshot->layers[0].values == values);

        writeFile(driver.file("bad.toml"), "nz = 3\n");
        driver.trigger("open");
        driver.chooseFile(driver.file("bad.toml"));
        QVERIFY(driver.message().contains("Did you mean nx"));
        QCOMPARE(driver.frame().step, 9);
    }
};

REGISTER_TEST(FieldViewTest)
#include "FieldViewTest.moc"
