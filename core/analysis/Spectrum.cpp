#include "core/analysis/Spectrum.h"

#include "core/analysis/Definitions.h"

#include <numeric>

namespace d2t4 {
namespace {

/// The eigenvectors of G(k), seen from the conserved moments.
struct Modes {
    Modes(const Equation& equation, Vec2 kDx) {
        using namespace algebra;
        const bool isBipoint = equation.lattice == Lattice::Triangles;
        const Dense step =
            formOf(equation.parameters, Approach::Bipoint, equation.lattice).amplification(kDx);
        system = eigensystemOf(isBipoint ? onCentres(step, kDx) : step);
        const int n = descriptionOf(equation.model).conservedMoments;
        atEquilibrium = zeros(size(), n);
        const int moments = isBipoint ? 4 : size(); // Those of one cell, which end with e.
        for (int first = 0; first < size(); first += moments) {
            atEquilibrium.middleRows(first, n) = identity(n);
            atEquilibrium(first + moments - 1, 0) = equation.parameters.alpha;
        }
        means = system.right.topRows(n);
        if (isBipoint)
            means = (means + system.right.middleRows(4, n)) / 2;
        shares = product(system.left, atEquilibrium);
    }

    /// The bipoint's step on the moments of its two triangles, each at its own centre.
    static algebra::Dense onCentres(const algebra::Dense& step, Vec2 kDx) {
        using namespace algebra;
        // The right triangle's centre lies Δx further along x, which turns its phase.
        const Complex shift = std::polar(1.0, kDx.x);
        const Dense toCentres =
            product(blockDiagonal(identity(4), identity(4) / shift), constants().fromBreathing);
        const Dense fromCentres =
            product(constants().toBreathing, blockDiagonal(identity(4), identity(4) * shift));
        return product(toCentres, step, fromCentres);
    }

    int size() const { return static_cast<int>(system.values.size()); }

    /// How much of the first `moments` conserved moments an eigenvector carries.
    double weight(int vector, int moments) const {
        Complex sum;
        for (int moment = 0; moment < moments; ++moment)
            sum += means(moment, vector) * shares(vector, moment);
        return std::abs(sum);
    }

    std::vector<int> heaviestFirst(int moments) const {
        std::vector<int> order(size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, std::greater(), [&](int i) { return weight(i, moments); });
        return order;
    }

    /// The moments of the wave that holds only the slow eigenvectors, and has these conserved ones.
    std::optional<algebra::Dense> slowest(const algebra::Dense& wanted) const {
        const auto n = static_cast<int>(wanted.rows());
        const auto slow = heaviestFirst(n);
        algebra::Dense vectors(size(), n);
        algebra::Dense theirMeans(n, n);
        for (int i = 0; i < n; ++i) {
            vectors.col(i) = system.right.col(slow[i]);
            theirMeans.col(i) = means.col(slow[i]);
        }
        const auto inverse = algebra::inverseOf(theirMeans);
        if (!inverse || weight(slow[n - 1], n) < 0.1)
            return std::nullopt;
        return algebra::product(vectors, *inverse, wanted);
    }

