#include "ui/widgets/CollapsibleSection.h"

#include "ui/widgets/Builders.h"
#include "ui/widgets/HiddenInPresentation.h"

#include <QScrollArea>
#include <QTimer>

namespace d2t4 {

void scrollIntoView(QWidget* widget) {
    QTimer::singleShot(30, widget, [widget] {
        for (QWidget* above = widget->parentWidget(); above != nullptr;
             above = above->parentWidget())
            if (auto* area = qobject_cast<QScrollArea*>(above))
                area->ensureWidgetVisible(widget, 0, 8);
    });
}

CollapsibleSection::CollapsibleSection(const QString& name, const QString& title, QWidget* content)
    : button_(named(new QToolButton, name)) {
    HiddenInPresentation::mark(this);
    button_->setText(title);
    button_->setCheckable(true);
    button_->setArrowType(Qt::RightArrow);
    button_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button_->setIconSize({10, 10});
    button_->setAutoRaise(true);
    button_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    layOutColumn(this, {button_, content}, styleMargins)->setContentsMargins({});
    content->hide();
    connect(button_, &QToolButton::toggled, this, [this, content](bool open) {
        button_->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        content->setVisible(open);
        if (open && isVisible())
            scrollIntoView(this);
    });
}

} // namespace d2t4
