#include "core/course/Lessons.h"
#include "core/files/Files.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"
#include "tests/ui/Driver.h"
#include "tests/ui/SaveAudit.h"
#include "ui/document/DocumentController.h"
#include "ui/export/Exporter.h"
#include "ui/lessons/LessonText.h"
#include "ui/tabs/PlotPage.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/worker/Lockstep.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QClipboard>
#include <QComboBox>
#include <QDesktopServices>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QPixmapCache>
#include <QPushButton>
#include <QSettings>
#include <QSlider>
#include <QTabBar>
#include <QTimer>
#include <QToolButton>

#include <malloc.h>
#include <unistd.h>

using namespace d2t4;
using namespace d2t4::testing;

extern "C" [[gnu::weak]] std::size_t __sanitizer_get_current_allocated_bytes();

namespace {

double heapMegabytes() {
    const std::size_t bytes = __sanitizer_get_current_allocated_bytes != nullptr
                                  ? __sanitizer_get_current_allocated_bytes()
                                  : mallinfo2().uordblks + mallinfo2().hblkhd;
    return static_cast<double>(bytes) / 1e6;
}

/// Its actions make, rename and delete files.
bool isInFileDialog(const QObject* object) {
    return object != nullptr &&
           (object->inherits("QFileDialog") || isInFileDialog(object->parent()));
}

bool opensMenu(const QAbstractButton& button) {
    const auto* push = qobject_cast<const QPushButton*>(&button);
    const auto* tool = qobject_cast<const QToolButton*>(&button);
    return (push != nullptr && push->menu() != nullptr) ||
           (tool != nullptr && tool->popupMode() == QToolButton::InstantPopup);
}

/// Uses whatever it finds in the window, and does not wait for one thing before the next. In
/// lockstep it never runs the event loop, where timers and the display would have their say.
class RandomUser {
public:
    explicit RandomUser(unsigned seed) : random_(seed) {}

    void act() {
        using Deed = void (RandomUser::*)();
        static const std::vector<std::pair<int, Deed>> deeds{
            {22, &RandomUser::useMenu}, {19, &RandomUser::slide},     {2, &RandomUser::openFile},
            {2, &RandomUser::save},     {3, &RandomUser::editAFile},  {12, &RandomUser::press},
            {12, &RandomUser::point},   {8, &RandomUser::undo},       {7, &RandomUser::type},
            {5, &RandomUser::choose},   {4, &RandomUser::followLink}, {2, &RandomUser::openLesson},
            {1, &RandomUser::resize},   {1, &RandomUser::reopen}};
        if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
            answer(*dialog);
        } else {
            int lot = random_.whole(0, 99);
            for (const auto& [share, deed] : deeds)
                if (lot >= 0 && (lot -= share) < 0)
                    (this->*deed)();
        }
        if (oneIn(25)) { // Painting in software is what takes the time.
            letTimePass();
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
        if (oneIn(50))
            driver_.find("exportMeter").findChild<QAbstractButton*>()->click();
    }

    /// The window must answer, and show the very run that its case gives.
    void check() {
        driver_.simulation().cancel();
        driver_.simulation().setPlaying(false);
        waitFor([this] { return driver_.simulation().isIdle() && !driver_.frame().target; });
        const Frame& frame = driver_.frame();
        validate(*frame.experiment);
        for (const RunId id : runsOf(*frame.experiment)) {
            const RunFrame& run = frame.run(id);
            const Case own = caseOf(*frame.experiment, id);
            QVERIFY(run.id == id && run.grid->lattice() == own.settings.lattice());
            QVERIFY(run.grid->domain() == own.settings.domain());
            QCOMPARE(run.grid->stepLength(), own.settings.dx());
            QVERIFY(run.blownUp || run.equation == equationAt(own, run.ownStep));
        }
    }

    int checkedSaves() const { return audit_.checkedSaves(); }

