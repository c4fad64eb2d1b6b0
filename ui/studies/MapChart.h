#pragma once

#include "core/study/Sweep.h"
#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

inline constexpr std::array<std::array<Key, 2>, 3> mapPlanes{
    {{Key::SJ, Key::SE}, {Key::SJ, Key::Alpha}, {Key::SE, Key::Alpha}}};

/// The axes that the view asks for. A model without s_j has only those of s_e and α.
MapAxes mapAxesFor(const ModelDescription& model, const ViewSettings& view);
/// True if the error of the momentum can be mapped, besides that of ρ.
bool offersMapFields(const Settings& settings);

/// Plans the sweep for the view's map. The plan omits what the map does not depend on, so equal
/// plans mean equal maps. Errors are taken at the map's own time, or else at the study's end.
SweepPlan mapPlanFor(const RunFrame& run, const ViewSettings& view);

struct MapOptions {
    RunId mapped = RunId::A;
    bool relative = false;
};

/// Charts a sweep over two of s_j, s_e and α, as far as it has got, with the quartic curve and the
/// point that the sliders are at.
Chart mapChart(const SweepPlan& plan, const SweepResult& result, const Frame& frame,
               MapOptions options);

} // namespace d2t4
