#include "core/triangles/TriangleGrid.h"

namespace d2t4 {

namespace {

/// Numbers the mesh's vertices, which lie on the vertical lines between its columns.
class TriangleVertices final : public VertexList {
public:
    explicit TriangleVertices(const TriangleGrid& grid)
        : grid_(grid), mesh_(grid.mesh()), lines_(mesh_.columns().size() + 1) {
        for (int index = 0; index < mesh_.stripCount(); ++index) {
            const Strip strip = mesh_.strip(index);
            const Range rows = mesh_.rows(strip);
            if (rows.size() > 0)
                for (const int row : {rows.first, rows.end - 1})
                    for (const Vec2 corner : mesh_.corners({strip, row}))
                        lines_[lineOf(corner)].include(heightOf(corner));
        }
        for (Line& line : lines_) {
            line.first = count_;
            count_ += (line.top - line.bottom) / 2 + 1;
        }
    }

    std::int64_t count() const override { return count_; }
    void cornersOf(CellId cell, std::vector<std::int64_t>& numbers) const override {
        numbers.clear();
        for (const Vec2 corner : mesh_.corners(grid_.triangleOf(cell))) {
            const Line& line = lines_[lineOf(corner)];
            numbers.push_back(line.first + (heightOf(corner) - line.bottom) / 2);
        }
    }

    void forEach(const std::function<void(Vec2)>& visit) const override {
        int column = mesh_.columns().first;
        for (const Line& line : lines_) {
            for (long height = line.bottom; height <= line.top; height += 2)
                visit(
                    {column * mesh_.columnWidth(), 0.5 * static_cast<double>(height) / mesh_.nx()});
            ++column;
        }
    }

private:
    /// Heights are in half sides.
    struct Line {
        long bottom = 1L << 30;
        long top = -(1L << 30);
        std::int64_t first = 0;

        void include(long height) {
            bottom = std::min(bottom, height);
            top = std::max(top, height);
        }
    };

    long lineOf(Vec2 corner) const {
        return std::lround(corner.x / mesh_.columnWidth()) - mesh_.columns().first;
    }
    long heightOf(Vec2 corner) const { return std::lround(2 * corner.y * mesh_.nx()); }

    const TriangleGrid& grid_;
    const Mesh& mesh_;
    std::vector<Line> lines_;
    std::int64_t count_ = 0;
};

} // namespace

std::unique_ptr<VertexList> TriangleGrid::vertices() const {
    return std::make_unique<TriangleVertices>(*this);
}

} // namespace d2t4