    /// Differs between two users as soon as they have done or seen anything differently.
    QString fingerprint() {
        const Frame& frame = driver_.frame();
        return QString("%1 at step %2 of run %3, with %4 events; next lot %5")
            .arg(driver_.window.windowTitle())
            .arg(frame.step)
            .arg(frame.generation)
            .arg(frame.experiment->events.size())
            .arg(Random(random_).whole(0, 1'000'000));
    }

private:
    static void waitFor(const std::function<bool()>& condition) {
        if (!inLockstep)
            Driver::waitFor(condition);
        while (!condition())
            QCoreApplication::sendPostedEvents(nullptr, QEvent::MetaCall);
    }

    void letTimePass() {
        if (!inLockstep) {
            QCoreApplication::processEvents();
            return;
        }
        waitUntilCurrent();
        if (driver_.frame().playing) {
            driver_.simulation().seek(driver_.frame().step + random_.whole(0, 20));
            driver_.simulation().setPlaying(true);
        }
        for (PlotPage* page : driver_.window.findChildren<PlotPage*>())
            if (page->isVisible())
                page->flush();
        QCoreApplication::sendPostedEvents();
    }

    bool oneIn(int count) { return random_.whole(1, count) == 1; }

    template <class T>
    T* any() {
        QList<T*> found = driver_.window.findChildren<T*>();
        found.removeIf([](const T* each) {
            return !each->isVisible() || !each->isEnabled() || isInFileDialog(each);
        });
        return found.value(random_.whole(0, std::max(1, static_cast<int>(found.size())) - 1));
    }

    void useMenu() {
        QAction* action = any<QAction>();
        const bool dear =
            action->objectName().startsWith("export") || action->objectName().startsWith("theme");
        if (action->objectName() != "quit" && action->menu() == nullptr && (!dear || oneIn(5)))
            action->trigger();
    }

    void slide() {
        if (auto* slider = any<QSlider>()) {
            const double most =
                slider->objectName().startsWith("nx") && (inLockstep || !oneIn(30)) ? 0.5 : 1;
            const auto place = [&] {
                return QPoint(qRound(slider->width() * random_.real(0, most)),
                              slider->height() / 2);
            };
            stroke(*slider, place(), place());
        }
    }

    void press() {
        QTimer menuCloser; // A button's menu would wait for a real pointer.
        menuCloser.callOnTimeout([] {
            if (QWidget* menu = QApplication::activePopupWidget())
                menu->close();
        });
        menuCloser.start(0);
        if (auto* button = any<QAbstractButton>();
            button != nullptr && !(inLockstep && opensMenu(*button)))
            button->click();
    }

    static void stroke(QWidget& widget, QPoint from, QPoint to) {
        const auto send = [&widget](QEvent::Type type, QPoint at) {
            QMouseEvent event(type, at, widget.mapToGlobal(at),
                              type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                              type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton,
                              {});
            QApplication::sendEvent(&widget, &event);
        };
        send(QEvent::MouseButtonPress, from);
        send(QEvent::MouseMove, to);
        send(QEvent::MouseButtonRelease, to);
    }

    void point() {
        QWidget& picture = driver_.fieldView();
        const auto place = [&] {
            return QPoint(random_.whole(0, picture.width()), random_.whole(0, picture.height()));
        };
        if (oneIn(4)) {
            static const QStringList tools{"source", "medium", "wall", "wallRule", "outline"};
            driver_.find<QAction>("tool." + tools[random_.whole(0, 4)]).trigger();
        }
        const QPoint from = place();
        stroke(picture, from, oneIn(2) ? from : place());
    }

    void undo() { driver_.find<QAction>(oneIn(3) ? "redo" : "undo").trigger(); }

