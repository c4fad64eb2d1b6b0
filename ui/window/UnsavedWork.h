#pragma once

#include "core/experiment/Case.h"

#include <functional>

class QWidget;

namespace d2t4 {

/// What would take some effort to make again. Settings and the view would not.
struct UnsavedWork {
    bool drawing = false; ///< Walls or pulses.
    bool words = false;   ///< The title or the text.

    static UnsavedWork between(const Case& saved, const Case& present);

    bool any() const { return drawing || words; }
    /// Returns at once. On Cancel, neither is called.
    void ask(QWidget& window, const std::function<void()>& save,
             const std::function<void()>& discard) const;
};

} // namespace d2t4
