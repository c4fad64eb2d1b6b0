#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

/// The bytes as base64, on one line.
std::string toBase64(std::string_view bytes);
/// The bytes that base64 text stands for; none if it is not base64. White space is skipped.
std::optional<std::string> fromBase64(std::string_view text);

} // namespace d2t4