    void type() {
        static const QStringList texts{"1",   "1,5",  "2",    "0",       "-3",   "64",
                                       "2.2", "1e-4", "1e99", "",        "x*y",  "sqrt(-x)",
                                       "<b>", "3",    "4/3",  "1<x<1.5", "1.000"};
        if (auto* box = any<QLineEdit>()) {
            box->selectAll();
            box->insert(texts[random_.whole(0, static_cast<int>(texts.size()) - 1)]);
            QKeyEvent enter(QEvent::KeyPress, Qt::Key_Return, {});
            QApplication::sendEvent(box, &enter);
        }
    }

    void choose() {
        if (auto* tabs = any<QTabBar>(); tabs != nullptr && oneIn(2)) {
            if (const int index = random_.whole(0, tabs->count() - 1); tabs->isTabVisible(index))
                tabs->setCurrentIndex(index);
        } else if (auto* box = any<QComboBox>(); box != nullptr && box->count() > 0) {
            box->setCurrentIndex(random_.whole(0, box->count() - 1));
            Q_EMIT box->activated(box->currentIndex());
        }
    }

    void followLink() {
        if (auto* text = any<LessonText>())
            if (const QStringList links = text->addresses(); !links.isEmpty())
                Q_EMIT text->chosen(links[random_.whole(0, static_cast<int>(links.size()) - 1)]);
    }

    void openLesson() {
        const std::vector<Lesson>& cases = oneIn(4) ? gallery() : lessons();
        driver_.window.documents().openLesson(
            cases[random_.whole(0, static_cast<int>(cases.size()) - 1)]);
    }

    void resize() {
        driver_.window.resize(random_.whole(300, 1200), random_.whole(200, 700));
        for (QDialog* dialog : driver_.window.findChildren<QDialog*>())
            dialog->close();
    }

    void reopen() {
        static const QStringList names{"f.toml", "f.png", "f.vtu", "f.csv", "f.msh", "f.msh"};
        writeFile(driver_.file("f.msh"), meshFileOf(squareMesh(8, 0.2)));
        driver_.window.documents().open(driver_.file(names[random_.whole(0, 5)]));
    }

    void openFile() {
        const Path& path =
            audit_.files()[random_.whole(0, static_cast<int>(audit_.files().size()) - 1)];
        if (driver_.simulation().isCurrent() && oneIn(2))
            audit_.reset(path);
        driver_.window.documents().open(path);
        if (oneIn(2))
            waitUntilCurrent();
    }

    void save() {
        driver_.find<QAction>("save").trigger();
        if (!oneIn(4))
            waitUntilCurrent();
    }

    /// Left to chance, some lesson would usually replace a file before it was saved.
    void editAFile() {
        static constexpr std::array edits{&RandomUser::slide, &RandomUser::point,
                                          &RandomUser::type,  &RandomUser::followLink,
                                          &RandomUser::press, &RandomUser::undo};
        openFile();
        answerAll();
        for (int saves = random_.whole(1, 2); saves > 0; --saves) {
            for (int count = random_.whole(0, 3); count > 0; --count) {
                (this->*edits[random_.whole(0, edits.size() - 1)])();
                answerAll();
            }
            save();
            answerAll();
        }
    }

    void answerAll() {
        for (waitUntilCurrent(); QApplication::activeModalWidget() != nullptr; waitUntilCurrent())
            answer(*qobject_cast<QDialog*>(QApplication::activeModalWidget()));
    }

    void waitUntilCurrent() {
        waitFor([this] { return driver_.simulation().isCurrent(); });
    }

