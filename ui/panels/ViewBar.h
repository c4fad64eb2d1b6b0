#pragma once

#include "core/experiment/ViewSettings.h"

#include <QWidget>

class QCheckBox;

namespace d2t4 {

class Segmented;
class ViewActions;
class ViewModel;

/// The switches above the picture.
class ViewBar : public QWidget {
    Q_OBJECT

public:
    ViewBar(ViewModel& view, const ViewActions& actions);

private:
    void display(const ViewSettings& view);

    Segmented* field_;
    Segmented* source_;
    QCheckBox* averaged_;
};

} // namespace d2t4
