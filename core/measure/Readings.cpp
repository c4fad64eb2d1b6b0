#include "core/measure/Readings.h"

#include "core/run/ExactSolution.h"
#include "core/run/Intensity.h"
#include "core/state/CellFields.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// How much of the difference to each neighbour carries a cell's value over `shift`, along its
/// slope.
std::vector<double> slopeWeights(const CellGrid& grid, CellId cell, Vec2 shift) {
    CellShape shape;
    grid.shapeOf(cell, shape);
    std::vector<double> weights;
    weights.reserve(shape.edges.size());
    for (const CellShape::Edge& edge : shape.edges)
        weights.push_back(edge.length / edge.gap * dot(edge.arm, shift) / shape.area);
    return weights;
}

/// A cell's own reading, carried by those weights. `around` holds the cell's and then its
/// neighbours'.
std::optional<Moments> carried(std::span<const Reading> around,
                               std::optional<Moments> Reading::*part,
                               std::span<const double> weights) {
    const auto& own = around[0].*part;
    auto result = own;
    for (std::size_t j = 1; own && j <= weights.size(); ++j) {
        const Moments other = (around[j].*part).value_or(*own);
        const double weight = weights[j - 1];
        result = Moments{result->rho + weight * (other.rho - own->rho),
                         result->j + weight * (other.j - own->j),
                         result->e + weight * (other.e - own->e)};
    }
    return result;
}

/// A reading for each cell, without its place.
std::vector<Reading> readingsIn(const SingleRun& run, const ExactSolution& exact,
                                std::span<const std::optional<CellId>> cells) {
    if (cells.empty())
        return {};
    const auto fields = run.fields();
    std::vector<ExactField> exactFields;
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy})
        if (!exact.whyNot(field))
            exactFields.push_back(exact.field(field));

    // In order of block, so that each block of the exact solution is sampled once.
    std::vector<Reading> readings(cells.size());
    std::vector<std::pair<PlacedCell, std::size_t>> places;
    for (std::size_t i = 0; i < cells.size(); ++i)
        if (const auto& cell = cells[i]; cell && fields->isLive(*cell))
            places.emplace_back(PlacedCell::of(*cell), i);
    std::sort(places.begin(), places.end());

    std::array<std::vector<double>, 3> values;
    std::optional<int> loaded;
    for (const auto& [cell, position] : places) {
        Reading& reading = readings[position];
        reading.computed = fields->momentsAt(cell.id());
        if (exactFields.empty())
            continue;
        for (std::size_t f = 0; f < exactFields.size() && loaded != cell.block; ++f)
            exactFields[f].read(cell.block, values[f]);
        loaded = cell.block;
        const int i = cell.index;
        reading.exact = Moments{values[0][i],
                                exactFields.size() > 1 ? Vec2{values[1][i], values[2][i]}
                                                       : Vec2{outsideMark, outsideMark},
                                equilibriumEnergy(values[0][i], run.parameters())};
    }
    return readings;
}

/// The cells under a line, in its order.
std::vector<PlacedCell> cellsAlong(const CellGrid& grid, const Segment& line) {
    const Vec2 along = line.to - line.from;
    const int parts =
        static_cast<int>(std::clamp(4 * length(along) / grid.stepLength(), 1.0, 1000.0));
    std::vector<PlacedCell> cells;
    for (int i = 0; i <= parts; ++i) {
        const Vec2 point = line.from + static_cast<double>(i) / parts * along;
        const auto own = grid.cellAt(point);
        // A line may run along a mesh's wall.
        const auto cell = !own                ? std::nullopt
                          : !grid.isRegular() ? PlacedCell::of(*own)
                                              : grid.placedAt(point);
        if (cell && (!grid.isRegular() || grid.cellAt(grid.centre(*cell))) &&
            (cells.empty() || cells.back() != *cell))
            cells.push_back(*cell);
    }
    return cells;
}

std::vector<ProfilePoint> profileAlong(const SingleRun& run, const Intensity* intensity) {
    const auto& line = run.instruments().profile;
    if (!line)
        return {};
    const CellGrid& grid = *run.grid();
    const std::vector<PlacedCell> cells = cellsAlong(grid, *line);
    std::vector<std::optional<CellId>> wanted;
    for (const PlacedCell cell : cells)
        for (int j = 0; j <= grid.edgeCount(cell.block); ++j)
            wanted.emplace_back(j == 0 ? cell.id()
                                       : grid.neighbourAcross(cell.id(), j).value_or(cell.id()));
    const std::vector<Reading> readings = readingsIn(run, ExactSolution(run), wanted);

    std::vector<ProfilePoint> profile;
    const Vec2 along = line->to - line->from;
    for (std::size_t first = 0; const PlacedCell cell : cells) {
        const Vec2 centre = grid.centre(cell);
        const double distance = dot(centre - line->from, along) / length(along);
        const Vec2 foot = line->from + distance / length(along) * along;
        const std::vector<double> weights = slopeWeights(grid, cell.id(), foot - centre);
        std::vector<Reading> around(&readings[first], &readings[first] + weights.size() + 1);
        ProfilePoint& point =
            profile.emplace_back(ProfilePoint{distance,
                                              {centre, around[0].computed, around[0].exact},
                                              {foot, carried(around, &Reading::computed, weights),
                                               carried(around, &Reading::exact, weights)}});
        if (intensity != nullptr && around[0].computed) {
            for (std::size_t j = 0; j < around.size(); ++j)
                if (const CellId id = wanted[first + j].value(); around[j].computed)
                    around[j].computed->rho = intensity->blocks[id.block][id.index];
            point.intensity =
                std::max(0.0, carried(around, &Reading::computed, weights).value().rho);
        }
        first += around.size();
    }
    std::ranges::stable_sort(profile, {}, &ProfilePoint::distance);
    return profile;
}

} // namespace

std::vector<Reading> readingsAt(const SingleRun& run, const Exact& exact,
                                std::span<const Vec2> points) {
    return points.empty() ? std::vector<Reading>()
                          : readingsAt(run, ExactSolution(run, exact), points);
}

std::vector<Reading> readingsAt(const SingleRun& run, const ExactSolution& exact,
                                std::span<const Vec2> points) {
    std::vector<std::optional<CellId>> cells;
    for (const Vec2 point : points)
        cells.push_back(run.cellNear(point));
    std::vector<Reading> readings = readingsIn(run, exact, cells);
    for (std::size_t i = 0; i < points.size(); ++i)
        readings[i].at = points[i];
    return readings;
}

std::vector<ProfilePoint> profileOf(const SingleRun& run) {
    return profileAlong(run, nullptr);
}

std::vector<ProfilePoint> profileWithIntensity(const SingleRun& run) {
    return profileAlong(run, run.instruments().profile ? &run.intensity() : nullptr);
}

} // namespace d2t4
