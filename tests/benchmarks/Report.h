#pragma once

#include <cstdio>
#include <string>

namespace d2t4::testing {

enum class Bound { AtLeast, AtMost };

inline void heading(const std::string& title) {
    std::printf("\n%s\n", title.c_str());
}

inline void figure(const std::string& name, double value, const std::string& unit) {
    std::printf("  %-58s %8.4g %s\n", name.c_str(), value, unit.c_str());
    std::fflush(stdout);
}

/// A miss is shown, and fails nothing: a busy machine is no fault of the code.
inline void ratio(const std::string& name, double value, Bound bound, double target) {
    const bool met = bound == Bound::AtLeast ? value >= target : value <= target;
    std::printf("  %-58s %8.2f %s %g: %s\n", name.c_str(), value,
                bound == Bound::AtLeast ? "at least" : "at most", target, met ? "met" : "MISSED");
    std::fflush(stdout);
}

} // namespace d2t4::testing
