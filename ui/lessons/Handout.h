#pragma once

#include "core/course/Marking.h"
#include "ui/render/OffscreenContext.h"

namespace d2t4 {

enum class HandoutAnswers : std::uint8_t { Omitted, Given };

/// The lesson as an A4 PDF. It shows the opening picture. With the answers it shows the end of each
/// question's run too, and holds the case. Any thread may call it. Throws InputError or
/// SystemError.
std::string handoutOf(const Case& lesson, HandoutAnswers answers, const OffscreenSurface& surface,
                      const Progress& progress = {});

} // namespace d2t4
