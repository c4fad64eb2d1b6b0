#include "core/setup/SourceTerms.h"

#include "core/base/Parallel.h"
#include "core/settings/FormulaSettings.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// |H₀(2π)|: Hankel's function one wavelength from its centre.
constexpr double hankelAtOneWavelength = 0.31781;
/// In widths of the Gaussian.
constexpr double sourceReach = 5;

/// Not yet scaled to any total.
double weightAt(Vec2 point, const Segment& line, double width) {
    const Vec2 offset = (1 / width) * (point - line.from);
    if (line.to == line.from)
        return std::exp(-dot(offset, offset) / 2);
    // The integral along the line, so that a line across a periodic domain is even.
    const double span = length(line.to - line.from);
    const double along = dot(offset, line.to - line.from) / span;
    return std::exp((along * along - dot(offset, offset)) / 2) *
           (std::erf(along / std::numbers::sqrt2) +
            std::erf((span / width - along) / std::numbers::sqrt2));
}

/// Evenly spread along a line, each in the middle of its share.
std::vector<Vec2> samplesOf(const Segment& line) {
    const int count = line.from == line.to ? 1 : 256;
    std::vector<Vec2> points;
    points.reserve(count);
    for (int i = 0; i < count; ++i)
        points.push_back(line.from + (i + 0.5) / count * (line.to - line.from));
    return points;
}

/// Scales a term so that its integral is 1 about a point, and along a line `share` of the length.
void normalise(SourceTerm& term, const Segment& line, double share, const CellGrid& grid) {
    double total = 0;
    for (int block = 0; block < grid.blockCount(); ++block)
        for (int index = term.blocks[block].first; const double value : term.blocks[block].values)
            total += value * grid.meanArea() * grid.relativeAreas(block)[index++];
    const double wanted = share * (line.from == line.to ? 1 : length(line.to - line.from));
    for (SourceTerm::Stretch& stretch : term.blocks)
        for (double& value : stretch.values)
            value *= total > 0 ? wanted / total : 0;
}

} // namespace

Spot spotOf(const PlacedSource& source, const CellGrid& grid) {
    // The cells of a mesh differ in size.
    double side = 0;
    for (const Vec2 point : samplesOf(source.line()))
        if (const auto cell = grid.cellAt(point))
            side = std::max(side, grid.sideOf(*cell));
    const double width = (side > 0 ? side : grid.side()) / 2;
    return {source.line(), width, sourceReach * width};
}

void confine(SourceTerm& term, const Spot& spot, const WallShadow& shadow, const CellFields& cells,
             const WallShadow::Locator& locate) {
    for (int block = 0; block < std::ssize(term.blocks); ++block) {
        SourceTerm::Stretch& stretch = term.blocks[block];
        shadow.apply(block, stretch.first, stretch.values);
        for (int index = stretch.first; double& value : stretch.values)
            value = cells.isLive({block, index++}) ? value : 0;
    }
    const std::vector<Vec2> points = samplesOf(spot.line);
    const auto open =
        std::ranges::count_if(points, [&](Vec2 at) { return locate(at).has_value(); });
    normalise(term, spot.line, static_cast<double>(open) / static_cast<double>(points.size()),
              cells.grid());
}

SourceTerm termOf(const PlacedSource& source, const CellGrid& grid, Model model) {
    const Spot spot = spotOf(source, grid);
    const double width = spot.width;
    const std::vector<Segment> copies = spot.copiesIn(grid);
    SourceTerm term{std::vector<SourceTerm::Stretch>(grid.blockCount()), source.frequency,
                    source.phase * pi / 180};
    for (int block = 0; block < grid.blockCount(); ++block) {
        const Range near = spot.cellsIn(grid, block);
        for (int index = near.first; index < near.end; ++index) {
            const Vec2 centre = grid.centre(PlacedCell::of({block, index}));
            double weight = 0;
            for (const Segment& copy : copies)
                weight +=
                    distanceTo(copy, centre) <= spot.reach ? weightAt(centre, copy, width) : 0;
            term.blocks[block].first = near.first;
            term.blocks[block].values.push_back(weight);
        }
    }
    normalise(term, spot.line, 1, grid);
    const bool isLine = source.to.has_value();
    const double omega = descriptionOf(model).carriesSound ? 2 * pi * source.frequency : 0;
    term.strength = [=, amplitude = source.amplitude](double c0) {
        if (omega == 0)
            return amplitude;
        // The Gaussian radiates a little less than a true point or line.
        const double spread = std::exp(std::min(std::pow(omega * width / c0, 2) / 2, 1.0));
        return amplitude * spread *
               (isLine ? 2 * c0 : 4 * c0 * c0 / (omega * hankelAtOneWavelength));
    };
    return term;
}

SourceTerm forcingOf(const Settings& settings, const CellGrid& grid) {
    SourceTerm term{std::vector<SourceTerm::Stretch>(grid.blockCount()),
                    settings.number(Key::Frequency)};
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader read = formulaReader(grid, settings, Key::Forcing);
        std::vector<double> values;
        for (int block = first; block < end; ++block) {
            read(block, values);
            const auto isForced = [](double value) { return value != 0; };
            const auto from = std::ranges::find_if(values, isForced);
            if (from != values.end())
                term.blocks[block] = {
                    static_cast<int>(from - values.begin()),
                    {from, std::find_if(values.rbegin(), values.rend(), isForced).base()}};
        }
    });
    // The tail of a narrow Gaussian would cost a sum in every cell, and change none.
    const Interval extent = extentOf(term);
    const double negligible = 1e-18 * std::max(-extent.low, extent.high);
    for (SourceTerm::Stretch& stretch : term.blocks) {
        const auto matters = [negligible](double value) { return std::abs(value) > negligible; };
        const auto end =
            std::find_if(stretch.values.rbegin(), stretch.values.rend(), matters).base();
        const auto from = std::find_if(stretch.values.begin(), end, matters);
        stretch = {stretch.first + static_cast<int>(from - stretch.values.begin()), {from, end}};
    }
    return term;
}

Interval extentOf(const SourceTerm& term) {
    Interval extent;
    for (const SourceTerm::Stretch& stretch : term.blocks)
        for (const double value : stretch.values)
            extent = extent.including(value);
    return extent;
}

} // namespace d2t4
