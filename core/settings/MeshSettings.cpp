#include "core/meshing/TriangleMesh.h"
#include "core/settings/MeshedGrids.h"
#include "core/settings/Settings.h"

namespace d2t4 {

// The parts of Settings that deal with meshed domains.

bool CaseMeshes::operator==(const CaseMeshes& other) const {
    return file && other.file ? file->fingerprint() == other.file->fingerprint()
                              : file == other.file;
}

Settings& Settings::setMeshFile(const std::string& name,
                                std::shared_ptr<const TriangleMesh> triangles, std::string path) {
    set(Key::Mesh, name);
    meshes_ = {std::move(triangles), std::move(path), {}};
    return *this;
}

void Settings::storeMesh(const std::string& name, std::shared_ptr<const TriangleMesh> triangles) {
    meshes_.stored[name] = std::move(triangles);
}

double Settings::dx() const {
    return isMeshed(domain()) ? meshedStepLengthOf(*this) : spacingOf(lattice(), nx());
}

/// What belongs to a domain goes with it, unless `other` itself gives it.
void Settings::overlayDomain(const Settings& other) {
    // The default nx of an outline depends on the lattice, and two lattices are compared at one nx.
    if (other.has(Key::Lattice) && !other.givesDomain() && domain() == Domain::Polygon)
        set(Key::Nx, number(Key::Nx));
    const bool moves = other.givesDomain() && other.domain() != domain();
    if (moves)
        for (const Key key : {Key::Domain, Key::Outline, Key::Holes, Key::Refine})
            clear(key);
    if (moves || other.dropsRegions_)
        regions_.clear();
    for (const auto& [name, keys] : other.regions_)
        for (const auto& [key, value] : keys)
            regions_[name][key] = value;
}

} // namespace d2t4
