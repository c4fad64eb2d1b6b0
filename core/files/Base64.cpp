#include "core/files/Base64.h"

#include <array>
#include <cstdint>

namespace d2t4 {
namespace {

constexpr std::string_view alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

} // namespace

std::string toBase64(std::string_view bytes) {
    std::string text((bytes.size() + 2) / 3 * 4, '=');
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view group = bytes.substr(at, 3);
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < group.size(); ++i)
            bits |= std::uint32_t{static_cast<unsigned char>(group[i])} << (16 - 8 * i);
        for (std::size_t i = 0; i <= group.size(); ++i)
            text[at / 3 * 4 + i] = alphabet[(bits >> (18 - 6 * i)) & 63U];
    }
    return text;
}

std::optional<std::string> fromBase64(std::string_view text) {
    std::array<std::size_t, 256> digits{};
    for (std::size_t byte = 0; byte < digits.size(); ++byte)
        digits[byte] = alphabet.find(static_cast<char>(byte));
    std::string bytes;
    std::uint32_t bits = 0;
    unsigned count = 0;
    for (const char letter : text.substr(0, text.find_last_not_of("= \t\r\n") + 1)) {
        if (letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n')
            continue;
        const std::size_t digit = digits[static_cast<unsigned char>(letter)];
        if (digit == std::string_view::npos)
            return std::nullopt;
        bits = bits << 6U | static_cast<std::uint32_t>(digit);
        if ((count += 6) >= 8)
            bytes += static_cast<char>(bits >> (count -= 8));
    }
    return bytes;
}

} // namespace d2t4
