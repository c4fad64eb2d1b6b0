#pragma once

#include "ui/render/RenderState.h"

#include <memory>

class vtkRenderer;

namespace d2t4 {

/// One layer of a snapshot in a VTK renderer: coloured cells, or a textured rectangle.
class FieldActor {
public:
    explicit FieldActor(vtkRenderer& renderer);
    ~FieldActor();
    FieldActor(const FieldActor&) = delete;
    FieldActor& operator=(const FieldActor&) = delete;

    void show(const RenderState& state, std::size_t layer);
    /// The point from which the actor's coordinates are measured, since OpenGL's floats would blur
    /// a deep zoom.
    Vec2 origin() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
