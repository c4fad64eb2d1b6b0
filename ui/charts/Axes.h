#pragma once

#include "ui/charts/Chart.h"
#include "ui/style/Theme.h"

class QCPAxis;
class QCPCurve;

namespace d2t4 {

// A chart's axes and curves in QCustomPlot's terms.

void setScale(QCPAxis& axis, Chart::Scale scale);
/// Sets an axis's pens and ticks. Call it after setScale, and whenever the range has changed.
void styleAxis(QCPAxis& axis, const std::vector<double>& ticks, const PlotStyle& plotStyle,
               double pixels);
void fillCurve(QCPCurve& drawn, const Chart::Curve& curve, const Chart& chart,
               const PlotStyle& plotStyle);
/// Widens one of the ranges until a unit is as long on both axes.
void equaliseScales(QCPAxis& x, QCPAxis& y);

} // namespace d2t4
