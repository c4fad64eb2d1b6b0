#include "core/experiment/Readings.h"

#include <algorithm>

namespace d2t4 {

std::vector<Reading> readingsAt(const Run& run, const Exact& exact, std::span<const Vec2> points) {
    const Mesh& mesh = run.mesh();
    std::vector<ExactSampler> samplers;
    if (const auto* waves = std::get_if<Waves>(&exact); waves != nullptr && !points.empty())
        for (const Field field : {Field::Rho, Field::Jx, Field::Jy})
            samplers.emplace_back(mesh, *waves, run.equation(), field);

    std::vector<Reading> readings;
    std::array<std::vector<double>, 3> values;
    std::optional<Strip> loaded;
    for (const Vec2 point : points) {
        Reading& reading = readings.emplace_back(Reading{point, {}, {}});
        const auto cell = mesh.cellAt(point);
        if (!cell || !run.state().region().isLive(*cell))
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
    std::vector<ProfilePoint> profile;
    for (const Reading& reading : readingsAt(run, run.exact(), centres))
        profile.push_back({dot(reading.at - line->from, along) / length(along), reading});
    std::stable_sort(profile.begin(), profile.end(),
                     [](const auto& a, const auto& b) { return a.distance < b.distance; });
    return profile;
}

} // namespace d2t4
