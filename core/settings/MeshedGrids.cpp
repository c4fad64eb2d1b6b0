#include "core/settings/MeshedGrids.h"

#include "core/base/Compression.h"
#include "core/base/Memory.h"
#include "core/base/RecentCache.h"
#include "core/meshing/Mesher.h"
#include "core/meshing/Staircase.h"
#include "core/settings/DomainShape.h"
#include "core/unstructured/UnstructuredGrid.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

RecentCache<TriangleMesh> knownMeshes(0);
RecentCache<UnstructuredGrid> knownGrids(2);
RecentCache<std::uint64_t> knownFingerprints(1024);
RecentCache<double> knownStepLengths(1024);

std::shared_ptr<const TriangleMesh> givenMeshOf(const Settings& settings) {
    const CaseMeshes& meshes = settings.meshes();
    if (settings.domain() == Domain::MeshFile || meshes.stored.empty())
        return meshes.file;
    const auto stored = meshes.stored.find(meshNameOf(settings));
    return stored != meshes.stored.end() ? stored->second : nullptr;
}

/// Unlike the name, it has the whole outline.
std::string recipeOf(const Settings& settings) {
    return meshNameOf(settings) + settings.formula(Key::Outline) + settings.formula(Key::Holes);
}

int refinementsOf(const Settings& settings) {
    return static_cast<int>(settings.number(Key::Refine));
}

/// Only a file has walls inside, for which it matters whether they have a rule.
std::vector<bool> ruledWallsOf(const Settings& settings) {
    std::vector<bool> ruled;
    if (const auto& file = settings.meshes().file)
        for (int wall = 0; const MeshGroup& group : file->parts().walls)
            ruled.push_back(file->runsInside(wall++) &&
                            keyOf(settings.boundaries(), group.name, group.number));
    return ruled;
}

std::string gridKeyFor(const Settings& settings, std::uint64_t fingerprint) {
    std::string key = fmt::format("{:x} {} {} {} ", fingerprint, nameOf(settings.domain()),
                                  nameOf(settings.lattice()), refinementsOf(settings));
    for (const bool ruled : ruledWallsOf(settings))
        key += ruled ? '1' : '0';
    return key;
}

double trianglesIn(const Outline& outline, Lattice lattice, double nx) {
    const double perArea = lattice == Lattice::Squares    ? 2
                           : lattice == Lattice::Hexagons ? 8 / sqrt3
                                                          : 4 / sqrt3;
    return (perArea * outline.area() * nx + outline.perimeter()) * nx;
}

} // namespace

std::string meshNameOf(const Settings& settings) {
    if (settings.domain() == Domain::MeshFile)
        return "file " + settings.formula(Key::Mesh);
    std::string name(nameOf(settings.domain()));
    if (settings.domain() == Domain::Polygon)
        name += fmt::format(
            " {:08x}", checksumOf(settings.formula(Key::Outline) + settings.formula(Key::Holes)));
    if (settings.lattice() != Lattice::Triangles)
        name += fmt::format(", {}", nameOf(settings.lattice()));
    return fmt::format("{}, nx = {}", name, settings.nx());
}

std::shared_ptr<const TriangleMesh> triangleMeshOf(const Settings& settings,
                                                   const Progress& progress) {
    if (auto given = givenMeshOf(settings))
        return given;
    return knownMeshes.get(recipeOf(settings), [&] {
        checkMeshSettings(settings);
        const Outline outline = outlineOf(settings);
        const Progress making = part(progress, 0, 0.7);
        return std::make_shared<const TriangleMesh>(
            settings.lattice() == Lattice::Triangles
                ? triangulate(outline, 1.0 / settings.nx(), making)
                : staircaseIn(outline, settings.lattice(), settings.nx(), making),
            std::vector<std::int64_t>(), part(progress, 0.7, 1));
    });
}

std::string gridKeyOf(const Settings& settings) {
    const auto given = givenMeshOf(settings);
    const std::uint64_t fingerprint =
        given ? given->fingerprint() : *knownFingerprints.get(recipeOf(settings), [&] {
            return std::make_shared<const std::uint64_t>(
                meshedGridOf(settings)->triangleMesh()->fingerprint());
        });
    return gridKeyFor(settings, fingerprint);
}