    algebra::Eigensystem system;
    algebra::Dense atEquilibrium; ///< All moments, for one unit of each conserved one.
    algebra::Dense means;         ///< Of each eigenvector's conserved moments, over the two types.
    algebra::Dense shares;        ///< Of each eigenvector, in a smooth wave at equilibrium.
};

/// ρ and, in acoustics, J, as a column for λ = 1.
algebra::Dense conservedColumn(const Equation& equation, const std::array<Complex, 3>& means) {
    algebra::Dense column(descriptionOf(equation.model).conservedMoments, 1);
    for (int i = 0; i < column.rows(); ++i)
        column(i, 0) = means[i] / (i == 0 ? 1 : equation.parameters.lambda);
    return column;
}

} // namespace

std::vector<Vec2> zoneCorners(Lattice lattice) {
    if (lattice == Lattice::Squares)
        return {{pi, pi}, {-pi, pi}, {-pi, -pi}, {pi, -pi}};
    const double y = lattice == Lattice::Hexagons ? sqrt3 * zoneCorner.y : zoneCorner.y;
    const double x = sqrt3 / 2 * y;
    return {{0, y}, {-x, y / 2}, {-x, -y / 2}, {0, -y}, {x, -y / 2}, {x, y / 2}};
}

double zoneReach(Vec2 heading, Lattice lattice) {
    if (lattice == Lattice::Squares)
        return pi / std::max(std::abs(heading.x), std::abs(heading.y));
    double nearest = 0;
    for (int j = 1; j <= 3; ++j)
        nearest = std::max(nearest, std::abs(dot(heading, direction(Side::Left, j))));
    return 2 * pi / (lattice == Lattice::Hexagons ? sqrt3 : 3) / nearest;
}

std::vector<Complex> eigenvaluesAt(const Parameters& parameters, Vec2 kDx, Approach approach) {
    return algebra::eigenvaluesOf(algebra::formOf(parameters, approach).amplification(kDx));
}

std::vector<Complex> eigenvaluesAt(const Parameters& parameters, Vec2 kDx, Lattice lattice) {
    return algebra::eigenvaluesOf(algebra::formOf(parameters, {}, lattice).amplification(kDx));
}

Matrix amplificationOf(const Parameters& parameters, Vec2 kDx, Lattice lattice) {
    const algebra::Form form = algebra::formOf(parameters, {}, lattice);
    constexpr std::array<int, 8> units{};
    return algebra::published(
        algebra::product(form.toPopulations, form.amplification(kDx), form.toMoments), 1, units,
        units);
}

double spectralRadius(const Parameters& parameters, Lattice lattice) {
    // The collision treats all edges alike, so the eigenvalues depend on k only through
    // Σ exp(ik·v_j Δt), and on triangles only through its modulus. That takes all its values on the
    // way from 0 to a corner of the zone.
    const algebra::Form form = algebra::formOf(parameters, Approach::Bipoint, lattice);
    const Vec2 corner = zoneCorners(lattice).front();
    double radius = 0;
    double where = 0;
    const auto tryAt = [&](double share) {
        const double here = std::abs(algebra::eigenvaluesOf(form.amplification(share * corner))[0]);
        if (here > radius + 1e-13) {
            radius = here;
            where = share;
        }
    };
    constexpr int intervals = 12;
    for (int i = 0; i <= intervals; ++i)
        tryAt(static_cast<double>(i) / intervals);
    for (int halving = 1; halving <= 12 && !isStableRadius(radius); ++halving) {
        const double middle = where;
        const double reach = std::ldexp(1.0 / intervals, -halving);
        for (const double share : {middle - reach, middle + reach})
            if (share > 0 && share < 1)
                tryAt(share);
    }
    return radius;
}

Propagation propagationOf(const Equation& equation, Vec2 kDx) {
    if (kDx == Vec2{})
        return {0, descriptionOf(equation).carriesSound ? equation.soundSpeed().value_or(0) : 0};
    const Modes modes(equation, kDx);
    // With s_e = 0 the resting density is frozen, at an eigenvalue of 1. The wave is the other
    // part.
    const auto order = modes.heaviestFirst(1);
    const auto moving = std::find_if(order.begin(), order.end(), [&](int i) {
        return std::abs(modes.system.values[i] - 1.0) > 1e-11 && modes.weight(i, 1) > 0.05;
    });
    const Complex value = modes.system.values[moving != order.end() ? *moving : order[0]];
    const auto unlessNoise = [](double x, double noise) { return std::abs(x) < noise ? 0 : x; };
    return {unlessNoise(-std::log(std::abs(value)), 2e-14) / equation.dt,
            unlessNoise(std::abs(std::arg(value)) / length(kDx), 1e-5) *
                equation.parameters.lambda};
}

std::optional<double> decayRateError(const Equation& equation, Vec2 kDx) {
    const double k = length(kDx) / (equation.dt * equation.parameters.lambda);
    const double wanted = descriptionOf(equation).decayRate(k, equation);
    if (!(wanted > 0))
        return std::nullopt;
    const double error = propagationOf(equation, kDx).decay / wanted - 1;
    return std::isfinite(error) ? std::optional(error) : std::nullopt;
}

std::optional<std::array<WaveMoments, 2>> slowWave(const Equation& equation, Vec2 kDx,
                                                   const std::array<Complex, 3>& means) {
    const auto wave = Modes(equation, kDx).slowest(conservedColumn(equation, means));
    if (!wave)
        return std::nullopt;
    std::array<WaveMoments, 2> result;
    for (int i = 0; i < 8; ++i)
        result[i / 4][i % 4] =
            (*wave)(i, 0) * std::pow(equation.parameters.lambda, algebra::decoupledUnits[i]);
    return result;
}

std::optional<std::vector<Complex>> slowCorrection(const Equation& equation, Vec2 kDx,
                                                   const std::array<Complex, 3>& means) {
    const Modes modes(equation, kDx);
    const algebra::Dense wanted = conservedColumn(equation, means);
    const auto wave = modes.slowest(wanted);
    if (!wave)
        return std::nullopt;
    const algebra::Dense change =
        algebra::product(algebra::formOf(equation.parameters, {}, equation.lattice).toPopulations,
                         *wave - algebra::product(modes.atEquilibrium, wanted));
    std::vector<Complex> incoming(modes.size());
    for (int j = 0; j < modes.size(); ++j)
        incoming[j] = change(facingEdge(j, modes.size() - 1), 0);
    return incoming;
}

} // namespace d2t4
