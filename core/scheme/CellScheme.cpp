#include "core/scheme/CellScheme.h"

namespace d2t4 {

Moments CellScheme::momentsOf(const CellPopulations& g, const Arms& arms) const {
    const PerPopulation<Moments> columns = momentMatrix(arms);
    Moments m;
    for (int j = 0; j <= links; ++j)
        m = {m.rho + g[j] * columns[j].rho, m.j + g[j] * columns[j].j, m.e + g[j] * columns[j].e};
    return m;
}

CellPopulations CellScheme::incoming(const Moments& moments, const CellShape& shape,
                                     double dx) const {
    const double lambda = parameters.lambda;
    const double excess = area * capacity *
                          (moments.e - equilibriumEnergy(moments.rho, parameters)) /
                          (4 * lambda * lambda);
    CellPopulations g{equilibrium(0) * moments.rho - excess};
    for (int j = 1; const CellShape::Edge& edge : shape.edges) {
        const double crossing = dx / lambda * edge.length * dot(edge.normal, moments.j);
        g[j] = equilibrium(j) * moments.rho + shares[j] * excess - area / shape.area * crossing / 2;
        ++j;
    }
    return g;
}

CellPopulations CellScheme::outgoing(CellPopulations g) const {
    const Relaxation rates(parameters, q);
    withLinkCount(links, [&](auto count) {
        std::array<double, count + 1> own{};
        std::copy_n(g.begin(), own.size(), own.begin());
        collide(own, shares, rates.gain, rates.loss, rates.keep);
        std::ranges::copy(own, g.begin());
    });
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
