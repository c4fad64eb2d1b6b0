#pragma once

#include <cstdint>
#include <functional>

namespace d2t4 {

/// How many threads parallel work may use now.
int threadCount();

/// Limits the threads of the whole process; 0 restores one per core.
void setThreadCount(int threads);

/// Calls `body(first, end)` on ranges that cover [0, count), with denormal numbers flushed to zero.
/// `work` is the whole cost in cells visited: small work stays on the calling thread, where it is
/// quicker. What the body throws passes through.
void parallelFor(int count, std::int64_t work, const std::function<void(int, int)>& body);

} // namespace d2t4
