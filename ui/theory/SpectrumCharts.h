#pragma once

#include "core/base/Progress.h"
#include "core/case/Comparison.h"
#include "core/scheme/Parameters.h"
#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

#include <span>

namespace d2t4 {

/// A line of wave vectors from 0 to the zone's edge, with one chosen at `size`. Sizes are |k|Δx.
struct SpectrumCut {
    Equation equation;
    Vec2 heading;
    double size = 0;
    double modeSize = 0;
    bool naive = false;
    RunId run = RunId::A;
    QString runName{}; ///< Empty unless runs are compared.

    bool operator==(const SpectrumCut&) const = default;
};

/// A cut for each run, all at one kΔx: the view's wave, or else that of the selected run's mode.
std::vector<SpectrumCut> spectrumCutsOf(const Frame& frame, const ViewSettings& view,
                                        RunId selected);

// The next four charts take a cut for each run.

Chart eigenvalueChart(std::span<const SpectrumCut> cuts);
Chart decayChart(std::span<const SpectrumCut> cuts);
Chart speedChart(std::span<const SpectrumCut> cuts);
/// Charts the scheme's speed of sound over the equation's, against the wave's direction. A model
/// without sound gets the ratio of the decay rates instead.
Chart directionChart(std::span<const SpectrumCut> cuts);
/// A chart that holds only what is needed for one legend of both charts.
Chart sharedLegend(const Chart& eigenvalues, const Chart& waves);

/// The largest modulus of an eigenvalue over the zone, on a square grid of 2 × `half` cells a side.
Chart::Heat radiusOverZone(const Equation& equation, int half, const Progress& progress);
Chart zoneChart(const SpectrumCut& cut, std::optional<Chart::Heat> radii);

} // namespace d2t4
