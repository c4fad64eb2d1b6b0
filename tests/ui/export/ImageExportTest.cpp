#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/export/Exporter.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/widgets/FileDialogs.h"

#include <QClipboard>
#include <QFileDialog>
#include <QLineEdit>
#include <QOffscreenSurface>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

QImage imageIn(const Path& path) {
    return QImage(fromPath(path)).convertToFormat(QImage::Format_RGB32);
}

void playFlatOut(Driver& user) {
    user.window.view().set(&ViewSettings::speed, speedLimits.high);
    user.simulation().setPlaying(true);
    const std::int64_t from = user.frame().step;
    Driver::waitFor([&] { return user.frame().step > from + 50; });
}

} // namespace

class ImageExportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theWholeWindowShowsTheStepOfItsCase() {
        Driver user(parseCase("model = 'acoustics'\nzeta = 0\nnx = 60"));
        playFlatOut(user);
        user.trigger("export.window");
        user.chooseFile(user.file("a.png"));
        QCOMPARE(loadCase(user.file("a.png")).settings.end(), user.frame().step);
        // The run has stood still since, so its clock must look the same.
        QWidget& clock = user.find("clock");
        const QRect place(clock.mapTo(&user.window, QPoint()), clock.size());
        QCOMPARE(imageIn(user.file("a.png")).copy(place),
                 user.window.grab(place).toImage().convertToFormat(QImage::Format_RGB32));
    }

    void aPictureIsWhatItsOwnCaseDraws() {
        Driver user(parseCase("model = 'acoustics'\nzeta = 0\nnx = 12"));
        user.window.documents().setTitleAndText("Typed since", "");
        playFlatOut(user);
        user.exportFigure("a.png", {400, 300});
        user.window.view().set(&ViewSettings::field, Field::Jx);
        Driver::waitFor([&] { return std::filesystem::exists(user.file("a.png")); });
        const Case inside = loadCase(user.file("a.png"));
        QCOMPARE(inside.title, "Typed since");
        Run run(inside);
        run.advance(inside.settings.end().value());
        QCOMPARE(
            imageIn(user.file("a.png")),
            FigureRenderer(OffscreenSurface::make(), {inside.view, "Typed since"}).render(run));
    }

    void theClipboardHasTheSamePictureAsTheFile() {
        Driver user;
        user.window.documents().setTitleAndText("Typed since", "");
        user.exportFigure("a.png", {400, 300});
        user.window.view().set(&ViewSettings::figure, {400, 300});
        user.trigger("export.clipboard");
        Driver::waitFor([&] { return user.message().contains("clipboard"); });
        QCOMPARE(QGuiApplication::clipboard()->image(), imageIn(user.file("a.png")));
    }

    void aNameInAnotherFormatIsAskedAgain() {
        Driver user;
        user.trigger("export.window");
        QApplication::activeModalWidget()
            ->findChild<QLineEdit*>("fileNameEdit")
            ->setText(fromPath(user.file("a.pdf")));
        user.acceptDialog();
        VERIFY_CONTAINS(user.find<QMessageBox>("wrongFormat").text().toStdString(),
                        "cannot be saved as a .pdf file. End the name in .png.");
        user.answer(QMessageBox::Ok);
        user.chooseFile(user.file("a-1.5"));
        QCOMPARE(QDir(fromPath(user.file(""))).entryList(QDir::Files), QStringList("a-1.5.png"));
    }

    void aDriverWithoutThreadsDrawsOnTheWindowsThread() {
        const Run run({});
        const Case raised = parseCase("view.surface = true");
        const QImage wanted =
            FigureRenderer(OffscreenSurface::make(), {300, 200}, raised).render(run);
        for (const bool threaded : {false, OffscreenSurface::make().threaded}) {
            QImage image;
            Task task;
            task.start([&, surface = OffscreenSurface{OffscreenSurface::make().surface, threaded}](
                           const Task::Context& context) {
                image = FigureRenderer(surface, {300, 200}, raised).render(run, context.progress);
            });
            Driver::waitFor([&] { return !task.isRunning(); });
            QCOMPARE(image, wanted);
        }
    }

    void aBrokenSurfaceIsAnErrorAndNotABlankPicture() {
        const OffscreenSurface broken = OffscreenSurface::make();
        broken.surface->destroy();
        const auto draw = [&] {
            FigureRenderer(broken, {300, 200}, parseCase("view.surface = true")).render(Run({}));
        };
        VERIFY_CONTAINS(refusalOf<SystemError>(draw), "OpenGL could not draw the picture");
    }
};

REGISTER_TEST(ImageExportTest)
#include "ImageExportTest.moc"
