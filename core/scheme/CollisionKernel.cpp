// Highway compiles this file once for each instruction set.
#include "core/scheme/CollisionKernel.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/scheme/CollisionKernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace d2t4::HWY_NAMESPACE {

using Varying = CellSpan::Varying;

constexpr int fullWidth = std::min(HWY_MAX_BYTES, 64) / 8;

template <int width>
struct VectorOf {
    typedef double Type __attribute__((vector_size(8 * width))); // NOLINT(modernize-use-using)
};
template <>
struct VectorOf<1> {
    using Type = double;
};

/// Collides the cells from `i` to `end`: `width` at a time, and the rest in narrower vectors.
template <int links, Varying varying, int width>
HWY_INLINE void collideFrom(int i, int end, const std::array<double*, links + 1> lanes,
                            const Relaxation rates, const CellSpan& span) {
    using Vector = typename VectorOf<width>::Type;
    using Rate = std::conditional_t<varying == Varying::Nothing, double, Vector>;
    using Share = std::conditional_t<varying == Varying::RatesAndShares, Vector, double>;
    for (; i + width <= end; i += width) {
        std::array<Vector, links + 1> g;
        std::array<Share, links + 1> shares;
        Rate gain, loss;
        for (int j = 0; j <= links; ++j) {
            std::memcpy(&g[j], lanes[j] + i, sizeof(Vector));
            if constexpr (varying != Varying::RatesAndShares)
                shares[j] = 1.0 / links;
            else if (j > 0)
                std::memcpy(&shares[j], span.shares[j] + i, sizeof(Share));
        }
        std::memcpy(&gain, varying == Varying::Nothing ? &rates.gain : span.gains + i, sizeof gain);
        std::memcpy(&loss, varying == Varying::Nothing ? &rates.loss : span.losses + i,
                    sizeof loss);
        collide(g, shares, gain, loss, rates.keep);
        for (int j = 0; j <= links; ++j)
            std::memcpy(lanes[j] + i, &g[j], sizeof(Vector));
    }
    if constexpr (width > 1)
        if (i < end)
            collideFrom<links, varying, width / 2>(i, end, lanes, rates, span);
}

template <int links, Varying varying>
void collideSpan(const BlockLanes<double>& g, const CellSpan& span) {
    std::array<double*, links + 1> lanes;
    for (int j = 0; j <= links; ++j)
        lanes[j] = g[j];
    auto [first, end] = span.cells;
    // A long span is worth starting on a vector's boundary.
    if (end - first >= 64) {
        const auto address = reinterpret_cast<std::uintptr_t>(g[0] + first);
        const auto head = static_cast<int>((0 - address / sizeof(double)) % fullWidth);
        collideFrom<links, varying, 1>(first, first + head, lanes, span.relaxation, span);
        first += head;
    }
    collideFrom<links, varying, fullWidth>(first, end, lanes, span.relaxation, span);
}

void collideStrip(const Lanes<double>& g, Range positions, const Relaxation& relaxation) {
    collideSpan<3, Varying::Nothing>({g[0], g[1], g[2], g[3]}, {positions, relaxation});
}

CellSpan::Kernel kernelFor(int links, Varying varying) {
    return withLinkCount(links, [varying](auto count) {
        return std::array{collideSpan<count, Varying::Nothing>, collideSpan<count, Varying::Rates>,
                          collideSpan<count, Varying::RatesAndShares>}[static_cast<int>(varying)];
    });
}

double scaleValues(double* values, const double* factors, int count) {
    double gained = 0;
#pragma omp simd reduction(+ : gained)
    for (int i = 0; i < count; ++i) {
        gained += values[i] * (factors[i] - 1);
        values[i] *= factors[i];
    }
    return gained;
}

} // namespace d2t4::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace d2t4 {

HWY_EXPORT(collideStrip);
HWY_EXPORT(kernelFor);
HWY_EXPORT(scaleValues);

const std::vector<InstructionSet>& instructionSets() {
    static const std::vector<InstructionSet> sets = [] {
        std::vector<InstructionSet> found;
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::GetChosenTarget().Update(target);
            found.push_back({hwy::TargetName(target), &HWY_DYNAMIC_DISPATCH(collideStrip),
                             &HWY_DYNAMIC_DISPATCH(kernelFor), &HWY_DYNAMIC_DISPATCH(scaleValues)});
        }
        hwy::GetChosenTarget().Update(hwy::SupportedTargets());
        return found;
    }();
    return sets;
}

} // namespace d2t4
#endif
