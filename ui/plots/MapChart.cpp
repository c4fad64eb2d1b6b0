#include "ui/plots/MapChart.h"

#include "core/analysis/Equivalent.h"
#include "core/analysis/Spectrum.h"
#include "ui/plots/RunCurves.h"
#include "ui/style/MathText.h"

#include <QCoreApplication>

namespace d2t4 {

namespace {

class MapChart {
    Q_DECLARE_TR_FUNCTIONS(d2t4::MapChart)
};

/// The sweep's values are the centres of the cells.
Interval edgesOf(const SweepAxis& axis) {
    const double half = axis.span.width() / (axis.count - 1) / 2;
    return {axis.span.low - half, axis.span.high + half};
}

Chart::Axis mapAxis(const SweepAxis& axis) {
    const Declaration& declaration = declarationOf(axis.key);
    return {toQt(declaration.symbol), std::string(declaration.name), Chart::Scale::Linear,
            edgesOf(axis)};
}

Chart::Heat::Flag flagFor(const SweepPlan& plan, const SweepCell& cell, const Equation& equation) {
    using Flag = Chart::Heat::Flag;
    if (cell.status == SweepCell::Status::Diverged)
        return Flag::Diverged;
    const bool stable = plan.measure == SweepMeasure::Radius ? isStableRadius(cell.value)
                                                             : equation.parameters.inStableRange();
    return stable ? Flag::None : Flag::Unstable;
}

/// Of the stable cells, or the growth in the others would take all the colours.
std::optional<Interval> stableSpan(const Chart::Heat& heat) {
    Interval span{1e308, 0};
    for (std::size_t i = 0; i < heat.values.size(); ++i)
        if (heat.flags[i] == Chart::Heat::Flag::None && heat.values[i] > 0)
            span = {std::min(span.low, heat.values[i]), std::max(span.high, heat.values[i])};
    span.low = std::max(span.low, 1e-12 * span.high);
    return span.low < span.high ? std::optional(span) : std::nullopt;
}

Chart::Heat heatOf(const SweepPlan& plan, const SweepResult& result, Equation equation) {
    const SweepAxis& x = plan.axes.front();
    const SweepAxis& y = plan.axes.back();
    Chart::Heat heat{{{edgesOf(x).low, edgesOf(y).low}, {edgesOf(x).high, edgesOf(y).high}},
                     result.columns,
                     result.rows};
    for (int row = 0; row < result.rows; ++row)
        for (int column = 0; column < result.columns; ++column) {
            const SweepCell& cell = result.standIn(column, row);
            equation = tuned(tuned(equation, x.key, x.value(column)), y.key, y.value(row));
            heat.values.push_back(cell.status == SweepCell::Status::Done
                                      ? std::abs(cell.value)
                                      : std::numeric_limits<double>::quiet_NaN());
            heat.flags.push_back(flagFor(plan, cell, equation));
        }
    const std::array labels{MapChart::tr("largest error of ρ"), MapChart::tr("|decay rate error|"),
                            MapChart::tr("spectral radius")};
    constexpr std::array columns{"linf", "abs_decay_rate_error", "radius"};
    heat.label = labels[static_cast<int>(plan.measure)];
    heat.column = columns[static_cast<int>(plan.measure)];
    if (plan.measure != SweepMeasure::Radius) {
        heat.scale = Chart::Scale::Log;
        heat.range = stableSpan(heat);
    }
    return heat;
}

} // namespace

Chart mapChart(const SweepPlan& plan, const SweepResult& result, const Frame& frame, RunId mapped) {
    const Equation& now = frame.run(mapped).equation;
    const Key x = plan.axes.front().key;
    const Key y = plan.axes.back().key;
    Chart chart{mapAxis(plan.axes.front()), mapAxis(plan.axes.back())};
    if (!result.cells.empty())
        chart.heat = heatOf(plan, result, now);
    if (hasQuarticCurve(now))
        chart.curves.push_back({MapChart::tr("quartic curve"), "quartic", 3, Chart::Stroke::Dashed,
                                quarticCurve(now.parameters, x, y)});
    for (const RunFrame* run : frame.runs()) {
        const Parameters& p = run->equation.parameters;
        chart.curves.push_back({frame.second ? run->name : MapChart::tr("now"),
                                csvNameOf("now", run->id),
                                run->id == RunId::A ? 5 : 1,
                                Chart::Stroke::Rings,
                                {{valueOf(p, x), valueOf(p, y)}}});
    }
    return chart;
}

} // namespace d2t4
