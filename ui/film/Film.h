#pragma once

#include "core/io/Frames.h"
#include "ui/view/Photographer.h"

namespace d2t4 {

class Reel;

/// A run as an animation, with one colour range throughout. It stays on the thread that made it.
class Film {
public:
    struct Format {
        QSize pixels{1920, 1080};
        int framesPerSecond = 25;
        std::optional<Box> kept{}; ///< What every frame must hold.
    };

    /// Shows the case as its view settings say. Throws InputError if the memory will not do, and
    /// SystemError if the film cannot be written.
    Film(const Path& path, const Format& format, Case experiment, const FramePlan& plan,
         OffscreenSurface surface);
    ~Film();
    Film(const Film&) = delete;
    Film& operator=(const Film&) = delete;

    /// Takes the run at each of the plan's steps in turn.
    void add(const Run& run, const Progress& progress);
    /// Puts the file in place.
    void finish(const Progress& progress);
    /// Runs the case, and does both.
    void runAndFinish(const Progress& progress);

private:
    /// A frame cannot be drawn before the colour range of all is known. Until then its run is kept
    /// or, if all of those would take too much memory, is stepped to again.
    enum class Frames : std::uint8_t { DrawnAtOnce, Kept, Replayed };

    void draw(const Run& run, const Progress& progress);

    Case experiment_;
    FramePlan plan_;
    Frames frames_ = Frames::DrawnAtOnce;
    std::deque<Run> kept_;
    Photographer photographer_;
    std::unique_ptr<Reel> reel_;
};

} // namespace d2t4
