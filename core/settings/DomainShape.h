#pragma once

#include "core/meshing/Outline.h"
#include "core/settings/Settings.h"

namespace d2t4 {

/// The outline of the disc, the L, a drum or the polygon. A polygon's may have a fault.
Outline outlineOf(const Settings& settings);

/// What is known of a domain before it is cut into cells, and so costs no meshing.
class DomainShape {
public:
    /// Throws SettingError if the polygon has no outline, or the mesh file has not been read.
    explicit DomainShape(const Settings& settings);
    /// The shape of a domain that the regular lattices fill.
    explicit DomainShape(Domain domain) : domain_(domain) {}

    bool isMeshed() const { return d2t4::isMeshed(domain_); }
    Box bounds() const;
    /// The area of a meshed domain.
    double area() const { return file_ ? file_->area() : outline_.area(); }
    /// True for a point inside, or on a wall.
    bool contains(Vec2 point) const;
    /// True where an event may lie: inside, on a wall, or on the curved wall that a mesh file's
    /// straight edges cut short.
    bool admits(Vec2 point) const;
    /// A point well away from the walls.
    Vec2 innermostPoint() const;

    std::vector<MeshGroup> walls() const;
    std::vector<MeshGroup> regions() const {
        return file_ ? file_->parts().regions : std::vector<MeshGroup>();
    }

    /// The limits on a coordinate of an event. A meshed domain may lie anywhere, and have any size.
    Interval coordinateLimits() const {
        return isMeshed() ? Interval{everywhere.low.x, everywhere.high.x} : Interval{-100, 100};
    }
    /// The limits on an event's width or radius. `usual` gives those for the regular lattices.
    Interval sizeLimits(Interval usual) const { return isMeshed() ? Interval{1e-20, 1e20} : usual; }

private:
    Domain domain_;
    Outline outline_;
    std::shared_ptr<const TriangleMesh> file_;
};

/// The key under which a wall or a region has its own settings: its name, or its number. None if it
/// has none.
std::optional<std::string> keyOf(const Boundaries& given, const std::string& name, int number);

} // namespace d2t4
