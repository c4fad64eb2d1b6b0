#include "core/case/MediumPatch.h"

#include "core/base/Errors.h"
#include "core/case/MediumFills.h"

#include <fmt/format.h>

namespace d2t4 {

namespace {

/// Positive if the point is to the left of the line.
double leftOf(Vec2 from, Vec2 to, Vec2 point) {
    return dot(point - from, {from.y - to.y, to.x - from.x});
}

/// A lens is what two circles have in common.
struct LensArcs {
    explicit LensArcs(const MediumPatch& lens) : middle(0.5 * (lens.points[0] + lens.points[1])) {
        const Vec2 half = lens.points[1] - middle;
        const double bulge = std::min(lens.size / 2, length(half));
        along = (1 / length(half)) * half;
        across = {-along.y, along.x};
        radius = (dot(half, half) + bulge * bulge) / (2 * bulge);
        offset = radius - bulge;
    }

    Vec2 middle;
    Vec2 along;
    Vec2 across;
    double radius = 0;
    double offset = 0; ///< From the middle to each circle's centre.
};

} // namespace

std::string_view sizeKeyOf(PatchShape shape) {
    switch (shape) {
    case PatchShape::Brush:
    case PatchShape::Disc: return "radius";
    case PatchShape::Lens: return "thickness";
    case PatchShape::HalfPlane:
    case PatchShape::Prism: break;
    }
    return {};
}

void checkPatch(const MediumPatch& patch, Interval sizeLimits) {
    const double least = 1e-6 * sizeLimits.low;
    const std::vector<Vec2>& points = patch.points;
    const auto require = [&](bool holds, std::string_view what) {
        if (!holds)
            throw InputError(
                fmt::format("{} needs {}.", patchShapeNames[static_cast<int>(patch.shape)], what));
    };
    switch (patch.shape) {
    case PatchShape::Brush: require(!points.empty(), "at least one point"); break;
    case PatchShape::Disc: require(points.size() == 1, "one point"); break;
    case PatchShape::HalfPlane:
    case PatchShape::Lens:
        require(points.size() == 2 && length(points[1] - points[0]) > least,
                "two different points");
        break;
    case PatchShape::Prism:
        require(points.size() == 3 &&
                    std::abs(leftOf(points[0], points[1], points[2])) > least * least,
                "three points that are not in a line");
        break;
    }
    if (const std::string_view key = sizeKeyOf(patch.shape); !key.empty())
        require(sizeLimits.contains(patch.size),
                fmt::format("a {} from {:g} to {:g}", key, sizeLimits.low, sizeLimits.high));
    const Material& material = patch.material;
    const std::string place = fmt::format("at x = {:.6g}, y = {:.6g}", points[0].x, points[0].y);
    requireMaterialValue(Key::Capacity, material.capacity, place);
    requireMaterialValue(Key::Conductivity, material.conductivity, place);
    require(capacityLimits.contains(material.capacity) &&
                conductivityLimits.contains(material.conductivity),
            "a capacity of at most 1e6, and a conductivity of at least 1e-6");
}

bool covers(const MediumPatch& patch, Vec2 point) {
    const std::vector<Vec2>& p = patch.points;
    switch (patch.shape) {
    case PatchShape::HalfPlane: return leftOf(p[0], p[1], point) > 0;
    case PatchShape::Disc: return length(point - p[0]) <= patch.size;
    case PatchShape::Lens: {
        const LensArcs arcs(patch);
        const Vec2 offset = point - arcs.middle;
        return length({dot(offset, arcs.along),
                       std::abs(dot(offset, arcs.across)) + arcs.offset}) <= arcs.radius;
    }
    case PatchShape::Prism: {
        const double turn = leftOf(p[0], p[1], p[2]);
        return turn * leftOf(p[0], p[1], point) >= 0 && turn * leftOf(p[1], p[2], point) >= 0 &&
               turn * leftOf(p[2], p[0], point) >= 0;
    }
    case PatchShape::Brush: break;
    }
    return false;
}

std::vector<Vec2> outlineOf(const MediumPatch& patch, double reach) {
    const std::vector<Vec2>& p = patch.points;
    constexpr int pieces = 32;
    std::vector<Vec2> corners;
    switch (patch.shape) {
    case PatchShape::HalfPlane: {
        const Vec2 far = (reach / length(p[1] - p[0])) * (p[1] - p[0]);
        const Vec2 left{-far.y, far.x};
        return {p[0] - far, p[0] + far, p[0] + far + left, p[0] - far + left};
    }
    case PatchShape::Disc:
        for (int i = 0; i < 2 * pieces; ++i)
            corners.push_back(
                p[0] + patch.size * Vec2{std::cos(pi * i / pieces), std::sin(pi * i / pieces)});
        break;
    case PatchShape::Lens: {
        const LensArcs arcs(patch);
        const double opening = std::acos(arcs.offset / arcs.radius);
        for (const double side : {1, -1})
            for (int i = 0; i < pieces; ++i) {
                const double angle = opening * (1 - 2.0 * i / pieces);
                corners.push_back(
                    arcs.middle +
                    side * (arcs.radius * std::sin(angle) * arcs.along +
                            (arcs.radius * std::cos(angle) - arcs.offset) * arcs.across));
            }
        break;
    }
    case PatchShape::Prism: return leftOf(p[0], p[1], p[2]) > 0 ? p : std::vector{p[0], p[2], p[1]};
    case PatchShape::Brush: break;
    }
    return corners;
}

} // namespace d2t4
