#include "core/meshing/EdgeIndex.h"

#include <numeric>

namespace d2t4 {

EdgeIndex::EdgeIndex(std::span<const Triangle> triangles, std::size_t nodeCount)
    : firstOf_(nodeCount + 1), entries_(3 * triangles.size()) {
    for (const Triangle& triangle : triangles)
        for (const int node : triangle)
            ++firstOf_[node];
    std::partial_sum(firstOf_.begin(), firstOf_.end(), firstOf_.begin());
    for (int edge = 0; edge < std::ssize(entries_); ++edge) {
        const Triangle& triangle = triangles[edge / 3];
        entries_[--firstOf_[triangle[edge % 3]]] = {triangle[(edge + 1) % 3], edge};
    }
    for (std::size_t node = 0; node < nodeCount; ++node)
        std::sort(entries_.begin() + firstOf_[node], entries_.begin() + firstOf_[node + 1]);
}

int EdgeIndex::find(int from, int to) const {
    const auto end = entries_.begin() + firstOf_[from + 1];
    const auto found = std::lower_bound(entries_.begin() + firstOf_[from], end, std::pair(to, 0));
    return found != end && found->first == to ? found->second : noHalfEdge;
}

} // namespace d2t4
