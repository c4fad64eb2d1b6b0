#pragma once

// The pieces of a case file, shared by its reader, its writer and its editor.

#include "core/case/Case.h"
#include "core/toml/Toml.h"

namespace d2t4 {

/// The key in [view] for `Case::resumeStep`.
inline constexpr std::string_view resumeStepKey = "resume_step";

/// A kind of table that gives one named part of the domain its own settings, as [boundary.left]
/// does.
struct PartTable {
    std::string_view name;
    std::string_view noun;
    std::string_view example; ///< The name of one such part.
    std::span<const Key> keys;
    const Boundaries& (Settings::*parts)() const;
    void (Settings::*add)(const std::string& part, Key key, Value value);
};
inline constexpr std::array<PartTable, 2> partTables{
    {{"boundary", "wall", "left", wallKeys, &Settings::boundaries, &Settings::addToBoundary},
     {"region", "region", "core", regionKeys, &Settings::regions, &Settings::addToRegion}}};

/// The values of the settings that were given, without those of single walls and regions.
std::map<Key, Value> givenValuesOf(const Settings& settings);

TomlLine settingLine(Key key, const Value& value);
/// A line for every view setting, always in the same order.
std::vector<TomlLine> viewLines(const ViewSettings& view);
/// A line for every figure setting, always in the same order.
std::vector<TomlLine> figureLines(const FigureSettings& figure);
/// The lines of an [[event]]: the step, the action, and then the action's sizes.
std::vector<TomlLine> eventLines(const Event& event);

/// What one [[event]] does, in the order in which it acts: parameters first. Throws InputError.
std::vector<Event> eventsIn(const TomlEntry& table, const Settings& settings,
                            const DomainShape& domain);

/// The keys that may stand beside an action's key in an [[event]], to give its sizes.
std::span<const std::string_view> companionsOf(std::string_view actionKey);

/// Reads the entry as the value of a setting. Throws InputError.
Value settingIn(const TomlEntry& entry, Key key);

} // namespace d2t4
