#include "core/settings/DomainShape.h"

#include "core/lattice/DomainWalls.h"
#include "core/meshing/PointText.h"

namespace d2t4 {

Outline outlineOf(const Settings& settings) {
    if (settings.domain() != Domain::Polygon)
        return Outline::of(settings.domain());
    if (!settings.has(Key::Outline))
        throw SettingError(
            Key::Domain,
            "A polygon needs its corners, as in outline = [[0, 0], [1, 0], [0.5, 1]].");
    Outline outline{parsePolygons(settings.formula(Key::Holes))};
    outline.loops.insert(outline.loops.begin(), parsePolygon(settings.formula(Key::Outline)));
    return outline;
}

DomainShape::DomainShape(const Settings& settings)
    : domain_(settings.domain()), file_(settings.meshes().file) {
    if (domain_ == Domain::MeshFile && !file_)
        throw SettingError(Key::Mesh, "The mesh file has not been read.");
    if (!isMeshed() || file_)
        return;
    outline_ = outlineOf(settings);
    if (!outline_.isCircle() && outline_.loops.front().size() < 3)
        throw SettingError(Key::Outline, faultOf(outline_).value().sentence);
}

Box DomainShape::bounds() const {
    return file_ ? file_->bounds() : isMeshed() ? outline_.bounds() : boundsOf(domain_);
}

bool DomainShape::contains(Vec2 point) const {
    return file_        ? file_->contains(point)
           : isMeshed() ? outline_.contains(point)
                        : d2t4::contains(domain_, point);
}

bool DomainShape::admits(Vec2 point) const {
    if (contains(point))
        return true;
    if (!file_)
        return false;
    // About a tenth of a side: the gap beside a circle of ten edges.
    const double gap =
        0.15 * std::sqrt(area() / static_cast<double>(file_->parts().triangles.size()));
    for (int eighth = 0; eighth < 8; ++eighth)
        if (contains(point + gap * Vec2{std::cos(eighth * pi / 4), std::sin(eighth * pi / 4)}))
            return true;
    return false;
}

Vec2 DomainShape::innermostPoint() const {
    // Of a grid of samples, the one that is furthest from any that lies outside.
    constexpr int reach = 12;
    const Box box = bounds();
    std::vector<Vec2> inside;
    std::vector<Vec2> outside;
    for (int i = -reach - 1; i <= reach + 1; ++i)
        for (int j = -reach - 1; j <= reach + 1; ++j) {
            const Vec2 point =
                box.centre() + 0.5 / (reach + 0.5) * Vec2{i * box.size().x, j * box.size().y};
            (contains(point) ? inside : outside).push_back(point);
        }
    Vec2 best = box.centre();
    double deepest = 0;
    for (const Vec2 point : inside) {
        double depth = length(box.size());
        for (const Vec2 other : outside)
            depth = std::min(depth, length(other - point));
        if ((depth -= 1e-3 * length(point - box.centre())) > deepest) {
            deepest = depth;
            best = point;
        }
    }
    return best;
}

std::vector<MeshGroup> DomainShape::walls() const {
    if (isMeshed())
        return file_ ? file_->parts().walls : outline_.walls();
    std::vector<MeshGroup> groups;
    for (const DomainWall& wall : domainWalls(domain_))
        groups.push_back({wall.name});
    return groups;
}

std::optional<std::string> keyOf(const Boundaries& given, const std::string& name, int number) {
    if (given.contains(name))
        return name;
    return number != 0 && given.contains(std::to_string(number))
               ? std::optional(std::to_string(number))
               : std::nullopt;
}

} // namespace d2t4
