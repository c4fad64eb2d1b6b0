#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

std::string toBase64(std::string_view bytes);

} // namespace d2t4
