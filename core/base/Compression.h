#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

enum class Compression : std::uint8_t { Quick, Usual };

/// The bytes as a zlib stream.
std::string deflated(std::string_view bytes, Compression compression = Compression::Usual);
/// What a zlib stream holds; none if it is damaged. It stops just past `limit` bytes, since a few
/// can unfold into gigabytes.
std::optional<std::string> inflated(std::string_view stream, std::size_t limit);
/// The CRC-32 of PNG and zlib.
std::uint32_t checksumOf(std::string_view bytes);

} // namespace d2t4
