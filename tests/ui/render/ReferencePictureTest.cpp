#include "core/casefile/CaseFile.h"
#include "tests/ui/Driver.h"
#include "ui/figure/FigureRenderer.h"

#include <QDir>
#include <QFontInfo>

using namespace d2t4;

namespace {

/// Room for another version of the OpenGL driver, or of the font's rasteriser.
constexpr int levelsAllowed = 12;
constexpr double shareAllowed = 0.002;

/// The share of pixels in which some channel differs by more than is allowed.
double shareDiffering(const QImage& a, const QImage& b) {
    int count = 0;
    for (int y = 0; y < a.height(); ++y)
        for (int x = 0; x < a.width(); ++x) {
            const QRgb p = a.pixel(x, y);
            const QRgb q = b.pixel(x, y);
            count += std::max({std::abs(qRed(p) - qRed(q)), std::abs(qGreen(p) - qGreen(q)),
                               std::abs(qBlue(p) - qBlue(q))}) > levelsAllowed;
        }
    return static_cast<double>(count) / (a.width() * a.height());
}

} // namespace

/// Each picture in tests/data/pictures carries its case, which must still draw the same.
class ReferencePictureTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        QFont font = QApplication::font();
        font.setFamily("DejaVu Sans");
        QVERIFY2(QFontInfo(font).family() == font.family(), "The pictures need DejaVu Sans.");
        QApplication::setFont(font);
    }

    void aCaseDrawsItsPicture_data() {
        QTest::addColumn<QString>("path");
        const QFileInfoList files = QDir(D2T4_TEST_DATA "/pictures").entryInfoList({"*.png"});
        QVERIFY(!files.isEmpty());
        for (const QFileInfo& file : files)
            QTest::newRow(qPrintable(file.baseName())) << file.filePath();
    }

    void aCaseDrawsItsPicture() {
        QFETCH(QString, path);
        const QImage reference(path);
        const Case experiment = loadCase(path.toStdString());
        Run run(experiment);
        run.advance(experiment.settings.end().value());
        FigureRenderer renderer(OffscreenSurface::make(), reference.size(), experiment);
        const QImage image = renderer.render(run);
        QCOMPARE(image.size(), reference.size());
        const double share = shareDiffering(image, reference);
        if (share > shareAllowed)
            image.save(QString("differs-%1.png").arg(QTest::currentDataTag()));
        QVERIFY2(share <= shareAllowed, qPrintable(QString("%1 % differ").arg(100 * share)));

        // The allowance must not be so wide that another field passes.
        run.advance(run.step());
        QVERIFY(shareDiffering(renderer.render(run), reference) > 5 * shareAllowed);
    }
};

REGISTER_TEST(ReferencePictureTest)
#include "ReferencePictureTest.moc"
