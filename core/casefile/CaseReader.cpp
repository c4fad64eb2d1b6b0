#include "core/base/Words.h"
#include "core/case/Comparison.h"
#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseLines.h"
#include "core/casefile/CaseMeshes.h"
#include "core/casefile/CaseText.h"
#include "core/casefile/Embedded.h"
#include "core/casefile/PlotsTable.h"
#include "core/casefile/ViewReading.h"
#include "core/files/Encoding.h"
#include "core/meshfile/ForeignMeshes.h"
#include "core/settings/DomainShape.h"
#include "core/settings/ReadyStarts.h"
#include "core/toml/Toml.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

void checkFormat(const TomlEntry& entry) {
    const auto format = entry.asNumber();
    if (format && *format > caseFormat)
        throw InputError(fmt::format("This case is in format {}, and this version of d2t4 reads "
                                     "format {}. Open it with a newer d2t4.",
                                     *format, caseFormat));
    if (format != caseFormat)
        throw InputError(fmt::format("format must be {}.", caseFormat));
}

void readView(const TomlEntry& table, Case& experiment) {
    std::vector<std::string_view> known = ViewReader::keys();
    known.push_back(resumeStepKey);
    ViewReader reader(experiment.view);
    for (const TomlEntry& entry : table.entries())
        entry.locating([&] {
            entry.requireKeyAmong(known);
            if (entry.key() == resumeStepKey)
                experiment.resumeStep = entry.wholeNumber(declarationOf(Key::Steps).limits);
            else
                reader.read(entry.key(), entry);
        });
    experiment.view = reader.view();
}

void readFigure(const TomlEntry& table, FigureSettings& figure) {
    for (const TomlEntry& entry : table.entries())
        entry.locating([&] { readFigureSetting(figure, entry.key(), entry); });
    completeForPrint(figure, [&](std::string_view key) { return table.find(key).has_value(); });
}

void readEvents(const TomlEntry& list, Case& experiment) {
    const DomainShape domain(experiment.settings);
    for (const TomlEntry& table : list.tables())
        table.locating([&] {
            std::ranges::move(eventsIn(table, experiment.settings, domain),
                              std::back_inserter(experiment.events));
            if (experiment.events.size() > maxEvents)
                throw InputError(fmt::format("A case can hold at most {} events.", maxEvents));
        });
    std::stable_sort(experiment.events.begin(), experiment.events.end(),
                     [](const Event& a, const Event& b) { return a.step < b.step; });
}

Settings readComparison(const TomlEntry& table) {
    Settings compare;
    for (const TomlEntry& entry : table.entries())
        entry.locating([&] {
            entry.requireKeyAmong(settingNames());
            const Key key = keyNamed(entry.key()).value();
            requireComparable(key);
            compare.add(key, settingIn(entry, declarationOf(key)));
        });
    return compare;
}

/// Reads [boundary.NAME] or [region.NAME].
void readParts(const TomlEntry& table, Settings& settings) {
    const bool areWalls = table.key() == "boundary";
    std::vector<std::string_view> known;
    for (const Key key : areWalls ? std::span<const Key>(wallKeys) : regionKeys)
        known.push_back(declarationOf(key).name);
    for (const TomlEntry& part : table.namedEntries())
        part.locating([&] {
            if (indexOf(part.key(), known) && (part.asText() || part.asNumber()))
                throw InputError(areWalls ? "Name the wall in the heading, as in [boundary.left]."
                                          : "Name the region in the heading, as in [region.core].");
            for (const TomlEntry& entry : part.entries())
                entry.locating([&] {
                    entry.requireKeyAmong(known);
                    const Key key = keyNamed(entry.key()).value();
                    if (areWalls)
                        settings.addToBoundary(part.spelling(), key,
                                               settingIn(entry, declarationOf(key)));
                    else
                        settings.addToRegion(part.spelling(), key,
                                             settingIn(entry, declarationOf(key)));
                });
        });
}

std::string limitedText(const TomlEntry& entry, std::size_t limit) {
    std::string text = entry.text();
    if (text.size() > limit)
        throw InputError(fmt::format("{} can be at most {} bytes long.", entry.key(), limit));
    return text;
}

void readTopLevel(const TomlEntry& entry, Case& experiment) {
    std::vector<std::string_view> known = settingNames();
    known.insert(known.end(), {"format", "title", "text", "view", "figure", "compare", "boundary",
                               "region", "event", "plots", "expected_warnings", storedMeshKey});
    if (!companionsOf(entry.key()).empty())
        throw InputError(fmt::format("{} belongs in an [[event]], beside a step such as step = 0.",
                                     entry.key()));
    entry.requireKeyAmong(known);
    if (const auto key = keyNamed(entry.key()))
        experiment.settings.add(*key, settingIn(entry, declarationOf(*key)));
    else if (entry.key() == "title")
        experiment.title = limitedText(entry, maxTitleBytes);
    else if (entry.key() == "text")
        experiment.text = limitedText(entry, maxTextBytes);
    else if (entry.key() == "view")
        readView(entry, experiment);
    else if (entry.key() == "figure")
        readFigure(entry, experiment.view.figure);
    else if (entry.key() == "boundary" || entry.key() == "region")
        readParts(entry, experiment.settings);
    else if (entry.key() == "expected_warnings")
        for (const TomlEntry& name : entry.items(warningKindNames.size()))
            experiment.expectedWarnings.push_back(
                static_cast<WarningKind>(name.choice(warningKindNames)));
}

