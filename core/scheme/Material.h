#pragma once

#include <cmath>

namespace d2t4 {

/// What a medium is made of. The plain one is the fastest, so that no medium changes Δt.
struct Material {
    double capacity = 1;     ///< C, at least 1.
    double conductivity = 1; ///< K, above 0 and at most 1.

    /// How many times slower sound is here.
    double index() const { return std::sqrt(capacity / conductivity); }

    bool operator==(const Material&) const = default;
};

} // namespace d2t4
