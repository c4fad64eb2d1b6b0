#include "core/casefile/Embedded.h"

#include "core/base/Compression.h"
#include "core/base/Words.h"
#include "core/casefile/CaseFile.h"
#include "core/casefile/Pdf.h"
#include "core/files/Base64.h"

#include <fmt/core.h>

#include <cstring>

namespace d2t4 {
namespace {

constexpr std::string_view pngSignature = "\x89PNG\r\n\x1A\n";
/// Its length, type and checksum.
constexpr std::size_t chunkFrame = 12;

[[noreturn]] void refuseDamaged() {
    throw InputError("The case in this file is damaged or cut short.");
}

[[noreturn]] void refuseWithoutCase() {
    throw InputError("This picture carries no case. Only those exported by d2t4 do, and some "
                     "programs remove it when they save a copy.");
}

std::string bigEndian(std::uint64_t number) {
    return {static_cast<char>(number >> 24U), static_cast<char>(number >> 16U),
            static_cast<char>(number >> 8U), static_cast<char>(number)};
}

std::size_t fromBigEndian(std::string_view bytes) {
    std::size_t number = 0;
    for (const char byte : bytes.substr(0, 4))
        number = number << 8U | static_cast<unsigned char>(byte);
    return number;
}

std::string inflatedText(std::string_view bytes) {
    std::optional<std::string> text = inflated(bytes, maxCaseBytes);
    if (!text)
        refuseDamaged();
    return std::move(*text);
}

/// From what follows the keyword. An image editor may have stored it as another kind of text chunk.
std::string textOfChunk(std::string_view type, std::string_view data) {
    if (type == "tEXt")
        return std::string(data);
    if (data.size() < 2)
        refuseDamaged();
    if (type == "zTXt")
        return inflatedText(data.substr(1));
    const std::size_t languageEnd = data.find('\0', 2);
    const std::size_t headEnd = data.find('\0', std::min(languageEnd, data.size()) + 1);
    if (headEnd == std::string_view::npos)
        refuseDamaged();
    const std::string_view text = data.substr(headEnd + 1);
    return data[0] != 0 ? inflatedText(text) : std::string(text);
}

std::string caseInPng(std::string_view bytes) {
    const std::string keyword = std::string(embeddedCaseName) + '\0';
    for (bytes.remove_prefix(pngSignature.size()); bytes.size() >= chunkFrame;) {
        const std::size_t length = fromBigEndian(bytes);
        const std::string_view type = bytes.substr(4, 4);
        const std::string_view data = bytes.substr(8, length);
        const bool whole = length <= bytes.size() - chunkFrame;
        if ((type == "iTXt" || type == "zTXt" || type == "tEXt") && data.starts_with(keyword)) {
            if (!whole ||
                fromBigEndian(bytes.substr(8 + length)) != checksumOf(bytes.substr(4, 4 + length)))
                refuseDamaged();
            return textOfChunk(type, data.substr(keyword.size()));
        }
        if (!whole)
            break;
        bytes.remove_prefix(chunkFrame + length);
    }
    refuseWithoutCase();
}

constexpr std::string_view svgCaseTag = "d2t4:case";

std::string caseInSvg(std::string_view bytes) {
    const std::string opening = fmt::format("<{}", svgCaseTag);
    std::string digits;
    for (std::size_t at = bytes.find(opening); at != std::string_view::npos;
         at = bytes.find(opening, at)) {
        const std::size_t from = bytes.find('>', at);
        if ((at = bytes.find('<', from)) == std::string_view::npos)
            refuseDamaged();
        digits += bytes.substr(from + 1, at - from - 1);
    }
    if (digits.empty())
        refuseWithoutCase();
    return inflatedText(fromBase64(digits).value_or(""));
}

/// Only as writeVtu leaves it: the number of bytes and then the bytes, in base64.
std::string caseInVtu(std::string_view bytes) {
    const std::size_t name = bytes.find(fmt::format("Name=\"{}\"", embeddedCaseName));
    if (name == std::string_view::npos)
        throw InputError("This grid carries no case. Only those exported by d2t4 do.");
    const std::size_t from = bytes.find('>', name);
    const std::size_t to = bytes.find("</DataArray>", from);
    const auto array = to == std::string_view::npos
                           ? std::nullopt
                           : fromBase64(bytes.substr(from + 1, to - from - 1));
    std::uint64_t size = 0;
    if (array && array->size() >= sizeof size)
        std::memcpy(&size, array->data(), sizeof size);
    if (size == 0 || size != array->size() - sizeof size)
        throw InputError("The case in this grid is damaged, or was rewritten by another program.");
    return array->substr(sizeof size);
}

} // namespace

std::string pngWithCase(std::string_view png, std::string_view caseText) {
    // Pillow refuses a whole picture over a text that unpacks to 1 MB, but takes it unpacked.
    const bool packed = caseText.size() < 1'000'000;
    // The keyword; whether it is compressed, by zlib; no language; no translated keyword.
    const std::string body = "iTXt" + std::string(embeddedCaseName) +
                             std::string{0, static_cast<char>(packed), 0, 0, 0} +
                             (packed ? deflated(caseText) : std::string(caseText));
    const std::size_t headerEnd =
        pngSignature.size() + chunkFrame + fromBigEndian(png.substr(pngSignature.size()));
    std::string result(png.substr(0, headerEnd));
    result += bigEndian(body.size() - 4) + body + bigEndian(checksumOf(body));
    return result += png.substr(headerEnd);
}

std::string svgCaseElements(std::string_view caseText) {
    // Readers of XML refuse a text of 10 MB.
    constexpr std::size_t longest = 1'000'000;
    const std::string digits = toBase64(deflated(caseText));
    std::string elements;
    for (std::size_t at = 0; at < digits.size(); at += longest)
        elements += fmt::format("<{0} xmlns:d2t4=\"urn:d2t4\">{1}</{0}>\n", svgCaseTag,
                                digits.substr(at, longest));
    return elements;
}

std::optional<std::string> embeddedCase(std::string_view bytes) {
    if (bytes.starts_with(pngSignature))
        return caseInPng(bytes);
    const std::string_view head = trimmed(bytes.substr(0, 400));
    if (head.starts_with("%PDF-")) {
        if (auto text = caseInPdf(bytes))
            return text;
        refuseWithoutCase();
    }
    if (head.starts_with('<') && bytes.substr(0, 4000).find("<svg") != std::string_view::npos)
        return caseInSvg(bytes);
    if (!head.starts_with('<') || head.find("<VTKFile") == std::string_view::npos)
        return std::nullopt;
    if (head.find("\"Collection\"") != std::string_view::npos)
        throw InputError("This is the list of a time series. Open one of its .vtu files.");
    return caseInVtu(bytes);
}

} // namespace d2t4