std::shared_ptr<const UnstructuredGrid> meshedGridOf(const Settings& settings,
                                                     const Progress& progress) {
    const auto mesh = triangleMeshOf(settings, part(progress, 0, 0.6));
    if (!givenMeshOf(settings))
        knownFingerprints.get(recipeOf(settings), [&] {
            return std::make_shared<const std::uint64_t>(mesh->fingerprint());
        });
    const std::string key = gridKeyFor(settings, mesh->fingerprint());
    auto grid = knownGrids.get(key, [&] {
        checkMeshSettings(settings);
        constexpr double bytesPerTriangle = 300;
        requireMemory(static_cast<std::size_t>(bytesPerTriangle * expectedTriangles(settings)),
                      "This mesh");
        GridRecipe recipe{mesh, settings.domain(), settings.lattice(), refinementsOf(settings),
                          ruledWallsOf(settings)};
        if (settings.lattice() != Lattice::Triangles)
            recipe.outline = outlineOf(settings);
        return std::make_shared<const UnstructuredGrid>(std::move(recipe), part(progress, 0.6, 1));
    });
    knownStepLengths.get(key, [&] { return std::make_shared<const double>(grid->stepLength()); });
    // A grid that was made from a stored copy of the mesh would not keep this one alive.
    return grid->triangleMesh() == mesh
               ? grid
               : std::shared_ptr<const UnstructuredGrid>(
                     std::make_shared<std::pair<decltype(grid), decltype(mesh)>>(grid, mesh),
                     grid.get());
}

double meshedStepLengthOf(const Settings& settings) {
    return *knownStepLengths.get(gridKeyOf(settings), [&] {
        return std::make_shared<const double>(meshedGridOf(settings)->stepLength());
    });
}

double expectedTriangles(const Settings& settings) {
    if (const auto& file = settings.meshes().file)
        return std::ldexp(static_cast<double>(file->parts().triangles.size()),
                          2 * refinementsOf(settings));
    return trianglesIn(outlineOf(settings), settings.lattice(), settings.nx());
}

double defaultNxOf(const Settings& settings) {
    const Declaration& nx = declarationOf(Key::Nx);
    const double usual = std::get<double>(nx.fallback.value());
    if (settings.domain() != Domain::Polygon || !settings.has(Key::Outline))
        return usual;
    const double triangles = trianglesIn(outlineOf(settings), settings.lattice(), usual);
    return triangles > maxTriangles
               ? std::max(nx.limits.low, std::floor(usual * std::sqrt(quickTriangles / triangles)))
               : usual;
}

void checkMeshSettings(const Settings& settings) {
    const bool isFile = settings.domain() == Domain::MeshFile;
    if (!isFile && refinementsOf(settings) > 0)
        throw SettingError(Key::Refine,
                           "refine cuts the triangles of a mesh file. Without one, raise nx.");
    for (const Key key : {Key::Outline, Key::Holes})
        if (settings.domain() != Domain::Polygon && settings.has(key) &&
            settings.formula(key) != "[]")
            throw SettingError(key,
                               fmt::format("{} needs domain = polygon.", declarationOf(key).name));
    if (!DomainShape(settings).isMeshed())
        return;
    if (isFile && settings.lattice() != Lattice::Triangles)
        throw SettingError(
            Key::Lattice, fmt::format("A mesh file brings its own triangles, so it cannot have {}.",
                                      nameOf(settings.lattice())));
    if (const auto fault = isFile ? std::nullopt : faultOf(outlineOf(settings)))
        throw SettingError(fault->inHoles ? Key::Holes : Key::Outline, fault->sentence);
    const Key key = isFile ? Key::Refine : Key::Nx;
    try {
        requireTriangleCount(
            expectedTriangles(settings),
            fmt::format("{} = {} would give", declarationOf(key).name, settings.number(key)),
            isFile || settings.nx() > 2 ? "Lower it." : "Give the outline in a larger unit.");
    } catch (const InputError& error) {
        throw SettingError(key, error.what());
    }
}

void releaseUnusedGrids() {
    knownGrids.release();
}

} // namespace d2t4
