#include "core/casefile/CaseText.h"

#include "core/base/Words.h"
#include "core/case/ActionRole.h"
#include "core/casefile/CaseMeshes.h"
#include "core/casefile/PlotsTable.h"
#include "core/files/Encoding.h"
#include "core/settings/DomainShape.h"
#include "core/toml/TomlEditor.h"

#include <fmt/format.h>

namespace d2t4 {

namespace {

using Table = TomlEditor::Table;

/// Gives `wanted` the file's own choice of a rate over κ or ζ, and of a time over steps.
/// In a comparison that choice says what run B keeps, so it is the user's.
void respell(Case& experiment, const Settings& given) {
    Settings& wanted = experiment.settings;
    const Key rate = rateKey(given.model());
    if (!experiment.compare && wanted.model() == given.model() && given.has(rate) &&
        !wanted.has(rate)) {
        const double value = valueOf(wanted.equation().parameters, rate);
        // A rate that has only been through κ and back is unchanged.
        const bool same = std::abs(value - given.number(rate)) < 1e-14 * std::abs(value);
        wanted.set(rate, same ? given.number(rate) : value);
    }
    if (given.has(Key::Time) && wanted.has(Key::Steps)) {
        Settings timed = Settings(wanted).set(Key::Time, given.number(Key::Time));
        if (timed.end() == wanted.end())
            wanted = std::move(timed);
    }
}

/// Returns the lines that it drops.
std::vector<std::string> editSettings(TomlEditor& editor, const Settings& given,
                                      const Settings& wanted) {
    Table& top = editor.top();
    std::vector<std::string> dropped;
    for (const Declaration& each : declarations()) {
        TomlEditor::Assignment* line = top.find(each.name);
        if (line != nullptr && !wanted.inForce(each.key) &&
            (!wanted.has(each.key) || given.inForce(each.key)))
            dropped.push_back(editor.drop(*line));
    }
    for (const Declaration& each : declarations()) {
        const auto value = wanted.inForce(each.key);
        if (!value || each.key == Key::Mesh || value == given.inForce(each.key) ||
            (!wanted.has(each.key) && !given.has(each.key)))
            continue;
        // An alternative takes over the line, and the comment, of what it replaces.
        const auto rival = std::ranges::find_if(top.assignments, [&](const auto& line) {
            return line.removed && areRivals(keyNamed(line.key).value(), each.key);
        });
        if (rival == top.assignments.end()) {
            top.set(settingLine(each.key, *value));
        } else {
            rival->removed = false;
            rival->replacement = settingLine(each.key, *value);
        }
    }
    return dropped;
}

/// Makes a table of settings hold the `wanted` ones. Adds the lines that it drops to `dropped`.
void editValues(const TomlEditor& editor, Table& table, const std::map<Key, Value>& given,
                const std::map<Key, Value>& wanted, std::vector<std::string>& dropped) {
    for (const auto& [key, value] : wanted)
        if (!given.contains(key) || given.at(key) != value)
            table.set(settingLine(key, value));
    for (const auto& [key, value] : given)
        if (auto* line = table.find(declarationOf(key).name);
            line != nullptr && !wanted.contains(key))
            dropped.push_back(editor.drop(*line));
}

/// Edits the tables of single walls and regions, whose headings begin with `prefix`.
void editParts(TomlEditor& editor, const std::string& prefix, const Settings& given,
               const Settings& wanted, std::vector<std::string>& dropped) {
    for (const PartTable& kind : partTables) {
        Boundaries before = (given.*kind.parts)();
        Boundaries after = (wanted.*kind.parts)();
        for (const auto& [name, values] : before)
            after.try_emplace(name);
        for (const auto& [name, values] : after) {
            Table& table = editor.table(name, prefix + std::string(kind.name));
            editValues(editor, table, before[name], values, dropped);
            table.removed = values.empty();
        }
    }
}

void editComparison(TomlEditor& editor, const Case& given, const Case& wanted,
                    std::vector<std::string>& dropped) {
    if (wanted.compare == given.compare)
        return;
    Table& table = editor.table("compare");
    const Settings before = given.compare.value_or(Settings());
    const Settings after = wanted.compare.value_or(Settings());
    editValues(editor, table, givenValuesOf(before), givenValuesOf(after), dropped);
    editParts(editor, "compare.", before, after, dropped);
    table.removed = !wanted.compare;
    for (const PartTable& kind : partTables)
        editor.table(kind.name, "compare").removed = table.removed;
    table.required = wanted.compare == Settings(); // Nothing else would say that there is a run B.
}

/// Sets those of the lines `after` that are not among the lines `before`, or have a `forced` key.
void setChanged(Table& table, const std::vector<TomlLine>& before,
                const std::vector<TomlLine>& after,
                const std::vector<std::string_view>& forced = {}) {
    for (const TomlLine& line : after)
        if (std::ranges::count(before, line) == 0 || indexOf(line.key, forced))
            table.set(line);
}

/// Edits the tables [view] and [figure].
void editView(TomlEditor& editor, const Case& given, const Case& wanted) {
    const ViewSettings& before = given.view;
    const ViewSettings& after = wanted.view;
    Table& view = editor.table("view");
    std::vector<std::string_view> forced;
    // A new manual_range would switch the rule to manual by itself.
    if (after.manualRange != before.manualRange && after.range != RangeRule::Manual &&
        view.find("range") == nullptr)
        forced = {"range"};
    // The sizes that a file leaves out depend on its figure's unit.
    if (after.figure.unit != before.figure.unit)
        forced.insert(forced.end(), {"width", "height", "type_size"});
    setChanged(view, viewLines(before), viewLines(after), forced);
    if (!wanted.resumeStep)
        view.remove(resumeStepKey);
    else if (wanted.resumeStep != given.resumeStep)
        view.set({std::string(resumeStepKey), std::to_string(*wanted.resumeStep)});
    setChanged(editor.table("figure"), figureLines(before.figure), figureLines(after.figure),
               forced);
}

void editPlots(Table& table, const PlotSettings& given, const PlotSettings& wanted) {
    const std::vector<TomlLine> before = plotLines(given);
    const std::vector<TomlLine> after = plotLines(wanted);
    for (const TomlLine& line : before)
        if (std::ranges::count(after, line.key, &TomlLine::key) == 0)
            table.remove(line.key);
    setChanged(table, before, after);
    table.removed = after.empty() && !before.empty();
}

/// True if `later` is what the window makes of `earlier` when the user goes on at the same step.
bool isRevisionOf(const Action& later, const Action& earlier) {
    if (later.index() != earlier.index())
        return false;
    if (const auto* tune = std::get_if<Tune>(&later))
        return tune->key == std::get<Tune>(earlier).key;
    const auto extends = [](auto start, const auto& before) {
        start.points.resize(std::min(start.points.size(), before.points.size()));
        return start == before;
    };
    if (const auto* stroke = std::get_if<Stroke>(&later))
        return extends(*stroke, std::get<Stroke>(earlier));
    if (const auto* patch = std::get_if<MediumPatch>(&later))
        return extends(*patch, std::get<MediumPatch>(earlier));
    return std::holds_alternative<Profile>(later) || replaces(later, earlier) || later == earlier;
}

/// Takes out one action of an [[event]], and the sizes that no other action there uses.
void removeAction(Table& table, const Event& event) {
    const std::string key = eventLines(event)[1].key;
    const bool hasOwnKey = table.find(key) != nullptr; // A rule beside its wall has none.
    table.remove(key);
    for (const std::string_view size : companionsOf(key))
        if (!hasOwnKey || std::ranges::none_of(table.assignments, [size](const auto& line) {
                return !line.removed && std::ranges::count(companionsOf(line.key), size) > 0;
            }))
            table.remove(size);
    table.removed = std::ranges::all_of(
        table.assignments, [](const auto& line) { return line.removed || line.key == "step"; });
}

/// Events of one step act in the order of the file. So at each step the file's events are kept as
/// long as they lead the wanted ones, and the rest of those go at the end.
void editEvents(TomlEditor& editor, const CaseSource& source, std::span<const Event> wanted) {
    std::vector<bool> placed(wanted.size());
    std::map<std::int64_t, std::size_t> nextAtStep;
    for (std::size_t i = 0; i < wanted.size(); ++i)
        nextAtStep.emplace(wanted[i].step, i);

    const std::vector<Table*> tables = editor.list("event");
    const auto list = TomlEntry::parse(*source.bytes).find("event");
    const std::vector<TomlEntry> entries = list ? list->tables() : std::vector<TomlEntry>{};
    const DomainShape domain(source.experiment.settings);
    for (std::size_t i = 0; i < std::min(tables.size(), entries.size()); ++i)
        for (const Event& event : eventsIn(entries[i], source.experiment.settings, domain)) {
            std::size_t& next = nextAtStep.emplace(event.step, wanted.size()).first->second;
            if (next == wanted.size() || wanted[next].step != event.step ||
                !isRevisionOf(wanted[next].action, event.action)) {
                removeAction(*tables[i], event);
                continue;
            }
            setChanged(*tables[i], eventLines(event), eventLines(wanted[next]));
            placed[next++] = true;
        }
    for (std::size_t i = 0; i < wanted.size(); ++i)
        if (!placed[i])
            editor.append("event", eventLines(wanted[i]));
}

/// A file that holds its meshes gets those that are now wanted. One that names its mesh goes on
/// naming it, from its new folder. Returns false if nothing has to change.
bool editMeshes(TomlEditor& editor, const Case& given, const Case& wanted, const Path& folder) {
    const std::vector<Table*> tables = editor.list(storedMeshKey);
    const CaseMeshes& meshes = wanted.settings.meshes();
    const bool stores = !tables.empty() || (meshes.file && meshes.path.empty());
    const bool isSameFile = meshes == given.settings.meshes();
    bool changes = false;
    if (meshes.file) {
        const std::string typed = editor.stringIn(editor.top(), "mesh");
        const Path from = absolutePath(folder.empty() ? Path(".") : folder);
        std::error_code ignored;
        const bool stillNamesIt =
            !typed.empty() &&
            ((from / typed).lexically_normal() == Path(meshes.path).lexically_normal() ||
             equivalent(from / typed, meshes.path, ignored));
        const std::string name = stores ? wanted.settings.formula(Key::Mesh)
                                 : stillNamesIt
                                     ? typed
                                     : proximate(Path(meshes.path), from, ignored).string();
        if ((changes = name != typed))
            editor.top().set({"mesh", tomlString(name)});
    }
    std::vector<StoredMesh> missing = stores ? meshesToStore(wanted) : std::vector<StoredMesh>();
    for (Table* table : tables) {
        const std::string madeFor = editor.stringIn(*table, "made_for");
        table->removed = !isSameFile || std::erase_if(missing, [&](const StoredMesh& mesh) {
                                            return mesh.madeFor == madeFor;
                                        }) == 0;
        changes = changes || table->removed;
    }
    for (const StoredMesh& mesh : missing)
        editor.append(std::string(storedMeshKey), mesh.lines());
    return changes || !missing.empty();
}

/// Writes down an nx that was chosen to suit the outline. Returns false if there is none.
bool pinNx(TomlEditor& editor, const Case& given, const Case& wanted) {
    const auto used = wanted.settings.inForce(Key::Nx);
    // An nx that the user has changed is written with the other settings.
    if (given.settings.has(Key::Nx) || !used || used == declarationOf(Key::Nx).fallback ||
        (wanted.settings.has(Key::Nx) && used != given.settings.inForce(Key::Nx)))
        return false;
    editor.top().set(settingLine(Key::Nx, *used));
    return true;
}

bool readsAs(std::string_view bytes, const Case& wanted) {
    try {
        return formatCaseWithoutMeshes(parseRewritten(bytes, wanted)) ==
               formatCaseWithoutMeshes(wanted);
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

bool isHandWritten(const CaseSource& source) {
    if (!source.bytes)
        return false;
    // So that no mesh is made only to find that the file lacks it.
    const CaseMeshes& held = source.experiment.settings.meshes();
    for (const StoredMesh& mesh : meshesToStore(source.experiment))
        if (held.file ? !held.path.empty() : !held.stored.contains(mesh.madeFor))
            return true;
    return *source.bytes != formatCase(source.experiment);
}

Case parseRewritten(std::string_view bytes, const Case& wanted) {
    const CaseMeshes& meshes = wanted.settings.meshes();
    const auto findMesh = [&](const std::string&) {
        return Settings().setMeshFile(wanted.settings.formula(Key::Mesh), meshes.file, meshes.path);
    };
    return parseCase(bytes, {findMesh, {}, &wanted.settings});
}

RewrittenCase rewriteCase(const CaseSource& source, Case wanted, const Path& folder) {
    const Case& given = source.experiment;
    if (source.bytes)
        respell(wanted, given.settings);
    if (!isHandWritten(source))
        return {formatCase(wanted)};

    TomlEditor editor(decodeText(*source.bytes));
    const bool meshesChange = editMeshes(editor, given, wanted, folder);
    if (!pinNx(editor, given, wanted) && !meshesChange &&
        formatCaseWithoutMeshes(wanted) == formatCaseWithoutMeshes(given))
        return {*source.bytes};
    if (wanted.title != given.title)
        editor.setString(editor.top(), "title", wanted.title);
    if (wanted.text != given.text)
        editor.setString(editor.top(), "text", wanted.text);
    std::vector<std::string> dropped = editSettings(editor, given.settings, wanted.settings);
    editParts(editor, "", given.settings, wanted.settings, dropped);
    editComparison(editor, given, wanted, dropped);
    editView(editor, given, wanted);
    editPlots(editor.table("plots"), given.view.plots, wanted.view.plots);
    editEvents(editor, source, wanted.events);
    std::string bytes = encodeTextLike(editor.result(), *source.bytes);
    // Whatever the text was like, the file must hold the wanted case.
    if (!readsAs(bytes, wanted))
        return {.bytes = formatCase(wanted), .layoutLost = true};
    return {std::move(bytes), std::move(dropped)};
}

std::vector<Event> eventsMissingFrom(std::span<const Event> events, std::span<const Event> others) {
    std::vector<Event> missing;
    std::vector<bool> used(others.size());
    std::size_t firstUnused = 0;
    for (const Event& event : events) {
        while (firstUnused < others.size() &&
               (used[firstUnused] || others[firstUnused].step < event.step))
            ++firstUnused;
        std::size_t i = firstUnused;
        const auto atStep = [&] { return i < others.size() && others[i].step == event.step; };
        while (atStep() && (used[i] || !isRevisionOf(others[i].action, event.action)))
            ++i;
        if (atStep())
            used[i] = true;
        else
            missing.push_back(event);
    }
    return missing;
}

Path backupPathFor(const Path& path) {
    for (int number = 1;; ++number) {
        Path backup = Path(path).replace_extension(fmt::format(".backup-{}.toml", number));
        if (std::error_code ignored; !exists(std::filesystem::symlink_status(backup, ignored)))
            return backup;
    }
}

} // namespace d2t4
