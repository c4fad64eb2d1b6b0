#include "core/casefile/CaseFile.h"
#include "core/conditions/CellMedia.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/lessons/GalleryDialog.h"

#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QTextDocument>
#include <QToolButton>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

QString plainTextOf(Driver& driver, const QString& label) {
    QTextDocument text;
    text.setHtml(driver.find<QLabel>(label).text());
    return text.toPlainText().simplified();
}

void dragBetween(Driver& driver, Vec2 from, Vec2 to) {
    Driver::drag(driver.fieldView(),
                 {driver.onScreen(from), driver.onScreen(0.5 * (from + to)), driver.onScreen(to)});
    driver.settle();
}

Interval colourRangeIn(Driver& driver) {
    return driver.fieldView().renderState().colourScales.at(0).range;
}

} // namespace

class ConditionToolsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSavedDrawingCanBeHadFromTheStart() {
        Driver driver;
        driver.openText("saved.toml", "steps = 60\nview.resume = true\nevent = [{ step = 30, kappa "
                                      "= 0.002 }, { step = 40, source = [0.5, 0.5] }]");
        driver.trigger("restart");
        QCOMPARE(driver.frame().experiment->events.back().step, 40);
        QVERIFY(driver.message().contains("up to step 40"));
        driver.click("banner.restartWithEverything");
        QCOMPARE(driver.frame().experiment->events.back().step, 0);
        QCOMPARE(driver.frame().sources.list().size(), 1U);
        QCOMPARE(driver.frame().experiment->settings.number(Key::Kappa), 0.002);
    }

    void aReplaySamplesAProbeOftenEnoughForItsTone() {
        Driver driver;
        driver.openText(
            "tone.toml",
            "model = 'acoustics'\nnx = 64\nsteps = 600\nview.resume = true\n"
            "event = [{ step = 0, source = [0.5, 0.5], frequency = 3, probe = [0.7, 0.5] }]");
        const std::vector<Sample>& samples = driver.frame().history->samples();
        QCOMPARE(samples.back().step, 600);
        for (std::size_t i = 1; i < samples.size(); ++i)
            QVERIFY(samples[i].time - samples[i - 1].time < 1.0 / 3 / 10);
    }

    void aRefusedFormulaGoesWithItsCase() {
        Driver driver;
        driver.click("startFold");
        driver.type("capacity.formula", "0.5");
        Driver::waitFor([&] { return !driver.find("capacity.fault").isHidden(); });
        driver.openText("other.toml", "nx = 8");
        QCOMPARE(driver.find<QLineEdit>("capacity.formula").text(), "");
        QVERIFY(driver.find("capacity.fault").isHidden());
    }

    void theFirstScreenHasSevenTools() {
        Driver driver;
        const auto shown = [&] {
            return std::ranges::count_if(driver.find("toolStrip").findChildren<QToolButton*>(),
                                         &QWidget::isVisible);
        };
        QCOMPARE(shown(), 7);
        QVERIFY(!driver.find("field.intensity").isVisible() &&
                !driver.find("source.amplitude").isVisible());
        driver.trigger("tool.wall");
        QCOMPARE(shown(), 9);
    }

    void aSourceIsPlacedMovedRetunedAndRemoved() {
        Driver driver(parseCase("model = 'acoustics'\nnx = 48\nrho = '0'"));
        driver.trigger("tool.source");
        clickAt(driver, {0.5, 0.5});
        dragBetween(driver, {1.2, 0.2}, {1.21, 0.8});
        const auto source = [&](int number) { return *driver.frame().sources.find(number); };
        QCOMPARE(driver.frame().sources.list().size(), 2U);
        QCOMPARE(source(2).to.value().x, source(2).at.x);
        QVERIFY(driver.frame().hasTone && driver.frame().warnings.empty());
        QVERIFY(plainTextOf(driver, "equation.formula").contains("div J = S"));

        driver.advance(30);
        dragBetween(driver, {0.5, 0.5}, {0.7, 0.3});
        VERIFY_NEAR(length(source(1).at - Vec2{0.7, 0.3}), 0, 0.01);
        driver.type("source.frequency", "24/2");
        QCOMPARE(source(1).frequency, 12.0);
        QVERIFY(driver.message().contains("only 2 cells long"));
        QVERIFY(plainTextOf(driver, "summary").contains("cells to a wavelength"));
        driver.type("source.phase", "1000");
        QVERIFY(driver.message().contains("phase must be"));

        driver.click("field.intensity");
        QVERIFY(driver.frame().snapshot->intensityIsAveraged);
        QCOMPARE(colourRangeIn(driver).low, 0.0);

        driver.click("source.remove");
        clickAt(driver, {1.2, 0.5}, Qt::RightButton);
        QVERIFY(driver.frame().sources.list().empty());
        driver.trigger("undo");
        QCOMPARE(driver.frame().sources.list().size(), 1U);
    }

    void aHeaterGetsAColourBarFromZero() {
        Driver driver(parseCase("rho = '0'"));
        driver.trigger("tool.source");
        clickAt(driver, {0.5, 0.5});
        driver.advance(300);
        const double hottest = driver.frame().snapshot->layers.at(0).largest;
        QVERIFY(colourRangeIn(driver).low == 0 && hottest <= colourRangeIn(driver).high &&
                hottest > 0.4 * colourRangeIn(driver).high);
        QVERIFY(plainTextOf(driver, "summary").contains("from sources"));
        clickAt(driver, {1.3, 0.5}, Qt::RightButton);
        driver.advance(100);
        QVERIFY(colourRangeIn(driver).low < 0);
    }

    void everyShapePaintsAMedium() {
        for (const std::string_view shape : patchShapeNames) {
            Driver driver(parseCase("model = 'acoustics'\nnx = 40"));
            driver.trigger("tool.medium");
            driver.click("medium.shape." + QString::fromUtf8(shape.data(), std::ssize(shape)));
            driver.type("medium.index", "2");
            dragBetween(driver, {0.8, 0.3}, {0.8, 0.7});
            const ConditionsSnapshot& conditions = driver.frame().snapshot->conditions;
            const CellId cell = driver.frame().grid->cellAt({0.77, 0.5}).value();
            QCOMPARE(conditions.media->block(cell.block).materialAt(cell.index).capacity, 4.0);
            QVERIFY(!conditions.mediumPattern.isNull());
            QVERIFY(plainTextOf(driver, "equation.formula").startsWith("C ∂"));
            QCOMPARE(driver.frame().experiment->events.size(), 1U);
        }
    }

    void aBadMediumLeavesTheRunAlone() {
        Driver driver;
        driver.advance(5);
        driver.click("startFold");
        driver.type("capacity.formula", "0.5");
        QVERIFY(driver.find<QLabel>("capacity.fault").text().contains("divide κ or ζ by 0.5"));
        QCOMPARE(driver.frame().step, 5);
        driver.type("exact.formula", "t");
        QCOMPARE(driver.frame().experiment->settings.formula(Key::Exact), "t");
    }

    void clickingAWallSetsItsRule() {
        Driver driver(parseCase("domain = 'channel'\nrho = '0'\nevent = [{ step = 0, wall = [[1, "
                                "0.2], [1, 0.8]], radius = 0.1 }]"));
        driver.trigger("tool.wallRule");
        clickAt(driver, {0.02, 0.5});
        driver.click("wallRule.fixed");
        driver.find<QLineEdit>("wallRule.value").setText("1");
        driver.acceptDialog();
        driver.settle();
        const auto settings = [&] { return driver.frame().experiment->settings; };
        QVERIFY(settings().wallCondition("left") == (WallRule{WallKind::Fixed, "1"}));
        QVERIFY(settings().wallCondition("right") == WallRule());
        QVERIFY(colourRangeIn(driver) == (Interval{0, 1}));

        clickAt(driver, {1.03, 0.5});
        driver.click("wallRule.open");
        driver.acceptDialog();
        driver.settle();
        QCOMPARE(std::get<DrawnWallRule>(driver.frame().experiment->events.back().action).rule.kind,
                 WallKind::Open);
        QCOMPARE(driver.frame().snapshot->conditions.walls.size(),
                 2U); // A reflecting one has no label.
        driver.advance(20);
        QVERIFY(plainTextOf(driver, "summary").contains("through walls"));
    }

    void aTypedSolutionShowsOnlyTheDensitysError() {
        Driver driver(parseCase("model = 'acoustics'\nrho = '1'\ncapacity = 2\nexact = "
                                "'0.75'\nview.source = 'difference'"));
        driver.advance(3);
        VERIFY_NEAR(driver.frame().snapshot->layers.at(0).largest, 0.25, 1e-14);
        VERIFY_NEAR(driver.plottedCurve("error", "rho").back().y, 0.25, 1e-14);
        driver.click("field.jx");
        QCOMPARE(driver.frame().snapshot->noReference.value(), NoReference::OnlyDensity);
    }

    void theGalleryDrawsItsPicturesAndOpensOne() {
        Driver driver;
        driver.trigger("gallery");
        auto& dialog = driver.find<GalleryDialog>("gallery.dialog");
        Driver::waitFor([&] { return !dialog.isDrawing(); });
        auto& list = driver.find<QListWidget>("gallery.list");
        QCOMPARE(list.count(), std::ssize(gallery()));
        for (int row = 0; row < list.count(); ++row) {
            const QImage image = list.item(row)->icon().pixmap(list.iconSize()).toImage();
            QSet<QRgb> colours;
            for (int x = 0; x < image.width(); ++x)
                colours << image.pixel(x, image.height() / 2 + 3);
            QVERIFY(colours.size() > 20);
        }
        list.setCurrentRow(2);
        dialog.accept();
        Driver::waitFor(
            [&] { return driver.frame().experiment->title == gallery()[2].experiment.title; });
        QCOMPARE(driver.find<QLabel>("lesson.place").text(), "From the gallery");
    }
};

REGISTER_TEST(ConditionToolsTest)
#include "ConditionToolsTest.moc"
