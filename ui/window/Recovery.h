#pragma once

#include "core/base/Stopwatch.h"
#include "core/experiment/Case.h"
#include "ui/worker/Task.h"

#include <QLockFile>
#include <QTimer>

class QAction;

namespace d2t4 {

class MainWindow;

/// Keeps a copy of the window's experiment on disk, and offers one that a crash left behind. A copy
/// is left behind if the process that holds its lock has gone.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(MainWindow& window);
    /// Removes the copy, unless the window is going down with unsaved work.
    ~Recovery() override;

    static QString folder();

Q_SIGNALS:
    /// A copy has been written.
    void kept();

private:
    void claimFolder();
    void keep();
    void offer();
    void restore(const QString& name);

    MainWindow& window_;
    QString name_;
    QLockFile lock_;
    Case kept_;
    QString failure_; ///< Why the last copy failed, if it did. It is then tried again.
    Stopwatch sinceKept_;
    QTimer timer_;
    QAction* again_; ///< Repeats the offer, which any other message replaces.
    std::unique_ptr<Task> task_ = std::make_unique<Task>();
};

} // namespace d2t4
