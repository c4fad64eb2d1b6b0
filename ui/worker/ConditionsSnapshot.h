#pragma once

#include "core/cells/Raster.h"
#include "core/run/Run.h"

#include <QImage>

namespace d2t4 {

/// What is drawn over the field of a run's media, sources and walls.
struct ConditionsSnapshot {
    /// A wall whose rule is worth showing.
    struct WallMark {
        Vec2 at;
        std::vector<Segment> lines; ///< Of a wall of the domain, whose label is beside them.
        WallCondition rule;
    };

    Sources sources;
    double borderThickness = 0;
    std::vector<WallMark> walls;
    std::shared_ptr<const CellMedia> media; ///< Null if it is plain.
    QImage mediumPattern;                   ///< Translucent, with a pixel for each of the raster's.
};

ConditionsSnapshot conditionsOf(const Run& run, const Raster& raster);

} // namespace d2t4
