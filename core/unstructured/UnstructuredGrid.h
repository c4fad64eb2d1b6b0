#pragma once

#include "core/base/Memory.h"
#include "core/cells/CellGrid.h"
#include "core/meshing/CellMerging.h"
#include "core/meshing/MeshReport.h"
#include "core/meshing/Outline.h"
#include "core/streaming/LinkTable.h"

#include <deque>
#include <map>

namespace d2t4 {

/// How to make cells of a mesh.
struct GridRecipe {
    std::shared_ptr<const TriangleMesh> mesh;
    Domain domain = Domain::MeshFile;
    Lattice lattice = Lattice::Triangles;
    int refinements = 0;
    /// Whether each of the mesh's walls has a rule. A line inside is a wall only if it has one.
    std::vector<bool> ruledWalls{};
    std::optional<Outline> outline{}; ///< The true walls, if the mesh is a staircase.
};

/// Any triangles as a CellGrid, repaired and merged as docs/meshes.md says. A block is some
/// hundreds of cells that are near each other, and have the same number of edges.
class UnstructuredGrid final : public CellGrid {
public:
    explicit UnstructuredGrid(GridRecipe recipe, const Progress& progress = {});

    const std::shared_ptr<const TriangleMesh>& triangleMesh() const { return recipe_.mesh; }
    const MeshReport& meshReport() const { return report_; }
    const std::shared_ptr<const LinkTable>& linkTable() const { return linkTable_; }
    /// The mesh's regions that hold a cell, as positions in their list, the smallest region first.
    std::span<const int> regionsOf(CellId cell) const {
        return regionSets_[across_[linkTable_->slot(cell, 0)]];
    }

    Lattice lattice() const override { return recipe_.lattice; }
    Domain domain() const override { return recipe_.domain; }
    std::vector<std::vector<Vec2>> borders() const override { return borders_; }
    Box bounds() const override { return recipe_.mesh->bounds(); }
    bool periodicInX() const override { return false; }
    bool periodicInY() const override { return false; }
    std::vector<DomainWall> walls() const override { return walls_; }
    DomainEdge domainEdge(CellId cell, int j) const override;

    std::int64_t cellCount() const override { return report_.cells; }
    int blockCount() const override { return static_cast<int>(linkTable_->blocks.size()); }
    double side() const override { return sideFor(report_.area, report_.triangles); }
    double sideOf(CellId cell) const override {
        return sideFor(meanArea() * areas_[numberOf(cell)], pieceCount(cell));
    }
    double sideIn(const Box& box) const override;
    double spacing() const override {
        return lattice() == Lattice::Triangles ? side() / sqrt3 : side();
    }
    double stepLength() const override { return report_.dx; }
    double meanArea() const override { return report_.area / static_cast<double>(report_.cells); }
    std::span<const double> relativeAreas(int block) const override {
        return std::span(areas_).subspan(firstCell_[block], linkTable_->blocks[block].count);
    }
    int edgeCount(int block) const override { return linkTable_->blocks[block].links; }
    void shapeOf(CellId cell, CellShape& shape) const override;
    BlockLanes<const double> plainWeights(int block) const override {
        return linkTable_->lanes(weights_.data(), block);
    }
    int pieceCount(CellId cell) const override {
        return lattice() == Lattice::Triangles ? edgeCount(cell.block) - 2 : 1;
    }

    std::optional<CellId> cellAt(Vec2 point) const override;
    std::optional<PlacedCell> placedAt(Vec2 point) const override;
    std::vector<PlacedCell> cellsIn(const Box& box) const override;
    Vec2 centre(PlacedCell cell) const override { return centres_[numberOf(cell.id())]; }
    Vec2 pointInside(CellId cell) const override;
    std::vector<Vec2> outline(PlacedCell cell) const override;
    Arms armsOf(CellId cell) const override;
    std::optional<CellId> neighbourAcross(CellId cell, int j) const override;
    std::vector<Vec2> periodicShifts() const override { return periods_; }
    Vec2 centreAcross(CellId cell, int j) const override;
    std::span<const std::string_view> typeNames() const override { return {}; }
    int typeOf(CellId) const override { return 0; }
    std::unique_ptr<VertexList> vertices() const override;

