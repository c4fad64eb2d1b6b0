#pragma once

#include "ui/worker/Simulation.h"

#include <QWidget>

namespace d2t4 {

/// A slider that takes the run back to any step that it has reached.
QWidget* newTimeSlider(Simulation& simulation);
/// Opens a dialog that asks for a step or a time, and takes the run there. There must be a frame.
void askWhereToGo(Simulation& simulation, QWidget* parent);

} // namespace d2t4
