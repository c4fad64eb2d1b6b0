#pragma once

#include "core/cells/CellGrid.h"

namespace d2t4 {

/// Numbers the corners of a regular lattice. They lie on vertical lines, 1/nx apart along each.
/// `Corners` gives those of a CellId.
template <class Corners>
class ColumnVertices final : public VertexList {
public:
    /// Each line's x is a multiple of `pitch`.
    ColumnVertices(const CellGrid& grid, double pitch, int nx, Corners corners)
        : pitch_(pitch), nx_(nx), corners_(std::move(corners)) {
        // A cell on a seam reaches beyond the bounds, by less than three lines.
        const Box bounds = grid.bounds();
        firstLine_ = std::lround(bounds.low.x / pitch) - 3;
        lines_.resize(lineOf(bounds.high) + 4);
        for (int block = 0; block < grid.blockCount(); ++block)
            if (const auto count = static_cast<int>(grid.relativeAreas(block).size()); count > 0)
                for (const int index : {0, count - 1})
                    for (const Vec2 corner : corners_(CellId{block, index}))
                        lines_[lineOf(corner)].include(heightOf(corner));
        for (Line& line : lines_) {
            line.first = count_;
            count_ += line.top >= line.bottom ? (line.top - line.bottom) / 2 + 1 : 0;
        }
    }

    std::int64_t count() const override { return count_; }
    void cornersOf(CellId cell, std::vector<std::int64_t>& numbers) const override {
        numbers.clear();
        for (const Vec2 corner : corners_(cell)) {
            const Line& line = lines_[lineOf(corner)];
            numbers.push_back(line.first + (heightOf(corner) - line.bottom) / 2);
        }
    }

    void forEach(const std::function<void(Vec2)>& visit) const override {
        long number = firstLine_;
        for (const Line& line : lines_) {
            for (long height = line.bottom; height <= line.top; height += 2)
                visit({static_cast<double>(number) * pitch_,
                       0.5 * static_cast<double>(height) / nx_});
            ++number;
        }
    }

private:
    /// Heights are in halves of 1/nx.
    struct Line {
        long bottom = 1L << 30;
        long top = -(1L << 30);
        std::int64_t first = 0;

        void include(long height) {
            bottom = std::min(bottom, height);
            top = std::max(top, height);
        }
    };

    long lineOf(Vec2 corner) const { return std::lround(corner.x / pitch_) - firstLine_; }
    long heightOf(Vec2 corner) const { return std::lround(2 * corner.y * nx_); }

    double pitch_;
    int nx_;
    Corners corners_;
    long firstLine_ = 0;
    std::vector<Line> lines_;
    std::int64_t count_ = 0;
};

} // namespace d2t4
