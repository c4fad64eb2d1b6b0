#include "ui/render/Smoother.h"

#include <vtkMath.h>

#include <algorithm>

namespace d2t4 {

namespace {

/// Numbers the squares of a grid over a box. What lies beyond it goes to the nearest square.
class SquareBins {
public:
    SquareBins(const Box& box, double side)
        : low_(box.low), perUnit_(1 / side), columns_(static_cast<int>(box.size().x / side) + 1),
          rows_(static_cast<int>(box.size().y / side) + 1) {}

    int count() const { return columns_ * rows_; }
    int column(double x) const { return within((x - low_.x) * perUnit_, columns_); }
    int row(double y) const { return within((y - low_.y) * perUnit_, rows_); }
    int at(int column, int row) const { return row * columns_ + column; }
    int at(Vec2 point) const { return at(column(point.x), row(point.y)); }

private:
    static int within(double index, int count) {
        return index <= 0 ? 0 : index >= count ? count - 1 : static_cast<int>(index);
    }

    Vec2 low_;
    double perUnit_;
    int columns_;
    int rows_;
};

constexpr double reachInSpacings = 3.2;

template <class Visit>
void forEachListedCell(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer,
                       Visit&& visit) {
    const std::vector<double>& values = snapshot.isRaster ? layer.cellValues : layer.values;
    for (std::size_t i = 0; i < snapshot.cells.size(); ++i)
        if (std::isfinite(values[i]))
            visit(snapshot.grid->centre(snapshot.cells[i]), values[i]);
}

template <class Visit>
void forEachPixel(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, Visit&& visit) {
    const SnapshotRequest& request = snapshot.request;
    const Vec2 pixel{request.region.size().x / request.width,
                     request.region.size().y / request.height};
    auto value = layer.values.begin();
    for (int j = 0; j < request.height; ++j)
        for (int i = 0; i < request.width; ++i, ++value)
            if (std::isfinite(*value))
                visit(request.region.low + Vec2{(i + 0.5) * pixel.x, (j + 0.5) * pixel.y}, *value);
}

void addBlockMeans(ScatteredValues& samples, const FieldSnapshot& snapshot,
                   const FieldSnapshot::Layer& layer, double side) {
    struct Block {
        Vec2 place;
        double value = 0;
        int count = 0;
    };
    const SquareBins squares(snapshot.request.region, side);
    std::vector<Block> blocks(squares.count());
    const auto add = [&](Vec2 place, double value) {
        Block& block = blocks[squares.at(place)];
        block = {block.place + place, block.value + value, block.count + 1};
    };
    if (snapshot.isRaster)
        forEachPixel(snapshot, layer, add);
    else
        forEachListedCell(snapshot, layer, add);
    for (const Block& block : blocks)
        if (block.count > 0) {
            samples.points.push_back((1.0 / block.count) * block.place);
            samples.values.push_back(block.value / block.count);
        }
}

void continueAcrossSeam(ScatteredValues& samples, const Box& bounds, double Vec2::*axis) {
    const double period = bounds.size().*axis;
    const std::size_t count = samples.points.size();
    for (std::size_t i = 0; i < count; ++i)
        for (const double shift : {-period, period}) {
            Vec2 image = samples.points[i];
            image.*axis += shift;
            const double beyond = std::abs(image.*axis - bounds.centre().*axis) - period / 2;
            // A cell on the seam itself is listed at both ends already.
            if (beyond > 1e-9 && beyond < samples.supportRadius) {
                samples.points.push_back(image);
                samples.values.push_back(samples.values[i]);
            }
        }
}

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

ScatteredValues::ScatteredValues(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer,
                                 int budget) {
    if (listsFewCells(snapshot, budget)) {
        supportRadius = reachInSpacings * std::sqrt(snapshot.grid->meanArea());
        forEachListedCell(snapshot, layer, [this](Vec2 place, double value) {
            points.push_back(place);
            values.push_back(value);
        });
    } else {
        const Vec2 size = snapshot.request.region.size();
        const double side =
            std::max(std::sqrt(size.x * size.y / budget), size.y / snapshot.request.height);
        supportRadius = reachInSpacings * side;
        addBlockMeans(*this, snapshot, layer, side);
    }
    const Box bounds = snapshot.grid->bounds();
    if (snapshot.grid->periodicInX())
        continueAcrossSeam(*this, bounds, &Vec2::x);
    if (snapshot.grid->periodicInY())
        continueAcrossSeam(*this, bounds, &Vec2::y);
}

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
