#pragma once

// What the library throws, and how long work reports to its caller.
//
//   InputError      bad input; its message can be shown to a user as it is
//   SettingError    an InputError that knows the setting at fault
//   SystemError     a file could not be read or written
//   Progress        is told the share of the work that is done, and may throw Cancelled
//   setThreadCount  limits the threads of the whole process
//
// Any call may also throw std::bad_alloc.

#include "core/base/Errors.h"
#include "core/base/Interrupts.h"
#include "core/base/Memory.h"
#include "core/base/Parallel.h"
#include "core/base/Progress.h"
#include "core/base/Stopwatch.h"
