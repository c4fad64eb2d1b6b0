#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace d2t4 {

using Path = std::filesystem::path;

/// A file that appears whole or not at all: it is written beside its target, and takes the target's
/// place on commit. Every failure is a SystemError that names the path and the cause.
class OutputFile {
public:
    /// Opens the file. Throws SystemError at once if the path cannot be written.
    explicit OutputFile(Path path);
    /// Unless the file was committed, this removes what was written.
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view bytes);
    /// Ends the writing. Files that belong together are all closed before any is committed.
    void close();
    /// Closes the file, and puts it in the target's place.
    void commit();

    const Path& path() const { return path_; }
    /// Where the bytes are until the commit, for a program that writes them itself.
    const Path& draftPath() const { return draft_.empty() ? path_ : draft_; }

private:
    [[noreturn]] void fail(std::string_view cause) const;

    Path path_;
    Path target_; ///< The path with its links followed.
    Path draft_;  ///< Empty for a device or pipe, which is written directly.
    std::FILE* stream_ = nullptr;
};

/// Writes a whole file through an OutputFile. Throws SystemError.
void writeFile(const Path& path, std::string_view bytes);

/// At most `limit` bytes from the start of a file. Throws SystemError.
std::string readFile(const Path& path, std::size_t limit);

/// The path from the root, with its links and ".." kept; the path itself if that cannot be found.
Path absolutePath(const Path& path);

/// The extension in lower case, without its dot.
std::string extensionOf(const Path& path);

} // namespace d2t4
