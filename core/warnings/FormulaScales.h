#pragma once

#include "core/cells/CellGrid.h"
#include "core/settings/Settings.h"

namespace d2t4 {

/// How fine the detail of a formula is. It is sampled along lines across the domain, and not at the
/// cells, since what matters is what slips between those.
struct FormulaScales {
    Interval values;
    /// 2∫|f − median|/∫|∇f|: a layer's thickness, a disc's radius, or 1.6 widths of a Gaussian.
    std::optional<double> thickness{};
    Vec2 steepest{};
    double stride = 0;           ///< The distance between two samples.
    std::vector<double> jumps{}; ///< The largest change over 1, 2, 4, … strides.

    /// The largest change over a distance.
    double jumpOver(double distance) const;
};

/// The scales of one of the settings' formulas; for the conductivity, those of the resistance 1/K.
/// The answer is remembered, and is the same on every mesh of the domain.
std::shared_ptr<const FormulaScales> scalesOf(const Settings& settings, Key key,
                                              const CellGrid& grid);

} // namespace d2t4
