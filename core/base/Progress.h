#pragma once

#include <exception>
#include <functional>

namespace d2t4 {

/// Thrown by a Progress to stop the work. It passes through every call that takes one.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled."; }
};

/// A callback that is told now and then which fraction of some long work is done, possibly from
/// several threads. It cancels the work by throwing Cancelled.
using Progress = std::function<void(double fraction)>;

/// Tells `progress`, unless it is empty, that `fraction` (0 to 1) is done.
inline void report(const Progress& progress, double fraction) {
    if (progress)
        progress(fraction);
}

/// The Progress for a stage of the work, which takes `whole` from one fraction to another.
inline Progress part(const Progress& whole, double from, double to) {
    return [whole, from, to](double fraction) { report(whole, from + (to - from) * fraction); };
}

} // namespace d2t4
