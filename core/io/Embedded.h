#pragma once

#include "core/io/Files.h"

#include <optional>
#include <string>
#include <string_view>

// Exported pictures and grids carry the text of their case.

namespace d2t4 {

/// The keyword of a PNG's text chunk, and the name of a VTU's array of field data.
inline constexpr std::string_view embeddedCaseName = "d2t4_case";

/// True for the name of a PNG or VTU file, which a case in TOML must not replace.
inline bool isExport(const Path& path) {
    return extensionOf(path) == "png" || extensionOf(path) == "vtu";
}

/// The PNG file with the text as an iTXt chunk, which is compressed unless it is over 1 MB.
std::string pngWithCase(std::string_view png, std::string_view caseText);

/// The text in a PNG or VTU file, of which the start is enough; none for any other kind of file.
/// Throws InputError if it is a picture or grid that carries no case, or a damaged one.
std::optional<std::string> embeddedCase(std::string_view bytes);

} // namespace d2t4
