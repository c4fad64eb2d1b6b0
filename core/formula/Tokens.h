#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace d2t4 {

/// The signs of a raised exponent, and at the same positions their plain forms.
inline constexpr std::array<std::string_view, 11> raisedSigns{"⁰", "¹", "²", "³", "⁴", "⁵",
                                                              "⁶", "⁷", "⁸", "⁹", "⁻"};
inline constexpr std::string_view loweredSigns = "0123456789-";

/// A number, name or sign of a formula.
struct Token {
    /// An exponent is a run of raised digits, as in x⁻².
    enum class Kind : std::uint8_t { Number, Name, Sign, Exponent, End };

    Kind kind = Kind::End;
    std::string text; ///< The token in one plain spelling: `pi` for π or np.pi, and `^` for **.
    std::string_view typed;   ///< The token as it stands in the formula.
    std::size_t position = 0; ///< Where it begins, in characters from 0.
};

/// Splits UTF-8 text into tokens that point into it; the last is `End`. Throws FormulaError.
std::vector<Token> tokenize(std::string_view formula);

} // namespace d2t4
