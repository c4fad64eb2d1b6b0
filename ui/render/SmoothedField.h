#pragma once

#include "ui/render/Contours.h"
#include "ui/render/RenderState.h"
#include "ui/render/Smoother.h"

namespace d2t4 {

/// A layer as a smooth function, which contours and the surface are drawn from.
struct SmoothedField {
    std::shared_ptr<const DisplayMesh> displayMesh;
    std::vector<double> values;    ///< A value for each of the display mesh's nodes.
    std::vector<Contour> contours; ///< Empty unless the view shows contours.
};

/// Makes smoothed fields, and keeps from one frame to the next whatever has not changed.
class SmoothedFieldCache {
public:
    /// A smoothed field for each layer. Empty unless the view shows contours or the surface.
    std::vector<std::shared_ptr<const SmoothedField>> fieldsFor(const RenderState& state);

private:
    std::shared_ptr<const FieldSnapshot> snapshot_;
    std::vector<ColourScale> colourScales_;
    bool contours_ = false;
    std::vector<std::shared_ptr<const SmoothedField>> smoothedFields_;

    std::vector<Vec2> points_;
    std::shared_ptr<const DisplayMesh> displayMesh_;
    std::optional<Smoother> smoother_;
};

} // namespace d2t4
