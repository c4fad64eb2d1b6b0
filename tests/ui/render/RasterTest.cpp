#include "core/state/CellFields.h"
#include "tests/ui/Driver.h"
#include "ui/figure/FigureRenderer.h"

using namespace d2t4;

namespace {

Case sound(int nx, Domain domain = Domain::Rectangle) {
    return {Settings()
                .set(Key::Model, Model::Acoustics)
                .set(Key::Nx, static_cast<double>(nx))
                .set(Key::Domain, domain)};
}

SnapshotRequest wholeOf(const Mesh& mesh, int height, Field field) {
    const Box box = boundsOf(mesh.domain());
    return {
        box, qRound(height * box.size().x / box.size().y), height, {field}, Source::Computed, {},
        {}};
}

Vec2 pixelCentre(const SnapshotRequest& request, int i, int j) {
    const Vec2 size = request.region.size();
    return request.region.low +
           Vec2{(i + 0.5) * (size.x / request.width), (j + 0.5) * (size.y / request.height)};
}

/// True if the value is the mean across the vertical edge of the triangle or of a neighbour.
bool isNearbyMean(const Run& run, Cell cell, double value) {
    for (int j = 1; j <= 3; ++j) {
        const Cell one = run.mesh().neighbour(cell, j).value();
        const Cell other = run.mesh().neighbour(one, 1).value();
        if (std::abs(value - (run.momentsAt(one).j.x + run.momentsAt(other).j.x) / 2) < 1e-13)
            return true;
    }
    return false;
}

} // namespace

class RasterTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void atTheSwitchEachPixelHasItsTrianglesValue() {
        for (const Domain domain :
             {Domain::Rectangle, Domain::Channel, Domain::Triangle, Domain::Hexagon}) {
            Run run(sound(13, domain));
            run.advance(5);
            const double tall = boundsOf(domain).size().y;
            const auto request = wholeOf(
                run.mesh(), static_cast<int>(std::ceil(13 * smallestListedSide * tall)), Field::Jx);
            const auto values = run.grid()->rasterise(
                run.fields()->reader(Field::Jx), {request.region, request.width, request.height});
            for (int j = 0; j < request.height; ++j)
                for (int i = 0; i < request.width; ++i) {
                    const auto cell = run.mesh().cellAt(pixelCentre(request, i, j));
                    const double value = values[j * request.width + i];
                    QVERIFY(cell ? std::abs(value - run.momentsAt(*cell).j.x) < 1e-12
                                 : std::isnan(value));
                }
        }
    }

    void theAlternationOfLeftAndRightLeavesNoMoire() {
        Run run(sound(120));
        run.advance(30);
        for (const int height : {37, 61, 100, 119, 170, 300, 408, 715}) {
            const SnapshotRequest request = wholeOf(run.mesh(), height, Field::Jx);
            const FieldSnapshot picture = takeSnapshot(run, request);
            QVERIFY(picture.isRaster);
            QCOMPARE(std::ssize(picture.layers[0].values), request.width * request.height);
            for (int j = 0; j < request.height; ++j)
                for (int i = 0; i < request.width; ++i) {
                    const Cell cell = run.mesh().cellAt(pixelCentre(request, i, j)).value();
                    const double value = picture.layers[0].values[j * request.width + i];
                    QVERIFY(isNearbyMean(run, cell, value));
                }
        }
    }

    void aFadedPictureStillKnowsEachTrianglesValue() {
        Run run(sound(40));
        run.advance(30);
        for (const int height : {250, 274, 281, 300}) {
            const FieldSnapshot picture = takeSnapshot(run, wholeOf(run.mesh(), height, Field::Jx));
            QVERIFY(picture.blendToMeans > 0 && picture.blendToMeans < 1);

            run.mesh().forEachCell([&](Cell cell) {
                const Vec2 centre = run.mesh().centre(cell);
                if (picture.request.region.contains(centre))
                    QVERIFY(std::abs(picture.cellValueAt(picture.layers[0], centre).value() -
                                     run.momentsAt(cell).j.x) < 1e-12);
            });
        }
    }

    void aCloseUpIsKeptOnACanvasOfAnotherShape() {
        Driver driver(sound(20, Domain::Hexagon));
        driver.fieldView().zoomBy(3, driver.onScreen({-0.2, 0.1}));
        driver.settle();
        const RenderState& drawing = driver.fieldView().renderState();
        const Box seen = drawing.layout.visible();
        for (const QSizeF size : {QSizeF(1000, 560), QSizeF(640, 900), QSizeF(1500, 300)}) {
            const ViewLayout layout({size}, {Domain::Hexagon}, drawing.view, drawing.plotStyle,
                                    seen);
            // Each canvas rounds the domain's own edge to its pixels.
            const Vec2 pixel = (1 / layout.scale()) * Vec2{1, 1};
            QVERIFY(layout.visible().contains(seen.low + pixel));
            QVERIFY(layout.visible().contains(seen.high - pixel));
        }
    }

    void zoomingAcrossTheSwitchWhilePausedShowsNoJump() {
        Driver driver(sound(100));
        driver.advance(20);
        driver.click("field.jx");
        const auto zoomToSide = [&](double pixels) {
            const SnapshotRequest& request = driver.frame().snapshot->request;
            driver.fieldView().zoomBy(pixels * 100 * request.region.size().y / request.height);
            driver.settle();
        };
        zoomToSide(6);
        zoomToSide(smallestListedSide - 0.001);
        QVERIFY(driver.frame().snapshot->isRaster);
        const QImage sampled = driver.fieldView().grabFramebuffer();
        zoomToSide(smallestListedSide + 0.001);
        QVERIFY(!driver.frame().snapshot->isRaster);
        const QImage listed = driver.fieldView().grabFramebuffer();
        int changed = 0;
        for (int y = 0; y < listed.height(); ++y)
            for (int x = 0; x < listed.width(); ++x)
                changed += std::abs(qGreen(listed.pixel(x, y)) - qGreen(sampled.pixel(x, y))) > 1;
        QVERIFY2(changed < listed.width() * listed.height() / 20,
                 qPrintable(QString::number(changed)));
    }

    void anExportIsSampledAtItsOwnResolution() {
        const Case experiment{Settings().set(Key::Nx, 600.0).set(Key::Rho, "sin(2*pi*250*y)")};
        const QImage image =
            FigureRenderer(OffscreenSurface::make(), {3600, 2200}, {}).render(Run(experiment));
        // More stripes than the window has room for, in a column through the picture's middle.
        int stripes = 0;
        bool inRed = false;
        for (int y = 0; y < image.height(); ++y) {
            const QRgb colour = image.pixel(image.width() / 3, y);
            const int redness = qRed(colour) - qBlue(colour);
            if (std::abs(redness) <= 10)
                continue;
            stripes += redness > 0 && !inRed ? 1 : 0;
            inRed = redness > 0;
        }
        QCOMPARE(stripes, 250);
    }
};

REGISTER_TEST(RasterTest)
#include "RasterTest.moc"
