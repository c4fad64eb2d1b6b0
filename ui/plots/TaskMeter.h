#pragma once

#include <QWidget>

namespace d2t4 {

class Task;

/// A task's progress and a button to cancel it. It shows only while the task keeps one waiting.
class TaskMeter : public QWidget {
    Q_OBJECT

public:
    TaskMeter(Task& task, const QString& name);

Q_SIGNALS:
    /// By the button.
    void cancelled();
};

} // namespace d2t4
