#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/lessons/LessonText.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/window/CrashRecovery.h"

#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QSignalSpy>
#include <QWindow>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

const std::string commented = "# Keep this\nnx = 8   # small\nkappa = 2e-3 # given\nsteps = 200\n";
const std::string scripted = "title = 'Slower'\ntext = 'Watch [this](run:s_j=1&nx=6).'\nnx = 8\n"
                             "s_j = 1.8\n\n[[event]]\nstep = 100\ns_j = 1.2\n";
const std::string probeLines = "\n[[event]]\nstep = 0\nprobe = [0.5, 0.5]\n";

void follow(Driver& user, const QString& address) {
    Q_EMIT user.find<LessonText>("lesson.text").chosen(address);
    user.settle();
}

void goTo(Driver& user, std::int64_t step) {
    user.simulation().seek(step);
    user.settle();
}

std::string question() {
    const auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
    return box == nullptr ? "" : box->text().toStdString();
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRefusedFileDoesNotBecomeTheDocument() {
        Driver user;
        const Path good = user.openText("good.toml", commented);
        const std::string refused = "nx = 9\nrho = 'sqrt(-x)'\n[view]\narrows = true";
        const Path bad = user.openText("bad.toml", refused);
        VERIFY_CONTAINS(user.message().toStdString(), "Cannot open bad.toml: rho is not finite");
        QVERIFY(user.window.windowTitle().startsWith("good.toml"));
        QVERIFY(!user.window.view().settings().arrows);
        user.trigger("save");
        QCOMPARE(contentsOf(bad), refused);
        QVERIFY(contentsOf(good).starts_with(commented + "\n[view]"));
    }

    void aCancelledOpeningChangesNothing() {
        Driver user;
        const Path good = user.openText("good.toml", commented);
        std::string slow = "nx = 2048\nrho = 'x";
        for (int i = 0; i < 90; ++i)
            slow += "+sin(x*y)";
        writeFile(user.file("slow.toml"), slow += "'");
        const QSignalSpy busy(&user.simulation(), &Simulation::busy);
        user.window.documents().open(user.file("slow.toml"));
        Driver::waitFor([&] { return !busy.isEmpty(); });
        user.click("simulationMeter.cancel");
        VERIFY_CONTAINS(user.message().toStdString(), "was cancelled");
        user.trigger("save");
        QCOMPARE(contentsOf(user.file("slow.toml")), slow);
        QVERIFY(contentsOf(good).starts_with(commented + "\n[view]"));
    }

    void undoCannotBringAnotherFilesRunIn() {
        Driver user;
        user.type("nx.box", "5");
        user.openText("a.toml", commented);
        QVERIFY(!user.frame().canUndo);
    }

    void aHandWrittenFileStaysAsTypedAndReopensWhereItWas() {
        Driver user;
        const Path path = user.openText("a.toml", commented);
        for (const int step : {57, 58}) {
            goTo(user, step);
            user.trigger("save");
            QCOMPARE(contentsOf(path),
                     commented + "\n[view]\nresume_step = " + std::to_string(step) + "\n");
            user.window.documents().open(path);
            user.settle();
            QVERIFY(user.frame().step == step && !user.frame().playing);
            QCOMPARE(user.frame().experiment->settings.end(), 200);
        }
    }

    void aScriptSurvivesAProbeARestartAndANewMesh() {
        Driver user;
        const Path path = user.openText("a.toml", scripted);
        goTo(user, 37);
        user.simulation().act(Probe{{0.5, 0.5}});
        user.settle();
        user.window.view().set(&ViewSettings::panel, Panel::Error);
        for (const char* action : {"save", "restart", "save"}) {
            user.trigger(action);
            QCOMPARE(contentsOf(path), scripted + probeLines);
        }
        user.click("hold.rates");
        user.type("nx.box", "9");
        user.trigger("save");
        QCOMPARE(contentsOf(path),
                 std::string(scripted).replace(scripted.find("= 8"), 3, "= 9") + probeLines);
    }

    void aLossIsAskedAboutAndBackedUp() {
        Driver user;
        const Path path = user.openText("a.toml", scripted);
        goTo(user, 5);
        user.type("s_j.box", "1.5");
        user.trigger("save");
        VERIFY_CONTAINS(question(), "the event at step 100: s_j = 1.2");
        user.answer(QMessageBox::Cancel);
        QCOMPARE(contentsOf(path), scripted);
        writeFile(user.file("a.backup-1.toml"), "older");
        user.trigger("save");
        user.answer(QMessageBox::Save);
        QCOMPARE(loadCase(path).settings.number(Key::SJ), 1.5);
        QCOMPARE(contentsOf(user.file("a.backup-1.toml")), "older");
        QCOMPARE(contentsOf(user.file("a.backup-2.toml")), scripted);
    }

    void anotherProgramsEditIsNotOverwrittenUnasked() {
        Driver user;
        const Path path = user.openText("a.toml", commented);
        writeFile(path, commented + "# New\n");
        user.trigger("save");
        VERIFY_CONTAINS(question(), "another program");
        user.answer(QMessageBox::Save);
        QCOMPARE(contentsOf(user.file("a.backup-1.toml")), commented + "# New\n");
    }

    void theProgramsOwnSaveIsNotAnotherProgramsEdit() {
        Driver user;
        const Path path = user.openText("a.toml", scripted);
        user.click("model.acoustics");
        user.trigger("save");
        // The file is read again while the question stands, and its case is not yet running.
        user.window.documents().openCase(loadCase(path), OpenedFile{path, loadCaseSource(path)});
        user.answer(QMessageBox::Save);
        for (const char* rate : {"1.1", "1.2"}) {
            user.type("s_e.box", rate);
            user.trigger("save");
            QCOMPARE(question(), "");
            QCOMPARE(loadCase(path).settings.number(Key::SE), QString(rate).toDouble());
        }
    }

    void savesThatWaitForTheRunGoToTheFileOfTheirTurn() {
        Driver user;
        const Path first = user.openText("a.toml", commented);
        const auto changeAndSave = [&](double nx) {
            user.simulation().edit(Settings().set(Key::Nx, nx));
            user.find<QAction>("save").trigger();
        };
        changeAndSave(9);
        user.window.documents().save(user.file("b.toml"));
        user.settle();
        QCOMPARE(loadCase(first).settings.nx(), 9);

        user.simulation().edit(Settings().set(Key::Nx, 10.0));
        user.window.documents().save(user.file("c.toml"));
        changeAndSave(11);
        user.settle();
        QCOMPARE(loadCase(user.file("b.toml")).settings.nx(), 9);
        QCOMPARE(loadCase(user.file("c.toml")).settings.nx(), 11);
        QVERIFY(user.window.windowTitle().startsWith("c.toml"));
    }

    void aLinkChangesTheOpeningOnlyWhenTheUserSaysSo() {
        Driver user;
        const Path path = user.openText("a.toml", scripted);
        for (const char* link : {"set:panel=spectrum", "set:s_e=1", "run:s_j=1&nx=6&arrows=true"}) {
            follow(user, link);
            QVERIFY(!user.window.isWindowModified());
            user.trigger("save");
            QCOMPARE(contentsOf(path), scripted);
        }
        user.simulation().act(Pulse{{0.5, 0.5}});
        user.trigger("save");
        user.answer(QMessageBox::Yes);
        QCOMPARE(contentsOf(path), scripted);
        QVERIFY(user.window.isWindowModified());

        user.click("banner.saveScreen");
        VERIFY_CONTAINS(question(), "the settings that it opens with");
        user.answer(QMessageBox::Save);
        QVERIFY(loadCase(path).settings.nx() == 6 && loadCase(path).view.arrows);
        QCOMPARE(contentsOf(user.file("a.backup-1.toml")), scripted);
    }

    void aLinkDropsNoChangeUnasked() {
        Driver user;
        const Path path = user.openText("a.toml", scripted);
        user.trigger("save"); // As its author does, and no reader.
        user.type("s_e.box", "1.2");
        follow(user, "run:nx=6");
        user.answer(QMessageBox::Cancel);
        follow(user, "set:alpha=0");
        QVERIFY(user.window.isWindowModified());
        follow(user, "run:nx=6");
        user.answer(QMessageBox::Discard);
        QVERIFY(!user.window.isWindowModified());
        user.simulation().act(Probe{{0.5, 0.5}});
        user.trigger("save");
        user.answer(QMessageBox::Yes);
        QVERIFY(user.window.isWindowModified());
        QCOMPARE(contentsOf(path), scripted);
    }

    void anInsertedLinkRepeatsTheRunOnScreen() {
        Driver user;
        user.openText("a.toml", scripted);
        goTo(user, 120);
        const Run wanted = user.replay();
        user.trigger("writeLesson");
        user.click("editor.link");
        follow(user, user.find<LessonText>("lesson.text").addresses().front());
        goTo(user, 120);
        QCOMPARE(distance(user.replay().state(), wanted.state()), 0.0);
    }

    void aMalformedLinkIsListedAndDoesNothing() {
        Driver user;
        user.trigger("writeLesson");
        for (const char* text : {"[a](<run:rho=x>0.5 && x<1&steps=10>)", "[a](run:s_j=1 + 1/4)"}) {
            user.find<QPlainTextEdit>("editor.text").setPlainText(text);
            QVERIFY(user.find<QLabel>("editor.faults").text().contains("not closed"));
            QVERIFY(user.find<LessonText>("lesson.text").addresses().isEmpty());
        }
    }

    void whatAnUndoBringsBackIsWrittenAsItWasTyped() {
        Driver user;
        const Path path = user.openText("a.toml", scripted);
        user.click("model.acoustics");
        user.trigger("save");
        user.answer(QMessageBox::Save);
        user.trigger("undo");
        user.trigger("save");
        QCOMPARE(contentsOf(path), scripted);
    }

    void saveTakesWhatIsStillBeingTyped() {
        Driver user;
        const Path path = user.openText("a.toml", scripted);
        user.find("alpha.box").setFocus(Qt::TabFocusReason);
        QTest::keyClicks(&user.find("alpha.box"), "-1/2");
        user.trigger("save");
        QCOMPARE(loadCase(path).settings.number(Key::Alpha), -0.5);
    }

    void editingTheTitleLeavesTheTextAlone() {
        Driver user;
        const Path path = user.openText("a.toml", "title = 'A'\ntext = '5\u00A0m'\n");
        user.trigger("writeLesson");
        QTest::keyClicks(&user.find("editor.title"), "B");
        user.trigger("save");
        user.settle();
        QCOMPARE(contentsOf(path), "title = 'AB'\ntext = '5\u00A0m'\n");
    }

    void theTitleBarMarksUnsavedWork() {
        Driver user;
        user.openText("a.toml", commented);
        goTo(user, 9);
        QVERIFY(!user.window.isWindowModified());
        user.type("s_e.box", "1.2");
        QCOMPARE(user.window.windowHandle()->title(), "a.toml* – D2T4 Lab");
        user.trigger("new");
        user.answer(QMessageBox::Cancel);
        user.trigger("undo");
        QVERIFY(!user.window.isWindowModified());
        user.trigger("redo");
        user.trigger("save");
        QCOMPARE(user.window.windowHandle()->title(), "a.toml – D2T4 Lab");
    }

    void aFailedSaveLeavesTheWorkUnsaved() {
        Driver user;
        const Path path = user.openText("a.toml", commented);
        user.window.documents().setTitleAndText(std::string(maxTitleBytes + 1, 'a'), "");
        user.trigger("save");
        VERIFY_CONTAINS(user.message().toStdString(), "Nothing was saved.");
        QVERIFY(user.window.isWindowModified());
        QCOMPARE(contentsOf(path), commented);
    }

    void autosaveTriesAgainAfterAFailure() {
        QDir(CrashRecovery::folder()).removeRecursively();
        Driver user;
        const CrashRecovery recovery(user.window);
        const QSignalSpy kept(&recovery, &CrashRecovery::autosaved);
        user.window.documents().setTitleAndText(std::string(maxTitleBytes + 1, 'a'), "");
        Driver::waitFor([&] { return user.message().startsWith("No copy can be kept"); });
        QDir(CrashRecovery::folder()).removeRecursively();
        user.window.documents().setTitleAndText("Short", "");
        Driver::waitFor([&] { return !kept.isEmpty(); });
        const QFileInfoList copies = QDir(CrashRecovery::folder()).entryInfoList({"*.toml"});
        QCOMPARE(loadCase(toPath(copies.at(0).filePath())).title, "Short");
        QVERIFY(QFile::exists(copies.at(0).filePath() + ".lock"));
        user.window.hide();
    }

    void aRelativeStateFolderIsIgnored() {
        const QByteArray before = qgetenv("XDG_STATE_HOME");
        qputenv("XDG_STATE_HOME", "relative");
        const QString folder = CrashRecovery::folder();
        qputenv("XDG_STATE_HOME", before);
        QCOMPARE(folder, QDir::homePath() + "/.local/state/d2t4");
    }
};

REGISTER_TEST(SavingTest)
#include "SavingTest.moc"
