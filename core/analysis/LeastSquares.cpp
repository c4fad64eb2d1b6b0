#include "core/analysis/LeastSquares.h"

#include <Eigen/QR>

namespace d2t4 {

std::vector<double> leastSquares(std::span<const std::vector<double>> rows,
                                 std::span<const double> values) {
    Eigen::MatrixXd matrix(rows.size(), rows.front().size());
    for (Eigen::Index i = 0; i < matrix.rows(); ++i)
        matrix.row(i) = Eigen::Map<const Eigen::RowVectorXd>(rows[i].data(), matrix.cols());
    const Eigen::VectorXd solution = matrix.householderQr().solve(
        Eigen::Map<const Eigen::VectorXd>(values.data(), matrix.rows()));
    return {solution.data(), solution.data() + solution.size()};
}

} // namespace d2t4
