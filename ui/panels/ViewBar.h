#pragma once

#include "core/experiment/ViewSettings.h"

#include <QWidget>

class QCheckBox;
class QToolButton;

namespace d2t4 {

class Segmented;
class ViewActions;
class ViewModel;

/// The switches above the picture. Those that do not fit move into the menu at its end.
class ViewBar : public QWidget {
    Q_OBJECT

public:
    ViewBar(ViewModel& view, const ViewActions& actions);

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;

private:
    void display(const ViewSettings& view);
    void foldButtons();

    Segmented* field_;
    Segmented* source_;
    QCheckBox* averaged_;
    QToolButton* more_;
    QList<QToolButton*> buttons_;
};

} // namespace d2t4
