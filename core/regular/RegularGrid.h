#pragma once

#include "core/streaming/LinkTable.h"

namespace d2t4 {

/// Squares or hexagons as a CellGrid. A block is a column. In a domain that the cells do not fit,
/// a cell belongs if its centre is strictly inside, which may leave none.
class RegularGrid final : public CellGrid {
public:
    RegularGrid(Lattice lattice, int nx, Domain domain);

    /// Which link of which cell meets which.
    LinkTable linkTable() const;

    Lattice lattice() const override { return lattice_; }
    Domain domain() const override { return domain_; }
    std::vector<std::vector<Vec2>> borders() const override { return {border_}; }
    Box bounds() const override { return bounds_; }
    bool periodicInX() const override { return domain_ == Domain::Rectangle; }
    bool periodicInY() const override { return periodicInX() || domain_ == Domain::Channel; }
    std::int64_t cellCount() const override { return cellCount_; }
    int blockCount() const override { return static_cast<int>(columns_.size()); }
    double side() const override { return 1.0 / nx_; }
    double spacing() const override { return side(); }
    double meanArea() const override { return pitch_ * side(); }
    std::span<const double> relativeAreas(int block) const override {
        return std::span(ones_).first(columns_[block].rows.size());
    }

    std::optional<CellId> cellAt(Vec2 point) const override;
    std::optional<PlacedCell> placedAt(Vec2 point) const override { return placed(siteAt(point)); }
    std::vector<PlacedCell> cellsIn(const Box& box) const override;
    Vec2 centre(PlacedCell cell) const override { return centreOf(siteOf(cell)); }
    std::vector<Vec2> outline(PlacedCell cell) const override { return cornersOf(siteOf(cell)); }
    std::optional<CellId> neighbourAcross(CellId cell, int j) const override;
    Arms armsOf(CellId) const override { return arms_; }
    std::span<const std::string_view> typeNames() const override { return {}; }
    int typeOf(CellId) const override { return 0; }
    std::unique_ptr<VertexList> vertices() const override;

    BlockReader sampler(const Series& series) const override;
    std::vector<Range> cellsUnder(const Stroke& stroke, int block) const override;
    bool samplePulse(const PulseShape& pulse, int block,
                     std::vector<double>& values) const override {
        return pulse.read(columns_[block], values);
    }
    /// Each pixel has the value of the cell under its middle.
    std::vector<double> rasterise(const BlockReader& field, const Raster& raster) const override;
    std::vector<Segment> edgeLines(const Box& box) const override;
    std::vector<ArrowSite> arrowSites(const Box& box, double spacing) const override;

private:
    /// A cell of the endless lattice.
    struct Site {
        int column = 0;
        int row = 0;
    };

    bool isSquare() const { return lattice_ == Lattice::Squares; }
    /// 1 if a column's centres lie half a row above whole multiples of 1/nx, and otherwise 0.
    int staggerOf(int column) const { return isSquare() ? 1 : column & 1; }
    Vec2 centreOf(Site site) const;
    std::vector<Vec2> cornersOf(Site site) const;
    /// The site across edge j, from 1.
    Site across(Site site, int j) const;
    Site siteAt(Vec2 point) const;
    Site siteOf(PlacedCell cell) const;
    /// The cell or copy at a site; none if the site lies outside the domain.
    std::optional<PlacedCell> placed(Site site) const;
    Range rowsInside(int column) const;
    std::vector<Segment> squareLines(const std::vector<PlacedCell>& cells) const;

    Lattice lattice_;
    int nx_;
    Domain domain_;
    double pitch_; ///< From one column to the next.
    std::vector<Vec2> border_;
    Box bounds_;
    Arms arms_{};
    int firstColumn_ = 0;
    std::vector<CellColumn> columns_;
    std::int64_t cellCount_ = 0;
    std::vector<double> ones_; ///< As many as the longest column has rows.
};

} // namespace d2t4
