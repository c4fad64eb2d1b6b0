#include "core/base/Memory.h"

#include "core/base/ControlGroup.h"
#include "core/base/Errors.h"

#include <fmt/core.h>

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#endif

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
#include <new>
#include <optional>
#include <string>
#include <tuple>

namespace d2t4 {
namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20;
constexpr std::size_t hugePage = 2 * megabyte;

std::align_val_t alignmentFor(std::size_t bytes) {
    return std::align_val_t{bytes >= 2 * hugePage ? hugePage : 64};
}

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

/// Where one version of cgroups keeps its figures. The page cache is not counted as used, since it
/// gives way.
struct GroupFiles {
    const char* mount;
    const char* limit;
    const char* usedLabel;
};

constexpr GroupFiles version1{"/sys/fs/cgroup/memory", "/memory.limit_in_bytes", "total_rss"};
constexpr GroupFiles version2{"/sys/fs/cgroup", "/memory.max", "anon"};

enum class ProcessLimit : std::uint8_t { Addresses, Data };

/// None if there is no such limit.
std::optional<std::size_t> roomUnder([[maybe_unused]] ProcessLimit kind) {
#ifdef __linux__
    const bool isData = kind == ProcessLimit::Data;
    if (rlimit limit{};
        getrlimit(isData ? RLIMIT_DATA : RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        return room(limit.rlim_cur,
                    numberIn("/proc/self/status", isData ? "VmData:" : "VmSize:").value_or(0) *
                        1024);
#endif
    return std::nullopt;
}

} // namespace

std::optional<std::size_t> controlGroupRoom(const std::string& root) {
    std::optional<std::size_t> least;
    std::ifstream groups(root + "/proc/self/cgroup");
    // Each line is NUMBER:CONTROLLERS:PATH, with no controllers in version 2.
    for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                                std::getline(groups, controllers, ':') &&
                                                std::getline(groups, path);) {
        if (!controllers.empty() &&
            fmt::format(",{},", controllers).find(",memory,") == std::string::npos)
            continue;
        const GroupFiles& files = controllers.empty() ? version2 : version1;
        for (std::size_t end = path.size(); end != std::string::npos;
             end = end == 0 ? std::string::npos : path.rfind('/', end - 1)) {
            const std::string group = root + files.mount + path.substr(0, end);
            if (const auto limit = numberIn(group + files.limit)) {
                const std::size_t left =
                    room(*limit, numberIn(group + "/memory.stat", files.usedLabel).value_or(0));
                least = std::min(least.value_or(left), left);
            }
        }
    }
    return least;
}

std::size_t availableMemory() {
    std::size_t bytes = std::numeric_limits<std::size_t>::max();
#ifdef __linux__
    if (const auto kilobytes = numberIn("/proc/meminfo", "MemAvailable:"))
        bytes = *kilobytes * 1024;
    bytes = std::min(bytes, controlGroupRoom().value_or(bytes));
    for (const ProcessLimit kind : {ProcessLimit::Addresses, ProcessLimit::Data})
        bytes = std::min(bytes, roomUnder(kind).value_or(bytes));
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

void requireAddressSpace(std::size_t mapped, std::size_t writable, std::string_view what) {
    for (const auto& [kind, bytes, flag] : {std::tuple(ProcessLimit::Addresses, mapped, 'v'),
                                            std::tuple(ProcessLimit::Data, writable, 'd')})
        if (const std::size_t left = roomUnder(kind).value_or(bytes); left < bytes)
            throw InputError(fmt::format(
                "{} needs {} MB of memory, and the limit of ulimit -{} leaves only {} MB.", what,
                bytes / megabyte, flag, left / megabyte));
}

void spareAddressSpace() {
#ifdef M_ARENA_MAX
    if (roomUnder(ProcessLimit::Addresses))
        mallopt(M_ARENA_MAX, 1);
#endif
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
