#include "core/meshing/BoxTree.h"

namespace d2t4 {

Box boxAround(std::span<const Vec2> points) {
    Box box{points.front(), points.front()};
    for (const Vec2 point : points)
        box = hull(box, {point, point});
    return box;
}

std::uint64_t hilbertKey(Vec2 point, const Box& box) {
    constexpr int bits = 26;
    const double extent = std::max(box.size().x, box.size().y);
    const auto whole = [extent](double offset) {
        return static_cast<std::uint32_t>(std::clamp(offset / extent, 0.0, 1.0) *
                                          ((1U << bits) - 1));
    };
    std::uint32_t x = whole(point.x - box.low.x);
    std::uint32_t y = whole(point.y - box.low.y);
    std::uint64_t key = 0;
    for (int bit = bits - 1; bit >= 0; --bit) {
        const std::uint32_t right = (x >> bit) & 1U;
        const std::uint32_t up = (y >> bit) & 1U;
        key = key << 2U | ((3 * right) ^ up);
        // The lower quarters are mirrored in a diagonal. Masks spare branches that would be guessed
        // wrong.
        const std::uint32_t lower = up - 1;
        const std::uint32_t mirror = lower & (0 - right);
        const std::uint32_t exchange = lower & (x ^ y);
        x ^= mirror ^ exchange;
        y ^= mirror ^ exchange;
    }
    return key;
}

BoxTree::BoxTree(int count, const std::function<Box(int)>& boxOf) : count_(count) {
    const auto gather = [](int below, const auto& boxBelow) {
        std::vector<Box> level((below + fanOut - 1) / fanOut);
        for (int i = 0; i < below; ++i)
            level[i / fanOut] =
                i % fanOut == 0 ? boxBelow(i) : hull(level[i / fanOut], boxBelow(i));
        return level;
    };
    levels_.push_back(gather(count, boxOf));
    while (levels_.back().size() > 1)
        levels_.push_back(gather(static_cast<int>(levels_.back().size()),
                                 [this](int i) { return levels_.back()[i]; }));
}

} // namespace d2t4
