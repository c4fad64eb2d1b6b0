#include "core/analysis/Algebra.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include <algorithm>

namespace d2t4::algebra {
namespace {

Eigen::ComplexEigenSolver<Dense> solved(const Dense& matrix, bool withVectors) {
    Eigen::ComplexEigenSolver<Dense> solver;
    solver.setMaxIterations(2000);
    solver.compute(matrix, withVectors);
    if (solver.info() != Eigen::Success)
        throw std::runtime_error("The eigenvalues of these parameters could not be found.");
    return solver;
}

} // namespace

Dense identity(int size) {
    return Dense::Identity(size, size);
}

Dense zeros(int rows, int columns) {
    return Dense::Zero(rows, columns);
}

Dense product(const Dense& a, const Dense& b) {
    return a.lazyProduct(b);
}

Dense blockDiagonal(const Dense& first, const Dense& second) {
    Dense both = Dense::Zero(first.rows() + second.rows(), first.cols() + second.cols());
    both.topLeftCorner(first.rows(), first.cols()) = first;
    both.bottomRightCorner(second.rows(), second.cols()) = second;
    return both;
}

std::optional<Dense> inverseOf(const Dense& matrix) {
    Eigen::FullPivLU<Dense> factors(matrix);
    factors.setThreshold(1e-13);
    if (!factors.isInvertible())
        return std::nullopt;
    return Dense(factors.inverse());
}

std::vector<Complex> eigenvaluesOf(const Dense& matrix) {
    const auto solver = solved(matrix, false);
    std::vector<Complex> values(solver.eigenvalues().begin(), solver.eigenvalues().end());
    // Rounded, so that round-off does not decide between conjugates.
    std::ranges::sort(values, std::greater(), [](Complex z) {
        return std::tuple(std::round(1e9 * std::abs(z)), std::round(1e9 * z.real()), z.imag());
    });
    return values;
}

Eigensystem eigensystemOf(const Dense& matrix) {
    const auto solver = solved(matrix, true);
    const auto size = static_cast<int>(matrix.rows());
    return {{solver.eigenvalues().begin(), solver.eigenvalues().end()},
            solver.eigenvectors(),
            inverseOf(solver.eigenvectors()).value_or(zeros(size, size))};
}

Matrix published(const Dense& matrix, double lambda, Units rows, Units columns, int derivatives) {
    const double noise = 1e-13 * std::max(1.0, matrix.cwiseAbs().maxCoeff());
    const auto clean = [noise](double value) { return std::abs(value) < noise ? 0 : value; };
    Matrix result{static_cast<int>(matrix.rows()), static_cast<int>(matrix.cols()), {}};
    for (int row = 0; row < result.rows; ++row)
        for (int column = 0; column < result.columns; ++column)
            result.entries.push_back(
                std::pow(lambda, derivatives + rows[row] - columns[column]) *
                Complex(clean(matrix(row, column).real()), clean(matrix(row, column).imag())));
    return result;
}

} // namespace d2t4::algebra
