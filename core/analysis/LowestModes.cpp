#include "core/analysis/LowestModes.h"

#include "core/base/Errors.h"
#include "core/base/Memory.h"

#include <Eigen/SparseCholesky>
#include <Spectra/SymEigsSolver.h>

#include <numeric>
#include <random>

namespace d2t4 {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

/// An eigenvector of the inverse, whose largest eigenvalues are the wanted ones.
struct InversePair {
    double value = 0;
    Eigen::VectorXd vector;
};

/// Applies the inverse of a matrix, with the eigenvectors that are known taken out.
struct DeflatedInverse {
    using Scalar = double;

    Eigen::Index rows() const { return factors.rows(); }
    Eigen::Index cols() const { return factors.cols(); }
    void perform_op(const double* in, double* out) const {
        onProduct();
        Eigen::Map<Eigen::VectorXd> result(out, rows());
        result = factors.solve(Eigen::Map<const Eigen::VectorXd>(in, rows()));
        for (const InversePair& pair : known)
            result -= pair.vector.dot(result) * pair.vector;
    }

    const Eigen::SimplicialLDLT<SparseMatrix>& factors;
    const std::vector<InversePair>& known;
    std::function<void()> onProduct;
};

bool areEqual(double a, double b) {
    return std::abs(a - b) < 1e-8 * std::max(a, b);
}

/// The pair, with exactly 1 as its value if the mode's eigenvalue is 0 but for round-off.
InversePair pairOf(double value, Eigen::VectorXd vector, const SparseMatrix& matrix) {
    const double noise = 1e-15 * vector.cwiseAbs2().dot(matrix.diagonal());
    return {1 / value - 1 < noise + 1e-10 ? 1 : value, std::move(vector)};
}

/// Lanczos's method may miss copies of a repeated eigenvalue, so it runs again on what is left,
/// until that has nothing to add.
std::vector<InversePair> largestPairs(const SparseMatrix& matrix, int count,
                                      const Progress& progress) {
    const Eigen::SimplicialLDLT<SparseMatrix> factors(matrix);
    std::vector<InversePair> pairs;
    int products = 0;
    DeflatedInverse inverse{factors, pairs,
                            [&] { report(progress, 1 - std::exp(-0.15 * ++products / count)); }};
    std::mt19937 engine(1);
    for (Eigen::Index wanted = count, spare = 14;;) {
        const Eigen::Index room = std::min(2 * wanted + spare, matrix.rows() - std::ssize(pairs));
        requireMemory(2 * sizeof(double) * room * matrix.rows(), "Finding the eigenmodes");
        Spectra::SymEigsSolver<DeflatedInverse> solver(inverse, wanted, room);
        std::vector<double> start(matrix.rows());
        std::ranges::generate(start,
                              [&] { return std::ldexp(static_cast<double>(engine()), -32) - 0.5; });
        solver.init(start.data());
        solver.compute(Spectra::SortRule::LargestAlge, 20, 1e-11);
        if (solver.info() != Spectra::CompInfo::Successful) {
            // Eigenvalues that are almost equal are told apart only when there is room for them
            // all.
            if ((spare *= 3) > 2000)
                throw InputError("The eigenmodes of this mesh could not be found: the iteration "
                                 "does not settle.");
            continue;
        }
        const Eigen::VectorXd values = solver.eigenvalues();
        const Eigen::MatrixXd vectors = solver.eigenvectors();
        if (!pairs.empty()) {
            const double last = pairs[count - 1].value;
            const double next = pairOf(values[0], vectors.col(0), matrix).value;
            // More copies of the last eigenvalue only serve to choose its basis, and may be
            // countless.
            const auto copies = std::ranges::count_if(
                pairs, [last](const InversePair& pair) { return areEqual(pair.value, last); });
            if (areEqual(next, last) ? copies > 12 : next < last)
                return pairs;
        }
        for (int i = 0; i < wanted; ++i)
            pairs.push_back(pairOf(values[i], vectors.col(i), matrix));
        std::ranges::stable_sort(pairs, std::greater(), &InversePair::value);
        wanted = 1;
    }
}

std::vector<InversePair> allPairs(const SparseMatrix& matrix) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver{Eigen::MatrixXd(matrix)};
    std::vector<InversePair> pairs(matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i)
        pairs[i] = pairOf(1 / solver.eigenvalues()[i], solver.eigenvectors().col(i), matrix);
    return pairs;
}

