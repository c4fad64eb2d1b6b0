#include "core/scheme/State.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

/// The rows that a column's block must hold, in whole groups: its own, and those of the next
/// column's right triangles, which share its vertical edges.
Range storedRows(const Mesh& mesh, int column) {
    const int next = column + 1 < mesh.columns().end ? column + 1 : mesh.columns().first;
    Range hull;
    for (const Strip strip :
         {Strip{column, Side::Left}, Strip{column, Side::Right}, Strip{next, Side::Right}}) {
        hull.first = std::min(hull.first, mesh.rows(strip).first);
        hull.end = std::max(hull.end, mesh.rows(strip).end);
    }
    return {hull.first - wrapped(hull.first, State::rowGroup),
            hull.end + wrapped(-hull.end, State::rowGroup)};
}

} // namespace

State::State(std::shared_ptr<const Region> region) : region_(std::move(region)) {
    std::ptrdiff_t size = 0;
    for (int column = mesh().columns().first; column < mesh().columns().end; ++column) {
        const Range rows = storedRows(mesh(), column);
        // The spare group takes the slots one row beyond either end.
        const std::ptrdiff_t stride = rows.size() + rowGroup;
        blocks_.push_back({size - rows.first, stride});
        size += 8 * stride;
    }
    requireMemory(size * sizeof(double), fmt::format("nx = {}", mesh().nx()));
    values_.resize(size);
}

void State::reshape(std::shared_ptr<const Region> region, Walls walls) {
    walls_ = std::make_shared<const Walls>(std::move(walls));
    region_ = std::move(region);
}

std::array<std::ptrdiff_t, 4> State::offsets(Strip strip) const {
    const int first = mesh().rows(strip).first;
    const int index = strip.column - mesh().columns().first;
    const int slot = strip.side == Side::Left ? 0 : 1;
    const auto place = [](const Block& block, int array, int row) {
        return block.rowZero + array * block.stride + row;
    };
    std::array<std::ptrdiff_t, 4> result{place(blocks_[index], slot, first)};
    for (int j = 1; j < 4; ++j) {
        const Cell cell{strip, first};
        const Cell owner = strip.side == Side::Left ? cell : across(cell, j);
        const int ownerIndex = owner.strip.column - mesh().columns().first;
        result[j] =
            place(ownerIndex < 0 ? blocks_.back() : blocks_[ownerIndex], 2 * j + slot, owner.row);
    }
    return result;
}

Lanes<double> State::lanes(Strip strip) {
    const auto at = offsets(strip);
    return {&values_[at[0]], &values_[at[1]], &values_[at[2]], &values_[at[3]]};
}

Lanes<const double> State::lanes(Strip strip) const {
    const auto at = offsets(strip);
    return {&values_[at[0]], &values_[at[1]], &values_[at[2]], &values_[at[3]]};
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
