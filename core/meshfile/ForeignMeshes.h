#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

/// Says what a mesh in a format that cannot be read is, and how to convert it. It goes by
/// `extension`, which is in lower case, and gives none for any other file.
std::optional<std::string> adviceOnForeignMesh(std::string_view extension);

} // namespace d2t4
