#pragma once

#include "core/case/Case.h"

namespace d2t4 {

/// How the present case differs from the one last opened or saved. The step and the view do not
/// count.
struct UnsavedWork {
    bool drawing = false;     ///< New walls, media, sources or pulses, or another outline.
    bool instruments = false; ///< New probes, or a new profile.
    bool titleOrText = false; ///< The title or the text differs.
    bool run = false;         ///< Some setting or event differs.
    /// True if more was drawn than a lesson asks of its reader, which is pulses, moved sources and
    /// one new source.
    bool construction = false;

    /// Compares two cases. A shape that a link has set, in `linked`, does not count as a drawing.
    static UnsavedWork between(const Case& saved, const Case& present, const Settings& linked = {});

    bool any() const { return drawing || instruments || titleOrText || run; }
};

} // namespace d2t4
