#include "core/casefile/CaseFile.h"
#include "core/course/Lessons.h"
#include "core/export/Frames.h"
#include "tests/support/Terminal.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/export/Exporter.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/window/CrashRecovery.h"

#include <QAbstractButton>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QSignalSpy>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

const Stroke someWall{Brush::Draw, 0.05, {{0.5, 0.2}, {0.5, 0.8}}};

void drawSomeWall(Driver& user) {
    user.simulation().act(someWall);
    user.settle();
}

void dropOn(Driver& user, const Path& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(fromPath(path))});
    QDragEnterEvent enter({600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop({600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&user.window, &enter);
    QApplication::sendEvent(&user.window, &drop);
    user.settle();
}

void planFrames(Driver& user, const char* action, double last, double every) {
    user.trigger(action);
    QWidget* dialog = QApplication::activeModalWidget();
    dialog->findChild<NumberField*>("film.last")->setValue(last);
    dialog->findChild<NumberField*>("film.every")->setValue(every);
    for (const char* side : {"size.width", "size.height"})
        if (auto* box = dialog->findChild<NumberField*>(side))
            box->setValue(240);
}

} // namespace

class ExportAndRecoveryTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyPictureAndGridBringsItsExperimentBack() {
        Driver user(parseCase("nx = 6"));
        drawSomeWall(user);
        user.advance(7);
        user.window.view().set(&ViewSettings::field, Field::Jy);
        user.window.view().set(&ViewSettings::figure, {300, 200});
        user.window.documents().setTitleAndText("A title", "");
        const Case wanted = user.window.documents().current();
        const Run before = user.replay();

        Exporter& exporter = user.window.exporter();
        user.exportFigure("a.png", {300, 200});
        user.exportFigure("a.pdf", {300, 200});
        user.exportFigure("a.svg", {300, 200});
        exporter.writeFields(user.file("a.vtu"));
        exporter.writeImage(user.file("b.png"), user.window.grab().toImage(),
                            exporter.caseForExport());
        Driver::waitFor(
            [&] { return std::filesystem::exists(user.file("a.vtu")) && !exporter.isBusy(); });
        for (const char* name : {"a.png", "a.pdf", "a.svg", "a.vtu", "b.png"}) {
            user.window.documents().openCase({}, {});
            dropOn(user, user.file(name));
            QCOMPARE(user.frame().step, 7);
            QVERIFY(!user.frame().playing);
            QCOMPARE(formatCase(user.window.documents().current()), formatCase(wanted));
            QCOMPARE(distance(user.replay().state(), before.state()), 0.0);
        }
        user.trigger("save"); // It must ask, rather than write TOML over the picture.
        user.chooseFile(user.file("c.toml"));
        QVERIFY(!QImage(fromPath(user.file("b.png"))).isNull());

        QImage plain(9, 9, QImage::Format_RGB32);
        plain.fill(Qt::white);
        plain.save(fromPath(user.file("plain.png")));
        dropOn(user, user.file("plain.png"));
        VERIFY_CONTAINS(user.message().toStdString(), "This picture carries no case.");
        QCOMPARE(user.frame().step, 7);
    }

    void theMenuExportsSeriesAndFilms() {
        Driver user(parseCase("nx = 4"));
        planFrames(user, "export.series", 10, 5);
        user.acceptDialog();
        user.chooseFile(user.file("a.pvd"));
        QCOMPARE(loadCase(user.file("a_frames/frame_00002.vtu")).settings.end(), 10);

        planFrames(user, "export.film", 6, 2);
        user.acceptDialog();
        user.chooseFile(user.file("a.mp4"));
        Terminal terminal;
        terminal.useNewFolder();
        QCOMPARE(terminal
                     .call("ffprobe", {"-v", "error", "-show_entries", "stream=width,nb_frames",
                                       "-of", "csv=p=0", fromPath(user.file("a.mp4"))})
                     .out,
                 "240,4\n");
    }

    void withoutFfmpegTheDialogSaysSo() {
        Driver user;
        const QByteArray path = qgetenv("PATH");
        qputenv("PATH", user.file("nowhere").c_str());
        planFrames(user, "export.film", 1, 1);
        const QString said = user.find<QLabel>("film.missing").text();
        user.acceptDialog();
        user.chooseFile(user.file("a"));
        qputenv("PATH", path);
        QVERIFY(said.contains("ffmpeg"));
        QCOMPARE(QImage(fromPath(user.file("a_frames/frame_00001.png"))).width(), 240);
    }

    void quittingCancelsAFilmAndKeepsTheOldOne() {
        const QTemporaryDir folder;
        const Path animation = toPath(folder.filePath("a.gif"));
        writeFile(animation, "old");
        const auto files = [&] {
            return QDir(folder.path()).entryList(QDir::Files | QDir::Hidden);
        };
        {
            Driver user;
            user.window.exporter().writeAnimation(animation, {0, maxFrames - 1, 1}, {{240, 240}});
            Driver::waitFor([&] { return user.find("exportMeter").isVisible(); });
            QVERIFY(!user.window.close());
            user.click("banner.quitAnyway");
            Driver::waitFor([&] { return !user.window.isVisible(); });
        }
        QCOMPARE(contentsOf(animation), "old");
        QCOMPARE(files(), QStringList("a.gif"));
    }

    void unsavedWorkIsAskedAbout() {
        Driver user;
        user.type("s_e.box", "1.2");
        user.trigger("new");
        QVERIFY(QApplication::activeModalWidget() == nullptr);

        drawSomeWall(user);
        QVERIFY(!user.window.close());
        user.answer(QMessageBox::Cancel);
        QVERIFY(user.window.isVisible());
        user.trigger("new");
        user.answer(QMessageBox::Save);
        user.chooseFile(user.file("a & b.toml"));
        QVERIFY(loadCase(user.file("a & b.toml")).events.at(0).action == Action(someWall));
        QVERIFY(user.frame().experiment->events.empty());

        auto& recent = user.find<QMenu>("recent");
        Q_EMIT recent.aboutToShow();
        QVERIFY(recent.actions().front()->text().endsWith("a && b.toml"));
        recent.actions().front()->trigger();
        user.settle();
        QCOMPARE(user.frame().experiment->events.size(), 1U);
        user.trigger("restart");
        QVERIFY(!user.window.documents().hasUnsavedWork());

        user.window.documents().setTitleAndText("", "Mine");
        user.window.documents().openLesson(lessons().front());
        QCOMPARE(user.window.documents().current().text, "Mine");
        user.answer(QMessageBox::Discard);
        QCOMPARE(user.window.documents().origin().title, lessons().front().experiment.title);
    }

    void aCrashIsFollowedByAnOffer() {
        QDir(CrashRecovery::folder()).removeRecursively();
        const auto copies = [] {
            return QDir(CrashRecovery::folder()).entryList({"*.toml"}).size();
        };
        Terminal terminal;
        terminal.useNewFolder(Terminal::Display::Inherited);
        writeFile(terminal.path("a.toml"),
                  formatCase(savedAt({Settings().set(Key::Nx, 7.0), {{3, someWall}}}, 9, {})));
        QProcess other;
        terminal.start(other, "a.toml");
        QTRY_VERIFY_WITH_TIMEOUT(copies() == 1, 60'000);
        {
            Driver user;
            const CrashRecovery recovery(user.window);
            QCOMPARE(user.message(), ""); // The other window is alive.
        }
        other.kill();
        other.waitForFinished();
        {
            Driver user;
            const CrashRecovery recovery(user.window);
            user.window.documents().open(user.file("missing.toml"));
            auto* again = recovery.findChild<QAction*>("recover");
            QVERIFY(again->isVisible() && user.find<QMenu>("file").actions().contains(again));
            again->trigger();
            user.click("banner.restore");
            QCOMPARE(meshOf(user.frame()).nx(), 7);
            QCOMPARE(user.frame().step, 9);
            QVERIFY(user.window.documents().hasUnsavedWork());
            user.window.close();
            user.answer(QMessageBox::Discard);
            Driver::waitFor([&] { return !user.window.isVisible(); });
        }
        QCOMPARE(copies(), 0);
    }
};

REGISTER_TEST(ExportAndRecoveryTest)
#include "ExportAndRecoveryTest.moc"
