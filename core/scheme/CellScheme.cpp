#include "core/scheme/CellScheme.h"

#include <algorithm>

namespace d2t4 {

CellWeights::CellWeights(const CellShape& shape, double dx, const Parameters& parameters)
    : keep(1 - parameters.sJ) {
    double conductance = 0;
    for (const CellShape::Edge& edge : shape.edges)
        conductance += p.emplace_back(edge.length / edge.gap);
    for (double& share : p)
        share /= conductance;

    // A cell that could take a longer step than Δt has q < 1: less of its mass moves.
    double q = dx * dx * conductance / (4 * shape.area);
    if (std::abs(q - 1) < 1e-14)
        q = 1;
    theta = q * (parameters.alpha + 3) / 4;
    s = localRate(q, parameters);
}

double localRate(double q, const Parameters& parameters) {
    const double s = parameters.sE;
    if (std::abs(q - 1) < 1e-9 || !(s > 0 && s < 2))
        return s;
    const double alpha = std::clamp(parameters.alpha, stableAlpha.low, stableAlpha.high);
    const double phi = q * (1 - alpha) / (4 - q * (alpha + 3));
    return s / (phi + (1 - phi) * s / 2);
}

CellScheme::CellScheme(const CellShape& shape, double dx, const Parameters& parameters)
    : shape_(shape), dt_(dx / parameters.lambda), parameters_(parameters),
      weights_(shape, dx, parameters) {}

double CellScheme::equilibrium(int j) const {
    return shape_.area * (j == 0 ? 1 - weights_.theta : weights_.p[j - 1] * weights_.theta);
}

Moments CellScheme::momentsOf(std::span<const double> g) const {
    double m = 0;
    for (int j = 1; j < size(); ++j)
        m += g[j];
    const double mass = g[0] + m;
    Vec2 flow;
    for (int j = 1; j < size(); ++j)
        flow = flow - (g[j] - weights_.p[j - 1] * m) * shape_.edges[j - 1].arm;
    const double rho = mass / shape_.area;
    const double excess = 4 * (m - weights_.theta * mass) / shape_.area;
    return {rho, 2 / (shape_.area * dt_) * flow,
            equilibriumEnergy(rho, parameters_) + parameters_.lambda * parameters_.lambda * excess};
}

std::vector<double> CellScheme::incoming(const Moments& moments) const {
    const double excess = shape_.area * (moments.e - equilibriumEnergy(moments.rho, parameters_)) /
                          (4 * parameters_.lambda * parameters_.lambda);
    std::vector<double> g{equilibrium(0) * moments.rho - excess};
    for (int j = 1; j < size(); ++j) {
        const CellShape::Edge& edge = shape_.edges[j - 1];
        g.push_back(equilibrium(j) * moments.rho + weights_.p[j - 1] * excess -
                    dt_ * edge.length * dot(edge.normal, moments.j) / 2);
    }
    return g;
}

std::vector<double> CellScheme::outgoing(std::vector<double> g) const {
    collide(g, weights_.p, weights_.theta, weights_.s, weights_.keep);
    return g;
}

std::vector<HigherMoment> higherMoments(Lattice lattice) {
    using Rate = HigherMoment::Rate;
    const auto moment = [lattice](std::string_view symbol, int order, Rate rate, auto weight) {
        HigherMoment result{symbol, order, rate, {}};
        for (const Vec2 normal : edgeNormals(lattice))
            result.weights.push_back(weight(normal));
        return result;
    };
    std::vector<HigherMoment> moments;
    if (lattice != Lattice::Triangles)
        moments.push_back(
            moment("p_{xx}", 2, Rate::TwoMinusSJ, [](Vec2 v) { return v.x * v.x - v.y * v.y; }));
    if (lattice == Lattice::Hexagons) {
        moments.push_back(moment("p_{xy}", 2, Rate::TwoMinusSJ, [](Vec2 v) { return v.x * v.y; }));
        moments.push_back(
            moment("q", 3, Rate::SJ, [](Vec2 v) { return v.y * (3 * v.x * v.x - v.y * v.y); }));
    }
    return moments;
}

} // namespace d2t4
