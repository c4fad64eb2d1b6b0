#pragma once

#include "core/io/Frames.h"

#include <memory>
#include <optional>
#include <string>

// What the command line needs of the graphical side, without any Qt header.

namespace d2t4 {

/// Shows the window until it is closed. Throws SystemError without a display or OpenGL 3.2.
void runWindow(Case experiment, const std::optional<std::string>& caseName);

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

    /// Throws SystemError if that film cannot be written.
    void loadFilm(const Path& path, int framesPerSecond);
    void shoot(const Case& experiment, const FramePlan& plan, const Progress& progress);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
