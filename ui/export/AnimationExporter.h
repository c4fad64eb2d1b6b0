#pragma once

#include "core/export/Frames.h"
#include "ui/export/FrameSink.h"
#include "ui/figure/FigureRenderer.h"

#include <deque>

namespace d2t4 {

/// Writes a run as an animation, with one colour range throughout. It stays on the thread that made
/// it.
class AnimationExporter {
public:
    struct Format {
        QSize pixels;
        int framesPerSecond = 25;
    };

    /// The frames show the case as its view settings say. Throws InputError if the memory will not
    /// do, and SystemError if the file cannot be written.
    AnimationExporter(const Path& path, const Format& format, Case experiment,
                      const FramePlan& plan, OffscreenSurface surface);

    /// Adds a frame. Call it with the run at each of the plan's steps in turn.
    void add(const Run& run, const Progress& progress);
    /// Draws any frames that have waited, and puts the file in place.
    void finish(const Progress& progress);
    /// Runs the case, adds every frame, and finishes.
    void runAndFinish(const Progress& progress);

private:
    /// A frame cannot be drawn before the colour range of all is known. Until then a copy of its
    /// run is kept. If the copies would take too much memory, the case is replayed instead.
    enum class Frames : std::uint8_t { DrawnAtOnce, Buffered, Replayed };

    void draw(const Run& run, const Progress& progress);

    Case experiment_;
    FramePlan plan_;
    Frames frames_ = Frames::DrawnAtOnce;
    std::deque<Run> bufferedRuns_;
    FigureRenderer renderer_;
    std::unique_ptr<FrameSink> sink_;
};

} // namespace d2t4
