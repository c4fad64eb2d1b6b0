#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/charts/AxisRanges.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/render/SmoothedField.h"

#include <QMenu>
#include <QToolButton>

#include <set>

using namespace d2t4;

namespace {

/// Periodic, and neither odd nor even about the seams.
double ripple(Vec2 at) {
    return 0.9 * std::sin(2 * pi * at.x / sqrt3 + 1) * std::cos(2 * pi * at.y + 0.5);
}

Case rippled(int nx) {
    Case experiment{Settings()
                        .set(Key::Nx, static_cast<double>(nx))
                        .set(Key::Rho, std::string("0.9*sin(2*pi*x/sqrt(3)+1)*cos(2*pi*y+0.5)"))};
    experiment.view.range = RangeRule::Manual;
    return experiment;
}

/// CIE L*, from 0 to 100.
double lightnessOf(QRgb rgb) {
    const auto linear = [](int channel) {
        const double c = channel / 255.0;
        return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4);
    };
    return 116 * std::cbrt(0.2126 * linear(qRed(rgb)) + 0.7152 * linear(qGreen(rgb)) +
                           0.0722 * linear(qBlue(rgb))) -
           16;
}

double shareThatDiffers(const QImage& a, const QImage& b) {
    double count = 0;
    for (int y = 0; y < a.height(); ++y)
        for (int x = 0; x < a.width(); ++x)
            count += a.pixel(x, y) != b.pixel(x, y) ? 1 : 0;
    return count / a.width() / a.height();
}

QImage exportOf(Driver& driver) {
    return FigureRenderer(OffscreenSurface::make(), {480, 300},
                          {.settings = {}, .view = driver.window.view().settings()})
        .render(driver.replay());
}

const SmoothedField& smoothedFieldOf(Driver& driver) {
    return *driver.fieldView().renderState().smoothedFields.at(0);
}

} // namespace

class DisplayOptionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRangeThatFollowsTheFieldIsItsOwn() {
        const auto rangeOf = [](const std::string& rho, const std::string& more = {}) {
            const Case experiment = parseCase("view.range = 'auto'\nrho = '" + rho + "'\n" + more);
            const auto page = FigureRenderer({}, {experiment.view})
                                  .compose(Run(experiment), FigureRenderer::Medium::Preview);
            return std::get<RenderState>(page.panels.back().content).colourScales.at(0).range;
        };
        QCOMPARE(rangeOf("176 + 9*y"), (Interval{176, 185}));
        QCOMPARE(rangeOf("176 + 9*y", "compare.nx = 300"), (Interval{176, 185}));
        QCOMPARE(rangeOf("-176 - 9*y"), (Interval{-185, -176}));
        QCOMPARE(rangeOf("185*y^2"), (Interval{0, 200}));
        QCOMPARE(rangeOf("185*sin(2*pi*y)"), (Interval{-200, 200}));
        QCOMPARE(rangeOf("180"), (Interval{0, 200}));
    }

    void anyAxisHasTwoTicksThatReadDifferently() {
        testing::Random random(1);
        for (int trial = 0; trial < 5000; ++trial) {
            const double low = std::pow(10, random.real(-6, 6));
            const Interval range{low, low * (1 + std::pow(10, random.real(-9, 5)))};
            Chart::Axis axis{{}, {}, trial % 2 == 0 ? Chart::Scale::Log : Chart::Scale::Linear};
            if (trial % 3 == 0)
                axis.ticks = {10, 20, 40};
            const AxisTicks ticks = ticksOf(axis, range, random.real(2, 8));
            QVERIFY(ticks.values.size() >= 2);
            QVERIFY(ticks.values.front() >= range.low - 1e-5 * range.width());
            QVERIFY(ticks.values.back() <= range.high + 1e-5 * range.width());
            QVERIFY(QString::number(ticks.values[0], 'g', ticks.digits) !=
                    QString::number(ticks.values[1], 'g', ticks.digits));
        }
    }

    void contoursLieAtTheirLevels_data() {
        QTest::addColumn<int>("nx");
        QTest::addColumn<double>("tolerance");
        QTest::newRow("coarse") << 10 << 0.01;
        QTest::newRow("small triangles") << 70 << 0.003;
        QTest::newRow("raster") << 500 << 0.01;
    }
    void contoursLieAtTheirLevels() {
        QFETCH(int, nx);
        QFETCH(double, tolerance);
        Driver driver(rippled(nx));
        driver.trigger("contours");
        std::set<long> tenths;
        double worst = 0;
        for (const Contour& contour : smoothedFieldOf(driver).contours) {
            tenths.insert(std::lround(10 * contour.level));
            for (const Vec2 point : contour.points)
                worst = std::max(worst, std::abs(ripple(point) - contour.level));
            // A line closes, or runs from one side of the domain to another.
            const Vec2 end = contour.points.back();
            QVERIFY(end == contour.points.front() ||
                    std::min({end.x, end.y, sqrt3 - end.x, 1 - end.y}) < 1e-5);
        }
        QVERIFY(tenths == std::set<long>({-8, -6, -4, -2, 2, 4, 6, 8}));
        QVERIFY2(worst < tolerance, qPrintable(QString::number(worst)));
        QVERIFY(smoothedFieldOf(driver).values.size() < 70'000);
    }

    void contoursStopAtWalls() {
        Driver driver(rippled(30));
        driver.trigger("contours");
        driver.trigger("tool.wall");
        Driver::drag(driver.fieldView(),
                     {driver.onScreen({0.3, 0.2}), driver.onScreen({1.4, 0.8})});
        driver.settle();
        const FieldSnapshot& picture = *driver.fieldView().renderState().snapshot;
        QVERIFY(!smoothedFieldOf(driver).displayMesh->walls.empty());
        QVERIFY(!smoothedFieldOf(driver).contours.empty());
        for (const Contour& contour : smoothedFieldOf(driver).contours)
            for (std::size_t i = 1; i < contour.points.size(); ++i) {
                const Vec2 middle = 0.5 * (contour.points[i - 1] + contour.points[i]);
                QVERIFY(picture.valueAt(picture.layers[0], middle) != solidMark);
                QVERIFY(std::abs(ripple(middle) - contour.level) < 0.03);
            }
    }

    void everyLookChangesThePictureAndTheExport() {
        Driver driver(rippled(12));
        QImage screen = driver.fieldView().grab().toImage();
        QImage file = exportOf(driver);
        const QImage first = screen;
        const auto changed = [&](double share) {
            const QImage oldScreen = std::exchange(screen, driver.fieldView().grab().toImage());
            const QImage oldFile = std::exchange(file, exportOf(driver));
            return shareThatDiffers(oldScreen, screen) > share &&
                   shareThatDiffers(oldFile, file) > share;
        };
        driver.trigger("contours");
        QVERIFY(changed(0.01));
        for (const char* name : {"purple_orange", "grey", "blue_red"}) {
            driver.trigger(QString("colours.") + name);
            QVERIFY2(changed(0.2), name);
        }
        driver.trigger("surface");
        QVERIFY(changed(0.2));
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Up}) {
            QTest::keyClick(&driver.fieldView(), key);
            QVERIFY(changed(0.05));
        }
        for (const char* name : {"contours", "edges"}) {
            driver.trigger(name);
            QVERIFY2(changed(0.003), name);
        }
        driver.trigger("edges");
        driver.trigger("surface");
        QCOMPARE(driver.fieldView().grab().toImage(), first);
    }

    void overTheSurfaceADrawingToolOnlyTurns() {
        Driver driver(rippled(12));
        driver.trigger("tool.wall");
        driver.trigger("surface");
        const QPoint middle = driver.fieldView().rect().center();
        QWidget* under = driver.fieldView().childAt(middle);
        QVERIFY(under != nullptr);
        Driver::drag(*under, {middle, middle + QPoint(60, -20)});
        driver.settle();
        const ViewSettings& view = driver.window.view().settings();
        QVERIFY(driver.frame().experiment->events.empty());
        QVERIFY(view.turn > ViewSettings().turn && view.tilt > ViewSettings().tilt);
        driver.trigger("fit");
        QVERIFY(view.turn == ViewSettings().turn && view.tilt == ViewSettings().tilt);
    }

    void looksSurviveSavingAndOpening() {
        Driver driver(rippled(8));
        for (const char* name : {"contours", "surface", "colours.cividis"})
            driver.trigger(name);
        QTest::keyClick(&driver.fieldView(), Qt::Key_Left);
        const QImage before = driver.fieldView().grabFramebuffer();
        driver.trigger("save");
        driver.chooseFile(driver.file("case.toml"));
        driver.trigger("new");
        driver.window.view().replace({});
        driver.trigger("open");
        driver.chooseFile(driver.file("case.toml"));
        const ViewSettings& view = driver.window.view().settings();
        QVERIFY(view.contours && view.surface && view.palette == Palette::Cividis);
        QVERIFY(view.turn < ViewSettings().turn);
        QCOMPARE(driver.fieldView().grabFramebuffer(), before);
    }

    void sequentialMapsReadInGrey() {
        for (const Palette palette : {Palette::Viridis, Palette::Cividis, Palette::Grey})
            for (int i = 0; i < 32; ++i) {
                const ColourMap& map = ColourMap::forSigned(palette);
                QVERIFY(lightnessOf(map.at((i + 1) / 32.0)) > lightnessOf(map.at(i / 32.0)) + 1);
            }
    }

    void aNarrowBarFoldsItsButtonsIntoTheMenu() {
        Driver driver;
        auto& more = driver.find<QToolButton>("viewMore");
        QAction* arrows = &driver.find<QAction>("arrows");
        QVERIFY(!more.menu()->actions().contains(arrows));
        QWidget& bar = driver.find("viewBar");
        QVERIFY(bar.minimumSizeHint().width() < 730);
        bar.setFixedWidth(bar.minimumSizeHint().width());
        driver.settle();
        QVERIFY(more.menu()->actions().contains(arrows));
        QVERIFY(bar.rect().contains(more.geometry()));
    }
};

REGISTER_TEST(DisplayOptionsTest)
#include "DisplayOptionsTest.moc"
