#pragma once

// Dialogs that confirm discarding or overwriting work. Each returns at once, and on Cancel calls
// nothing.

#include "ui/document/Document.h"

#include <functional>

class QWidget;

namespace d2t4 {

using Answer = std::function<void()>;

void askAboutUnsavedWork(QWidget& window, UnsavedWork work, const Answer& save,
                         const Answer& discard);

/// Names what a save would take from the file, and the backup that would keep it.
void askAboutLosses(QWidget& window, const Document::SavePlan& plan, const Answer& save,
                    const Answer& saveElsewhere);

/// Asks whether a lesson should open as before, or with the link's run that is on screen.
void askAboutInitialCase(QWidget& window, const Answer& asBefore, const Answer& asOnScreen);

} // namespace d2t4
