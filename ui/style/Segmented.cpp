#include "ui/style/Segmented.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QButtonGroup>
#include <QPainter>

namespace d2t4 {
namespace {

class Segment : public QAbstractButton {
public:
    Segment() {
        setCheckable(true);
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
        painter.setPen(hasFocus() ? QPen(palette().text(), 1.5, Qt::DotLine) : QPen(Qt::NoPen));
        painter.setBrush(isChecked() ? accent
                                     : withAlpha(accent, underMouse() && isEnabled() ? 0.14 : 0));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
        painter.setPen(palette().color(isChecked() ? QPalette::HighlightedText : QPalette::Text));
        drawMath(painter, QRectF(rect()).translated(0, -0.5), Qt::AlignCenter, text());
    }
};

} // namespace

Segmented::Segmented(const QString& name, QWidget* parent)
    : QWidget(parent), group_(new QButtonGroup(this)) {
    setObjectName(name);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(2, 2, 2, 2);
    row->setSpacing(0);
    connect(group_, &QButtonGroup::idClicked, this, &Segmented::chosen);
}

void Segmented::add(int id, const QString& name, const QString& label, const QString& tip) {
    auto* button = new Segment;
    button->setObjectName(objectName() + "." + name);
    button->setText(label);
    button->setToolTip(mathToHtml(tip));
    button->setAccessibleName(QString(label).remove('_'));
    button->setAccessibleDescription(tip);
    button->setChecked(group_->buttons().isEmpty());
    group_->addButton(button, id);
    layout()->addWidget(button);
}

void Segmented::setLabel(int id, const QString& label) {
    group_->button(id)->setText(label);
}

void Segmented::setOffered(int id, bool offered) {
    group_->button(id)->setHidden(!offered);
}

void Segmented::setUnavailable(int id, const QString& reason) {
    QAbstractButton* button = group_->button(id);
    button->setEnabled(reason.isEmpty());
    button->setToolTip(mathToHtml(reason.isEmpty() ? button->accessibleDescription() : reason));
}

void Segmented::setCurrent(int id) {
    if (QAbstractButton* button = group_->button(id))
        button->setChecked(true);
}

int Segmented::current() const {
    return group_->checkedId();
}

void Segmented::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().mid().color());
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5.5, 5.5);
}

} // namespace d2t4
