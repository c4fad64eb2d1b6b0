#pragma once

#include <QIcon>

namespace d2t4 {

enum class Glyph : std::uint8_t {
    Play,
    Pause,
    Step,
    Restart,
    Camera,
    Export,
    Fit,
    Close,
    Pan,
    Pulse,
    Wall,
    Eraser,
    Probe,
    Profile,
    Inspect,
    Types,
    Bipoint,
    Path,
    Hourglass,
    Previous,
    Next
};

/// Drawn when needed, in the palette's text colour: sharp at any scale, and in either theme.
QIcon iconOf(Glyph glyph);

} // namespace d2t4
