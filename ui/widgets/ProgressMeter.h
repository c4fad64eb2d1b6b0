#pragma once

#include <QWidget>

class QLabel;
class QProgressBar;
class QToolButton;

namespace d2t4 {

class Task;

/// A progress bar with a Cancel button. It is hidden while there is nothing to wait for.
class ProgressMeter : public QWidget {
    Q_OBJECT

public:
    /// Makes a meter for the status line, which says what is being done.
    explicit ProgressMeter(const QString& name);
    /// Makes a short meter without words, which follows the task and cancels it.
    ProgressMeter(Task& task, const QString& name);

    /// Shows the meter at a `fraction` from 0 to 1.
    void display(const QString& activity, double fraction);

Q_SIGNALS:
    void cancelled();

private:
    QLabel* activity_;
    QProgressBar* bar_;
    QToolButton* cancel_;
};

} // namespace d2t4
