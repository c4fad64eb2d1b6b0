#pragma once

#include "core/base/Progress.h"

#include <cstdint>
#include <string_view>

namespace d2t4 {

/// Reads the words and numbers of a mesh file, as text or in binary. Every failure is an InputError
/// that says where.
class MeshScanner {
public:
    MeshScanner(std::string_view bytes, Progress progress);

    /// The next word of text; empty at the end of the file.
    std::string_view word();
    /// Takes the next word if it is this one.
    bool takeWord(std::string_view wanted);
    /// What is left of the line, without white space around it.
    std::string_view restOfLine();
    /// Goes on after the next occurrence of the text.
    void skipPast(std::string_view text);
    /// Names what is being read, for messages.
    void enter(std::string_view section) { section_ = section; }

    /// Says whether the numbers that follow are in binary.
    void setBinary(bool binary) { binary_ = binary; }
    /// Reads the integer 1 in binary, which shows the order of the bytes. `sizeBytes` is 4 or 8.
    void calibrate(int sizeBytes);

    int integer();
    /// Reads a count or a tag, which is never negative. In binary it is a size_t.
    std::int64_t size();
    double real();
    /// Throws unless that many more items can follow, each of at least so many numbers.
    void requireRoomFor(std::int64_t count, int numbersEach, std::string_view items) const;

    [[noreturn]] void fail(std::string_view cause) const;

private:
    template <class Number>
    Number read();
    [[noreturn]] void failCutShort() const;

    std::string_view bytes_;
    Progress progress_;
    std::size_t at_ = 0;
    std::size_t reportAt_;
    std::string_view section_;
    bool binary_ = false;
    bool hasBinary_ = false;
    bool swapped_ = false;
    int sizeBytes_ = 8;
};

} // namespace d2t4
