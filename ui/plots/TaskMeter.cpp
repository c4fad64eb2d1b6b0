#include "ui/plots/TaskMeter.h"

#include "ui/worker/Task.h"

#include <QHBoxLayout>
#include <QProgressBar>
#include <QToolButton>

namespace d2t4 {

TaskMeter::TaskMeter(Task& task, const QString& name) {
    auto* bar = new QProgressBar;
    bar->setObjectName(name + ".progress");
    bar->setAccessibleName(tr("Progress"));
    bar->setRange(0, 1000);
    bar->setTextVisible(false);
    bar->setFixedSize(90, 10);
    auto* cancel = new QToolButton;
    cancel->setObjectName(name + ".cancel");
    cancel->setText(tr("Cancel"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(bar);
    row->addWidget(cancel);
    hide();
    connect(&task, &Task::progressed, this, [this, bar](double fraction) {
        bar->setValue(qRound(1000 * fraction));
        show();
    });
    connect(&task, &Task::finished, this, &QWidget::hide);
    connect(cancel, &QToolButton::clicked, this, [this, &task] {
        task.cancel();
        Q_EMIT cancelled();
    });
}

} // namespace d2t4
