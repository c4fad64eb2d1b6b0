#pragma once

#include <string>
#include <string_view>

// Checks and corrections of a person's text, before and after the TOML parser reads it.

namespace d2t4 {

inline constexpr int maxNesting = 16;
inline constexpr std::size_t maxTomlValues = 1'500'000;

/// The length of the string or comment that the text begins with; 0 if it begins with neither.
/// The text must not be empty.
std::size_t tomlLiteralLength(std::string_view text);

/// The text with plain minus signs and spaces for typographic ones, except in strings and comments.
/// Throws InputError if parsing it would take too much stack or memory.
std::string screenToml(std::string_view text);

/// The likely reason why a line, counted from 1, is not TOML. Empty if none is known.
std::string_view adviceOnLine(std::string_view text, std::size_t line);

} // namespace d2t4
