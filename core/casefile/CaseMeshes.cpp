#include "core/casefile/CaseMeshes.h"

#include "core/base/Words.h"
#include "core/casefile/CaseFile.h"
#include "core/files/Base64.h"
#include "core/meshfile/ForeignMeshes.h"
#include "core/meshfile/MeshReader.h"
#include "core/meshfile/PackedMesh.h"
#include "core/settings/MeshedGrids.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

/// Smaller meshes are read in a moment.
constexpr std::size_t largeMeshBytes = std::size_t{2} << 20;

const std::string& storedTextOf(const TriangleMesh& mesh) {
    return mesh.storedText([&] {
        constexpr std::size_t lineLength = 96;
        const std::string digits = toBase64(packMesh(mesh));
        std::string text;
        for (std::size_t at = 0; at < digits.size(); at += lineLength)
            text.append(digits, at, lineLength) += '\n';
        return text;
    });
}

std::shared_ptr<const TriangleMesh> meshIn(const std::string& text, const std::string& madeFor,
                                           const CaseSurroundings& surroundings) {
    if (const Settings* likely = surroundings.likely;
        likely != nullptr && isMeshed(likely->domain()) && meshNameOf(*likely) == madeFor)
        if (auto known = triangleMeshOf(*likely); storedTextOf(*known) == text)
            return known;
    const Progress progress = text.size() > largeMeshBytes / 4 ? surroundings.progress : Progress();
    report(progress, 0);
    auto mesh = unpackMesh(fromBase64(text).value_or(""), progress);
    // So that saving gives the same bytes, whichever zlib packed them.
    if (text.ends_with('\n') && !text.starts_with('\n'))
        mesh->storedText([&] { return text; });
    return mesh;
}

} // namespace

Settings loadMeshFile(const Path& path, const Progress& progress) {
    try {
        std::error_code error;
        const std::uintmax_t size = std::filesystem::file_size(path, error);
        if (!error && size > maxMeshFileBytes)
            throw InputError(
                fmt::format("A mesh file can be at most {} MB, with {} million triangles.",
                            maxMeshFileBytes >> 20, maxTriangles / 1'000'000));
        // A pipe or a device might never end.
        if (error && std::filesystem::exists(path, error) &&
            !std::filesystem::is_directory(path, error))
            throw InputError("This is not an ordinary file.");
        const Progress heard = size > largeMeshBytes && !error ? progress : Progress();
        report(heard, 0);
        return Settings().setMeshFile(asGroupName(path.filename().string()),
                                      parseMesh(readFile(path, maxMeshFileBytes), heard),
                                      absolutePath(path).string());
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}: {}", inQuotes(path.string()),
                        adviceOnForeignMesh(extensionOf(path)).value_or(error.what())));
    }
}

std::vector<TomlLine> StoredMesh::lines() const {
    const auto mesh = triangleMeshOf(settings);
    return {{"made_for", tomlString(madeFor)}, {"data", "'''\n" + storedTextOf(*mesh) + "'''"}};
}

std::vector<StoredMesh> meshesToStore(const Case& experiment) {
    if (!isMeshed(experiment.settings.domain()))
        return {};
    std::vector<StoredMesh> meshes{{meshNameOf(experiment.settings), experiment.settings}};
    Settings second = experiment.settings;
    second.overlay(experiment.compare.value_or(Settings()));
    if (meshNameOf(second) != meshes.front().madeFor)
        meshes.push_back({meshNameOf(second), second});
    return meshes;
}

void readMeshes(const TomlEntry& root, const CaseSurroundings& surroundings, Settings& settings) {
    constexpr std::size_t mostStored = 4;
    root.ifGiven(storedMeshKey, [&](const TomlEntry& list) {
        if (list.tables().size() > mostStored)
            throw InputError(fmt::format("A case can hold at most {} meshes.", mostStored));
        TomlEntry::readEach(list.tables(), [&](const TomlEntry& table) {
            TomlEntry::readEach(table.entries(), [](const TomlEntry& entry) {
                entry.requireKeyAmong(std::array<std::string_view, 2>{"made_for", "data"});
            });
            if (!table.find("made_for") || !table.find("data"))
                throw InputError("A stored mesh needs its made_for and its data.");
            const std::string madeFor = table.find("made_for")->text();
            settings.storeMesh(madeFor, meshIn(table.find("data")->text(), madeFor, surroundings));
        });
    });
    root.ifGiven("mesh", [&](const TomlEntry&) {
        const std::string path = settings.formula(Key::Mesh);
        if (const auto& stored = settings.meshes().stored; stored.contains(meshNameOf(settings)))
            settings.setMeshFile(path, stored.at(meshNameOf(settings)));
        else if (surroundings.findMesh)
            settings.overlay(surroundings.findMesh(path));
        else
            throw InputError(fmt::format("This case names the mesh {}, but does not hold it, "
                                         "and has no folder to find it in.",
                                         inQuotes(path)));
    });
}

} // namespace d2t4