    BlockReader sampler(const Series& series) const override;
    /// The radius counts as at least half of the way to a cell's furthest neighbour, so that no
    /// wall has holes.
    std::vector<Range> cellsUnder(const Stroke& stroke, int block) const override;
    bool samplePulse(const PulseShape& pulse, int block,
                     std::vector<double>& values) const override;
    /// Each pixel has the value of the cell under its middle.
    std::vector<double> rasterise(const BlockReader& field, const Raster& raster) const override;
    std::vector<Segment> edgeLines(const Box& box) const override;
    std::vector<ArrowSite> arrowSites(const Box& box, double spacing) const override;

private:
    class Vertices;
    static constexpr int mostInBlock = 512;

    /// A cell's corners, without an allocation.
    struct Corners {
        std::array<Vec2, mostLinks> points;
        std::size_t count = 0;

        std::span<const Vec2> list() const { return {points.data(), count}; }
    };
    struct BlockExtent {
        Box cells;
        Box reach; ///< No stroke's middle line outside this is within a cell's least radius.
        double area = 0;
    };
    /// The pixels of a raster that lie in each block, and in which of its cells.
    struct PixelMap {
        struct Entry {
            int pixel = 0;
            int index = 0;
        };
        Raster raster;
        std::vector<std::vector<Entry>> blocks;
    };

    int numberOf(CellId cell) const { return firstCell_[cell.block] + cell.index; }
    CellId idOf(int number) const;
    Corners cornersOf(CellId cell) const;
    /// The least gap between centres, over the edge's length. Narrower gaps are merged away, or
    /// count as this.
    double narrowestGap() const;
    double sideFor(double area, std::int64_t pieces) const;
    std::shared_ptr<const PixelMap> pixelMapOf(const Raster& raster) const;

    // These are in UnstructuredGridBuilding.cpp.
    HalfEdgeMesh repairedMesh(const Progress& progress);
    void layOut(const HalfEdgeMesh& mesh, const MergedCells& cells);
    void weigh();
    void measureBlocks();
    void traceWalls(const HalfEdgeMesh& mesh);

    GridRecipe recipe_;
    MeshReport report_;
    std::shared_ptr<const LinkTable> linkTable_;
    std::vector<Vec2> nodes_;
    std::vector<int> firstCell_; ///< For each block.
    std::vector<BlockExtent> extents_;

    // For each cell.
    std::vector<Vec2> centres_;
    std::vector<double> areas_;
    std::vector<float> leastRadii_;

    // For each slot of the link table.
    std::vector<int> corners_; ///< The node at which an edge begins.
    /// For an edge, mostInBlock × block + index of the cell across it, or −1 less its position in
    /// `wallSets_`. For a resting population, the cell's position in `regionSets_`.
    std::vector<int> across_;
    std::vector<double, AlignedAllocator<double>> weights_;
    /// For a periodic edge, what brings the cell across it alongside.
    std::map<LinkTable::Slot, Vec2> shifts_;
    std::vector<Vec2> periods_{Vec2()};

    std::vector<std::vector<int>> wallSets_;
    std::vector<std::vector<int>> regionSets_;
    std::vector<std::vector<Vec2>> borders_;
    std::vector<DomainWall> walls_;
    BoxTree tree_;

    mutable std::mutex pixelMapsMutex_;
    mutable std::deque<std::shared_ptr<const PixelMap>> pixelMaps_; ///< The last few, newest first.
};

/// The grid as a mesh; null for a regular lattice.
inline const UnstructuredGrid* asUnstructured(const CellGrid& grid) {
    return dynamic_cast<const UnstructuredGrid*>(&grid);
}

} // namespace d2t4
