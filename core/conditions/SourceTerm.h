#pragma once

#include <functional>
#include <vector>

namespace d2t4 {

/// One term of the forcing: strength × S₀(x) × cos(2πft + phase).
struct SourceTerm {
    /// S₀ in some of a block's cells; it is 0 in the others.
    struct Stretch {
        int first = 0;
        std::vector<double> values;
    };

    std::vector<Stretch> blocks;
    double frequency = 0;
    double phase = 0; ///< In radians.
    /// The term's strength, as a function of the speed of sound. Any thread may call it.
    std::function<double(double)> strength = [](double) { return 1.0; };
};

} // namespace d2t4
