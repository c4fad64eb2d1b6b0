#include "ui/widgets/ProgressMeter.h"

#include "ui/widgets/Builders.h"
#include "ui/worker/Task.h"

#include <QProgressBar>

namespace d2t4 {

ProgressMeter::ProgressMeter(const QString& name)
    : activity_(new QLabel), bar_(named(new QProgressBar, name + ".progress")),
      cancel_(named(new QToolButton, name + ".cancel")) {
    setObjectName(name);
    activity_->setTextFormat(Qt::PlainText);
    bar_->setRange(0, 1000);
    bar_->setTextVisible(false);
    bar_->setFixedSize(140, 10);
    cancel_->setText(tr("Cancel"));
    cancel_->setFixedHeight(fontMetrics().height() + 4);
    connect(cancel_, &QToolButton::clicked, this, &ProgressMeter::cancelled);
    layOutRow(this, {activity_, bar_, cancel_}, styleMargins)->setContentsMargins({});
    hide();
}

ProgressMeter::ProgressMeter(Task& task, const QString& name) : ProgressMeter(name) {
    activity_->hide();
    bar_->setMinimumWidth(30);
    bar_->setMaximumWidth(90);
    cancel_->setFixedHeight(cancel_->sizeHint().height());
    connect(&task, &Task::progressed, this,
            [this](double fraction) { display(tr("Progress"), fraction); });
    connect(&task, &Task::finished, this, &QWidget::hide);
    connect(this, &ProgressMeter::cancelled, &task, &Task::cancel);
}

void ProgressMeter::display(const QString& activity, double fraction) {
    activity_->setText(activity);
    bar_->setAccessibleName(activity);
    bar_->setValue(qRound(1000 * fraction));
    show();
}

} // namespace d2t4
