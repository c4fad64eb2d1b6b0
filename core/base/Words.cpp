#include "core/base/Words.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <numeric>

namespace d2t4 {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string normalised(std::string_view word) {
    std::string result(trimmed(word));
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
        else if (letter == '-' || letter == ' ')
            letter = '_';
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::optional<int> indexOf(std::string_view word, std::span<const std::string_view> names) {
    const std::string wanted = normalised(word);
    for (std::size_t i = 0; i < names.size(); ++i)
        if (normalised(names[i]) == wanted)
            return static_cast<int>(i);
    return std::nullopt;
}

std::string listed(std::span<const std::string_view> names) {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i > 0)
            text += i + 1 == names.size() ? " or " : ", ";
        text += names[i];
    }
    return text;
}

std::string suggestion(std::string_view word, std::span<const std::string_view> names) {
    const std::string wanted = normalised(word.substr(0, 64));
    std::size_t best = std::max<std::size_t>(2, wanted.size() / 3) + 1;
    std::string_view nearest;
    for (const std::string_view name : names) {
        const std::size_t distance = editDistance(wanted, normalised(name));
        if (distance < best) {
            best = distance;
            nearest = name;
        }
    }
    return nearest.empty() ? std::string() : " Did you mean " + std::string(nearest) + "?";
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 200);
    while (length > 0 && length < text.size() && continuesCharacter(text[length]))
        --length;
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(shown, isControlCode, ' ');
    return '"' + shown + (length < text.size() ? "…\"" : "\"");
}

std::optional<double> parseNumber(std::string_view text) {
    constexpr std::string_view minus = "−";
    std::string plain(trimmed(text));
    for (std::size_t at = plain.find(minus); at != std::string::npos; at = plain.find(minus, at))
        plain.replace(at, minus.size(), 1, '-');
    if (plain.starts_with('+') && !plain.starts_with("+-"))
        plain.erase(0, 1);
    double number = 0;
    const char* end = plain.data() + plain.size();
    const auto result = std::from_chars(plain.data(), end, number);
    return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

std::vector<double> parseNumbers(std::string_view text) {
    std::vector<double> numbers;
    for (std::size_t from = 0; from <= text.size();) {
        const std::size_t end = std::min(text.find(',', from), text.size());
        const auto number = parseNumber(text.substr(from, end - from));
        if (!number)
            return {};
        numbers.push_back(*number);
        from = end + 1;
    }
    return numbers;
}

bool isUtf8(std::string_view bytes) {
    for (std::size_t at = 0; at < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[at++]);
        const int size = std::countl_one(lead);
        if (size == 0)
            continue;
        std::uint32_t code = lead & (0x7FU >> size);
        for (int i = 1; i < size; ++i) {
            if (at == bytes.size() || !continuesCharacter(bytes[at]))
                return false;
            code = code << 6U | (static_cast<unsigned char>(bytes[at++]) & 0x3FU);
        }
        const std::uint32_t least = size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000;
        if (size == 1 || size > 4 || code < least || code > 0x10FFFF ||
            (code >= 0xD800 && code < 0xE000))
            return false;
    }
    return true;
}

} // namespace d2t4
