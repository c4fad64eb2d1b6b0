#pragma once

#include "core/analysis/Bipoint.h"
#include "core/analysis/Equivalent.h"
#include "ui/style/Theme.h"

#include <QStringList>

namespace d2t4 {

enum class BipointMatrix : std::uint8_t {
    Breathing,
    Moments,
    Advection,
    Relaxation,
    Henon,
    Amplification
};

/// A matrix in the markup of MathText.h. Without rows, the caption says why there is none.
struct WrittenMatrix {
    QString caption;
    QStringList rowNames{};
    QStringList columnNames{};
    QList<QStringList> rows{};
};

WrittenMatrix writeMatrix(BipointMatrix which, const Bipoint& bipoint, Vec2 kDx);

/// Writes the amplification matrix G(k) of squares or hexagons, which have no bipoint.
WrittenMatrix writeAmplification(const Equation& equation, Vec2 kDx);

/// The bipoint's equivalent equation and, with `naive` on triangles, those of each triangle alone.
/// One that does not exist is left out.
std::vector<std::pair<Approach, EquivalentEquation>> equivalentEquationsOf(const Equation& equation,
                                                                           bool naive);
/// Writes the equivalent equations as rich text, with a column for each order, and remarks.
QString writeEquations(const Equation& equation, bool naive, const PlotStyle& plotStyle);

QString labelOf(Approach approach);
/// The index of an approach's colour, which is the same in the plots and in the equations.
int colourOf(Approach approach);

} // namespace d2t4
