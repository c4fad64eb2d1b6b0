#include "core/analysis/Fit.h"

#include "core/exact/Waves.h"

#include <Eigen/Cholesky>
#include <Eigen/QR>

namespace d2t4 {

std::optional<double> fitDecay(std::span<const Vec2> points) {
    Vec2 mean;
    for (const Vec2 point : points) {
        if (!(point.y / points.front().y > 0))
            return std::nullopt;
        mean = mean + 1.0 / static_cast<double>(points.size()) *
                          Vec2{point.x, std::log(std::abs(point.y))};
    }
    double covariance = 0;
    double variance = 0;
    for (const Vec2 point : points) {
        covariance += (point.x - mean.x) * (std::log(std::abs(point.y)) - mean.y);
        variance += (point.x - mean.x) * (point.x - mean.x);
    }
    return variance > 0 ? std::optional(-covariance / variance) : std::nullopt;
}

std::optional<Oscillator> fitOscillator(std::span<const Vec2> points, Oscillator guess) {
    const double span = points.back().x - points.front().x;
    double size = 0;
    for (const Vec2 point : points)
        size = std::max(size, std::abs(point.y));
    // θ, the stiffness and two amplitudes, in units of the points' extent.
    Eigen::Vector4d fit(guess.theta * span, guess.stiffness * span * span, 0, 0);
    const auto model = [](const Eigen::Vector4d& p, double t) {
        const Oscillation o = dampedOscillation(p[0], p[1], t);
        return p[2] * o.cosine + p[3] * o.sine;
    };
    // Gauss and Newton's method. With amplitudes of 0, its first round finds only those.
    double misfit = 0;
    for (int round = 0; round < 8; ++round) {
        Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
        Eigen::Vector4d pull = Eigen::Vector4d::Zero();
        misfit = 0;
        for (const Vec2 point : points) {
            const double t = (point.x - points.front().x) / span;
            const double value = model(fit, t);
            Eigen::Vector4d slope;
            for (int i = 0; i < 4; ++i) {
                const double h = 1e-7 * (1 + std::abs(fit[i]));
                slope[i] = (model(fit + h * Eigen::Vector4d::Unit(i), t) - value) / h;
            }
            const double gap = point.y / size - value;
            normal += slope * slope.transpose();
            pull += gap * slope;
            misfit += gap * gap;
        }
        fit += normal.ldlt().solve(pull);
    }
    if (!fit.allFinite() || !(misfit < 1e-4 * static_cast<double>(points.size())))
        return std::nullopt;
    return Oscillator{fit[0] / span, fit[1] / span / span};
}

std::vector<double> leastSquares(std::span<const std::vector<double>> rows,
                                 std::span<const double> values) {
    Eigen::MatrixXd matrix(rows.size(), rows.front().size());
    for (Eigen::Index i = 0; i < matrix.rows(); ++i)
        matrix.row(i) = Eigen::Map<const Eigen::RowVectorXd>(rows[i].data(), matrix.cols());
    const Eigen::VectorXd solution = matrix.householderQr().solve(
        Eigen::Map<const Eigen::VectorXd>(values.data(), matrix.rows()));
    return {solution.begin(), solution.end()};
}

} // namespace d2t4
