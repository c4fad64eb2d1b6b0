#include "core/experiment/Readings.h"

#include "core/cells/CellFields.h"
#include "core/experiment/ExactSolution.h"
#include "core/experiment/Intensity.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// A cell's own reading, moved by `shift`, in units of Δx, along the slope that its neighbours'
/// readings give. `around` holds the cell's and then theirs.
std::optional<Moments> carried(std::span<const Reading> around,
                               std::optional<Moments> Reading::*part,
                               std::span<const CellNeighbour> neighbours, Vec2 shift) {
    const auto& own = around[0].*part;
    auto result = own;
    for (std::size_t j = 1; own && j <= neighbours.size(); ++j) {
        const Moments other = (around[j].*part).value_or(*own);
        const double weight =
            2 * dot(neighbours[j - 1].direction, shift) / static_cast<double>(neighbours.size());
        result = Moments{result->rho + weight * (other.rho - own->rho),
                         result->j + weight * (other.j - own->j),
                         result->e + weight * (other.e - own->e)};
    }
    return result;
}

} // namespace

std::vector<Reading> readingsAt(const Run& run, const Exact& exact, std::span<const Vec2> points) {
    return points.empty() ? std::vector<Reading>()
                          : readingsAt(run, ExactSolution(run, exact), points);
}

std::vector<Reading> readingsAt(const Run& run, const ExactSolution& exact,
                                std::span<const Vec2> points) {
    if (points.empty())
        return {};
    const auto fields = run.fields();
    const CellGrid& grid = fields->grid();
    std::vector<ExactField> exactFields;
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy})
        if (!exact.whyNot(field))
            exactFields.push_back(exact.field(field));

    // In order of block, so that each block of the exact solution is sampled once.
    std::vector<Reading> readings;
    std::vector<std::pair<PlacedCell, std::size_t>> places;
    for (const Vec2 point : points) {
        if (const auto cell = grid.cellAt(point); cell && fields->isOpen(*cell))
            places.emplace_back(PlacedCell::of(*cell), readings.size());
        readings.push_back({point, {}, {}});
    }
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

std::vector<ProfilePoint> profileOf(const Run& run) {
    const auto& line = run.instruments().profile;
    if (!line)
        return {};
    const CellGrid& grid = *run.grid();
    const Vec2 along = line->to - line->from;
    const int parts = static_cast<int>(std::clamp(4 * length(along) / grid.spacing(), 1.0, 1000.0));
    std::vector<Vec2> centres;
    for (int i = 0; i <= parts; ++i) {
        const Vec2 point = line->from + static_cast<double>(i) / parts * along;
        const auto cell = grid.cellAt(point) ? grid.placedAt(point) : std::nullopt;
        if (!cell)
            continue;
        if (const Vec2 centre = grid.centre(*cell);
            grid.cellAt(centre) && (centres.empty() || centres.back() != centre))
            centres.push_back(centre);
    }
    std::vector<Vec2> points;
    for (const Vec2 centre : centres) {
        const CellId cell = grid.cellAt(centre).value();
        points.push_back(centre);
        for (const CellNeighbour& neighbour : grid.neighbours(cell))
            points.push_back(grid.centre(PlacedCell::of(neighbour.cell.value_or(cell))));
    }
    const std::vector<Reading> readings = readingsAt(run, ExactSolution(run), points);
    std::vector<ProfilePoint> profile;
    std::span<const Reading> rest = readings;
    for (const Vec2 centre : centres) {
        const auto neighbours = grid.neighbours(grid.cellAt(centre).value());
        const auto around = rest.first(1 + neighbours.size());
        rest = rest.subspan(around.size());
        const double distance = dot(centre - line->from, along) / length(along);
        const Vec2 foot = line->from + distance / length(along) * along;
        const Vec2 shift = (1 / grid.spacing()) * (foot - centre);
        profile.push_back({distance,
                           around[0],
                           {foot, carried(around, &Reading::computed, neighbours, shift),
                            carried(around, &Reading::exact, neighbours, shift)}});
    }
    std::stable_sort(profile.begin(), profile.end(),
                     [](const auto& a, const auto& b) { return a.distance < b.distance; });
    return profile;
}

std::vector<ProfilePoint> profileWithIntensity(const Run& run) {
    std::vector<ProfilePoint> profile = profileOf(run);
    const auto fields = run.fields();
    const CellGrid& grid = fields->grid();
    const auto readingIn = [&](std::optional<CellId> cell) {
        const bool open = cell && fields->isOpen(*cell);
        return Reading{
            {},
            open ? std::optional(Moments{run.intensity().blocks[cell->block][cell->index], {}, 0})
                 : std::nullopt,
            {}};
    };
    for (ProfilePoint& point : profile) {
        const CellId cell = grid.cellAt(point.reading.at).value();
        const auto neighbours = grid.neighbours(cell);
        std::vector<Reading> around{readingIn(cell)};
        for (const CellNeighbour& neighbour : neighbours)
            around.push_back(readingIn(neighbour.cell));
        const Vec2 shift = (1 / grid.spacing()) * (point.onLine.at - point.reading.at);
        if (const auto value = carried(around, &Reading::computed, neighbours, shift))
            point.intensity = std::max(0.0, value->rho);
    }
    return profile;
}

} // namespace d2t4
