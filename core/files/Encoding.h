#pragma once

#include "core/base/Words.h"

#include <string>
#include <string_view>

namespace d2t4 {

/// A text file's bytes as UTF-8, with no byte-order mark and with lines that end in \n. It takes
/// UTF-8, UTF-16, UTF-32 and Windows-1252. Throws InputError for anything that is not such text.
std::string decodeText(std::string_view bytes);

/// Converts UTF-8 text to the encoding, byte-order mark and line ends of the file `model`, unless
/// that encoding lacks a character. Throws SystemError if the system lacks the encoding.
std::string encodeTextLike(std::string_view text, std::string_view model);

} // namespace d2t4
