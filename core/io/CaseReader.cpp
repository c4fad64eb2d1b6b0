#include "core/base/Words.h"
#include "core/experiment/Comparison.h"
#include "core/io/CaseFile.h"
#include "core/io/CaseLines.h"
#include "core/io/CaseText.h"
#include "core/io/Embedded.h"
#include "core/io/Encoding.h"
#include "core/io/Toml.h"
#include "core/io/ViewReading.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

Value valueOf(const TomlEntry& entry, const Declaration& declaration) {
    if (const auto text = entry.asText())
        return declaration.parse(*text);
    if (const auto number = entry.asNumber(); number && declaration.kind == Kind::Formula)
        return declaration.parse(fmt::format("{}", *number));
    if (const auto number = entry.asNumber(); number && declaration.kind != Kind::Choice)
        return *number;
    if (const auto pair = entry.asPair(); pair && declaration.kind == Kind::Pair)
        return declaration.parse(fmt::format("{},{}", pair->x, pair->y));
    throw InputError(fmt::format("{} must be {}.", declaration.name, declaration.allowed()));
}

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

constexpr std::array<std::string_view, 9> placedKeys{
    "pulse", "wall", "erase", "probe", "remove_probe", "profile", "width", "amplitude", "radius"};

/// The action that one of `placedKeys` stands for; none if it only gives another one's size.
std::optional<Action> placedAction(const TomlEntry& entry, const TomlEntry& table) {
    const auto size = [&table](std::string_view key, Interval limits, double value) {
        if (const auto given = table.find(key))
            given->locating([&] { value = given->number(limits); });
        return value;
    };
    const std::string& key = entry.key();
    if (key == "pulse")
        return Pulse{entry.point(), size("width", pulseWidthLimits, Pulse{}.width),
                     size("amplitude", pulseAmplitudeLimits, Pulse{}.amplitude)};
    if (key == "wall" || key == "erase")
        return Stroke{key == "wall" ? Brush::Draw : Brush::Erase,
                      size("radius", strokeRadiusLimits, Stroke{}.radius), entry.points()};
    if (key == "probe")
        return Probe{entry.point()};
    if (key == "remove_probe")
        return RemoveProbe{entry.point()};
    if (key == "profile") {
        const std::vector<Vec2> ends = entry.points();
        if (!ends.empty() && ends.size() != 2)
            throw InputError("profile must be two points, or [] to take it away.");
        return ends.empty() ? Profile{} : Profile{Segment{ends[0], ends[1]}};
    }
    if (key == "radius" ? !table.find("wall") && !table.find("erase") : !table.find("pulse"))
        throw InputError(fmt::format("{} needs a {} in the same event.", key,
                                     key == "radius" ? "wall" : "pulse"));
    return std::nullopt;
}

/// One [[event]] may do several things: parameters change first, then the rest in its order.
void readEvent(const TomlEntry& table, const Settings& settings, std::vector<Event>& events) {
    std::vector<std::string_view> known = settingNames();
    std::optional<std::int64_t> step;
    Settings tunes;
    std::vector<Action> placed;
    known.insert(known.begin(), "step");
    known.insert(known.end(), placedKeys.begin(), placedKeys.end());
    for (const TomlEntry& entry : table.entries())
        entry.locating([&] {
            entry.requireKeyAmong(known);
            if (entry.key() == "step") {
                step = entry.wholeNumber(declarationOf(Key::Steps).limits);
                return;
            }
            if (indexOf(entry.key(), placedKeys)) {
                if (auto action = placedAction(entry, table)) {
                    checkPlace(*action, settings.mesh());
                    placed.push_back(std::move(*action));
                }
                return;
            }
            const Key key = keyNamed(entry.key()).value();
            requireTunable(key);
            tunes.add(key, valueOf(entry, declarationOf(key)));
            requireInModel(key, tunes.number(key), settings.model());
        });
    if (!step)
        throw InputError("An event needs a step, as in step = 100.");
    const std::size_t before = events.size();
    // In the order of their declaration, so that kappa meets the alpha given beside it.
    for (const Declaration& declaration : declarations())
        if (tunes.has(declaration.key))
            events.push_back({*step, Tune{declaration.key, tunes.number(declaration.key)}});
    for (Action& action : placed)
        events.push_back({*step, std::move(action)});
    if (events.size() == before)
        throw InputError("This event has a step, but does nothing.");
}

