#pragma once

#include "core/lattice/Geometry.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <vector>

namespace d2t4 {

/// Replaces `values` by one for each cell of a block. Each thread needs a copy of its own.
using BlockReader = std::function<void(int block, std::vector<double>& values)>;

/// Stands for the value at a pixel outside the domain.
inline constexpr double outsideMark = std::numeric_limits<double>::quiet_NaN();
/// Stands for the value of a cell or pixel inside a drawn wall.
inline constexpr double solidMark = std::numeric_limits<double>::infinity();

/// A box of the domain, cut into pixels.
struct Raster {
    Box region;
    int width = 0;
    int height = 0;

    bool operator==(const Raster&) const = default;
};

/// Cells with a side of fewer pixels than this are drawn from a raster, not one by one.
inline constexpr double smallestListedSide = 8;
/// At this side in pixels and below, a raster shows only means of neighbouring cells.
inline constexpr double fullyBlendedSide = 6;

/// How far cells with a side of so many pixels have faded into the means of their neighbours, from
/// 0 to 1.
inline double fadeToMeans(double side) {
    return std::clamp((smallestListedSide - side) / (smallestListedSide - fullyBlendedSide), 0.0,
                      1.0);
}

} // namespace d2t4
