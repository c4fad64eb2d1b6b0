#include "ui/widgets/ProgressMeter.h"

#include "ui/worker/Task.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace d2t4 {

ProgressMeter::ProgressMeter(const QString& name) : activity_(new QLabel), bar_(new QProgressBar) {
    setObjectName(name);
    activity_->setTextFormat(Qt::PlainText);
    bar_->setObjectName(name + ".progress");
    bar_->setRange(0, 1000);
    bar_->setTextVisible(false);
    bar_->setFixedSize(140, 10);
    auto* cancel = new QToolButton;
    cancel_ = cancel;
    cancel->setObjectName(name + ".cancel");
    cancel->setText(tr("Cancel"));
    cancel->setFixedHeight(fontMetrics().height() + 4);
    connect(cancel, &QToolButton::clicked, this, &ProgressMeter::cancelled);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(activity_);
    row->addWidget(bar_);
    row->addWidget(cancel);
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
