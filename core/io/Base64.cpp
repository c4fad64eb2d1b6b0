#include "core/io/Base64.h"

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

} // namespace d2t4
