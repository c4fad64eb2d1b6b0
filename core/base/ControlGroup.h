#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace d2t4 {

/// The bytes left under the tightest memory limit of this process's control group and all groups
/// above it, in cgroup v1 or v2; none if there is no limit. `root` stands before /proc and /sys.
std::optional<std::size_t> controlGroupRoom(const std::string& root = {});

} // namespace d2t4
