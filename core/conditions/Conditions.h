#pragma once

#include "core/conditions/CellMedia.h"
#include "core/conditions/SourceTerm.h"
#include "core/conditions/WallTable.h"

#include <map>

namespace d2t4 {

/// The media, sources and wall rules of a run, as weights for its cells and links. Copies are
/// cheap, since they share those parts.
struct Conditions {
    Model model = Model::Diffusion;
    double borderThickness = 0; ///< Of the absorbing layer along each periodic side.
    std::shared_ptr<const CellMedia> media;
    std::shared_ptr<const WallTable> walls;
    std::map<int, std::shared_ptr<const SourceTerm>> sources{};
};

} // namespace d2t4
