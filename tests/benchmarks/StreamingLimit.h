#pragma once

// The yardstick must not lose to the stepper for want of wide vectors.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define WIDEST_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

#include "core/base/Memory.h"
#include "core/base/Parallel.h"

#include <vector>

namespace d2t4::testing {

/// An array far larger than any cache, updated in place: 32 bytes in and 32 out for each triangle.
class Stream {
public:
    static constexpr std::int64_t triangles = std::int64_t{1} << 24;

    void update() {
        constexpr int parts = 64;
        constexpr std::int64_t quarter = triangles / parts;
        parallelFor(parts, triangles, [this](int first, int end) {
            for (int part = first; part < end; ++part)
                touch(values_.data() + 4 * quarter * part, 4 * quarter);
        });
    }

private:
    WIDEST_VECTORS static void touch(double* values, std::int64_t count) {
#pragma omp simd
        for (std::int64_t i = 0; i < count; ++i)
            values[i] = 0.5 * values[i] + 1;
    }

    std::vector<double, AlignedAllocator<double>> values_ =
        std::vector<double, AlignedAllocator<double>>(4 * triangles);
};

} // namespace d2t4::testing
