#pragma once

#include "core/formula/Vocabulary.h"

#include <array>
#include <optional>
#include <string>

namespace d2t4 {

/// A chain such as a < b <= c becomes chain(a, 0, b, 1, c), with each sign's position in this list.
inline constexpr std::array<std::string_view, 6> comparisonSigns{"<", "<=", ">", ">=", "==", "!="};

/// A formula in muParser's spelling, with every operation in brackets.
struct Translation {
    std::string text;
    bool usesVariables = false;
    bool usesLogic = false; ///< It has && or ||.
    /// A sentence, if mathematics and C would read the formula differently and either is plausible.
    std::optional<std::string> warning;
};

/// A function's name in a translation: one each for 1, 2 and 3 arguments, and one for more.
std::string callName(const FormulaFunction& function, int count);

/// Reads a formula as it is written in mathematics, Python or C. Throws FormulaError.
Translation translate(std::string_view formula, VariableNames variables);

} // namespace d2t4
