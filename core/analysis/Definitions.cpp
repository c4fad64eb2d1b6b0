#include "core/analysis/Definitions.h"

#include "core/paper/TriangleScheme.h"
#include "core/scheme/CellScheme.h"

namespace d2t4::algebra {
namespace {

/// The matrix of a linear map from four numbers to moments.
template <class Map>
Dense matrixOf(Map&& map) {
    Dense matrix(4, 4);
    for (int column = 0; column < 4; ++column) {
        Populations unit{};
        unit[column] = 1;
        const Moments m = map(unit);
        matrix.col(column) << m.rho, m.j.x, m.j.y, m.e;
    }
    return matrix;
}

/// M, from outgoing populations to moments. They move as the other type's incoming ones do.
Dense momentMatrix(Side side) {
    return matrixOf([side](const Populations& f) { return momentsOf(f, opposite(side), 1); });
}

/// J₀.
Dense relaxationOf(Parameters parameters) {
    parameters.lambda = 1;
    return matrixOf([&](const Populations& m) {
        return relax({m[0], {m[1], m[2]}, m[3]}, parameters);
    });
}

/// Π: the moving populations change triangle, and the resting ones stay.
Dense exchange() {
    Dense matrix = zeros(8, 8);
    for (int i = 0; i < 8; ++i)
        matrix(i, i % 4 == 0 ? i : (i + 4) % 8) = 1;
    return matrix;
}

/// N₁N₀: sums and differences of the two triangles, with the differences of ρ and e turned into
/// those of the resting and the moving mass.
Dense sumsAndDifferences() {
    Dense n0 = identity(8);
    n0.topRightCorner(4, 4) = identity(4);
    n0.bottomLeftCorner(4, 4) = -identity(4);
    Dense n1 = identity(8);
    n1(4, 4) = n1(7, 7) = 0.25;
    n1(4, 7) = -0.25;
    n1(7, 4) = 0.75;
    return product(n1, n0);
}

Constants workOutConstants() {
    const Dense outgoing = blockDiagonal(momentMatrix(Side::Left), momentMatrix(Side::Right));
    const Dense incoming = blockDiagonal(momentMatrix(Side::Right), momentMatrix(Side::Left));
    const Dense breathing = product(incoming, exchange(), inverseOf(outgoing).value());
    const Dense n = sumsAndDifferences();
    const Dense signs = product(n, breathing, inverseOf(n).value()); // R_p, its own inverse.
    const Dense toBreathing = product(signs, n);
    const Dense toMoments = product(n, outgoing);
    return {breathing,   n,
            toBreathing, inverseOf(toBreathing).value(),
            toMoments,   inverseOf(toMoments).value()};
}

Form bipointForm(const Parameters& parameters) {
    const Constants& c = constants();
    const Dense relaxation = relaxationOf(parameters);
    Form form{c.toMoments,
              c.toPopulations,
              {},
              product(c.n, blockDiagonal(relaxation, relaxation), c.fromBreathing)};
    // A population that leaves through edge j lands v_j − v₁ away, counted in bipoints.
    for (const Side side : {Side::Left, Side::Right})
        for (int j = 0; j < 4; ++j)
            form.velocities.push_back(j == 0 ? Vec2{} : direction(side, j) - direction(side, 1));
    return form;
}

Form triangleForm(const Parameters& parameters, Side side) {
    Form form{
        momentMatrix(side), inverseOf(momentMatrix(side)).value(), {}, relaxationOf(parameters)};
    for (int j = 0; j < 4; ++j)
        form.velocities.push_back(direction(side, j));
    return form;
}

/// Populations are numbered by their velocities here. One that moves along an edge's normal came in
/// through the facing edge.
Form regularForm(Parameters parameters, Lattice lattice) {
    parameters.lambda = 1;
    const std::vector<Vec2> normals = edgeNormals(lattice);
    const auto edges = static_cast<int>(normals.size());
    Form form{zeros(edges + 1, edges + 1), {}, {Vec2{}}, {}};
    form.toMoments(0, 0) = 1;
    form.toMoments(edges, 0) = -3;
    // The highest first: in acoustics the hexagons' third moment is conserved, as ρ and J are.
    const std::vector<HigherMoment> higher = higherMoments(lattice);
    for (int j = 1; j <= edges; ++j) {
        const Vec2 v = form.velocities.emplace_back(normals[j - 1]);
        form.toMoments.col(j).head(3) << 1, v.x, v.y;
        for (int row = 3; row < edges; ++row)
            form.toMoments(row, j) = higher[edges - 1 - row].weights[j - 1];
        form.toMoments(edges, j) = 1;
    }
    form.toPopulations = inverseOf(form.toMoments).value();

    const CellScheme scheme(edges, parameters);
    Dense collision(edges + 1, edges + 1);
    for (int column = 0; column <= edges; ++column) {
        CellPopulations g{};
        g[facingEdge(column, edges)] = 1;
        g = scheme.outgoing(g);
        for (int row = 0; row <= edges; ++row)
            collision(row, column) = g[row];
    }
    form.relaxation = product(form.toMoments, collision, form.toPopulations);
    return form;
}

template <class Factor>
Dense conjugated(const Form& form, Factor&& factorOf) {
    Dense scaled = form.toMoments;
    for (int j = 0; j < scaled.cols(); ++j)
        scaled.col(j) *= factorOf(form.velocities[j]);
    return product(scaled, form.toPopulations);
}

std::optional<Dense> inverseRates(const Form& form, int conserved) {
    const int rest = static_cast<int>(form.relaxation.rows()) - conserved;
    return inverseOf(identity(rest) - form.relaxation.bottomRightCorner(rest, rest));
}

} // namespace

Dense Form::advection(Vec2 along) const {
    return conjugated(*this, [along](Vec2 v) { return Complex(dot(v, along)); });
}

Dense Form::amplification(Vec2 kDx) const {
    return product(conjugated(*this, [kDx](Vec2 v) { return std::polar(1.0, -dot(v, kDx)); }),
                   relaxation);
}

std::optional<Dense> Form::henon(int conserved) const {
    auto result = inverseRates(*this, conserved);
    if (result)
        result->diagonal().array() -= 0.5;
    return result;
}

Dense Form::equilibrium(int conserved) const {
    return product(inverseRates(*this, conserved).value(),
                   relaxation.bottomLeftCorner(relaxation.rows() - conserved, conserved));
}

Form formOf(const Parameters& parameters, Approach approach, Lattice lattice) {
    if (lattice != Lattice::Triangles)
        return regularForm(parameters, lattice);
    if (approach == Approach::Bipoint)
        return bipointForm(parameters);
    return triangleForm(parameters, approach == Approach::NaiveLeft ? Side::Left : Side::Right);
}

const Constants& constants() {
    static const Constants all = workOutConstants();
    return all;
}

} // namespace d2t4::algebra
