#include "core/study/Theory.h"
#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/ViewModel.h"
#include "ui/export/ExportMenu.h"
#include "ui/style/MathText.h"
#include "ui/tabs/PlotTabs.h"
#include "ui/theory/SpectrumPage.h"
#include "ui/theory/TheoryMatrix.h"

#include <QAbstractButton>
#include <QLabel>
#include <QSlider>
#include <QTextBrowser>

using namespace d2t4;

namespace {

Case caseWith(const Settings& settings) {
    Case experiment;
    experiment.settings = settings;
    return experiment;
}

PlotPage& turnTo(Driver& driver, const QString& name) {
    auto& page = driver.find<PlotPage>(name);
    driver.window.findChild<PlotTabs*>()->setCurrent(&page);
    page.flush();
    return page;
}

void tuneAndShow(Driver& driver, Key key, double value) {
    driver.simulation().act(Tune{key, value});
    driver.settle();
    driver.window.findChild<PlotTabs*>()->current()->flush();
}

/// QTest clicks the middle, which a check box may not cover.
void tickBox(Driver& driver, const QString& name) {
    driver.find<QAbstractButton>(name).click();
    driver.settle();
}

const Chart::Heat& finishedZone(Driver& driver) {
    Driver::waitFor([&] { return !driver.find<SpectrumPage>("spectrumPage").isBusy(); });
    return driver.find<Plot>("radius").chart().heat.value();
}

} // namespace

class TheoryTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eigenvaluesFollowTheSlidersOnlyWhileShown() {
        Driver driver;
        QVERIFY(driver.plottedCurve("eigenvalues", "scheme").empty());
        PlotPage& page = turnTo(driver, "spectrumPage");
        tuneAndShow(driver, Key::SJ, 0.8);
        const auto wanted = eigenvaluesAt(driver.frame().equation.parameters,
                                          modeWaveVector(driver.frame().experiment->settings));
        const auto points = driver.plottedCurve("eigenvalues", "scheme");
        QCOMPARE(points.size(), 8U);
        for (std::size_t i = 0; i < points.size(); ++i)
            QVERIFY(std::abs(length(points[i]) - std::abs(wanted[i])) < 1e-9);

        driver.dragSlider("spectrum.size", 0.2, 0.7);
        page.flush();
        QVERIFY(driver.plottedCurve("eigenvalues", "scheme") != points);
        driver.click("spectrum.mode");
        page.flush();
        QVERIFY(driver.plottedCurve("eigenvalues", "scheme") == points);

