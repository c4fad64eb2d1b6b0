#pragma once

#include <span>
#include <vector>

namespace d2t4 {

/// The coefficients with which the rows come nearest to the values. The columns must be
/// independent.
std::vector<double> leastSquares(std::span<const std::vector<double>> rows,
                                 std::span<const double> values);

} // namespace d2t4
