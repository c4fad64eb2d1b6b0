#pragma once

#include "core/base/Progress.h"

#include <string>
#include <vector>

namespace d2t4 {

/// A value from the literature, beside what this program finds on a mesh of its own.
struct PublishedValue {
    std::string problem;
    std::string quantity;
    std::string source;
    int nx = 0;
    double published = 0;
    double computed = 0;

    /// True if the computed value is within 0.5 % of the published one.
    bool agrees() const;
};

/// The first eigenvalues of the disc, the L and both drums, and the temperature in NAFEMS T4.
std::vector<PublishedValue> computePublishedValues(const Progress& progress = {});

} // namespace d2t4
