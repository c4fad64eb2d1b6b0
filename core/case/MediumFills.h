#pragma once

#include "core/base/Progress.h"
#include "core/case/MediumPatch.h"
#include "core/conditions/CellMedia.h"
#include "core/settings/Settings.h"

namespace d2t4 {

/// For each block, the cells that get a material.
using MediumFills = std::vector<std::vector<CellMedia::Fill>>;

/// The cells whose centres a patch covers.
MediumFills fillsOf(const MediumPatch& patch, const CellGrid& grid);
/// The settings' capacity and conductivity. Throws SettingError, naming the worst place, if one is
/// outside its range.
MediumFills fillsOf(const Settings& settings, const CellGrid& grid, const Progress& progress);

/// Throws SettingError, saying how to rescale, unless a capacity or a conductivity is in its range.
/// `place` is a phrase such as "at x = 1, y = 0".
void requireMaterialValue(Key key, double value, std::string_view place);

} // namespace d2t4
