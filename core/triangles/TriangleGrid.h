#pragma once

#include "core/cells/CellGrid.h"

namespace d2t4 {

/// The paper's lattice as a CellGrid. A block is a strip, and a cell's position is its row, counted
/// from the strip's first.
class TriangleGrid final : public CellGrid {
public:
    explicit TriangleGrid(const Mesh& mesh);

    const Mesh& mesh() const { return mesh_; }
    /// The triangle of the endless lattice that a cell, or a periodic copy of it, is.
    Cell triangleOf(PlacedCell cell) const;
    Cell triangleOf(CellId cell) const { return triangleOf(PlacedCell::of(cell)); }
    /// The id of one of the mesh's own triangles.
    CellId idOf(Cell triangle) const;
    /// The cell or copy that a triangle of the endless lattice is; none if it lies outside the
    /// domain.
    std::optional<PlacedCell> placed(Cell triangle) const;

    Lattice lattice() const override { return Lattice::Triangles; }
    Domain domain() const override { return mesh_.domain(); }
    std::vector<std::vector<Vec2>> borders() const override { return {outlineOf(domain())}; }
    Box bounds() const override { return boundsOf(domain()); }
    bool periodicInX() const override { return mesh_.periodicInX(); }
    bool periodicInY() const override { return mesh_.periodicInY(); }
    std::int64_t cellCount() const override { return mesh_.cellCount(); }
    int blockCount() const override { return mesh_.stripCount(); }
    double side() const override { return mesh_.side(); }
    double spacing() const override { return mesh_.dx(); }
    double meanArea() const override { return mesh_.cellArea(); }
    std::span<const double> relativeAreas(int block) const override;

    std::optional<CellId> cellAt(Vec2 point) const override;
    std::optional<PlacedCell> placedAt(Vec2 point) const override;
    std::vector<PlacedCell> cellsIn(const Box& box) const override;
    Vec2 centre(PlacedCell cell) const override { return mesh_.centre(triangleOf(cell)); }
    std::vector<Vec2> outline(PlacedCell cell) const override;
    std::optional<CellId> neighbourAcross(CellId cell, int j) const override;
    Arms armsOf(CellId cell) const override;
    std::span<const std::string_view> typeNames() const override;
    int typeOf(CellId cell) const override {
        return static_cast<int>(mesh_.strip(cell.block).side);
    }
    std::unique_ptr<VertexList> vertices() const override;

    BlockReader sampler(const Series& series) const override;
    std::vector<Range> cellsUnder(const Stroke& stroke, int block) const override;
    bool samplePulse(const PulseShape& pulse, int block,
                     std::vector<double>& values) const override {
        return pulse.read(mesh_, mesh_.strip(block), values);
    }
    /// At `smallestListedSide` each pixel has its own triangle's value, so that the change to a
    /// raster cannot be seen. That fades into the mean of the triangle and the one across its
    /// vertical edge, in which the alternation of left and right cancels instead of becoming moiré.
    std::vector<double> rasterise(const BlockReader& field, const Raster& raster) const override;
    /// Covers the edges with three families of long lines.
    std::vector<Segment> edgeLines(const Box& box) const override;
    /// Every triangle if there is room, and otherwise every n-th left one with its right partner.
    std::vector<ArrowSite> arrowSites(const Box& box, double spacing) const override;

private:
    Mesh mesh_;
    std::vector<double> ones_; ///< As many as the longest strip has rows.
};

/// The grid as the paper's lattice, for what exists only there, such as bipoints; null for any
/// other.
inline const TriangleGrid* asTriangles(const CellGrid& grid) {
    return dynamic_cast<const TriangleGrid*>(&grid);
}

} // namespace d2t4