void readEvents(const TomlEntry& list, Case& experiment) {
    for (const TomlEntry& table : list.tables())
        table.locating([&] {
            readEvent(table, experiment.settings, experiment.events);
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
            compare.add(key, valueOf(entry, declarationOf(key)));
        });
    return compare;
}

std::string limitedText(const TomlEntry& entry, std::size_t limit) {
    std::string text = entry.text();
    if (text.size() > limit)
        throw InputError(fmt::format("{} can be at most {} bytes long.", entry.key(), limit));
    return text;
}

void readTopLevel(const TomlEntry& entry, Case& experiment) {
    std::vector<std::string_view> known = settingNames();
    known.insert(known.end(), {"format", "title", "text", "view", "compare", "event"});
    entry.requireKeyAmong(known);
    if (const auto key = keyNamed(entry.key()))
        experiment.settings.add(*key, valueOf(entry, declarationOf(*key)));
    else if (entry.key() == "title")
        experiment.title = limitedText(entry, maxTitleBytes);
    else if (entry.key() == "text")
        experiment.text = limitedText(entry, maxTextBytes);
    else if (entry.key() == "view")
        readView(entry, experiment);
}

Case caseIn(const TomlEntry& root) {
    const auto withKey = [&root](std::string_view key, const auto& read) {
        if (const auto entry = root.find(key))
            entry->locating([&] { read(*entry); });
    };

    // First, because a newer format may have keys that are unknown here.
    withKey("format", checkFormat);
    Case experiment;
    for (const TomlEntry& entry : root.entries())
        entry.locating([&] { readTopLevel(entry, experiment); });
    withKey("event", [&](const TomlEntry& list) { readEvents(list, experiment); });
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

TomlEntry documentIn(std::string_view bytes) {
    if (bytes.size() > maxCaseBytes)
        throw InputError(fmt::format("A case file can be at most {} MB.", maxCaseBytes >> 20));
    return TomlEntry::parse(bytes);
}

Case caseInFile(std::string_view toml) {
    const TomlEntry root = documentIn(toml);
    // Valid TOML, but more likely a failed copy than a wish for the defaults.
    if (root.entries().empty() && trimmed(decodeText(toml)).empty())
        throw InputError("The file is empty.");
    return caseIn(root);
}

} // namespace

std::vector<Event> eventsIn(const TomlEntry& table, const Settings& settings) {
    std::vector<Event> events;
    readEvent(table, settings, events);
    return events;
}

Case parseCase(std::string_view bytes) {
    return caseIn(documentIn(bytes));
}

Case parseAnyCase(std::string_view bytes) {
    const std::optional<std::string> embedded = embeddedCase(bytes);
    return caseInFile(embedded ? *embedded : bytes);
}

CaseSource loadCaseSource(const Path& path) {
    // Room for the largest case in base64, at the start of a VTU file.
    std::string bytes = readFile(path, maxCaseBytes / 2 * 3);
    try {
        if (const auto embedded = embeddedCase(bytes))
            return {caseInFile(*embedded), std::nullopt};
        Case experiment = caseInFile(bytes);
        return {std::move(experiment), std::move(bytes)};
    } catch (const std::bad_alloc&) {
        throw InputError(
            fmt::format("There is not enough memory to read {}.", inQuotes(path.string())));
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", inQuotes(path.string()), error.what()));
    }
}

Case loadCase(const Path& path) {
    return loadCaseSource(path).experiment;
}

} // namespace d2t4
