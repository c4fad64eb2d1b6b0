#include "core/base/Parallel.h"

#include "core/base/Denormals.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>

#include <atomic>
#include <memory>

namespace d2t4 {
namespace {

std::atomic<int> chosenThreads = 0;

} // namespace

int threadCount() {
    static const int cores = tbb::info::default_concurrency();
    const int chosen = chosenThreads;
    return chosen > 0 ? chosen : cores;
}

void setThreadCount(int threads) {
    static std::unique_ptr<tbb::global_control> limit;
    limit.reset();
    chosenThreads = threads;
    if (threads > 0)
        limit = std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism,
                                                      threads);
}

void parallelFor(int count, std::int64_t work, const std::function<void(int, int)>& body) {
    constexpr std::int64_t worthThreads = 100'000;
    if (work < worthThreads || count < 2 || threadCount() == 1) {
        const FlushDenormals flush;
        body(0, count);
        return;
    }
    tbb::parallel_for(tbb::blocked_range<int>(0, count), [&](const tbb::blocked_range<int>& range) {
        const FlushDenormals flush;
        body(range.begin(), range.end());
    });
}

} // namespace d2t4
