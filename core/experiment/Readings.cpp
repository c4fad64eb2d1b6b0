#include "core/experiment/Readings.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// From a triangle's own reading and its three neighbours'; `shift` is in units of Δx.
std::optional<Moments> carried(std::span<const Reading> around,
                               std::optional<Moments> Reading::*part, Side side, Vec2 shift) {
    const auto& own = around[0].*part;
    auto result = own;
    for (int j = 1; own && j <= 3; ++j) {
        const Moments other = (around[j].*part).value_or(*own);
        const double weight = 2 * dot(direction(side, j), shift) / 3;
        result = Moments{result->rho + weight * (other.rho - own->rho),
                         result->j + weight * (other.j - own->j),
                         result->e + weight * (other.e - own->e)};
    }
    return result;
}

} // namespace

std::vector<Reading> readingsAt(const Run& run, const Exact& exact, std::span<const Vec2> points) {
    const Mesh& mesh = run.mesh();
    std::vector<ExactSampler> samplers;
    if (const auto* waves = std::get_if<Waves>(&exact); waves != nullptr && !points.empty())
        for (const Field field : {Field::Rho, Field::Jx, Field::Jy})
            samplers.emplace_back(mesh, *waves, run.equation(), field);

    std::vector<Reading> readings;
    std::array<std::vector<double>, 3> values;
    std::optional<Strip> loaded;
    std::vector<std::pair<int, std::size_t>> byStrip;
    for (const Vec2 point : points) {
        if (const auto cell = mesh.cellAt(point))
            byStrip.emplace_back(mesh.indexOf(cell->strip), readings.size());
        readings.push_back({point, {}, {}});
    }
    std::sort(byStrip.begin(), byStrip.end());
    for (const auto& place : byStrip) {
        Reading& reading = readings[place.second];
        const auto cell = mesh.cellAt(reading.at);
        if (!run.state().region().isLive(*cell))
            continue;
        reading.computed = run.momentsAt(*cell);
        if (samplers.empty())
            continue;
        for (std::size_t f = 0; f < samplers.size() && loaded != cell->strip; ++f)
            samplers[f].read(cell->strip, values[f]);
        loaded = cell->strip;
        const int i = cell->row - mesh.rows(cell->strip).first;
        reading.exact = Moments{values[0][i],
                                {values[1][i], values[2][i]},
                                equilibriumEnergy(values[0][i], run.parameters())};
    }
    return readings;
}

std::vector<ProfilePoint> profileOf(const Run& run) {
    const auto& line = run.instruments().profile;
    if (!line)
        return {};
    const Mesh& mesh = run.mesh();
    const Vec2 along = line->to - line->from;
    const int parts = static_cast<int>(std::clamp(4 * length(along) / mesh.dx(), 1.0, 1000.0));
    std::vector<Vec2> centres;
    for (int i = 0; i <= parts; ++i) {
        const Vec2 point = line->from + static_cast<double>(i) / parts * along;
        const Vec2 centre = mesh.centre(mesh.latticeCellAt(point));
        if (mesh.cellAt(point) && mesh.cellAt(centre) &&
            (centres.empty() || centres.back() != centre))
            centres.push_back(centre);
    }
    std::vector<Vec2> points;
    for (const Vec2 centre : centres) {
        const Cell cell = mesh.cellAt(centre).value();
        points.push_back(centre);
        for (int j = 1; j <= 3; ++j)
            points.push_back(mesh.centre(mesh.neighbour(cell, j).value_or(cell)));
    }
    const std::vector<Reading> readings = readingsAt(run, run.exact(), points);
    std::vector<ProfilePoint> profile;
    for (std::size_t i = 0; i < centres.size(); ++i) {
        const auto around = std::span(readings).subspan(4 * i, 4);
        const double distance = dot(centres[i] - line->from, along) / length(along);
        const Vec2 foot = line->from + distance / length(along) * along;
        const Vec2 shift = (1 / mesh.dx()) * (foot - centres[i]);
        const Side side = mesh.cellAt(centres[i])->strip.side;
        profile.push_back({distance,
                           around[0],
                           {foot, carried(around, &Reading::computed, side, shift),
                            carried(around, &Reading::exact, side, shift)}});
    }
    std::stable_sort(profile.begin(), profile.end(),
                     [](const auto& a, const auto& b) { return a.distance < b.distance; });
    return profile;
}

} // namespace d2t4
