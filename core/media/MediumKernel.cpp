#include "core/media/MediumKernel.h"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/media/MediumKernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace d2t4::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// What differs from cell to cell within a span.
enum class Varying : std::uint8_t { Nothing, Rates, Shares };

/// Relaxes as many whole vectors as fit from `i` on, and returns where they end.
template <int edges, Varying varying, class Tag>
HWY_INLINE int relaxMediumVectors(Tag tag, const BlockLanes<double> g, const MediumSpan span,
                                  int i) {
    const auto keep = hn::Set(tag, span.keep);
    const auto evenShare = hn::Set(tag, 1.0 / edges);
    const auto thetaPerQ = hn::Set(tag, span.thetaPerQ);
    auto theta = hn::Set(tag, span.q * span.thetaPerQ);
    auto rate = hn::Set(tag, span.rate);
    const auto width = static_cast<int>(hn::Lanes(tag));
    for (; i + width <= span.cells.end; i += width) {
        if constexpr (varying != Varying::Nothing) {
            theta = hn::Mul(thetaPerQ, hn::LoadU(tag, span.qs + i));
            rate = hn::LoadU(tag, span.rates + i);
        }
        auto moving = hn::LoadU(tag, g[1] + i);
#pragma GCC unroll 6
        for (int j = 2; j <= edges; ++j)
            moving = hn::Add(moving, hn::LoadU(tag, g[j] + i));
        const auto resting = hn::LoadU(tag, g[0] + i);
        const auto gained = hn::Mul(rate, hn::MulSub(theta, hn::Add(resting, moving), moving));
        // The last edge takes what is left, or the rounding of the shares would drain the mass.
        auto left = hn::Add(moving, gained);
        const auto shared = hn::MulAdd(keep, moving, left);
#pragma GCC unroll 6
        for (int j = 1; j < edges; ++j) {
            auto share = evenShare;
            if constexpr (varying == Varying::Shares)
                share = hn::LoadU(tag, span.shares[j - 1] + i);
            const auto sent = hn::NegMulAdd(keep, hn::LoadU(tag, g[j] + i), hn::Mul(share, shared));
            hn::StoreU(sent, tag, g[j] + i);
            left = hn::Sub(left, sent);
        }
        hn::StoreU(left, tag, g[edges] + i);
        hn::StoreU(hn::Sub(resting, gained), tag, g[0] + i);
    }
    return i;
}

template <int edges, Varying varying>
HWY_NOINLINE void relaxMediumCells(const BlockLanes<double>& g, const MediumSpan& span) {
    const int done =
        relaxMediumVectors<edges, varying>(hn::ScalableTag<double>(), g, span, span.cells.first);
    if (done < span.cells.end)
        relaxMediumVectors<edges, varying>(hn::CappedTag<double, 1>(), g, span, done);
}

template <int edges>
HWY_INLINE void relaxMediumSpan(const BlockLanes<double>& g, const MediumSpan& span) {
    if (span.qs == nullptr)
        relaxMediumCells<edges, Varying::Nothing>(g, span);
    else if (span.shares[0] == nullptr)
        relaxMediumCells<edges, Varying::Rates>(g, span);
    else
        relaxMediumCells<edges, Varying::Shares>(g, span);
}

void relaxMedium(const BlockLanes<double>& g, int edges, const MediumSpan& span) {
    if (edges == 3)
        relaxMediumSpan<3>(g, span);
    else if (edges == 4)
        relaxMediumSpan<4>(g, span);
    else if (edges == 5)
        relaxMediumSpan<5>(g, span);
    else
        relaxMediumSpan<mostEdges>(g, span);
}

double dampLanes(const BlockLanes<double>& g, int edges, Range cells, const double* factors) {
    const hn::ScalableTag<double> tag;
    const auto width = static_cast<int>(hn::Lanes(tag));
    const int whole = cells.size() / width * width;
    auto gains = hn::Zero(tag);
    double gain = 0;
    for (int j = 0; j <= edges; ++j) {
        double* lane = g[j] + cells.first;
        for (int i = 0; i < whole; i += width) {
            const auto before = hn::LoadU(tag, lane + i);
            const auto after = hn::Mul(before, hn::LoadU(tag, factors + i));
            hn::StoreU(after, tag, lane + i);
            gains = hn::Add(gains, hn::Sub(after, before));
        }
        for (int i = whole; i < cells.size(); ++i) {
            gain += lane[i] * (factors[i] - 1);
            lane[i] *= factors[i];
        }
    }
    return gain + hn::GetLane(hn::SumOfLanes(tag, gains));
}

} // namespace d2t4::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "core/scheme/Kernel.h"

namespace d2t4 {

HWY_EXPORT(relaxMedium);
HWY_EXPORT(dampLanes);

const MediumKernels& mediumKernels() {
    static const MediumKernels kernels = [] {
        instructionSets(); // It leaves Highway with the best of them chosen.
        return MediumKernels{&HWY_DYNAMIC_DISPATCH(relaxMedium), &HWY_DYNAMIC_DISPATCH(dampLanes)};
    }();
    return kernels;
}

} // namespace d2t4
#endif
