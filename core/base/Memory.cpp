#include "core/base/Memory.h"

#include "core/base/Errors.h"

#include <fmt/core.h>

#ifdef __linux__
#include <sys/mman.h>
#include <sys/resource.h>
#endif

#include <algorithm>
#include <fstream>
#include <limits>
#include <new>
#include <optional>
#include <string>

namespace d2t4 {
namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20;
constexpr std::size_t hugePage = 2 * megabyte;

std::align_val_t alignmentFor(std::size_t bytes) {
    return std::align_val_t{bytes >= 2 * hugePage ? hugePage : 64};
}

#ifdef __linux__
/// The number after `label` in a file, or its first number if the label is empty.
std::optional<std::size_t> numberIn(const std::string& path, std::string_view label = {}) {
    std::ifstream file(path);
    std::string word;
    while (word != label && file >> word) {
    }
    std::size_t number = 0;
    return file >> number ? std::optional(number) : std::nullopt;
}

std::size_t room(std::size_t limit, std::size_t used) {
    return limit > used ? limit - used : 0;
}

std::optional<std::size_t> controlGroupRoom() {
    std::ifstream file("/proc/self/cgroup");
    std::string line;
    while (std::getline(file, line) && !line.starts_with("0::")) {
    }
    const std::string group = "/sys/fs/cgroup" + (line.starts_with("0::") ? line.substr(3) : "");
    const auto limit = numberIn(group + "/memory.max");
    if (!limit)
        return std::nullopt;
    return room(*limit, numberIn(group + "/memory.stat", "anon").value_or(0));
}
#endif

} // namespace

std::size_t availableMemory() {
    std::size_t bytes = std::numeric_limits<std::size_t>::max();
#ifdef __linux__
    if (const auto kilobytes = numberIn("/proc/meminfo", "MemAvailable:"))
        bytes = *kilobytes * 1024;
    bytes = std::min(bytes, controlGroupRoom().value_or(bytes));
    const auto within = [&bytes](auto resource, std::string_view label) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            const std::size_t used = numberIn("/proc/self/status", label).value_or(0) * 1024;
            bytes = std::min(bytes, room(limit.rlim_cur, used));
        }
    };
    within(RLIMIT_AS, "VmSize:");
    within(RLIMIT_DATA, "VmData:");
#endif
    return bytes;
}

void requireMemory(std::size_t bytes, std::string_view what) {
    // Asking the system costs more than a whole run on a small mesh.
    if (bytes < 16 * megabyte)
        return;
    const std::size_t available = availableMemory();
    if (bytes > available)
        throw InputError(fmt::format("{} needs {} MB of memory, and only {} MB are available.",
                                     what, bytes / megabyte, available / megabyte));
}

void* allocateAligned(std::size_t bytes) {
    void* memory = ::operator new(bytes, alignmentFor(bytes));
#ifdef __linux__
    if (bytes >= 2 * hugePage)
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

void freeAligned(void* memory, std::size_t bytes) noexcept {
    ::operator delete(memory, alignmentFor(bytes));
}

} // namespace d2t4
