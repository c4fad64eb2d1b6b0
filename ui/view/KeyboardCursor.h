#pragma once

#include <functional>

namespace d2t4 {

class FieldView;

/// Lets the keyboard work the active tool: the arrow keys move a cursor in the picture, and Enter
/// is the mouse's button there. While `pansByKeys` returns true, the arrow keys pan instead, until
/// Enter shows the cursor.
void addKeyboardCursor(FieldView& fieldView, std::function<bool()> pansByKeys);

} // namespace d2t4
