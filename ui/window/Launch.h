#pragma once

#include "core/casefile/CaseText.h"

#include <optional>

namespace d2t4 {

/// Shows the window until it is closed. Throws SystemError without a display or OpenGL 3.2.
/// `source` is what was read from `path`, before any flags were laid over it.
void runWindow(Case experiment, const std::optional<Path>& path, const CaseSource& source);

} // namespace d2t4
