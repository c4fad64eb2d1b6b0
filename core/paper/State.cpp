#include "core/paper/State.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {
namespace {

/// Eight arrays of one column: the resting populations of its left and right triangles, then two
/// slots for each of its left triangles' three edges.
struct Block {
    std::ptrdiff_t rowZero = 0;
    std::ptrdiff_t stride = 0;

    std::ptrdiff_t place(int array, int row) const { return rowZero + array * stride + row; }
};

/// The rows that a column's block must hold, in whole groups: its own, and those of the next
/// column's right triangles, which share its vertical edges.
Range storedRows(const Mesh& mesh, int column) {
    Range hull;
    for (const Strip strip :
         {Strip{column, Side::Left}, Strip{column, Side::Right}, Strip{column + 1, Side::Right}})
        if (mesh.columns().contains(strip.column))
            hull = {std::min(hull.first, mesh.rows(strip).first),
                    std::max(hull.end, mesh.rows(strip).end)};
    return {hull.first - wrapped(hull.first, State::rowGroup),
            hull.end + wrapped(-hull.end, State::rowGroup)};
}

} // namespace

State::State(std::shared_ptr<const Region> region) : region_(std::move(region)) {
    // Without a seam in x, one more block holds the vertical edges of the first column.
    const Range columns{mesh().columns().first - (mesh().periodicInX() ? 0 : 1),
                        mesh().columns().end};
    std::vector<Block> blocks;
    std::ptrdiff_t size = 0;
    for (int column = columns.first; column < columns.end; ++column) {
        const Range rows = storedRows(mesh(), column);
        // A spare group takes the slots one row beyond either end. An odd number of groups keeps
        // the arrays from competing for the same sets of the cache.
        const std::ptrdiff_t stride = ((rows.size() / rowGroup + 1) | 1) * rowGroup;
        blocks.push_back({size - rows.first, stride});
        size += 8 * stride;
    }
    requireMemory(size * sizeof(double), fmt::format("nx = {}", mesh().nx()));
    values_.resize(size);

    offsets_.resize(mesh().stripCount());
    for (int index = 0; index < mesh().stripCount(); ++index) {
        const Cell first{mesh().strip(index), mesh().rows(mesh().strip(index)).first};
        const int slot = first.strip.side == Side::Left ? 0 : 1;
        for (int j = 0; j < 4; ++j) {
            const Cell owner = j == 0 || slot == 0 ? first : across(first, j);
            const Block& block =
                blocks[wrapped(owner.strip.column - columns.first, columns.size())];
            offsets_[index][0][j] = block.place(2 * j + slot, owner.row);
            offsets_[index][1][j] = block.place(2 * j + (j == 0 ? slot : 1 - slot), owner.row);
        }
    }
}

void State::reshape(std::shared_ptr<const Region> region, Walls walls) {
    walls_ = std::make_shared<const Walls>(std::move(walls));
    region_ = std::move(region);
}

Lanes<const double> State::lanes(Strip strip) const {
    const Offsets& at = offsets_[mesh().indexOf(strip)][exchanges_];
    const double* base = values_.data();
    return {base + at[0], base + at[1], base + at[2], base + at[3]};
}

Populations State::at(Cell cell) const {
    const auto g = lanes(cell.strip);
    const int i = cell.row - mesh().rows(cell.strip).first;
    return {g[0][i], g[1][i], g[2][i], g[3][i]};
}

void State::set(Cell cell, const Populations& g) {
    const auto target = lanes(cell.strip);
    const int i = cell.row - mesh().rows(cell.strip).first;
    for (int j = 0; j < 4; ++j)
        target[j][i] = g[j];
}

} // namespace d2t4
