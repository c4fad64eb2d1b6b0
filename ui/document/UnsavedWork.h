#pragma once

#include "core/case/Case.h"

namespace d2t4 {

/// How the present case differs from the one last opened or saved. The step and the view do not
/// count.
struct UnsavedWork {
    bool drawing = false;     ///< New walls, media, sources or pulses, or another outline.
    bool instruments = false; ///< New probes, or a new profile.
    bool titleOrText = false; ///< The title or the text.
    bool run = false;         ///< Any setting or event.
    /// A drawing that took more than the click that a lesson may ask for: more than pulses, moved
    /// sources and one new source.
    bool construction = false;

    /// A shape that a lesson's link has given, in `linked`, is no drawing.
    static UnsavedWork between(const Case& saved, const Case& present, const Settings& linked = {});

    bool any() const { return drawing || instruments || titleOrText || run; }
};

} // namespace d2t4
