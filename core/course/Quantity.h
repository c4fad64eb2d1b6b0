#pragma once

#include "core/run/Run.h"

namespace d2t4 {

/// A number of a run that a question can ask about. docs/lessons.md defines each.
struct Quantity {
    std::string_view name;
    std::string_view subject; ///< The words that begin a sentence about it.
    /// Gives none for a run that lacks the number, because it lacks what `need` says.
    std::function<std::optional<double>(const Run&)> read;
    std::string_view need = "the model that has one";

    /// The value at the run's present step. Throws InputError if this run has no such number.
    double valueIn(const Run& run) const;
};

/// Throws InputError if the name is unknown.
const Quantity& quantityNamed(std::string_view name);

/// A bound on a quantity, such as `error < 1e-4`.
struct Condition {
    const Quantity* quantity = nullptr;
    std::string_view sign;  ///< One of <=, >=, <, > and =. Equal means equal to nine digits.
    std::string_view words; ///< The sign in words, such as "below ".
    double bound = 0;

    bool holdsFor(double value) const;
};

/// Reads conditions with commas between them. Throws InputError.
std::vector<Condition> parseConditions(std::string_view text);

/// A number to three digits, as prose has it: 0.125, 1600 or 3.2 × 10⁻⁵.
std::string proseNumber(double value);

/// The text with the run's number in place of each {{quantity}}.
std::string withValues(std::string text, const Run& run);

} // namespace d2t4
