#pragma once

#include "ui/render/RenderState.h"

#include <memory>

namespace d2t4 {

/// Draws the fields with VTK. The same OpenGL context must be current for all that it does,
/// from construction to destruction.
class Scene {
public:
    Scene();
    ~Scene();
    Scene(const Scene&) = delete;
    Scene& operator=(const Scene&) = delete;

    /// Renders one tile of the image, given in device pixels from its top left, into a framebuffer
    /// of the tile's size.
    void render(const RenderState& state, const QRect& tile, unsigned framebuffer);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
