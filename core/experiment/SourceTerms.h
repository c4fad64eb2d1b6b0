#pragma once

#include "core/cells/CellGrid.h"
#include "core/experiment/Settings.h"
#include "core/experiment/Sources.h"
#include "core/media/SourceTerm.h"

namespace d2t4 {

/// A source spread over the nearest cells, as a Gaussian half a cell wide.
SourceTerm termOf(const PlacedSource& source, const CellGrid& grid, Model model);
/// The settings' forcing. Throws SettingError where it is not finite.
SourceTerm forcingOf(const Settings& settings, const CellGrid& grid);
/// The least and the largest S₀ of a term, and 0.
Interval extentOf(const SourceTerm& term);

} // namespace d2t4
