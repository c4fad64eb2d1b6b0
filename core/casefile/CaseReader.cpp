#include "core/base/Words.h"
#include "core/case/Comparison.h"
#include "core/casefile/CaseMeshes.h"
#include "core/casefile/CaseText.h"
#include "core/casefile/Embedded.h"
#include "core/casefile/PlotsTable.h"
#include "core/casefile/ViewReading.h"
#include "core/files/Encoding.h"
#include "core/meshfile/ForeignMeshes.h"
#include "core/settings/DomainShape.h"
#include "core/settings/ReadyStarts.h"

#include <fmt/core.h>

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
    TomlEntry::readEach(table.entries(), [&](const TomlEntry& entry) {
        entry.requireKeyAmong(known);
        if (entry.key() == resumeStepKey)
            experiment.resumeStep = entry.wholeNumber(declarationOf(Key::Steps).limits);
        else
            reader.read(entry.key(), entry);
    });
}

void readFigure(const TomlEntry& table, FigureSettings& figure) {
    TomlEntry::readEach(table.entries(), [&](const TomlEntry& entry) {
        readFigureSetting(figure, entry.key(), entry);
    });
    completeForPrint(figure, [&](std::string_view key) { return table.find(key).has_value(); });
}

void readEvents(const TomlEntry& list, Case& experiment) {
    const DomainShape domain(experiment.settings);
    TomlEntry::readEach(list.tables(), [&](const TomlEntry& table) {
        std::ranges::move(eventsIn(table, experiment.settings, domain),
                          std::back_inserter(experiment.events));
        if (experiment.events.size() > maxEvents)
            throw InputError(fmt::format("A case can hold at most {} events.", maxEvents));
    });
    std::ranges::stable_sort(experiment.events, {}, &Event::step);
}

/// Reads the tables [boundary.NAME] or [region.NAME], whose headings begin with `prefix`.
void readParts(const TomlEntry& table, const PartTable& kind, std::string_view prefix,
               Settings& settings) {
    std::vector<std::string_view> known;
    for (const Key key : kind.keys)
        known.push_back(declarationOf(key).name);
    TomlEntry::readEach(table.namedEntries(), [&](const TomlEntry& part) {
        if (indexOf(part.key(), known) && (part.asText() || part.asNumber()))
            throw InputError(fmt::format("Name the {} in the heading, as in [{}{}.{}].", kind.noun,
                                         prefix, kind.name, kind.example));
        TomlEntry::readEach(part.entries(), [&](const TomlEntry& entry) {
            entry.requireKeyAmong(known);
            const Key key = keyNamed(entry.key()).value();
            (settings.*kind.add)(part.spelling(), key, settingIn(entry, key));
        });
    });
}

/// Reads the entry if it is a setting, or the tables of walls or regions.
void readSettings(const TomlEntry& entry, std::string_view prefix, Settings& settings) {
    if (const auto key = keyNamed(entry.key()))
        settings.add(*key, settingIn(entry, *key));
    for (const PartTable& kind : partTables)
        if (entry.key() == kind.name)
            readParts(entry, kind, prefix, settings);
}

void readComparison(const TomlEntry& table, Settings& compare) {
    std::vector<std::string_view> known = settingNames();
    known.insert(known.end(), {"boundary", "region"});
    TomlEntry::readEach(table.entries(), [&](const TomlEntry& entry) {
        entry.requireKeyAmong(known);
        if (const auto key = keyNamed(entry.key()))
            requireComparable(*key);
        readSettings(entry, "compare.", compare);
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
    readSettings(entry, "", experiment.settings);
    if (entry.key() == "title")
        experiment.title = limitedText(entry, maxTitleBytes);
    else if (entry.key() == "text")
        experiment.text = limitedText(entry, maxTextBytes);
    else if (entry.key() == "view")
        readView(entry, experiment);
    else if (entry.key() == "figure")
        readFigure(entry, experiment.view.figure);
    else if (entry.key() == "expected_warnings")
        for (const TomlEntry& name : entry.items(warningKindNames.size()))
            experiment.expectedWarnings.push_back(
                static_cast<WarningKind>(name.choice(warningKindNames)));
}

Case caseIn(const TomlEntry& root, const CaseSurroundings& surroundings) {
    // First, because a newer format may have keys that are unknown here.
    root.ifGiven("format", checkFormat);
    Case experiment;
    TomlEntry::readEach(root.entries(),
                        [&](const TomlEntry& each) { readTopLevel(each, experiment); });
    readMeshes(root, surroundings, experiment.settings);
    root.ifGiven("region", [&](const TomlEntry&) { checkRegions(experiment.settings); });
    root.ifGiven("boundary", [&](const TomlEntry&) { checkBoundaries(experiment.settings); });
    root.ifGiven("event", [&](const TomlEntry& list) { readEvents(list, experiment); });
    root.ifGiven("plots", [&](const TomlEntry& table) { readPlots(table, experiment); });
    bool isValid = true;
    try {
        validate(experiment);
    } catch (const SettingError& error) {
        root.ifGiven(declarationOf(error.key).name, [&](const TomlEntry&) { throw error; });
        // The fault lies in a default, which a flag may yet replace.
        isValid = false;
    }
    root.ifGiven("compare", [&](const TomlEntry& table) {
        readComparison(table, experiment.compare.emplace());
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

/// The case starts from a spot, which leaves the colours free for whatever is heated later.
Case caseForMeshFile(const Path& path, const Progress& progress) {
    Settings settings = loadMeshFile(path, progress);
    settings.set(rateKey(settings.model()), descriptionOf(settings.model()).meshFileRate);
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
