#pragma once

#include "core/case/Sources.h"
#include "core/cells/CellGrid.h"
#include "core/conditions/SourceTerm.h"
#include "core/conditions/WallShadow.h"
#include "core/settings/Settings.h"
#include "core/state/CellFields.h"

namespace d2t4 {

/// A source's Gaussian, which is half a cell wide.
Spot spotOf(const PlacedSource& source, const CellGrid& grid);
/// A source spread over the nearest cells, as if there were no walls.
SourceTerm termOf(const PlacedSource& source, const CellGrid& grid, Model model);
/// Moves what a source's term has inside or beyond walls to its own side of them. Only the part of
/// a line that lies inside a wall or a hole gives nothing.
void confine(SourceTerm& term, const Spot& spot, const WallShadow& shadow, const CellFields& cells,
             const WallShadow::Locator& locate);
/// The settings' forcing. Throws SettingError where it is not finite.
SourceTerm forcingOf(const Settings& settings, const CellGrid& grid);
/// The least and the largest S₀ of a term, and 0.
Interval extentOf(const SourceTerm& term);

} // namespace d2t4
