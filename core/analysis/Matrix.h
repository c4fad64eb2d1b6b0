#pragma once

#include "core/exact/Fft.h"

#include <vector>

namespace d2t4 {

/// A small matrix that the analysis returns. It keeps Eigen out of the public headers.
struct Matrix {
    int rows = 0;
    int columns = 0;
    std::vector<Complex> entries; ///< Row by row.

    /// One entry. Rows and columns count from 0, and are not checked.
    Complex operator()(int row, int column) const { return entries[row * columns + column]; }
};

/// A matrix of derivatives of one order n: parts[i] multiplies ∂x^(n−i) ∂y^i.
struct Operator {
    std::vector<Matrix> parts;

    int order() const { return static_cast<int>(parts.size()) - 1; }
};

} // namespace d2t4
