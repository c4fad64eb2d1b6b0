#pragma once

#include "core/analysis/Equivalent.h"

#include <string>

namespace d2t4 {

/// A number times derivatives of a field, written with _ and ^ as in "∂_x^2∂_y J_x".
struct EquationTerm {
    int order = 1;
    double coefficient = 0; ///< With its power of Δt.
    std::string text;
};

/// One row of an equivalent equation, as `left` = the sum of the terms. Zero terms are left out.
struct EquationLine {
    std::string left;
    std::vector<EquationTerm> terms;
};

/// The equivalent equation as text, with a line for each conserved moment.
std::vector<EquationLine> linesOf(const EquivalentEquation& equivalent);

} // namespace d2t4
