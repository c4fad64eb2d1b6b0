#pragma once

#include "core/lattice/Geometry.h"
#include "core/lattice/Stroke.h"
#include "core/scheme/Material.h"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace d2t4 {

enum class PatchShape : std::uint8_t {
    Brush,     ///< A stroke through the points; `size` is its radius.
    HalfPlane, ///< All to the left of the line from the first point to the second.
    Disc,      ///< Around the point; `size` is its radius.
    Lens,      ///< Between its two tips; `size` is its thickness.
    Prism      ///< A triangle.
};
/// The key of each PatchShape in an event.
inline constexpr std::array<std::string_view, 5> patchShapeNames{"paint", "half_plane", "disc",
                                                                 "lens", "prism"};

inline constexpr Interval capacityLimits{1, 1e6};
inline constexpr Interval conductivityLimits{1e-6, 1};
inline constexpr Interval indexLimits{1, 1e3};

/// Fills a shape with a material. It is geometry, so it means the same on any mesh.
struct MediumPatch {
    PatchShape shape = PatchShape::Brush;
    std::vector<Vec2> points;
    double size = 0;
    Material material{};

    bool operator==(const MediumPatch&) const = default;
};

/// The key that gives a shape's `size`; empty if it has none.
std::string_view sizeKeyOf(PatchShape shape);
/// Throws InputError unless the patch has the points that its shape needs, and is within the
/// limits.
void checkPatch(const MediumPatch& patch, Interval sizeLimits = strokeRadiusLimits);
/// A convex polygon, anticlockwise, for any shape but the brush. A half plane ends `reach` away.
std::vector<Vec2> outlineOf(const MediumPatch& patch, double reach = 10);
/// True for a point inside any shape but the brush.
bool covers(const MediumPatch& patch, Vec2 point);

} // namespace d2t4
