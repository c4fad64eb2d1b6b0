#pragma once

#include "core/cells/CellFields.h"
#include "core/scheme/Walls.h"

#include <mutex>

namespace d2t4 {

/// Half of each cell's J, and half the mean of its neighbours'. Beyond a wall that neighbour is the
/// cell's mirror image. Copies share the result, which is worked out once.
class AveragedMomentum {
public:
    using WallKindAt = std::function<WallKind(CellId cell, int j)>;

    /// `component` is Jx or Jy. The fields must be the same at every call.
    BlockReader reader(const CellFields& fields, Field component,
                       const WallKindAt& wallKindAt) const;

private:
    struct Averages {
        std::once_flag once;
        std::vector<std::vector<Vec2>> blocks;
    };
    std::shared_ptr<Averages> averages_ = std::make_shared<Averages>();
};

} // namespace d2t4