    void answer(QDialog& dialog) {
        auto* box = qobject_cast<QMessageBox*>(&dialog);
        auto* files = qobject_cast<QFileDialog*>(&dialog);
        if (box != nullptr) {
            QVERIFY2(!box->text().contains("another program"), "No other program writes here.");
            // Saving is rare, or half of all actions would be file dialogs.
            QAbstractButton* discard = box->button(QMessageBox::Discard);
            const QList<QAbstractButton*> buttons = box->buttons();
            QAbstractButton* chosen =
                buttons[random_.whole(0, static_cast<int>(buttons.size()) - 1)];
            (discard != nullptr && !oneIn(8) ? discard : chosen)->click();
        } else if (oneIn(4) ||
                   (files != nullptr && files->acceptMode() == QFileDialog::AcceptOpen)) {
            dialog.reject();
        } else if (files != nullptr) {
            files->setOption(QFileDialog::DontConfirmOverwrite); // Qt's question would block.
            // A file that is selected in the list would win over the typed name.
            files->findChild<QAbstractItemView*>("listView")->clearSelection();
            files->findChild<QLineEdit*>("fileNameEdit")->setText(fromPath(driver_.file("f")));
            dialog.accept();
        } else {
            for (NumberField* side : dialog.findChildren<NumberField*>(QRegularExpression("^size")))
                side->setValue(random_.whole(200, 500));
            dialog.accept();
        }
    }

    Random random_;
    Driver driver_;
    SaveAudit audit_{driver_};
};

int numberFrom(const char* variable, int otherwise) {
    return qEnvironmentVariableIsSet(variable) ? qEnvironmentVariableIntValue(variable) : otherwise;
}

struct Sitting {
    int saves = 0;
    double megabytes = 0; ///< On the heap, just before the window closes.
    QStringList fingerprints{};
};

/// A new user at a new window, until a check fails.
Sitting sit(unsigned seed, int actions) {
    QSettings().clear();
    Sitting sitting;
    RandomUser user(seed);
    // It ends between two checks, so the window closes in the middle of its work.
    for (int left = actions; left > 0 && !QTest::currentTestFailed(); --left) {
        alarm(200); // Ends the test if the window hangs.
        user.act();
        if (left % 250 == 100)
            user.check();
        sitting.fingerprints << user.fingerprint();
    }
    sitting.saves = user.checkedSaves();
    sitting.megabytes = heapMegabytes();
    return sitting;
}

} // namespace

class EnduranceTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

public Q_SLOTS:
    void ignoreAddress(const QUrl&) {}

private Q_SLOTS:
    void init() {
        QDesktopServices::setUrlHandler("file", this, "ignoreAddress");
        QVERIFY(QDir::setCurrent(folder_.path()));
    }
    void cleanup() {
        QDesktopServices::unsetUrlHandler("file");
        inLockstep = false;
    }

    void aSeedRepeatsItsSitting() {
        inLockstep = true;
        const int seed = numberFrom("D2T4_SEED", 0);
        const QStringList first = sit(seed, 200).fingerprints;
        QCOMPARE(sit(seed, 200).fingerprints, first);
    }

    void aRandomUserDoesNoHarm_data() {
        QTest::addColumn<bool>("lockstep");
        QTest::newRow("lockstep") << true;
        QTest::newRow("racing") << false;
    }

    void aRandomUserDoesNoHarm() {
        QFETCH(bool, lockstep);
        inLockstep = lockstep;
        const int actions = numberFrom("D2T4_ACTIONS", 1800) / 2;
        const int windows = std::clamp(actions / 2000, 3, 20);
        std::vector<double> heaps;
        int saves = 0;
        for (int window = 0; window < windows; ++window) {
            // A failure in a late window repeats in the first, with that window's seed.
            const int seed = numberFrom("D2T4_SEED", 0) + window;
            qInfo("D2T4_SEED=%d", seed);
            const Sitting sitting = sit(seed, actions / windows);
            QVERIFY(!QTest::currentTestFailed());
            saves += sitting.saves;
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            QPixmapCache::clear();
            QGuiApplication::clipboard()->clear();
            heaps.push_back(heapMegabytes());
            qInfo("%d saves checked: %.0f MB on the heap, and %.1f MB after closing", saves,
                  sitting.megabytes, heaps.back());
        }
        QVERIFY(saves > actions / 100);
        // Caches of glyphs and shaders fill at first.
        QVERIFY(heaps.back() < heaps[heaps.size() / 3] + 20);
    }
};

REGISTER_TEST(EnduranceTest)
#include "EnduranceTest.moc"
