#pragma once

#include "core/cells/Raster.h"
#include "core/run/Run.h"

#include <QImage>

namespace d2t4 {

/// A run's media, sources and walls, as they are drawn over its field.
struct ConditionsSnapshot {
    /// A wall whose rule is worth showing.
    struct WallMark {
        Vec2 at;
        std::vector<Segment> lines; ///< The lines of a domain's wall. Empty for a drawn wall.
        WallRule rule;
    };

    Sources sources;
    double borderThickness = 0;
    std::vector<WallMark> walls;
    std::shared_ptr<const CellMedia> media; ///< Null if the run has no medium.
    QImage mediumPattern;                   ///< A translucent image of the raster's size.
};

ConditionsSnapshot conditionsOf(const Run& run, const Raster& raster);

} // namespace d2t4
