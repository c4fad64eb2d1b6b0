// Highway compiles this file once for each instruction set.
#include "core/scheme/Kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/scheme/Kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace d2t4::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Relaxes as many whole vectors as fit between two positions, and returns where they end.
template <class Tag>
HWY_INLINE int relaxVectors(Tag tag, const Lanes<double>& g, Range positions,
                            const Relaxation& relaxation) {
    const auto gain = hn::Set(tag, relaxation.gain);
    const auto loss = hn::Set(tag, relaxation.loss);
    const auto keep = hn::Set(tag, relaxation.keep);
    const auto third = hn::Set(tag, 1.0 / 3);
    const auto [p0, p1, p2, p3] = g;
    const auto width = static_cast<int>(hn::Lanes(tag));
    int i = positions.first;
    for (; i + width <= positions.end; i += width) {
        const auto g0 = hn::LoadU(tag, p0 + i);
        const auto g1 = hn::LoadU(tag, p1 + i);
        const auto g2 = hn::LoadU(tag, p2 + i);
        const auto g3 = hn::LoadU(tag, p3 + i);
        const auto sum = hn::Add(hn::Add(g1, g2), g3);
        const auto gained = hn::NegMulAdd(loss, g0, hn::Mul(gain, sum));
        const auto moving = hn::Sub(sum, gained);
        const auto common = hn::Mul(third, hn::MulAdd(keep, sum, moving));
        const auto f1 = hn::NegMulAdd(keep, g1, common);
        const auto f2 = hn::NegMulAdd(keep, g2, common);
        hn::StoreU(hn::Add(g0, gained), tag, p0 + i);
        hn::StoreU(f1, tag, p1 + i);
        hn::StoreU(f2, tag, p2 + i);
        // The last takes what is left, or the rounding of 1/3 would drain the mass step by step.
        hn::StoreU(hn::Sub(hn::Sub(moving, f1), f2), tag, p3 + i);
    }
    return i;
}

void relaxLanes(const Lanes<double>& g, Range positions, const Relaxation& relaxation) {
    const hn::ScalableTag<double> full;
    const hn::CappedTag<double, 1> one;
    // A long run is worth starting on a vector's boundary.
    if (positions.size() >= 64) {
        const std::size_t width = hn::Lanes(full);
        const auto address = reinterpret_cast<std::uintptr_t>(g[0] + positions.first);
        const auto head = static_cast<int>((width - address / sizeof(double) % width) % width);
        positions.first =
            relaxVectors(one, g, {positions.first, positions.first + head}, relaxation);
    }
    positions.first = relaxVectors(full, g, positions, relaxation);
    positions.first = relaxVectors(hn::CappedTag<double, 2>(), g, positions, relaxation);
    relaxVectors(one, g, positions, relaxation);
}

} // namespace d2t4::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace d2t4 {

HWY_EXPORT(relaxLanes);

const std::vector<InstructionSet>& instructionSets() {
    static const std::vector<InstructionSet> sets = [] {
        std::vector<InstructionSet> found;
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::GetChosenTarget().Update(target);
            found.push_back({hwy::TargetName(target), &HWY_DYNAMIC_DISPATCH(relaxLanes)});
        }
        hwy::GetChosenTarget().Update(hwy::SupportedTargets());
        return found;
    }();
    return sets;
}

} // namespace d2t4
#endif
