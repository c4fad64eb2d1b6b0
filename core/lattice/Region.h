#pragma once

#include "core/lattice/Mesh.h"
#include "core/lattice/Stroke.h"

#include <span>

namespace d2t4 {

/// Edge j of a live triangle, with nothing live beyond it.
struct WallEdge {
    int row = 0;
    int j = 1;
};

/// The live triangles of a mesh, and the walls around them.
class Region {
public:
    /// The whole mesh, with no drawn wall.
    explicit Region(const Mesh& mesh);

    /// The triangles in these rows of each strip. The ranges must be in order, and not touch.
    Region(const Mesh& mesh, const std::vector<std::vector<Range>>& rows);

    /// This region with the triangles under the stroke made solid, or live again.
    Region painted(const Stroke& stroke) const;

    const Mesh& mesh() const { return mesh_; }
    std::int64_t liveCount() const { return liveCount_; }
    /// False for a triangle inside a drawn wall.
    bool isLive(Cell cell) const { return liveUntil(cell) > cell.row; }
    /// The live triangle across edge j (1 to 3); none at a wall of either kind.
    std::optional<Cell> neighbour(Cell cell, int j) const;

    /// A strip's live rows, in order.
    std::span<const Range> live(Strip strip) const { return strips_[mesh_.indexOf(strip)].live; }
    /// The edges of a strip's live triangles that are walls.
    std::span<const WallEdge> walls(Strip strip) const {
        return strips_[mesh_.indexOf(strip)].walls;
    }

    /// A strip's live rows and its walls, by the strip's index.
    std::span<const Range> live(int strip) const { return strips_[strip].live; }
    std::span<const WallEdge> walls(int strip) const { return strips_[strip].walls; }

    /// Calls `visit(Cell)` for every live triangle, strip by strip.
    template <class Visit>
    void forEachLiveCell(Visit&& visit) const {
        for (int index = 0; index < mesh_.stripCount(); ++index)
            for (const Range range : strips_[index].live)
                for (int row = range.first; row < range.end; ++row)
                    visit(Cell{mesh_.strip(index), row});
    }

private:
    struct Content {
        std::vector<Range> live;
        std::vector<WallEdge> walls;
    };

    int liveUntil(Cell cell) const;
    void findWalls();

    Mesh mesh_;
    std::vector<Content> strips_;
    std::int64_t liveCount_ = 0;
};

} // namespace d2t4
