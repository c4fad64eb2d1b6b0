#include "core/base/Overloaded.h"
#include "core/base/Words.h"
#include "core/io/CaseFile.h"
#include "core/io/Toml.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

Value valueOf(const TomlEntry& entry, const Declaration& declaration) {
    if (const auto text = entry.asText())
        return declaration.parse(*text);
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

void readView(const TomlEntry& table, ViewSettings& view) {
    std::vector<std::string_view> known;
    visitViewSettings(view, [&](std::string_view key, auto&&...) { known.push_back(key); });
    for (const TomlEntry& entry : table.entries())
        entry.locating([&] {
            entry.requireKeyAmong(known);
            const auto read =
                Overloaded{[&](bool& flag) { flag = entry.flag(); },
                           [&](double& number, Interval limits) { number = entry.number(limits); },
                           [&](Vec2& point) { point = entry.point(); },
                           [&](Interval& interval) { interval = entry.interval(); },
                           [&]<class Enum>(Enum& choice, std::span<const std::string_view> names) {
                               choice = static_cast<Enum>(entry.choice(names));
                           }};
            visitViewSettings(view, [&](std::string_view key, auto&&... setting) {
                if (key == entry.key())
                    read(setting...);
            });
        });
}

/// One [[event]] may change several parameters.
void readEvent(const TomlEntry& table, Model model, std::vector<Event>& events) {
    std::vector<std::string_view> known = settingNames();
    std::optional<std::int64_t> step;
    Settings tunes;
    known.insert(known.begin(), "step");
    for (const TomlEntry& entry : table.entries())
        entry.locating([&] {
            entry.requireKeyAmong(known);
            if (entry.key() == "step") {
                step = entry.wholeNumber(declarationOf(Key::Steps).limits);
                return;
            }
            const Key key = keyNamed(entry.key()).value();
            requireTunable(key);
            tunes.add(key, valueOf(entry, declarationOf(key)));
            requireInModel(key, tunes.number(key), model);
        });
    if (!step)
        throw InputError("An event needs a step, as in step = 100.");
    const std::size_t before = events.size();
    // In the order of their declaration, so that kappa meets the alpha given beside it.
    for (const Declaration& declaration : declarations())
        if (tunes.has(declaration.key))
            events.push_back({*step, Tune{declaration.key, tunes.number(declaration.key)}});
    if (events.size() == before)
        throw InputError("This event has a step, but does nothing.");
}

void readEvents(const TomlEntry& list, Case& experiment) {
    for (const TomlEntry& table : list.tables())
        table.locating([&] {
            readEvent(table, experiment.settings.model(), experiment.events);
            if (experiment.events.size() > maxEvents)
                throw InputError(fmt::format("A case can hold at most {} events.", maxEvents));
        });
    std::stable_sort(experiment.events.begin(), experiment.events.end(),
                     [](const Event& a, const Event& b) { return a.step < b.step; });
}

void readTopLevel(const TomlEntry& entry, Case& experiment) {
    std::vector<std::string_view> known = settingNames();
    known.insert(known.end(), {"format", "title", "text", "view", "event"});
    entry.requireKeyAmong(known);
    if (const auto key = keyNamed(entry.key()))
        experiment.settings.add(*key, valueOf(entry, declarationOf(*key)));
    else if (entry.key() == "title")
        experiment.title = entry.text();
    else if (entry.key() == "text")
        experiment.text = entry.text();
    else if (entry.key() == "view")
        readView(entry, experiment.view);
}

} // namespace

Case parseCase(std::string_view bytes) {
    if (bytes.size() > maxCaseBytes)
        throw InputError(fmt::format("A case file can be at most {} MB.", maxCaseBytes >> 20));
    const TomlEntry root = TomlEntry::parse(bytes);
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
    try {
        validate(experiment);
    } catch (const SettingError& error) {
        withKey(declarationOf(error.key).name, [&](const TomlEntry&) { throw error; });
        // The fault lies in a default, which a flag may yet replace.
    }
    return experiment;
}

Case loadCase(const Path& path) {
    const std::string bytes = readFile(path, maxCaseBytes + 1);
    try {
        // Valid TOML, but more likely a failed copy than a wish for the defaults.
        if (trimmed(bytes).empty())
            throw InputError("The file is empty.");
        return parseCase(bytes);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", inQuotes(path.string()), error.what()));
    }
}

} // namespace d2t4
