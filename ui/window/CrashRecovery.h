#pragma once

#include "core/base/Stopwatch.h"
#include "core/case/Case.h"
#include "ui/worker/Task.h"

#include <QLockFile>
#include <QTimer>

class QAction;

namespace d2t4 {

class MainWindow;

/// Autosaves the window's experiment, and offers a copy that a crash left behind. A copy is left
/// behind if the process that holds its lock has gone.
class CrashRecovery : public QObject {
    Q_OBJECT

public:
    explicit CrashRecovery(MainWindow& window);
    /// Removes the copy, unless the window is going down with unsaved work.
    ~CrashRecovery() override;

    /// The folder that holds the autosaved copies.
    static QString folder();

Q_SIGNALS:
    /// A copy has been written.
    void autosaved();

private:
    void createFolderAndLock();
    void autosaveIfDue();
    void offerRecovery();
    void restore(const QString& name);

    MainWindow& window_;
    QString name_;
    QLockFile lock_;
    Case autosaved_;
    QString failure_; ///< Why the last autosave failed, if it did. It is then tried again.
    Stopwatch sinceAutosave_;
    QTimer timer_;
    QAction* recoverAction_; ///< Offers the copy again, as other messages replace the offer.
    std::unique_ptr<Task> task_ = std::make_unique<Task>();
};

} // namespace d2t4