/// Turns the basis of one eigenvalue, so that each vector in turn is the nearest to its probe.
void alignWithProbes(std::span<InversePair> basis,
                     const std::function<Eigen::VectorXd(int)>& probe) {
    for (std::size_t i = 0; i < basis.size(); ++i) {
        const Eigen::VectorXd wanted = probe(static_cast<int>(i));
        Eigen::VectorXd& own = basis[i].vector;
        for (InversePair& other : basis.subspan(i + 1)) {
            const double angle = std::atan2(other.vector.dot(wanted), own.dot(wanted));
            const Eigen::VectorXd turned = std::cos(angle) * own + std::sin(angle) * other.vector;
            other.vector = std::cos(angle) * other.vector - std::sin(angle) * own;
            own = turned;
        }
        if (own.dot(wanted) < 0)
            own = -own;
    }
}

/// About the size of the first eigenvalues, which the slowest part of the domain sets. A few slow
/// cells have only as many modes, and do not count.
double shiftFor(const ModeProblem& problem, int count) {
    std::vector<double> times(problem.masses.size());
    for (const auto& [row, column, value] : problem.entries)
        times[row] += row == column ? value / problem.masses[row] : 0;
    for (double& time : times)
        time = time > 0 ? 1 / time : 0;
    const auto few = times.begin() + std::min<std::ptrdiff_t>(count - 1, std::ssize(times) / 2);
    std::ranges::nth_element(times, few, std::greater());
    const double sum = std::reduce(few, times.end());
    return sum > 0 ? 1 / sum : 1;
}

} // namespace

std::vector<DiscreteMode> lowestModes(const ModeProblem& problem, int count,
                                      const std::function<std::vector<double>(int)>& probe,
                                      const Progress& progress) {
    const auto size = static_cast<int>(problem.masses.size());
    const Eigen::VectorXd roots =
        Eigen::Map<const Eigen::VectorXd>(problem.masses.data(), size).cwiseSqrt();
    // It keeps the matrix regular where an eigenvalue is 0.
    const double shift = shiftFor(problem, count);
    std::vector<Eigen::Triplet<double>> triplets;
    triplets.reserve(problem.entries.size() + size);
    for (const auto& [row, column, value] : problem.entries)
        triplets.emplace_back(row, column, value / (shift * roots[row] * roots[column]));
    for (int row = 0; row < size; ++row)
        triplets.emplace_back(row, row, 1.0);
    SparseMatrix matrix(size, size);
    matrix.setFromTriplets(triplets.begin(), triplets.end());
    triplets = {};
    report(progress, 0);

    std::vector<InversePair> pairs =
        size < 4 * count + 60 ? allPairs(matrix) : largestPairs(matrix, count, progress);
    count = std::min(count, size);
    for (std::size_t first = 0, end = 1; first < static_cast<std::size_t>(count); first = end++) {
        while (end < pairs.size() && areEqual(pairs[first].value, pairs[end].value))
            ++end;
        alignWithProbes(std::span(pairs).subspan(first, end - first),
                        [&](int number) -> Eigen::VectorXd {
                            return roots.cwiseProduct(
                                Eigen::Map<const Eigen::VectorXd>(probe(number).data(), size));
                        });
    }
    std::vector<DiscreteMode> modes;
    for (const InversePair& pair : std::span(pairs).first(count)) {
        const Eigen::VectorXd shape = pair.vector.cwiseQuotient(roots);
        modes.push_back({shift * (1 / pair.value - 1), {shape.data(), shape.data() + size}});
    }
    return modes;
}

} // namespace d2t4
