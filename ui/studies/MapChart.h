#pragma once

#include "core/study/Sweep.h"
#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

inline constexpr std::array<std::array<Key, 2>, 3> mapPlanes{
    {{Key::SJ, Key::SE}, {Key::SJ, Key::Alpha}, {Key::SE, Key::Alpha}}};

/// The sweep that the view's map needs, without whatever it does not depend on, so that equal plans
/// mean equal maps. The error is that at the map's own time, or else at the study's end.
SweepPlan mapPlanFor(const RunFrame& run, const ViewSettings& view);

struct MapOptions {
    RunId mapped = RunId::A;
    bool relative = false;
};

/// A sweep over two of s_j, s_e and α, as far as it has got, with the quartic curve and the point
/// that the sliders are at.
Chart mapChart(const SweepPlan& plan, const SweepResult& result, const Frame& frame,
               MapOptions options);

} // namespace d2t4
