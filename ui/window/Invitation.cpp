#include "ui/window/Invitation.h"

#include "ui/style/Icons.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>
#include <QToolButton>

namespace d2t4 {

Invitation::Invitation() {
    setObjectName("invitation");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(new QLabel(tr("New to lattice Boltzmann?")));
    const auto add = [&](QAbstractButton* button, const char* name) {
        button->setObjectName(name);
        connect(button, &QAbstractButton::clicked, this, &QWidget::hide);
        row->addWidget(button);
        return button;
    };
    connect(add(new QPushButton(tr("Take the course")), "invitation.course"),
            &QAbstractButton::clicked, this, &Invitation::courseChosen);
    connect(add(new QPushButton(tr("See the gallery")), "invitation.gallery"),
            &QAbstractButton::clicked, this, &Invitation::galleryChosen);
    auto* close = new QToolButton;
    close->setIcon(iconOf(Icon::Close));
    close->setAutoRaise(true);
    close->setAccessibleName(tr("Dismiss the invitation"));
    add(close, "invitation.close");
    hide();
}

void Invitation::showOnce() {
    QSettings settings;
    if (settings.value("invited").toBool())
        return;
    settings.setValue("invited", true);
    show();
}

} // namespace d2t4
