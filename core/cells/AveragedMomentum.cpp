#include "core/cells/AveragedMomentum.h"

namespace d2t4 {
namespace {

std::vector<std::vector<Vec2>> momentaOf(const CellFields& fields) {
    std::vector<std::vector<Vec2>> blocks(fields.grid().blockCount());
    std::vector<double> values;
    for (const auto& [field, part] :
         {std::pair(Field::Jx, &Vec2::x), std::pair(Field::Jy, &Vec2::y)}) {
        const BlockReader read = fields.reader(field);
        for (int block = 0; block < std::ssize(blocks); ++block) {
            read(block, values);
            blocks[block].resize(values.size());
            for (std::size_t i = 0; i < values.size(); ++i)
                blocks[block][i].*part = values[i];
        }
    }
    return blocks;
}

/// The flux goes on through a wall that lets mass pass.
Vec2 imageOf(Vec2 j, Vec2 normal, WallKind kind) {
    return kind == WallKind::Open ? j : mirrorSign(kind) * (j - 2 * dot(j, normal) * normal);
}

} // namespace

BlockReader AveragedMomentum::reader(const CellFields& fields, Field component,
                                     const WallKindAt& wallKindAt) const {
    // On one thread, since those that wait here may be the only ones that could help.
    std::call_once(averages_->once, [&] {
        const CellGrid& grid = fields.grid();
        const std::vector<std::vector<Vec2>> own = momentaOf(fields);
        const bool allOpen = fields.openCount() == grid.cellCount();
        averages_->blocks = own;
        fields.forEachOpenCell([&](CellId cell) {
            const int edges = grid.edgeCount(cell.block);
            const Vec2 j = own[cell.block][cell.index];
            Vec2 sum;
            for (int k = 1; k <= edges; ++k) {
                const auto other = grid.neighbourAcross(cell, k);
                sum = sum + (other && (allOpen || fields.isOpen(*other))
                                 ? own[other->block][other->index]
                                 : imageOf(j, grid.neighbours(cell)[k - 1].direction,
                                           wallKindAt(cell, k)));
            }
            averages_->blocks[cell.block][cell.index] = 0.5 * j + 0.5 / edges * sum;
        });
    });
    return [averages = averages_, component](int block, std::vector<double>& values) {
        values.clear();
        for (const Vec2 j : averages->blocks[block])
            values.push_back(component == Field::Jx ? j.x : j.y);
    };
}

} // namespace d2t4
