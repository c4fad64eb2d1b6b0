#pragma once

#include "core/state/CellInspection.h"
#include "ui/document/Phase.h"

#include <QStringList>

#include <vector>

namespace d2t4 {

/// A small table under a heading, and a note below it, all in the notation of MathText.
struct Worksheet {
    /// A sheet of Numbers has titles in its first row. One of Formulas ends each row with numbers.
    enum class Kind : std::uint8_t { Numbers, Formulas };

    Kind kind = Kind::Numbers;
    QString heading;
    std::vector<QStringList> rows;
    QString note;

    bool operator==(const Worksheet&) const = default;
};

/// Writes one of a cell's numbers with as many decimals as the others, so that sums can be checked.
QString formatValue(double value, const CellInspection& inspection);

/// A cell's moments before relaxation, at equilibrium and after; and the rule on any wall.
Worksheet momentsSheet(const CellInspection& inspection, const Parameters& parameters, double side);
Worksheet populationsSheet(const CellInspection& inspection, std::int64_t step);
Worksheet phaseSheet(const CellInspection& inspection, const Parameters& parameters, Phase phase,
                     std::int64_t step);

} // namespace d2t4
