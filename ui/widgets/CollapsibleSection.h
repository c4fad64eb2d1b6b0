#pragma once
#include <QToolButton>

namespace d2t4 {

/// A heading that shows or hides the widget below it.
class CollapsibleSection : public QWidget {
    Q_OBJECT

public:
    CollapsibleSection(const QString& name, const QString& title, QWidget* content);

    QString name() const { return button_->objectName(); }
    bool isOpen() const { return button_->isChecked(); }
    void setOpen(bool open) { button_->setChecked(open); }

private:
    QToolButton* button_;
};

/// Brings a widget into view in its scroll area, once the layouts around it have made room.
void scrollIntoView(QWidget* widget);

} // namespace d2t4
