#include "ui/render/Smoother.h"

#include <vtkMath.h>

#include <algorithm>

namespace d2t4 {

namespace {

constexpr int monomialCount = 6;
using Monomials = std::array<double, monomialCount>;

Monomials monomialsAt(Vec2 p) {
    return {1, p.x, p.y, p.x * p.x, p.x * p.y, p.y * p.y};
}

/// Falls smoothly to 0 at a distance of 1.
double closeness(Vec2 offset) {
    const double rest = 1 - dot(offset, offset);
    return rest * rest * rest * rest + 1e-12;
}

bool wallBetween(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, Vec2 from,
                 Vec2 to) {
    return std::ranges::any_of(std::array{0.2, 0.4, 0.6, 0.8}, [&](double part) {
        return snapshot.valueAt(layer, from + part * (to - from)) == solidMark;
    });
}

} // namespace

Smoother::Smoother(const DisplayMesh& displayMesh, const ScatteredValues& samples,
                   const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer) {
    for (std::size_t i = 0; i < displayMesh.cellsNear.size(); ++i) {
        double furthest = 0;
        for (const int sample : displayMesh.cellsNear[i])
            furthest = std::max(furthest, length(samples.points[sample] - displayMesh.nodes[i]));
        if (furthest > 0)
            addNode(displayMesh.nodes[i], displayMesh.cellsNear[i], samples, 1.15 * furthest);
        ends_.push_back(terms_.size());
    }
    if (!displayMesh.cellsNear.empty())
        return;

    const double supportRadius = samples.supportRadius;
    const SquareBins squares(snapshot.request.region, supportRadius);
    std::vector<std::vector<int>> members(squares.count());
    for (int i = 0; i < std::ssize(samples.points); ++i)
        members[squares.at(samples.points[i])].push_back(i);
    std::vector<bool> walled(squares.count());
    for (const DisplayMesh::Face& wall : displayMesh.walls)
        walled[squares.at(displayMesh.nodes[wall[0]])] = true;

    std::vector<int> near;
    for (const Vec2 node : displayMesh.nodes) {
        near.clear();
        bool byWall = false;
        for (int j = squares.row(node.y - supportRadius); j <= squares.row(node.y + supportRadius);
             ++j)
            for (int i = squares.column(node.x - supportRadius);
                 i <= squares.column(node.x + supportRadius); ++i) {
                byWall = byWall || walled[squares.at(i, j)];
                for (const int sample : members[squares.at(i, j)])
                    if (const Vec2 gap = samples.points[sample] - node;
                        dot(gap, gap) < supportRadius * supportRadius)
                        near.push_back(sample);
            }
        if (byWall)
            std::erase_if(near, [&](int sample) {
                return wallBetween(snapshot, layer, node, samples.points[sample]);
            });
        if (!near.empty())
            addNode(node, near, samples, supportRadius);
        ends_.push_back(terms_.size());
    }
}

void Smoother::addNode(Vec2 node, const std::vector<int>& near, const ScatteredValues& samples,
                       double radius) {
    const auto offsetOf = [&](int sample) {
        return (1 / radius) * (samples.points[sample] - node);
    };
    std::array<Monomials, monomialCount> normal{};
    for (const int sample : near) {
        const Monomials basis = monomialsAt(offsetOf(sample));
        const double weight = closeness(offsetOf(sample));
        for (int i = 0; i < monomialCount; ++i)
            for (int j = 0; j < monomialCount; ++j)
                normal[i][j] += weight * basis[i] * basis[j];
    }
    // Where a corner leaves too few samples, the fit gives up its curvature, and then its slope.
    constexpr Monomials regularisation{0, 1e-5, 1e-5, 3e-4, 3e-4, 3e-4};
    std::array<double*, monomialCount> rows{};
    // Scaled to order 1, since VTK takes a pivot below 1e-12 for zero, and far samples weigh less.
    const double total = normal[0][0];
    for (int i = 0; i < monomialCount; ++i) {
        for (double& entry : normal[i])
            entry /= total;
        normal[i][i] += regularisation[i];
        rows[i] = normal[i].data();
    }
    Monomials solution{1 / total};
    if (vtkMath::SolveLinearSystem(rows.data(), solution.data(), monomialCount) == 0)
        return;
    for (const int sample : near) {
        const Monomials basis = monomialsAt(offsetOf(sample));
        double share = 0;
        for (int i = 0; i < monomialCount; ++i)
            share += basis[i] * solution[i];
        terms_.push_back({sample, static_cast<float>(share * closeness(offsetOf(sample)))});
    }
}

std::vector<double> Smoother::valuesFrom(const ScatteredValues& samples) const {
    std::vector<double> values;
    values.reserve(ends_.size());
    std::size_t next = 0;
    for (const std::size_t end : ends_) {
        // Working in differences keeps a constant exact, though the weights are rounded.
        const double first = next < end ? samples.values[terms_[next].sample] : 0;
        double sum = 0;
        for (; next < end; ++next)
            sum += terms_[next].weight * (samples.values[terms_[next].sample] - first);
        values.push_back(std::isfinite(sum) ? first + sum : first);
    }
    return values;
}

} // namespace d2t4
