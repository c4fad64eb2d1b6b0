#pragma once

#include "core/scheme/State.h"

#include <string>

namespace d2t4 {

/// Steps 1 to 3 of the scheme, boiled down. With S = g₁ + g₂ + g₃, the resting population gains
/// d = gain·S − loss·g₀, and f*_j = (S − d)/3 − keep·(g_j − S/3).
struct Relaxation {
    explicit Relaxation(const Parameters& p)
        : gain(p.sE * (1 - p.alpha) / 4), loss(p.sE * (3 + p.alpha) / 4), keep(1 - p.sJ) {}

    double gain;
    double loss;
    double keep;
};

/// Turns incoming populations into outgoing ones, in place, over some positions of the lanes.
using Kernel = void (*)(const Lanes<double>& g, Range positions, const Relaxation& relaxation);

/// The kernel as compiled for one family of vector instructions.
struct InstructionSet {
    std::string name;
    Kernel kernel = nullptr;
};

/// The instruction sets that this processor has, the best first.
const std::vector<InstructionSet>& instructionSets();

} // namespace d2t4
