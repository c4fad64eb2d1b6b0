#pragma once

#include "core/state/CellState.h"

namespace d2t4 {

/// The mean of ρ² in each cell, over the coming period.
struct Intensity {
    std::vector<std::vector<double>> blocks;
    /// False if there is no period, or it is too long to step through. It is then ρ² as it is now.
    bool averaged = false;
};

/// Steps a copy of the state through a period, given in steps.
Intensity intensityOf(const CellState& state, const Parameters& parameters,
                      std::optional<double> period);

} // namespace d2t4
