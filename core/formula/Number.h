#pragma once

// The one reader of numbers, for flags, files, links and the window's boxes. A number may be a
// formula without variables, such as 4/3.

#include "core/lattice/Geometry.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace d2t4 {

enum class NumberKind : std::uint8_t { Real, Whole };

/// What a number must be.
struct NumberRule {
    Interval limits;
    NumberKind kind = NumberKind::Real;

    bool allows(double value) const;
    /// The rule as a phrase, such as "a whole number from 2 to 8192".
    std::string description() const;
};

/// The value of a number or a sum, which may be infinite or NaN; none if the text is neither.
std::optional<double> evaluateNumber(std::string_view text);

/// Reads a number. Throws InputError, with `name` as its subject, unless the rule allows it.
double readNumber(std::string_view name, std::string_view text, const NumberRule& rule);

/// The parts of a list between its commas, leaving alone those inside brackets.
std::vector<std::string_view> splitAtCommas(std::string_view text);

/// The text with a point for each comma outside brackets. One inside may separate arguments.
std::string withDecimalPoints(std::string_view text);

/// Reads numbers with commas between them. The list is empty if any part is not a number.
std::vector<double> evaluateNumbers(std::string_view text);

/// A sentence if a whole number was typed like 1.000, which is read as 1 but may have meant 1000.
std::optional<std::string> thousandsWarning(std::string_view name, std::string_view text);

/// The digits alone, if the text is a whole number with this mark between its thousands.
std::optional<std::string> withoutThousandsMarks(std::string_view text, std::string_view mark);

} // namespace d2t4
