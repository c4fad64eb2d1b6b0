#include "ui/window/Recovery.h"

#include "core/io/CaseFile.h"
#include "ui/style/Actions.h"
#include "ui/window/Banner.h"
#include "ui/window/Documents.h"
#include "ui/window/FileDialogs.h"
#include "ui/window/MainWindow.h"

#include <QDateTime>
#include <QDir>
#include <QLocale>
#include <QMenu>
#include <QUuid>

namespace d2t4 {
namespace {

bool isLeftBehind(const QString& name) {
    QLockFile lock(name + ".lock");
    lock.setStaleLockTime(0); // Only its owner's death makes it stale.
    return lock.tryLock();
}

} // namespace

QString Recovery::folder() {
    // The XDG specification says to ignore a relative path.
    const QString state = qEnvironmentVariable("XDG_STATE_HOME");
    return (state.startsWith('/') ? state : QDir::homePath() + "/.local/state") + "/d2t4";
}

Recovery::Recovery(MainWindow& window)
    : window_(window), name_(folder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".toml"),
      lock_(name_ + ".lock"),
      again_(newAction(this, "recover", tr("&Bring back a lost experiment"))) {
    window.findChild<QMenu*>("file")->insertAction(window.findChild<QAction*>("save"), again_);
    connect(again_, &QAction::triggered, this, &Recovery::offer);
    lock_.setStaleLockTime(0);
    claimFolder();
    connect(&timer_, &QTimer::timeout, this, &Recovery::keep);
    connect(task_.get(), &Task::failed, this, [this](const QString& cause) {
        if (std::exchange(failure_, cause) != cause)
            window_.banner().say(Banner::Tone::Warning,
                                 tr("No copy can be kept against a crash, for now. %1").arg(cause));
    });
    timer_.start(1000);
    offer();
}

Recovery::~Recovery() {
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

void Recovery::claimFolder() {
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

void Recovery::keep() {
    Case present = window_.documents().current();
    const bool untouched = kept_ == Case{};
    const bool due = !failure_.isEmpty() || UnsavedWork::between(kept_, present).any() ||
                     (!untouched && present != kept_ && sinceKept_.seconds() > 5);
    if (!due || task_->isRunning())
        return;
    kept_ = present;
    sinceKept_.restart();
    claimFolder();
    task_->start(
        [this, path = toPath(name_), present = std::move(present)](const Task::Context& context) {
            writeFile(path, formatCase(present));
            context.deliver([this] {
                failure_.clear();
                Q_EMIT kept();
            });
        });
}

void Recovery::offer() {
    again_->setVisible(false);
    for (const QFileInfo& file :
         QDir(folder()).entryInfoList({"*.toml"}, QDir::Files, QDir::Time)) {
        const QString name = file.filePath();
        if (!isLeftBehind(name))
            continue;
        again_->setVisible(true);
        const auto discard = [this, name] {
            if (QFile::remove(name))
                QMetaObject::invokeMethod(this, &Recovery::offer, Qt::QueuedConnection);
        };
        window_.banner().say(Banner::Tone::Question,
                             tr("D2T4 Lab was cut off on %1, with an experiment open.")
                                 .arg(QLocale().toString(file.lastModified(), "d MMMM, HH:mm")),
                             {{"restore", tr("Bring it back"), [this, name] { restore(name); }},
                              {"discard", tr("Discard it"), discard}});
        return;
    }
}

void Recovery::restore(const QString& name) {
    window_.documents().recover(toPath(name), [this, name] {
        // It becomes this window's copy, so that there is one at all times.
        QFile::remove(name_);
        QFile::rename(name, name_);
        again_->setVisible(false);
    });
}

} // namespace d2t4
