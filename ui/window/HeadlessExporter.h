#pragma once

#include "core/io/Frames.h"
#include "ui/export/ImageLimits.h"

#include <memory>

namespace d2t4 {

/// A file that is made from a run.
struct RunOutput {
    using Step = std::function<void(const Run&, const Progress&)>;

    Step record; ///< Called at every frame's step, if it is set.
    Step finish; ///< Called at the last step; it puts the file in place.
};

struct PixelSize {
    int width = 0;
    int height = 0;
};

/// Makes pictures without a window.
class HeadlessExporter {
public:
    /// Starts Qt and OpenGL. Throws SystemError without a display or OpenGL 3.2.
    explicit HeadlessExporter(PixelSize size);
    ~HeadlessExporter();
    HeadlessExporter(const HeadlessExporter&) = delete;
    HeadlessExporter& operator=(const HeadlessExporter&) = delete;

    /// A PNG file of the run as its case's view settings show it, with the case inside.
    std::string png(const Run& run);

    /// An output that writes an animation, and must not outlive this. Throws as AnimationExporter
    /// does.
    RunOutput animation(const Path& path, int framesPerSecond, const Case& experiment,
                        const FramePlan& plan);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
