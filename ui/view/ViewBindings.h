#pragma once

#include "ui/document/ViewModel.h"
#include "ui/widgets/SegmentedControl.h"

#include <QAction>

namespace d2t4 {

/// Makes an action or a button checkable, has it set one of the view's flags, and keeps it checked
/// while that flag is on. Returns the control.
template <class Control>
Control* bindToFlag(Control* control, ViewModel& view, bool ViewSettings::*flag) {
    control->setCheckable(true);
    control->setChecked(view.settings().*flag);
    const auto set = [&view, flag](bool on) { view.set(flag, on); };
    if constexpr (std::is_same_v<Control, QAction>)
        QObject::connect(control, &QAction::triggered, control, set);
    else
        QObject::connect(control, &Control::clicked, control, set);
    QObject::connect(&view, &ViewModel::changed, control,
                     [control, flag](const ViewSettings& now) { control->setChecked(now.*flag); });
    return control;
}

/// Has a row of buttons set one of the view's settings to the id of the button that is chosen.
template <class T>
void setWhenChosen(SegmentedControl* control, ViewModel& view, T ViewSettings::*setting) {
    QObject::connect(control, &SegmentedControl::chosen, control,
                     [&view, setting](int id) { view.set(setting, static_cast<T>(id)); });
}

} // namespace d2t4
