#include "core/conditions/CellMedia.h"

#include "core/base/Parallel.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace d2t4 {

namespace {

Material extremesOf(const Material& a, const Material& b) {
    return {std::max(a.capacity, b.capacity), std::min(a.conductivity, b.conductivity)};
}

/// The conductivity of an edge: the harmonic mean of the two cells', weighted by their depths.
double conductivityAcross(const CellGrid& grid, CellId cell, int j, double own, double other) {
    if (grid.isRegular())
        return 2 / (1 / own + 1 / other);
    CellShape shape;
    grid.shapeOf(cell, shape);
    const CellShape::Edge& edge = shape.edges[j - 1];
    const Vec2 way = grid.centreAcross(cell, j) - grid.centre(PlacedCell::of(cell));
    const double here = std::max(1e-9 * edge.length, dot(edge.arm, edge.normal));
    const double there = std::max(1e-9 * edge.length, dot(way - edge.arm, edge.normal));
    return (here + there) / (here / own + there / other);
}

} // namespace

int CellMedia::Block::endOfEqual(Range cells) const {
    if (plain[0] != nullptr)
        return cells.first + 1;
    const auto isEqual = [this, first = cells.first](int i) {
        return materialAt(i) == materialAt(first) && qAt(i) == qAt(first) &&
               std::ranges::all_of(shares, [=](auto& each) { return each[i] == each[first]; });
    };
    int end = isPlain() ? cells.end : cells.first + 1;
    while (end < cells.end && isEqual(end))
        ++end;
    return end;
}

CellMedia::Block CellMedia::plainBlock(const CellGrid& grid, int number) {
    Block block;
    block.plain = grid.plainWeights(number);
    return block;
}

CellMedia::CellMedia(const CellGrid& grid)
    : blocks_(grid.blockCount(), std::make_shared<const Block>()) {
    for (int number = 0; number < grid.blockCount() && !grid.isRegular(); ++number)
        blocks_[number] = std::make_shared<const Block>(plainBlock(grid, number));
}

CellMedia CellMedia::painted(const Streaming& cells,
                             const std::vector<std::vector<Fill>>& fills) const {
    CellMedia result = *this;
    std::vector<int> changed;
    for (int number = 0; number < std::ssize(blocks_); ++number) {
        const std::vector<Fill>& list = fills[number];
        if (list.empty())
            continue;
        Block next;
        next.materials = block(number).materials;
        next.materials.resize(cells.grid()->relativeAreas(number).size());
        for (const Fill& fill : list)
            std::fill_n(next.materials.begin() + fill.cells.first, fill.cells.size(),
                        fill.material);
        for (const Material& material : next.materials) {
            next.extremes = extremesOf(next.extremes, material);
            next.largestIndex = std::max(next.largestIndex, material.index());
        }
        if (next.extremes == Material())
            next.materials = std::vector<Material>();
        if (next.materials == block(number).materials)
            continue;
        result.blocks_[number] = std::make_shared<const Block>(std::move(next));
        changed.push_back(number);
    }
    result.findExtremes();
    result.reweigh(cells, changed, extremes_.conductivity < 1 || result.extremes_.conductivity < 1);
    return result;
}

CellMedia CellMedia::afterWalls(const Streaming& cells, const std::vector<int>& changed) const {
    CellMedia result = *this;
    if (extremes_.conductivity < 1)
        result.reweigh(cells, changed, true);
    return result;
}

void CellMedia::findExtremes() {
    extremes_ = {};
    largestIndex_ = 1;
    for (const auto& each : blocks_) {
        extremes_ = extremesOf(extremes_, each->extremes);
        largestIndex_ = std::max(largestIndex_, each->largestIndex);
    }
}

void CellMedia::reweigh(const Streaming& cells, const std::vector<int>& changed,
                        bool conductivityVaries) {
    // Returns the blocks beside those listed.
    const auto weighAll = [&](const std::vector<int>& numbers) {
        const auto count = static_cast<int>(numbers.size());
        std::vector<Block> results(count);
        std::vector<std::vector<int>> neighbours(count);
        parallelFor(count, 20 * cells.grid()->cellCount() * count / std::ssize(blocks_),
                    [&](int first, int end) {
                        for (int i = first; i < end; ++i)
                            results[i] =
                                weighed(cells, numbers[i], conductivityVaries, neighbours[i]);
                    });
        std::set<int> beside;
        for (int i = 0; i < count; ++i) {
            blocks_[numbers[i]] = std::make_shared<const Block>(std::move(results[i]));
            beside.insert(neighbours[i].begin(), neighbours[i].end());
        }
        for (const int number : numbers)
            beside.erase(number);
        return std::vector(beside.begin(), beside.end());
    };
    weighAll(weighAll(changed));
}

CellMedia::Block CellMedia::weighed(const Streaming& cells, int number, bool conductivityVaries,
                                    std::vector<int>& neighbours) const {
    const CellGrid& grid = *cells.grid();
    const Block& old = block(number);
    const Block plain = plainBlock(grid, number);
    Block next{old.materials, {}, {}, old.extremes, old.largestIndex, plain.plain};
    const auto count = grid.blockSize(number);
    const int edges = grid.edgeCount(number);
    bool differs = false;
    for (CellId cell{number, 0}; cell.index < count; ++cell.index) {
        const Material own = old.materialAt(cell.index);
        next.q.push_back(plain.qAt(cell.index) * own.conductivity / own.capacity);
        differs = differs || own.conductivity != own.capacity;
        if (!conductivityVaries)
            continue;
        std::array<double, mostLinks> across{};
        for (int j = 1; j <= edges; ++j) {
            double& conductivity = across[j - 1] = own.conductivity;
            const auto beyond = grid.neighbourAcross(cell, j);
            if (!beyond)
                continue;
            if (std::ranges::count(neighbours, beyond->block) == 0)
                neighbours.push_back(beyond->block);
            const double other = block(beyond->block).materialAt(beyond->index).conductivity;
            if (other != own.conductivity && cells.live().contains(cell) &&
                cells.live().contains(*beyond))
                conductivity = conductivityAcross(grid, cell, j, own.conductivity, other);
        }
        if (std::ranges::count(across, own.conductivity) == edges)
            continue;
        for (int j = 1; j <= edges; ++j)
            across[j - 1] *= plain.shareAt(cell.index, j, edges);
        const double sum = std::accumulate(across.begin(), across.end(), 0.0);
        next.q.back() = plain.qAt(cell.index) * sum / own.capacity;
        for (int j = static_cast<int>(next.shares.size()) + 1; j <= edges; ++j)
            next.shares.push_back(plain.sharesOf(j) == nullptr
                                      ? std::vector(count, 1.0 / edges)
                                      : std::vector(plain.sharesOf(j), plain.sharesOf(j) + count));
        for (int j = 0; j < edges; ++j)
            next.shares[j][cell.index] = across[j] / sum;
    }
    if (next.shares.empty() && !differs)
        next.q = std::vector<double>();
    return next;
}

} // namespace d2t4
