#pragma once

#include "core/lattice/Mesh.h"

#include <vector>

namespace d2t4 {

/// Whether a stroke adds wall or takes it away.
enum class Brush : std::uint8_t { Draw, Erase };

inline constexpr Interval strokeRadiusLimits{0.001, 2};

/// A line drawn with a round brush. It is geometry, so it means the same on any mesh.
struct Stroke {
    Brush brush = Brush::Draw;
    double radius = 0.035;
    std::vector<Vec2> points;

    bool operator==(const Stroke&) const = default;
};

/// The rows of a strip whose centres lie under the stroke; the ranges may overlap. The radius
/// counts as at least Δx/2, so that a thin wall has no holes on a coarse mesh.
std::vector<Range> rowsUnder(const Stroke& stroke, const Mesh& mesh, Strip strip);

/// The rows under a stroke in any column of cells, whose neighbours' centres are `dx` away.
std::vector<Range> rowsUnder(const Stroke& stroke, const CellColumn& column, double dx,
                             bool periodicInY);

} // namespace d2t4
