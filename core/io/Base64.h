#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

std::string toBase64(std::string_view bytes);
/// None if the text is not base64. White space is skipped.
std::optional<std::string> fromBase64(std::string_view text);

} // namespace d2t4
