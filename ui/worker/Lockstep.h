#pragma once

namespace d2t4 {

/// For tests that must repeat exactly. While it is set, neither the clock nor a race decides
/// anything: a new Simulation works on the window's thread and steps only when asked to, and a Task
/// is waited for.
inline bool inLockstep = false;

} // namespace d2t4
