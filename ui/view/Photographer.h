#pragma once

#include "core/experiment/Run.h"
#include "ui/view/Relief.h"

#include <QImage>

class QOffscreenSurface;

namespace d2t4 {

/// Makes pictures of a run off screen, at any size, with a caption that gives the parameters.
class Photographer {
public:
    /// Must be called on the window's thread, unlike everything else here.
    static std::shared_ptr<QOffscreenSurface> makeSurface();

    /// Throws SystemError if OpenGL fails. It stays on the thread that made it.
    /// Whatever their shape, its pictures hold all of `kept`.
    Photographer(std::shared_ptr<QOffscreenSurface> surface, QSize pixels, const ViewSettings& view,
                 const std::optional<Box>& kept = {});
    ~Photographer();
    Photographer(const Photographer&) = delete;
    Photographer& operator=(const Photographer&) = delete;

    /// In place of the title of the run's case.
    void setTitle(std::string title) { title_ = std::move(title); }
    /// Widens the colour range, which all later pictures share, to suit this run too.
    void survey(const Run& run);
    QImage take(const Run& run, const Progress& progress = {});

private:
    class Darkroom;

    /// All but the reliefs.
    Drawing compose(const Run& run);
    const std::string& titleOf(const Run& run) const {
        return title_ ? *title_ : run.experiment()->title;
    }

    QSize pixels_;
    ViewSettings view_;
    std::optional<Box> kept_;
    std::optional<std::string> title_;
    std::vector<Colouring> shared_;
    RangeKeeper ranges_;
    Surveyor surveyor_;
    std::unique_ptr<Darkroom> darkroom_;
};

/// The bytes of a PNG file.
std::string encodePng(const QImage& image);

} // namespace d2t4
