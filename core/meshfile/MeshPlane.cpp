#include "core/meshfile/MeshPlane.h"

#include "core/base/Errors.h"

#include <fmt/ranges.h>

namespace d2t4 {
namespace {

constexpr std::array<Vec3, 3> spaceAxes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/// a + factor × b.
Vec3 added(const Vec3& a, double factor, const Vec3& b) {
    return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

double dotInSpace(const Vec3& a, const Vec3& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Vec3 crossInSpace(const Vec3& a, const Vec3& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// It is twice as long as the triangle is large.
Vec3 normalOf(const Vec3& a, const Vec3& b, const Vec3& c) {
    return crossInSpace(added(b, -1, a), added(c, -1, a));
}

/// Of length 1, with its largest component positive. A vector of zeros stays so.
Vec3 directionOf(const Vec3& vector) {
    const double largest = std::ranges::max(vector, {}, [](double each) { return std::abs(each); });
    const double size = std::hypot(vector[0], vector[1], vector[2]);
    return size > 0 ? added({}, std::copysign(1 / size, largest), vector) : vector;
}

/// The corner that is furthest from the plane through the first corner.
struct Bulge {
    double height = 0;
    std::size_t triangle = 0;
};

Bulge bulgeAlong(const Vec3& normal, std::span<const Triangle> triangles,
                 std::span<const Vec3> points) {
    Bulge bulge;
    const Vec3& origin = points[triangles.front()[0]];
    for (std::size_t t = 0; t < triangles.size(); ++t)
        for (const int node : triangles[t])
            if (const double height = std::abs(dotInSpace(added(points[node], -1, origin), normal));
                height > bulge.height)
                bulge = {height, t};
    return bulge;
}

Vec3 meanNormalOf(std::span<const Triangle> triangles, std::span<const Vec3> points) {
    Vec3 sum{};
    for (const auto& [a, b, c] : triangles) {
        const Vec3 normal = normalOf(points[a], points[b], points[c]);
        sum = added(sum, std::copysign(1.0, dotInSpace(sum, normal)), normal);
    }
    return directionOf(sum);
}

} // namespace

bool isCutFromFirstCorner(const std::array<Vec3, 4>& corners) {
    const Vec3 up =
        crossInSpace(added(corners[2], -1, corners[0]), added(corners[3], -1, corners[1]));
    const auto half = [&](int a, int b, int c) {
        return dotInSpace(up, normalOf(corners[a], corners[b], corners[c]));
    };
    return std::min(half(0, 1, 2), half(2, 3, 0)) >= 0.999 * std::min(half(1, 2, 3), half(3, 0, 1));
}

void layFlat(MeshParts& parts, std::span<const Vec3> points,
             std::span<const std::int64_t> elementNumbers) {
    const auto [a, b, c] = parts.triangles.front();
    const auto heightAlong = [&](const Vec3& normal) {
        return bulgeAlong(normal, parts.triangles, points).height;
    };
    const std::array extents{heightAlong(spaceAxes[0]), heightAlong(spaceAxes[1]),
                             heightAlong(spaceAxes[2])};
    const double slack =
        1e-6 * std::ranges::max(extents) + 1e-14 * std::sqrt(dotInSpace(points[a], points[a]));
    Vec3 x = spaceAxes[0];
    Vec3 y = spaceAxes[1];
    if (const int across = extents[1] <= slack ? 1 : 0;
        extents[2] > slack && extents[across] <= slack) {
        x = spaceAxes[1 - across];
        y = spaceAxes[2];
        parts.remarks.push_back(fmt::format(
            "The mesh lies in the plane of {0} and z, and opens in that plane: x here is the "
            "file's {0}, and y is its z.",
            across == 1 ? 'x' : 'y'));
    } else if (extents[2] > slack) {
        const Vec3 normal = meanNormalOf(parts.triangles, points);
        if (heightAlong(normal) > slack) {
            const Bulge bulge = bulgeAlong(directionOf(normalOf(points[a], points[b], points[c])),
                                           parts.triangles, points);
            throw InputError(fmt::format(
                "The mesh is not flat: element {} has a corner {:.6g} away from the plane of "
                "element {}. All of it must lie in one plane.",
                elementNumbers[bulge.triangle], bulge.height, elementNumbers.front()));
        }
        const Vec3& axis = spaceAxes[std::abs(normal[0]) > 0.9 ? 1 : 0];
        x = directionOf(added(axis, -dotInSpace(axis, normal), normal));
        y = directionOf(crossInSpace(normal, x));
        const auto shown = [](Vec3 vector) {
            for (double& each : vector)
                each = std::round(each * 1e6) / 1e6 + 0.0; // The sum turns −0 into 0.
            return fmt::format("({:g})", fmt::join(vector, ", "));
        };
        parts.remarks.push_back(fmt::format("The mesh lies in a tilted plane, and opens in that "
                                            "plane: x here is measured along {}, and y along {}.",
                                            shown(x), shown(y)));
    }
    parts.nodes.reserve(points.size());
    for (const Vec3& point : points)
        parts.nodes.push_back(extents[2] <= slack
                                  ? Vec2{point[0], point[1]}
                                  : Vec2{dotInSpace(point, x), dotInSpace(point, y)});
}

} // namespace d2t4
