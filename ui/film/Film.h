#pragma once

#include "core/io/Frames.h"

#include <QSize>

class QOffscreenSurface;

namespace d2t4 {

class Reel;

/// A run as an animation, with one colour range throughout.
class Film {
public:
    struct Format {
        QSize pixels{1920, 1080};
        int framesPerSecond = 25;
        std::optional<Box> kept{}; ///< What every frame must hold.
    };

    /// Finds out whether the path can be written. It stays on the thread that made it.
    Film(const Path& path, const Format& format);
    ~Film();
    Film(const Film&) = delete;
    Film& operator=(const Film&) = delete;

    /// Shows the case as its view settings say, and puts the file in place.
    void shoot(const Case& experiment, const FramePlan& plan,
               const std::shared_ptr<QOffscreenSurface>& surface, const Progress& progress);

private:
    Format format_;
    std::unique_ptr<Reel> reel_;
};

} // namespace d2t4
