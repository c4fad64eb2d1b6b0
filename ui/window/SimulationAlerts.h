#pragma once

#include "ui/document/ViewModel.h"
#include "ui/widgets/Banner.h"
#include "ui/window/StatusLine.h"

namespace d2t4 {

/// Has the banner say when the simulation refuses something or blows up, and offer the way back.
void reportFailures(Simulation& simulation, Banner& banner);
/// Has the banner say why a stable run cannot be trusted, with a button that applies the remedy. It
/// does so for a new warning, and for one that is chosen in the status line.
void reportWarnings(Simulation& simulation, ViewModel& view, StatusLine& status, Banner& banner);

} // namespace d2t4
