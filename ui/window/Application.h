#pragma once

#include <QApplication>

#include <memory>

namespace d2t4 {

/// Starts Qt as VTK needs it. Throws SystemError, saying what to do, without a display or
/// OpenGL 3.2, and InputError if a limit on the memory leaves no room for OpenGL.
std::unique_ptr<QApplication> startApplication();

} // namespace d2t4
