#pragma once

#include <QIcon>

namespace d2t4 {

/// The program's icons. Each is an SVG file in resources/icons/actions.
enum class Icon : std::uint8_t {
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
    Next,
    Source,
    Medium,
    WallRule,
    Gallery,
    Outline
};

/// The icon in the palette's text colour, so that it suits either theme.
QIcon iconOf(Icon icon);

} // namespace d2t4
