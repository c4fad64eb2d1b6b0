#include "ui/worker/ConditionsSnapshot.h"

#include "core/case/DrawnWalls.h"
#include "core/conditions/CellMedia.h"
#include "core/lattice/DomainWalls.h"
#include "core/settings/WallRules.h"

#include <algorithm>
#include <deque>
#include <mutex>

namespace d2t4 {

namespace {

/// Dots that are stronger where the medium is slower, and a line where it changes suddenly.
/// Hatching would look like waves. Each dark mark has a light one beside it, so that it shows on
/// any colour.
QImage patternOf(const CellMedia& media, const CellGrid& grid, const Raster& raster) {
    const double slowest = std::log(media.largestIndex());
    const std::vector<double> slowness = grid.rasterise(
        [&](int block, std::vector<double>& values) {
            values.assign(grid.relativeAreas(block).size(), 0.0);
            for (std::size_t i = 0; i < media.block(block).materials.size(); ++i)
                values[i] =
                    std::log(media.block(block).materials[i].index()) / std::max(slowest, 1e-12);
        },
        raster);
    const int weight = std::max(1, raster.height / 450);
    constexpr int pitch = 8;
    const auto at = [&](int x, int y) {
        return slowness[static_cast<std::size_t>(std::clamp(y, 0, raster.height - 1)) *
                            raster.width +
                        std::clamp(x, 0, raster.width - 1)];
    };
    QImage image(raster.width, raster.height, QImage::Format_ARGB32_Premultiplied);
    for (int y = 0; y < raster.height; ++y) {
        auto* row = reinterpret_cast<QRgb*>(image.scanLine(raster.height - 1 - y));
        for (int x = 0; x < raster.width; ++x) {
            const double here = at(x, y);
            const int across = (x / weight + y / weight / pitch % 2 * pitch / 2) % pitch;
            const bool inRowOfDots = y / weight % pitch == 0;
            double dark = inRowOfDots && across == 0 ? 0.6 * std::sqrt(here) : 0.04 * here;
            double light = inRowOfDots && across == 1 ? 0.6 * std::sqrt(here) : 0;
            for (const double beside :
                 {at(x - weight, y), at(x + weight, y), at(x, y - weight), at(x, y + weight)}) {
                dark = here > beside + 0.12 ? 0.5 : dark;
                light = here < beside - 0.12 ? 0.45 : light;
            }
            const int grey = light > dark ? 255 : 20;
            row[x] =
                std::isnan(here)
                    ? 0
                    : qPremultiply(qRgba(grey, grey, grey, qRound(255 * std::max(dark, light))));
        }
    }
    return image;
}

/// The last two are remembered, since a medium seldom changes from frame to frame.
QImage knownPatternOf(const std::shared_ptr<const CellMedia>& media, const CellGrid& grid,
                      const Raster& raster) {
    struct Known {
        std::weak_ptr<const CellMedia> media;
        Box region;
        QImage image;
    };
    static std::mutex mutex;
    static std::deque<Known> known;
    const std::scoped_lock lock(mutex);
    for (const Known& each : known)
        if (each.media.lock() == media && each.region == raster.region &&
            each.image.size() == QSize(raster.width, raster.height))
            return each.image;
    known.push_front({media, raster.region, patternOf(*media, grid, raster)});
    known.resize(std::min<std::size_t>(known.size(), 2));
    return known.front().image;
}

std::vector<ConditionsSnapshot::WallMark> wallMarksOf(const Run& run) {
    const Settings& settings = run.experiment()->settings;
    std::vector<ConditionsSnapshot::WallMark> marks;
    if (!settings.boundaries().empty() || settings.walls() == WallKind::Open)
        for (const DomainWall& wall : run.grid()->walls()) {
            const auto own = ownRuleOf(settings, wall);
            // A mesh may have many names, and one edge may have several.
            if (const WallRule rule = own.value_or(settings.wallCondition());
                (own || !isMeshed(settings.domain())) &&
                (wall.runsInside || !conservesMass(rule.kind)) && !wall.lines.empty())
                marks.push_back({{}, wall.lines, rule});
        }

    const std::span<const Event> all = run.experiment()->events;
    const std::span<const Event> done(all.begin(),
                                      std::ranges::upper_bound(all, run.step(), {}, &Event::step));
    std::vector<Vec2> starts;
    for (auto event = done.rbegin(); event != done.rend(); ++event) {
        const auto* given = std::get_if<DrawnWallRule>(&event->action);
        const auto wall = given != nullptr ? drawnWallAt(done, given->at) : std::nullopt;
        const auto cell = wall ? run.grid()->cellAt(given->at) : std::nullopt;
        if (!cell || !wall->rule || run.fields()->isLive(*cell) ||
            std::ranges::count(starts, wall->strokes.front().points.front()) > 0)
            continue;
        starts.push_back(wall->strokes.front().points.front());
        marks.push_back({given->at, {}, *wall->rule});
    }
    return marks;
}

} // namespace

ConditionsSnapshot conditionsOf(const Run& run, const Raster& raster) {
    const auto media = run.media();
    return {run.sources(), run.experiment()->settings.number(Key::OpenBorders), wallMarksOf(run),
            media, media ? knownPatternOf(media, *run.grid(), raster) : QImage()};
}

} // namespace d2t4
