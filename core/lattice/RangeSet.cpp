#include "core/lattice/RangeSet.h"

#include <algorithm>

namespace d2t4 {

void removeRange(std::vector<Range>& ranges, Range gap) {
    std::vector<Range> rest;
    for (const Range range : ranges)
        for (const Range part : {Range{range.first, std::min(range.end, gap.first)},
                                 Range{std::max(range.first, gap.end), range.end}})
            if (part.size() > 0)
                rest.push_back(part);
    ranges = std::move(rest);
}

void addRange(std::vector<Range>& ranges, Range added) {
    for (const Range range : ranges)
        if (range.end >= added.first && range.first <= added.end)
            added = {std::min(range.first, added.first), std::max(range.end, added.end)};
    removeRange(ranges, added);
    ranges.insert(std::partition_point(ranges.begin(), ranges.end(),
                                       [added](Range range) { return range.first < added.first; }),
                  added);
}

} // namespace d2t4
