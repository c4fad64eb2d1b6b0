#pragma once

#include "ui/view/Drawing.h"

#include <memory>

class vtkRenderer;

namespace d2t4 {

/// One layer of a picture in a VTK renderer: coloured triangles, or a textured rectangle.
class FieldActor {
public:
    explicit FieldActor(vtkRenderer& renderer);
    ~FieldActor();
    FieldActor(const FieldActor&) = delete;
    FieldActor& operator=(const FieldActor&) = delete;

    void show(const Drawing& drawing, std::size_t layer);
    /// Coordinates are measured from here, since OpenGL's floats would blur a deep zoom.
    Vec2 origin() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
