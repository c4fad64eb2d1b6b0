#include "core/files/Files.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"

#include <fmt/core.h>

#if __has_include(<unistd.h>)
#include <unistd.h>
#define D2T4_POSIX
#endif

#include <algorithm>
#include <cerrno>
#include <memory>
#include <random>
#include <utility>

namespace d2t4 {
namespace {

namespace fs = std::filesystem;

/// Not strerror, whose language follows the locale that Qt sets.
std::string lastCause() {
    switch (errno) {
    case ENOENT: return "no such file or folder";
    case EACCES: return "permission denied";
    case EISDIR: return "it is a folder";
    case ENOSPC: return "the disk is full";
    default: return std::generic_category().message(errno);
    }
}

bool reachesDisk(std::FILE* stream) {
#ifdef D2T4_POSIX
    return fsync(fileno(stream)) == 0 || errno == EINVAL;
#else
    return true;
#endif
}

bool isWritable(const Path& path) {
    std::FILE* stream = std::fopen(path.string().c_str(), "r+b");
    return stream != nullptr && std::fclose(stream) == 0;
}

} // namespace

OutputFile::OutputFile(Path path) : path_(std::move(path)), target_(path_) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path_, ignored);
    if (fs::is_directory(status) || !path_.has_filename())
        fail(path_.empty() ? "the name is empty" : "it is a folder");
    if (status.type() == fs::file_type::none)
        fail(ignored.message());
    if (fs::is_regular_file(status)) {
        if (!isWritable(path_))
            fail(lastCause());
        if (Path real = fs::canonical(path_, ignored); !real.empty())
            target_ = std::move(real);
    }
    if (fs::is_regular_file(status) || !fs::exists(status))
        draft_ = target_.parent_path() / fmt::format(".d2t4-{:08x}.part", std::random_device()());

    stream_ = std::fopen(draftPath().string().c_str(), draft_.empty() ? "wb" : "wbx");
    if (stream_ == nullptr)
        fail(errno == ENOENT ? "its folder does not exist" : lastCause());
    if (fs::is_regular_file(status))
        fs::permissions(draft_, status.permissions(), ignored);
}

OutputFile::~OutputFile() {
    if (stream_ != nullptr)
        std::fclose(stream_);
    std::error_code ignored;
    if (!draft_.empty())
        fs::remove(draft_, ignored);
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size())
        fail(lastCause());
}

void OutputFile::close() {
    if (stream_ == nullptr)
        return;
    if (std::fflush(stream_) != 0 || (!draft_.empty() && !reachesDisk(stream_)) ||
        std::fclose(std::exchange(stream_, nullptr)) != 0)
        fail(lastCause());
}

void OutputFile::commit() {
    close();
    if (draft_.empty())
        return;
    std::error_code error;
    fs::rename(draft_, target_, error);
    if (error)
        fail(error.message());
    draft_.clear();
}

void OutputFile::fail(std::string_view cause) const {
    throw SystemError(fmt::format("Cannot write {}: {}.", inQuotes(path_.string()), cause));
}

void writeFile(const Path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

std::string readFile(const Path& path, std::size_t limit) {
    const auto failure = [&] {
        return SystemError(
            fmt::format("Cannot read {}: {}.", inQuotes(path.string()), lastCause()));
    };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(
        std::fopen(path.string().c_str(), "rb"), std::fclose);
    if (!stream)
        throw failure();
    constexpr std::size_t chunk = 65536;
    std::error_code unknown;
    const std::uintmax_t size = fs::file_size(path, unknown);
    std::string bytes;
    while (bytes.size() < limit && std::feof(stream.get()) == 0) {
        const std::size_t had = bytes.size();
        // Growing by doubling would take up to three times the memory.
        if (had == 16 * chunk)
            bytes.reserve(unknown ? limit : std::min<std::uintmax_t>(limit, size + chunk));
        bytes.resize(std::min(limit, had + chunk));
        bytes.resize(had + std::fread(bytes.data() + had, 1, bytes.size() - had, stream.get()));
        if (std::ferror(stream.get()) != 0)
            throw failure();
    }
    return bytes;
}

Path absolutePath(const Path& path) {
    std::error_code error;
    Path absolute = fs::absolute(path, error);
    return error ? path : absolute;
}

std::string extensionOf(const Path& path) {
    const std::string extension = normalised(path.extension().string());
    return extension.empty() ? extension : extension.substr(1);
}

} // namespace d2t4
