#pragma once

#include "core/experiment/Run.h"
#include "ui/render/OffscreenContext.h"
#include "ui/render/SmoothedField.h"

#include <QImage>

namespace d2t4 {

/// Makes pictures of a run off screen, at any size, with a caption that gives the parameters.
class OffscreenRenderer {
public:
    /// The pictures have the view and the title of `shown`, and whatever their shape they hold all
    /// of `closeUp`. The renderer stays on the thread that made it.
    OffscreenRenderer(OffscreenSurface surface, QSize pixels, const Case& shown,
                      const std::optional<Box>& closeUp = {});

    /// The memory that taking a picture of this size needs.
    static std::size_t bytesFor(QSize pixels);

    /// Widens the colour range, which all later pictures share, to suit this run too.
    void widenColourRange(const Run& run);
    /// Draws the run at its present step. Throws SystemError if OpenGL fails.
    QImage render(const Run& run, const Progress& progress = {});

private:
    /// A render state, and the snapshots that it has yet to show.
    struct Composition {
        RenderState state;
        std::vector<std::shared_ptr<const FieldSnapshot>> snapshots;
    };

    Composition compose(const Run& run);

    QSize pixels_;
    ViewSettings view_;
    std::optional<Box> closeUp_;
    QString title_;
    std::vector<ColourScale> shared_;
    ColourScaleTracker ranges_;
    std::array<SmoothedFieldCache, 2> smoothedCaches_;
    OffscreenContext context_;
};

/// An image as the bytes of a PNG file.
std::string encodePng(const QImage& image);

} // namespace d2t4
