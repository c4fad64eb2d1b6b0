#pragma once
// For this folder's sources only, as it brings in Eigen.

#include "core/analysis/Matrix.h"

#include <Eigen/Core>

#include <optional>
#include <span>

namespace d2t4::algebra {

/// One type for every size up to the bipoint's, so that Eigen's solvers are compiled once.
using Dense = Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor, 8, 8>;

Dense identity(int size);
Dense zeros(int rows, int columns);
Dense product(const Dense& a, const Dense& b);
template <class... More>
Dense product(const Dense& a, const Dense& b, const Dense& c, const More&... more) {
    return product(product(a, b), c, more...);
}
Dense blockDiagonal(const Dense& first, const Dense& second);
/// The inverse; none if the matrix is singular, or too nearly so for it to mean anything.
std::optional<Dense> inverseOf(const Dense& matrix);

/// The eigenvalues, the largest modulus first. Throws std::runtime_error if they are not found.
std::vector<Complex> eigenvaluesOf(const Dense& matrix);

struct Eigensystem {
    std::vector<Complex> values;
    Dense right; ///< An eigenvector in each column.
    Dense left;  ///< The inverse of `right`; zero if there is none.
};

Eigensystem eigensystemOf(const Dense& matrix);

/// Each moment's power of λ.
using Units = std::span<const int>;

/// A matrix that was worked out for λ = 1, in the units of another λ and with round-off set to 0.
Matrix published(const Dense& matrix, double lambda, Units rows, Units columns,
                 int derivatives = 0);

} // namespace d2t4::algebra