        turnTo(driver, "errorPage");
        tuneAndShow(driver, Key::SJ, 1.2);
        QVERIFY(driver.plottedCurve("eigenvalues", "scheme") == points);
    }

    void naiveDriftsHaveOppositeSigns() {
        Driver driver;
        turnTo(driver, "spectrumPage");
        tickBox(driver, "spectrum.naive");
        QVERIFY(driver.find("wave-speed").isVisible());
        const double left = driver.plottedCurve("wave-speed", "naive_left").at(16).y;
        QVERIFY(std::abs(left) > 1e-4);
        QCOMPARE(driver.plottedCurve("wave-speed", "naive_right").at(16).y, -left);
        QCOMPARE(driver.plottedCurve("wave-speed", "scheme").at(16).y, 0.0);
    }

    void naiveSoundIsWrongEvenForLongWaves() {
        Driver driver(caseWith(Settings().set(Key::Model, Model::Acoustics)));
        turnTo(driver, "spectrumPage");
        tickBox(driver, "spectrum.naive");
        const double sound = driver.frame().equation.soundSpeed().value();
        QVERIFY(std::abs(driver.plottedCurve("wave-speed", "scheme").at(0).y - sound) < 1e-5);
        const double naive = driver.plottedCurve("wave-speed", "naive_right").at(0).y;
        QVERIFY(std::abs(naive - sound) > 0.1);
        driver.find<QSlider>("spectrum.angle").setValue(90);
        turnTo(driver, "spectrumPage");
        QVERIFY(std::abs(driver.plottedCurve("wave-speed", "scheme").at(0).y - sound) < 1e-5);
        QVERIFY(std::abs(driver.plottedCurve("wave-speed", "naive_right").at(0).y - naive) > 0.01);
    }

    void theZoneAndTheStatusShowInstability() {
        Driver driver(caseWith(Settings().set(Key::SJ, 1.57).set(Key::SE, 1.9)));
        turnTo(driver, "spectrumPage");
        const auto unstable = [&] {
            return std::ranges::count(finishedZone(driver).flags, Chart::Heat::Flag::Unstable);
        };
        QCOMPARE(unstable(), 0);
        QVERIFY(driver.find<QLabel>("summary").text().contains("● stable"));
        tuneAndShow(driver, Key::Alpha, 1.05);
        QVERIFY(unstable() > 0);
        QVERIFY(driver.find<QLabel>("summary").text().contains("spectral radius 1.1933"));
        const Chart::Heat& zone = finishedZone(driver);
        for (const Vec2 k : {Vec2{1, 0.5}, {-1, 0.7}, {0.3, -2}}) {
            const int cell = zone.cellAt(k).value();
            const auto values =
                eigenvaluesAt(driver.frame().equation.parameters, zone.centreOf(cell));
            QVERIFY(std::abs(zone.values[cell] - std::abs(values[0])) < 1e-9);
        }
        QVERIFY(std::isnan(zone.values.front()));
    }

    void equationsCarryThePresentNumbers() {
        Driver driver;
        turnTo(driver, "theoryPage");
        const auto text = [&] { return driver.find<QTextBrowser>("theory.text").toPlainText(); };
        tuneAndShow(driver, Key::SJ, 0.5);
        QVERIFY(text().contains(mathNumber(driver.frame().equation.coefficient().value()) + " Δρ"));
        QVERIFY(text().contains("quartic se = 0.5."));
        QVERIFY(!text().contains("naive left"));
        tickBox(driver, "theory.naive");
        QVERIFY(text().contains("naive left") && text().contains("∂x(∂x² − 3∂y²)ρ"));
        tuneAndShow(driver, Key::SE, 0);
        QVERIFY(text().contains("the energy never relaxes"));
    }

    void matricesAreWrittenOut() {
        Driver driver;
        turnTo(driver, "theoryPage");
        const WrittenMatrix& shown = driver.find<TheoryMatrix>("theory.matrix").matrix();
        driver.click("theory.breathing");
        QCOMPARE(shown.rows.at(0).join(' '), "1/4 0 0 −1/4 3/4 0 0 1/4");
        driver.click("theory.advection");
        QVERIFY(shown.rows.at(0).join(' ').contains("∂_x"));
        driver.click("theory.amplification");
        QCOMPARE(shown.rows.size(), 8);
        driver.click("theory.henon");
        QCOMPARE(shown.rows.size(), 7);
        tuneAndShow(driver, Key::SE, 0);
        QVERIFY(shown.rows.isEmpty() && shown.caption.contains("no Hénon matrix"));
    }

    void theCardShowsWhatIsMeasured() {
        Driver driver;
        const auto& measured = driver.find<QLabel>("equation.measured");
        const int height = measured.parentWidget()->sizeHint().height();
        QVERIFY(measured.text().contains("Play to measure"));
        driver.advance(60);
        const double kappa = driver.frame().observed.value().coefficient;
        QVERIFY(std::abs(kappa / driver.frame().equation.coefficient().value() - 1) < 0.02);
        QVERIFY(measured.text().contains(mathToHtml("Measured κ = " + mathNumber(kappa, 6))));
        QCOMPARE(measured.parentWidget()->sizeHint().height(), height);
    }

    void averagedMomentumAndPreparedStartAreWithinReach() {
        Driver driver(caseWith(Settings().set(Key::Model, Model::Acoustics)));
        QVERIFY(!driver.find("field.averaged").isVisible());
        driver.click("field.jx");
        QVERIFY(driver.find("field.averaged").isVisible());
        tickBox(driver, "field.averaged");
        QVERIFY(driver.find<QAction>("show.jx_avg").isChecked());
        driver.click("field.jy");
        QVERIFY(driver.find<QAction>("show.jy_avg").isChecked());
        driver.trigger("show.jx");
        QVERIFY(!driver.find<QAbstractButton>("field.averaged").isChecked());

        driver.click("start.prepared");
        QCOMPARE(driver.frame().experiment->settings.start(), StartKind::Prepared);
        driver.simulation().undo();
        driver.settle();
        QVERIFY(driver.find<QAbstractButton>("start.equilibrium").isChecked());
    }

    void everyPlotOfThePageExports() {
        Driver driver;
        turnTo(driver, "spectrumPage");
        finishedZone(driver);
        const QStringList heads{"curve,real,imaginary", "curve,k_dx,decay_rate",
                                "curve,kx_dx,ky_dx,radius"};
        for (qsizetype i = 0; i < heads.size(); ++i) {
            const auto save = [&](const QString& extension) {
                const Path path = driver.file(QString("plot%1.%2").arg(i).arg(extension));
                driver.trigger(QString("export.plot%1").arg(i));
                driver.acceptFigure();
                driver.chooseFile(path);
                QFile file(toQt(path.string()));
                return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
            };
            QCOMPARE(QImage::fromData(save("png")).width(), 1920);
            QVERIFY(save("pdf").startsWith("%PDF-"));
            QVERIFY(save("csv").startsWith(heads[i].toUtf8()));
        }
        turnTo(driver, "theoryPage");
        auto* menu = driver.window.findChild<ExportMenu*>();
        menu->popup({});
        QVERIFY(!driver.find<QAction>("export.plot0").isVisible());
        menu->hide();
    }
};

REGISTER_TEST(TheoryTest)
#include "TheoryTest.moc"