Case caseIn(const TomlEntry& root, const CaseSurroundings& surroundings) {
    const auto withKey = [&root](std::string_view key, const auto& read) {
        if (const auto entry = root.find(key))
            entry->locating([&] { read(*entry); });
    };

    // First, because a newer format may have keys that are unknown here.
    withKey("format", checkFormat);
    Case experiment;
    for (const TomlEntry& entry : root.entries())
        entry.locating([&] { readTopLevel(entry, experiment); });
    readMeshes(root, surroundings, experiment.settings);
    withKey("region", [&](const TomlEntry&) { checkRegions(experiment.settings); });
    withKey("boundary", [&](const TomlEntry&) { checkBoundaries(experiment.settings); });
    withKey("event", [&](const TomlEntry& list) { readEvents(list, experiment); });
    withKey("plots", [&](const TomlEntry& table) { readPlots(table, experiment); });
    bool isValid = true;
    try {
        validate(experiment);
    } catch (const SettingError& error) {
        withKey(declarationOf(error.key).name, [&](const TomlEntry&) { throw error; });
        // The fault lies in a default, which a flag may yet replace.
        isValid = false;
    }
    withKey("compare", [&](const TomlEntry& table) {
        experiment.compare = readComparison(table);
        if (isValid)
            validate(experiment);
    });
    return experiment;
}

bool isMeshFileNewer(const Settings& settings, const Path& casePath, const Progress& progress) {
    if (!settings.meshes().file || !settings.meshes().path.empty())
        return false;
    std::error_code missing;
    const Path path = casePath.parent_path() / settings.formula(Key::Mesh);
    const auto meshed = last_write_time(path, missing);
    if (missing || meshed <= last_write_time(casePath, missing))
        return false;
    try { // A copy has a new date, too.
        return loadMeshFile(path, progress).meshes() != settings.meshes();
    } catch (const std::runtime_error&) {
        return true;
    }
}

/// It starts from a spot, which leaves the colours free for whatever is heated later.
Case caseForMeshFile(const Path& path, const Progress& progress) {
    Settings settings = loadMeshFile(path, progress).set(Key::SJ, meshFileRate);
    settings.overlay(readyStart(ReadyStart::Spot, settings, {}));
    return {.settings = std::move(settings), .view = {.pan = {}, .panel = Panel::Mesh}};
}

TomlEntry documentIn(std::string_view bytes) {
    if (bytes.size() > maxCaseBytes)
        throw InputError(fmt::format("A case file can be at most {} MB.", maxCaseBytes >> 20));
    return TomlEntry::parse(bytes);
}

Case caseInFile(std::string_view toml, const CaseSurroundings& surroundings = {}) {
    const TomlEntry root = documentIn(toml);
    // Valid TOML, but more likely a failed copy than a wish for the defaults.
    if (root.entries().empty() && trimmed(decodeText(toml)).empty())
        throw InputError("The file is empty.");
    return caseIn(root, surroundings);
}

} // namespace

Case parseCase(std::string_view bytes) {
    return parseCase(bytes, {});
}

Case parseCase(std::string_view bytes, const CaseSurroundings& surroundings) {
    return caseIn(documentIn(bytes), surroundings);
}

Case parseAnyCase(std::string_view bytes) {
    const std::optional<std::string> embedded = embeddedCase(bytes);
    return caseInFile(embedded ? *embedded : bytes);
}

CaseSource loadCaseSource(const Path& path, const Progress& progress) {
    if (extensionOf(path) == "msh")
        return {caseForMeshFile(path, progress)};
    if (indexOf(extensionOf(path), std::array<std::string_view, 8>{"geo", "stl", "step", "stp",
                                                                   "dxf", "iges", "igs", "brep"}))
        throw InputError(fmt::format("{} is a shape, not a mesh. Let Gmsh mesh it in two "
                                     "dimensions, and open the .msh that it saves.",
                                     inQuotes(path.string())));
    // Room for the largest case in base64, at the start of a VTU file.
    std::string bytes = readFile(path, maxCaseBytes / 2 * 3);
    if (bytes.starts_with("$MeshFormat")) // As in NAME.msh2 or NAME.gmsh.
        return {caseForMeshFile(path, progress)};
    try {
        if (const auto embedded = embeddedCase(bytes))
            return {caseInFile(*embedded, {.progress = progress}), std::nullopt};
        const auto findMesh = [&](const std::string& name) {
            return loadMeshFile(path.parent_path() / name, progress);
        };
        Case experiment = caseInFile(bytes, {findMesh, progress});
        const bool isNewer = isMeshFileNewer(experiment.settings, path, progress);
        return {std::move(experiment), std::move(bytes), isNewer};
    } catch (const std::bad_alloc&) {
        throw InputError(
            fmt::format("There is not enough memory to read {}.", inQuotes(path.string())));
    } catch (const SystemError& error) {
        throw SystemError(fmt::format("{}: {}", inQuotes(path.string()), error.what()));
    } catch (const InputError& error) {
        std::string cause = error.what();
        // What is wrong with another program's file as TOML is of no use.
        if (const auto advice = adviceOnForeignMesh(extensionOf(path)))
            cause = isExport(path) ? cause + ' ' + *advice : *advice;
        throw InputError(fmt::format("{}: {}", inQuotes(path.string()), cause));
    }
}

Case loadCase(const Path& path) {
    return loadCaseSource(path).experiment;
}

} // namespace d2t4
