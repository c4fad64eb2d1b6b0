#pragma once

namespace d2t4 {

/// Makes Ctrl-C and SIGTERM only set a flag, so that the program can clear its drafts away. A
/// second signal, seconds later, ends a program that is stuck.
void catchInterrupts();

bool wasInterrupted();

} // namespace d2t4
