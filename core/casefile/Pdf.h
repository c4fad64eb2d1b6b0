#pragma once

#include "core/lattice/Geometry.h"

#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

struct PdfChanges {
    std::optional<std::string> attachedCase{};
    /// The size in points to which every page is cut, from its lower left corner.
    std::optional<Vec2> pageSize{};
};

/// A PDF file that Qt has written, with its faults mended and these changes made.
std::string finishedPdf(std::string_view pdf, const PdfChanges& changes);

/// The case that is attached to a PDF file, if one is. Throws InputError if the file is damaged.
std::optional<std::string> caseInPdf(std::string_view pdf);

} // namespace d2t4
