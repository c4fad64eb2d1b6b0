#pragma once

#include "ui/worker/Frame.h"

namespace d2t4 {

/// The view, with what the plots show of the frame besides its run: the earlier runs in the error
/// plot, and which run of a comparison the spectrum or the map is of.
ViewSettings viewToSave(ViewSettings view, const Frame& frame, RunId selected);

} // namespace d2t4
