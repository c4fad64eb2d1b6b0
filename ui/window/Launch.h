#pragma once

#include "core/io/CaseText.h"
#include "core/io/Frames.h"

#include <memory>
#include <optional>
#include <string>

// What the command line needs of the graphical side, without any Qt header.

namespace d2t4 {

/// Shows the window until it is closed. Throws SystemError without a display or OpenGL 3.2.
/// `source` is what was read from `path`, before any flags were laid over it.
void runWindow(Case experiment, const std::optional<Path>& path, const CaseSource& source);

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

inline constexpr Interval imageSideLimits{200, 8192};
/// A GIF cannot be played faster.
inline constexpr Interval frameRateLimits{1, 50};

/// Makes pictures without a window.
class Studio {
public:
    /// Throws SystemError without a display or OpenGL 3.2.
    explicit Studio(PixelSize size);
    ~Studio();
    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;

    /// The run as its case's view settings show it, with the case inside.
    std::string png(const Run& run);

    /// Throws as a Film does. It must not outlive this.
    RunOutput film(const Path& path, int framesPerSecond, const Case& experiment,
                   const FramePlan& plan);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
