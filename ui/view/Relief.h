#pragma once

#include "ui/view/Contours.h"
#include "ui/view/Drawing.h"
#include "ui/view/Smoother.h"

namespace d2t4 {

/// A layer as a smooth function, which contours and the surface are drawn from.
struct Relief {
    std::shared_ptr<const Net> net;
    std::vector<double> values;    ///< By node.
    std::vector<Contour> contours; ///< If the view shows them.
};

/// Makes reliefs, and keeps from one to the next whatever has not changed.
class Surveyor {
public:
    /// One for each layer, or none if the view needs none.
    std::vector<std::shared_ptr<const Relief>> reliefsFor(const Drawing& drawing);

private:
    void fitTo(const Picture& picture, const Samples& samples, int budget);

    std::shared_ptr<const Picture> picture_;
    std::vector<Colouring> colourings_;
    bool contours_ = false;
    std::vector<std::shared_ptr<const Relief>> reliefs_;

    std::vector<Vec2> places_;
    std::shared_ptr<const Net> net_;
    std::optional<Smoother> smoother_;
};

} // namespace d2t4
