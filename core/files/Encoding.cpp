#include "core/files/Encoding.h"

#include "core/base/Errors.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <type_traits>

namespace d2t4 {
namespace {

using namespace std::string_view_literals;

struct Converted {
    std::string text; ///< As far as the first fault.
    bool whole = true;
};

Converted convert(std::string_view bytes, const char* from, const char* to = "UTF-8") {
    iconv_t handle = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(handle) == -1)
        throw SystemError(fmt::format("This system cannot read {} text.", from));
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> guard(handle,
                                                                                  iconv_close);

    Converted result;
    std::array<char, 16384> buffer{};
    char* in = const_cast<char*>(bytes.data()); // iconv does not write to it.
    for (std::size_t left = bytes.size(); left > 0 && result.whole;) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        result.whole = iconv(handle, &in, &left, &out, &room) != SIZE_MAX || errno == E2BIG;
        result.text.append(buffer.data(), out);
    }
    return result;
}

struct Mark {
    std::string_view bytes;
    const char* encoding;
};

constexpr std::array<Mark, 5> marks{{{"\xEF\xBB\xBF", "UTF-8"},
                                     {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE", "UTF-16LE"},
                                     {"\xFE\xFF", "UTF-16BE"}}};

/// True if some character beyond ASCII is well-formed UTF-8, which is rare by chance.
bool hasUtf8Character(std::string_view bytes) {
    const auto begins = [](char lead, char next) {
        return "\xC2\xC3\xCE\xCF\xE2"sv.find(lead) != std::string_view::npos &&
               continuesCharacter(next);
    };
    return std::adjacent_find(bytes.begin(), bytes.end(), begins) != bytes.end();
}

Mark markOf(std::string_view bytes) {
    for (const Mark& mark : marks)
        if (bytes.starts_with(mark.bytes))
            return mark;
    // A case begins with an ASCII character, half of which is zero in UTF-16.
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return {{}, bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE"};
    return {{}, isUtf8(bytes) || hasUtf8Character(bytes) ? "UTF-8" : "WINDOWS-1252"};
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
        if (text[at] != '\r')
            text[kept++] = text[at];
        else if (text[at + 1] != '\n')
            text[kept++] = '\n';
    text.resize(kept);
}

} // namespace

std::string decodeText(std::string_view bytes) {
    const Mark mark = markOf(bytes);
    bytes.remove_prefix(mark.bytes.size());
    auto [text, whole] = convert(bytes, mark.encoding);
    if (text.find('\0') != std::string::npos ||
        (!whole && !std::string_view(mark.encoding).ends_with('E') &&
         bytes.find('\0') != std::string_view::npos))
        throw InputError(
            "This is not a case: that is a TOML text, or a PNG or VTU file exported by d2t4.");
    unifyLineEnds(text);
    if (!whole)
        throw InputError(fmt::format(
            "line {}: A character here is not {}, as the rest is. Save the file as UTF-8.",
            std::count(text.begin(), text.end(), '\n') + 1, mark.encoding));
    return std::move(text);
}

std::string encodeTextLike(std::string_view text, std::string_view model) {
    const Mark mark = markOf(model);
    const std::string sample = convert(model.substr(mark.bytes.size()), mark.encoding).text;
    const std::size_t first = sample.find_first_of("\r\n");
    std::string_view lineEnd = "\n";
    if (first != std::string::npos && sample[first] == '\r')
        lineEnd = sample[first + 1] == '\n' ? "\r\n" : "\r";
    std::string ended;
    for (const char byte : text)
        byte == '\n' ? ended += lineEnd : ended += byte;
    const Converted converted = convert(ended, "UTF-8", mark.encoding);
    return converted.whole ? std::string(mark.bytes) + converted.text : ended;
}

} // namespace d2t4
