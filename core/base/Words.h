#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace d2t4 {

/// The word in lower case, with `-` and spaces as `_`. Keys and choices are compared in this form.
std::string normalised(std::string_view word);

/// True for 0 to 9, in any locale.
constexpr bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// True for the control codes of ASCII, which include the tab and the line ends.
constexpr bool isControlCode(char byte) {
    return static_cast<unsigned char>(byte) < 0x20 || byte == 0x7F;
}

/// True for every byte of a UTF-8 character but its first.
constexpr bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The text without white space at either end.
std::string_view trimmed(std::string_view text);

/// The position of `word` among `names`, compared in normalised form.
std::optional<int> indexOf(std::string_view word, std::span<const std::string_view> names);

/// The member `name` of each item in a list. The list must outlive the result.
template <class List>
std::vector<std::string_view> namesIn(const List& items) {
    std::vector<std::string_view> names;
    names.reserve(std::size(items));
    for (const auto& item : items)
        names.emplace_back(item.name);
    return names;
}

/// The names as a phrase: "a, b or c".
std::string listed(std::span<const std::string_view> names);

/// " Did you mean x?" for the nearest of `names`, or nothing if none is near.
std::string suggestion(std::string_view word, std::span<const std::string_view> names);

/// Someone's text, made safe for a message: in quotes, shortened, without control characters.
std::string inQuotes(std::string_view text);

/// Reads the whole text as a plain number, in any locale; none if it is not one. It takes a leading
/// + or a typographic minus.
std::optional<double> parseNumber(std::string_view text);
/// Reads plain numbers with commas between them. The list is empty if any part is not a number.
std::vector<double> parseNumbers(std::string_view text);

/// True if the bytes are well-formed UTF-8.
bool isUtf8(std::string_view bytes);

} // namespace d2t4
