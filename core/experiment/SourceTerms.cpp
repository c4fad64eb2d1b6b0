#include "core/experiment/SourceTerms.h"

#include "core/base/Parallel.h"
#include "core/experiment/FormulaSettings.h"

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

/// The line itself, and its copies across the periodic sides.
std::vector<Segment> periodicCopies(const Segment& line, const CellGrid& grid) {
    std::vector<Segment> copies;
    const Vec2 period = grid.bounds().size();
    for (const int x : {0, -1, 1})
        for (const int y : {0, -1, 1})
            if ((x == 0 || grid.periodicInX()) && (y == 0 || grid.periodicInY()))
                copies.push_back({line.from + Vec2{x * period.x, y * period.y},
                                  line.to + Vec2{x * period.x, y * period.y}});
    return copies;
}

} // namespace

SourceTerm termOf(const PlacedSource& source, const CellGrid& grid, Model model) {
    // The cells of a mesh differ in size, and a line may cross a hole.
    constexpr int samples = 256;
    double side = 0;
    double inside = 0;
    for (int i = 0; i < samples && isMeshed(grid.domain()); ++i)
        if (const auto cell =
                grid.cellAt(source.at + (i + 0.5) / samples * (source.line().to - source.at))) {
            side = std::max(side, grid.sideOf(*cell));
            inside += 1.0 / samples;
        }
    const double width = (side > 0 ? side : grid.side()) / 2;
    const std::vector<Segment> copies = periodicCopies(source.line(), grid);
    SourceTerm term{std::vector<SourceTerm::Stretch>(grid.blockCount()), source.frequency,
                    source.phase * pi / 180};
    double total = 0;
    for (int block = 0; block < grid.blockCount(); ++block) {
        Range near{std::numeric_limits<int>::max(), 0};
        for (const Segment& copy : copies)
            for (const Range range :
                 grid.cellsUnder({Brush::Draw, sourceReach * width, {copy.from, copy.to}}, block))
                near = {std::min(near.first, range.first), std::max(near.end, range.end)};
        for (int index = near.first; index < near.end; ++index) {
            const Vec2 centre = grid.centre(PlacedCell::of({block, index}));
            double weight = 0;
            for (const Segment& copy : copies)
                weight += distanceTo(copy, centre) <= sourceReach * width
                              ? weightAt(centre, copy, width)
                              : 0;
            term.blocks[block].first = near.first;
            term.blocks[block].values.push_back(weight);
            total += weight * grid.meanArea() * grid.relativeAreas(block)[index];
        }
    }
    const bool isLine = source.to.has_value();
    const double wanted = isLine ? (side > 0 ? inside : 1) * length(*source.to - source.at) : 1;
    for (SourceTerm::Stretch& stretch : term.blocks)
        for (double& value : stretch.values)
            value *= total > 0 ? wanted / total : 0;
    const double omega = model == Model::Acoustics ? 2 * pi * source.frequency : 0;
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
