#pragma once

#include "core/course/Marking.h"
#include "ui/render/OffscreenContext.h"

namespace d2t4 {

enum class HandoutAnswers : std::uint8_t { Omitted, Given };

/// The bytes of an A4 PDF with a lesson's text and opening picture. With the answers it also shows
/// the end of each question's run, and holds the case. Any thread may call this. Throws InputError
/// or SystemError.
std::string handoutOf(const Case& lesson, HandoutAnswers answers, const OffscreenSurface& surface,
                      const Progress& progress = {});

} // namespace d2t4
