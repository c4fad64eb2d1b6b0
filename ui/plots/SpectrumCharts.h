#pragma once

#include "core/base/Progress.h"
#include "core/scheme/Parameters.h"
#include "ui/charts/Chart.h"

namespace d2t4 {

/// A line of wave vectors from 0 to the edge of the zone, and one of them. Sizes are |k|Δx.
struct SpectrumCut {
    Equation equation;
    Vec2 heading;
    double size = 0;
    double modeSize = 0;
    bool naive = false;

    bool operator==(const SpectrumCut&) const = default;
};

Chart eigenvalueChart(const SpectrumCut& cut);
Chart decayChart(const SpectrumCut& cut);
Chart speedChart(const SpectrumCut& cut);
/// A chart that holds only what is needed for one legend of both charts.
Chart sharedLegend(const Chart& eigenvalues, const Chart& waves);

/// The largest modulus of an eigenvalue over the zone, on a square grid of 2 × `half` cells a side.
Chart::Heat radiusOverZone(const Parameters& parameters, int half, const Progress& progress);
Chart zoneChart(const SpectrumCut& cut, std::optional<Chart::Heat> radii);

} // namespace d2t4
