#pragma once

#include "core/base/Progress.h"
#include "ui/render/RenderState.h"

#include <QImage>

class QOffscreenSurface;

namespace d2t4 {

/// The OpenGL surface that a worker thread needs in order to draw.
struct OffscreenSurface {
    std::shared_ptr<QOffscreenSurface> surface;
    /// False if the driver allows OpenGL on the window's thread only.
    bool threaded = true;

    /// Makes a surface. It must be called on the window's thread.
    static OffscreenSurface make();
};

/// An OpenGL context of its own, and the scene in it. It stays on the thread that made it, and
/// hands its work to the window's thread if the driver needs that.
class OffscreenContext {
public:
    explicit OffscreenContext(OffscreenSurface surface);

    /// Renders one tile of the image, given in device pixels. Throws SystemError rather than give a
    /// blank image.
    QImage render(const RenderState& state, const QRect& tile, const Progress& progress);

private:
    class Renderer;

    bool onWindowThread_;
    std::shared_ptr<Renderer> renderer_;
};

} // namespace d2t4
