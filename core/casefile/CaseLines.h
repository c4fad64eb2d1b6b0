#pragma once

// The pieces of a case file, shared by its reader, its writer and its editor.

#include "core/case/Case.h"
#include "core/toml/Toml.h"

namespace d2t4 {

/// The key in [view] for `Case::resumeStep`.
inline constexpr std::string_view resumeStepKey = "resume_step";

TomlLine settingLine(const Declaration& declaration, const Value& value);
/// One for every view setting, always in the same order.
std::vector<TomlLine> viewLines(const ViewSettings& view);
/// Likewise.
std::vector<TomlLine> figureLines(const FigureSettings& figure);
/// The step, the action, and then the action's sizes.
std::vector<TomlLine> eventLines(const Event& event);

/// What one [[event]] does, in the order in which it acts. Throws InputError.
std::vector<Event> eventsIn(const TomlEntry& table, const Settings& settings,
                            const DomainShape& domain);

/// The keys that may stand beside an action's key in an [[event]], to give its sizes.
std::span<const std::string_view> companionsOf(std::string_view actionKey);

/// A setting's value in a file. Throws InputError.
Value settingIn(const TomlEntry& entry, const Declaration& declaration);

} // namespace d2t4
