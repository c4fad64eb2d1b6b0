#include "ui/widgets/SegmentedControl.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QButtonGroup>
#include <QPainter>

namespace d2t4 {
namespace {

class SegmentButton : public QAbstractButton {
public:
    SegmentButton() {
        setCheckable(true);
        setAutoExclusive(true); // So that a screen reader calls it a radio button.
        setAttribute(Qt::WA_Hover);
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override {
        const int line = fontMetrics().height();
        return {std::max(2 * line, qRound(mathWidth(text(), font())) + line), line + 7};
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QColor accent = palette().highlight().color();
        painter.setPen(Qt::NoPen);
        painter.setBrush(isChecked() ? accent
                                     : withAlpha(accent, underMouse() && isEnabled() ? 0.14 : 0));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
        painter.setPen(palette().color(isChecked() ? QPalette::HighlightedText : QPalette::Text));
        drawMath(painter, QRectF(rect()).translated(0, -0.5), Qt::AlignCenter, text());
    }
};

} // namespace

SegmentedControl::SegmentedControl(const QString& name, QWidget* parent)
    : QWidget(parent), group_(new QButtonGroup(this)) {
    setObjectName(name);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(2, 2, 2, 2);
    row->setSpacing(0);
    connect(group_, &QButtonGroup::idClicked, this, &SegmentedControl::chosen);
}

void SegmentedControl::add(int id, const QString& name, const QString& label, const QString& tip) {
    auto* button = new SegmentButton;
    button->setObjectName(objectName() + "." + name);
    button->setToolTip(mathToHtml(tip));
    button->setAccessibleDescription(tip);
    button->setChecked(group_->buttons().isEmpty());
    group_->addButton(button, id);
    setLabel(id, label);
    layout()->addWidget(button);
}

void SegmentedControl::setLabel(int id, const QString& label) {
    group_->button(id)->setText(label);
    group_->button(id)->setAccessibleName(QString(label).remove('_'));
}

void SegmentedControl::setButtonVisible(int id, bool visible) {
    group_->button(id)->setHidden(!visible);
}

void SegmentedControl::setDisabledReason(int id, const QString& reason) {
    QAbstractButton* button = group_->button(id);
    button->setEnabled(reason.isEmpty());
    button->setToolTip(mathToHtml(reason.isEmpty() ? button->accessibleDescription() : reason));
}

void SegmentedControl::setCurrent(int id) {
    if (QAbstractButton* button = group_->button(id))
        button->setChecked(true);
}

int SegmentedControl::current() const {
    return group_->checkedId();
}

void SegmentedControl::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().mid().color());
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5.5, 5.5);
}

} // namespace d2t4
