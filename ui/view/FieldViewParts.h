#pragma once

#include "ui/view/FieldView.h"
#include "ui/view/Tool.h"

namespace d2t4 {

class SlowMotion;

// What the Toolbox attaches to the field view. The view owns each part.

/// Passes the view's mouse events to the active tool, in the domain's coordinates. Returns the
/// function that makes a tool the active one, ends any drag, and gives the picture the focus. The
/// tool must outlive the view's last event.
std::function<void(Tool&)> addToolController(FieldView& fieldView);
/// Lets the keyboard work the active tool: the arrow keys move a cursor in the picture, and Enter
/// is the mouse's button there. While `pansByKeys` returns true, the arrow keys pan instead, until
/// Enter shows the cursor.
void addKeyboardCursor(FieldView& fieldView, std::function<bool()> pansByKeys);
/// Lays a transparent widget over the field view, which animates the populations in slow motion. It
/// zooms in if the cells are too small for that, and out again afterwards.
void addPopulationLayer(Simulation& simulation, ViewModel& view, SlowMotion& motion,
                        FieldView& fieldView);

} // namespace d2t4
