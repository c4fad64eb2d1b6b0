#pragma once

#include "core/lattice/Geometry.h"

#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

/// The PDF file with the case attached. If `pageSize` is given, in points, every page is cut to it
/// from its lower left corner.
std::string pdfWithCase(std::string_view pdf, std::string_view caseText,
                        std::optional<Vec2> pageSize = {});

/// The case that is attached to a PDF file, if one is. Throws InputError if the file is damaged.
std::optional<std::string> caseInPdf(std::string_view pdf);

} // namespace d2t4
