#pragma once

#include "core/experiment/Run.h"
#include "ui/view/OffscreenContext.h"
#include "ui/view/Relief.h"

#include <QImage>

namespace d2t4 {

/// Makes pictures of a run off screen, at any size, with a caption that gives the parameters.
class Photographer {
public:
    /// It stays on the thread that made it. Its pictures have the view and the title of `shown`,
    /// and whatever their shape they hold all of `kept`.
    Photographer(OffscreenSurface surface, QSize pixels, const Case& shown,
                 const std::optional<Box>& kept = {});

    /// The memory that taking a picture of this size needs.
    static std::size_t bytesFor(QSize pixels);

    /// Widens the colour range, which all later pictures share, to suit this run too.
    void survey(const Run& run);
    /// Throws SystemError if OpenGL fails.
    QImage take(const Run& run, const Progress& progress = {});

private:
    /// All but the reliefs.
    Drawing compose(const Run& run);

    QSize pixels_;
    ViewSettings view_;
    std::optional<Box> kept_;
    QString title_;
    std::vector<Colouring> shared_;
    RangeKeeper ranges_;
    Surveyor surveyor_;
    OffscreenContext context_;
};

/// The bytes of a PNG file.
std::string encodePng(const QImage& image);

} // namespace d2t4
