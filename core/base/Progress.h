#pragma once

#include <exception>
#include <functional>

namespace d2t4 {

class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled."; }
};

/// Told now and then which fraction of some long work is done, possibly from several threads.
/// It cancels the work by throwing Cancelled.
using Progress = std::function<void(double fraction)>;

inline void report(const Progress& progress, double fraction) {
    if (progress)
        progress(fraction);
}

/// The share of `whole` that lies between two fractions.
inline Progress part(const Progress& whole, double from, double to) {
    return [whole, from, to](double fraction) { report(whole, from + (to - from) * fraction); };
}

} // namespace d2t4
