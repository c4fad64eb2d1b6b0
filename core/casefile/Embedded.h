#pragma once

#include "core/files/Files.h"

#include <optional>
#include <string>
#include <string_view>

// Exported pictures and grids carry the text of their case.

namespace d2t4 {

/// The keyword of a PNG's text chunk, and the name of a VTU's array of field data.
inline constexpr std::string_view embeddedCaseName = "d2t4_case";

/// True for the name of a figure or a grid, which a case in TOML must not replace.
inline bool isExport(const Path& path) {
    const std::string extension = extensionOf(path);
    return extension == "png" || extension == "pdf" || extension == "svg" || extension == "vtu";
}

/// Elements for an SVG file's metadata that hold the case's text, compressed.
std::string svgCaseElements(std::string_view caseText);

/// The PNG file with the case's text as an iTXt chunk, which is compressed unless it is over 1 MB.
std::string pngWithCase(std::string_view png, std::string_view caseText);

/// The text of the case in a PNG, PDF, SVG or VTU file; none for any other kind of file. The start
/// of a VTU file is enough. Throws InputError if the file's case is missing or damaged.
std::optional<std::string> embeddedCase(std::string_view bytes);

} // namespace d2t4
