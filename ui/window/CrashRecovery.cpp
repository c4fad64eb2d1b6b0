#include "ui/window/CrashRecovery.h"

#include "core/casefile/CaseFile.h"
#include "ui/document/DocumentController.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/window/MainWindow.h"

#include <QDateTime>
#include <QDir>
#include <QLocale>
#include <QMenu>
#include <QUuid>

namespace d2t4 {
namespace {

constexpr int autosaveCheckMilliseconds = 1000;
/// Unsaved work is written at the next check; a new step or view alone waits this long.
constexpr double viewAutosaveSeconds = 5;

bool isLeftBehind(const QString& name) {
    QLockFile lock(name + ".lock");
    lock.setStaleLockTime(0); // Only its owner's death makes it stale.
    return lock.tryLock();
}

} // namespace

QString CrashRecovery::folder() {
    // The XDG specification says to ignore a relative path.
    const QString state = qEnvironmentVariable("XDG_STATE_HOME");
    return (state.startsWith('/') ? state : QDir::homePath() + "/.local/state") + "/d2t4";
}

CrashRecovery::CrashRecovery(MainWindow& window)
    : window_(window), name_(folder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".toml"),
      lock_(name_ + ".lock"),
      recoverAction_(newAction(this, "recover", tr("&Bring back a lost experiment"))) {
    window.fileMenu().insertAction(window.documents().saveAction(), recoverAction_);
    connect(recoverAction_, &QAction::triggered, this, &CrashRecovery::offerRecovery);
    lock_.setStaleLockTime(0);
    createFolderAndLock();
    connect(&timer_, &QTimer::timeout, this, &CrashRecovery::autosaveIfDue);
    connect(task_.get(), &Task::failed, this, [this](const QString& cause) {
        if (std::exchange(failure_, cause) != cause)
            window_.banner().warn(
                tr("No copy can be kept against a crash, for now. %1").arg(cause));
    });
    timer_.start(autosaveCheckMilliseconds);
    offerRecovery();
}

CrashRecovery::~CrashRecovery() {
    task_.reset();
    if (!window_.isVisible() || !window_.documents().hasUnsavedWork()) {
        QFile::remove(name_);
        return;
    }
    try {
        writeFile(toPath(name_), formatCase(window_.documents().current()));
    } catch (const std::exception&) {
        // The last copy stays.
    }
}

void CrashRecovery::createFolderAndLock() {
    // Private, as the XDG specification asks of folders that are made for it.
    const auto makePrivate = [](const auto& self, const QString& path) -> void {
        if (QFileInfo::exists(path) || QDir(path).isRoot())
            return;
        self(self, QFileInfo(path).path());
        QDir().mkdir(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    };
    makePrivate(makePrivate, folder());
    if (!QFileInfo::exists(name_ + ".lock")) {
        lock_.unlock();
        lock_.tryLock();
    }
}

void CrashRecovery::autosaveIfDue() {
    Case present = window_.documents().current();
    const bool untouched = autosaved_ == Case{};
    const bool due =
        !failure_.isEmpty() || UnsavedWork::between(autosaved_, present).any() ||
        (!untouched && present != autosaved_ && sinceAutosave_.seconds() > viewAutosaveSeconds);
    if (!due || task_->isRunning())
        return;
    autosaved_ = present;
    sinceAutosave_.restart();
    createFolderAndLock();
    task_->start(
        [this, path = toPath(name_), present = std::move(present)](const Task::Context& context) {
            writeFile(path, formatCase(present));
            context.deliver([this] {
                failure_.clear();
                Q_EMIT autosaved();
            });
        });
}

void CrashRecovery::offerRecovery() {
    recoverAction_->setVisible(false);
    for (const QFileInfo& file :
         QDir(folder()).entryInfoList({"*.toml"}, QDir::Files, QDir::Time)) {
        const QString name = file.filePath();
        if (!isLeftBehind(name))
            continue;
        recoverAction_->setVisible(true);
        const auto discard = [this, name] {
            if (QFile::remove(name))
                callLater(this, [this] { offerRecovery(); });
        };
        window_.banner().showMessage(
            Banner::Kind::Question,
            tr("D2T4 Lab was cut off on %1, with an experiment open.")
                .arg(QLocale().toString(file.lastModified(), "d MMMM, HH:mm")),
            {{"restore", tr("Bring it back"), [this, name] { restore(name); }},
             {"discard", tr("Discard it"), discard}});
        return;
    }
}

void CrashRecovery::restore(const QString& name) {
    window_.documents().openAutosave(toPath(name), [this, name] {
        // It becomes this window's copy, so that there is one at all times.
        QFile::remove(name_);
        QFile::rename(name, name_);
        recoverAction_->setVisible(false);
    });
}

} // namespace d2t4
