#pragma once

#include "ui/render/RenderState.h"

#include <memory>

class vtkRenderer;

namespace d2t4 {

/// One layer as a lit height surface in a VTK renderer, with its base, walls, edges and contours.
class SurfaceActor {
public:
    explicit SurfaceActor(vtkRenderer& renderer);
    ~SurfaceActor();
    SurfaceActor(const SurfaceActor&) = delete;
    SurfaceActor& operator=(const SurfaceActor&) = delete;

    /// Shows one layer. The state must have its smoothed fields.
    void show(const RenderState& state, std::size_t layer);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
