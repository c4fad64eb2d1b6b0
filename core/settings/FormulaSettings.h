#pragma once

#include "core/cells/CellGrid.h"
#include "core/settings/Settings.h"

namespace d2t4 {

// The settings that are formulas.

/// Reads the text as that setting's formula, and returns a sentence if it may have been meant
/// otherwise. Throws FormulaError.
std::optional<std::string> readFormula(Key key, std::string_view text);

/// False if a formula is the same constant as its default, however that is spelt.
bool differsFromDefault(const Settings& settings, Key key);

/// A formula in x and y at the cells' centres. It throws SettingError, with the place, where the
/// value is not finite. The grid must outlive it.
BlockReader formulaReader(const CellGrid& grid, const Settings& settings, Key key);

/// Reads the formula `exact` at a time. Its values need not be finite.
BlockReader exactReader(const CellGrid& grid, const Settings& settings, const Equation& equation,
                        double time);

/// The value, if it is finite and not huge. Otherwise it throws SettingError.
double checkedValue(double value, Key key, Vec2 point);

/// True if the settings, or a region's own, give a capacity or a conductivity.
bool hasMedium(const Settings& settings);
/// True without a medium, a forcing, open borders, or walls that are open or have their own rules.
bool isPlain(const Settings& settings);

} // namespace d2t4
