#include "core/meshfile/MeshScanner.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <utility>

namespace d2t4 {
namespace {

constexpr std::size_t bytesPerReport = std::size_t{1} << 20;

constexpr bool isBlank(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

} // namespace

MeshScanner::MeshScanner(std::string_view bytes, Progress progress)
    : bytes_(bytes), progress_(std::move(progress)), reportAt_(bytesPerReport) {}

std::string_view MeshScanner::word() {
    while (at_ < bytes_.size() && isBlank(bytes_[at_]))
        ++at_;
    const std::size_t from = at_;
    while (at_ < bytes_.size() && !isBlank(bytes_[at_]))
        ++at_;
    return bytes_.substr(from, at_ - from);
}

bool MeshScanner::takeWord(std::string_view wanted) {
    const std::size_t from = at_;
    const bool isWanted = word() == wanted;
    at_ = isWanted ? at_ : from;
    return isWanted;
}

std::string_view MeshScanner::restOfLine() {
    const std::size_t end = std::min(bytes_.find_first_of("\r\n", at_), bytes_.size() - 1);
    const std::size_t from = std::exchange(
        at_, end + (bytes_.substr(std::min(end, bytes_.size()), 2) == "\r\n" ? 2 : 1));
    return trimmed(bytes_.substr(from, at_ - from));
}

void MeshScanner::skipPast(std::string_view text) {
    const std::size_t found = bytes_.find(text, at_);
    if (found == std::string_view::npos)
        failCutShort();
    at_ = found + text.size();
}

template <class Number>
Number MeshScanner::read() {
    if (at_ >= reportAt_) {
        reportAt_ = at_ + bytesPerReport;
        report(progress_, static_cast<double>(at_) / static_cast<double>(bytes_.size()));
    }
    Number number{};
    if (binary_) {
        if (bytes_.size() - at_ < sizeof number)
            failCutShort();
        std::array<char, sizeof number> raw{};
        at_ += bytes_.copy(raw.data(), raw.size(), at_);
        if (swapped_)
            std::ranges::reverse(raw);
        return std::bit_cast<Number>(raw);
    }
    const std::string_view text = word();
    if (text.empty())
        failCutShort();
    const auto [end, error] = std::from_chars(text.data() + (text.front() == '+' ? 1 : 0),
                                              text.data() + text.size(), number);
    if (error == std::errc() && end == text.data() + text.size())
        return number;
    if (text.starts_with("$End"))
        fail(fmt::format("{} has fewer entries than it says.", section_));
    if (at_ == bytes_.size())
        failCutShort();
    fail(fmt::format("Expected a {}number in {}, not {}.",
                     std::is_integral_v<Number> ? "whole " : "", section_, inQuotes(text)));
}

void MeshScanner::calibrate(int sizeBytes) {
    sizeBytes_ = sizeBytes;
    binary_ = hasBinary_ = true;
    const int one = integer();
    swapped_ = one == 1 << 24;
    if (one != 1 && !swapped_)
        fail("The binary data are damaged. Was the file copied as text?");
    binary_ = false;
}

int MeshScanner::integer() {
    return read<std::int32_t>();
}

std::int64_t MeshScanner::size() {
    const std::int64_t value =
        binary_ && sizeBytes_ == 4 ? read<std::uint32_t>() : read<std::int64_t>();
    if (value < 0)
        fail(fmt::format("A count or a tag in {} is negative.", section_));
    return value;
}

double MeshScanner::real() {
    return read<double>();
}

void MeshScanner::requireRoomFor(std::int64_t count, int numbersEach,
                                 std::string_view items) const {
    if (count < 0)
        fail(fmt::format("The count of {} is negative.", items));
    const auto left = static_cast<std::int64_t>(bytes_.size() - at_);
    if (count > (left + 1) / ((binary_ ? 4 : 2) * numbersEach))
        throw InputError(
            fmt::format("The file is cut short: {} promises {} {}, but only {} bytes follow.",
                        section_, count, items, left));
}

void MeshScanner::fail(std::string_view cause) const {
    throw InputError(hasBinary_
                         ? fmt::format("byte {}: {}", at_, cause)
                         : fmt::format("line {}: {}",
                                       1 + std::ranges::count(bytes_.substr(0, at_), '\n'), cause));
}

void MeshScanner::failCutShort() const {
    throw InputError(fmt::format("The file is cut short: it ends in the middle of {}.", section_));
}

} // namespace d2t4
