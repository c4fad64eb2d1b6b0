#include "ui/studies/MapChart.h"

#include "core/analysis/Equivalent.h"
#include "core/analysis/Spectrum.h"
#include "core/case/Restart.h"
#include "core/study/KeptStudy.h"
#include "ui/charts/RunCurves.h"
#include "ui/style/MathText.h"

#include <QObject>

namespace d2t4 {

namespace {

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

/// Of the stable cells, or the growth in the others would take all the colours. It is in whole
/// decades and leaves out the rarest values, so that it hardly moves while cells come in.
Interval stableSpan(const Chart::Heat& heat) {
    std::vector<double> values;
    for (std::size_t i = 0; i < heat.values.size(); ++i)
        if (heat.flags[i] == Chart::Heat::Flag::None && heat.values[i] > 0 &&
            std::isfinite(heat.values[i]))
            values.push_back(heat.values[i]);
    if (values.empty())
        return {1e-3, 1};
    std::ranges::sort(values);
    const double high = std::ceil(std::log10(values[values.size() - 1 - values.size() / 50]));
    const double low =
        std::clamp(std::floor(std::log10(values[values.size() / 200])), high - 12, high - 2);
    return {std::pow(10, low), std::pow(10, high)};
}

Chart::Heat heatOf(const SweepPlan& plan, const SweepResult& result, Equation equation,
                   bool relative) {
    relative = relative && plan.measure == SweepMeasure::Error;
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
                                      ? relative ? cell.error.relative.value_or(qQNaN())
                                                 : std::abs(cell.value)
                                      : qQNaN());
            heat.flags.push_back(flagFor(plan, cell, equation));
        }
    const std::array labels{
        (relative ? QObject::tr("relative error of %1") : QObject::tr("largest error of %1"))
            .arg(symbolOf(plan.field)),
        QObject::tr("|decay rate error|"), QObject::tr("spectral radius")};
    constexpr std::array columns{"linf", "abs_decay_rate_error", "radius"};
    heat.label = labels[static_cast<int>(plan.measure)];
    heat.column = relative ? "relative_linf" : columns[static_cast<int>(plan.measure)];
    if (plan.measure != SweepMeasure::Radius) {
        heat.scale = Chart::Scale::Log;
        heat.range = stableSpan(heat);
    }
    return heat;
}

} // namespace

MapAxes mapAxesFor(const ModelDescription& model, const ViewSettings& view) {
    return model.has(Key::SJ) ? view.mapAxes : MapAxes::SeAlpha;
}

bool offersMapFields(const Settings& settings) {
    return descriptionOf(settings.model()).conservesMomentum() &&
           settings.formula(Key::Exact).empty();
}

SweepPlan mapPlanFor(const RunFrame& run, const ViewSettings& view) {
    constexpr int side = 64;
    const ModelDescription& model = descriptionOf(run.equation);
    SweepPlan plan{
        studiedCase(withStudyEnd(*run.experiment, view.plots), run.ownStep), {}, view.mapMeasure};
    Settings& settings = plan.experiment.settings;
    for (const Key key : mapPlanes[static_cast<int>(mapAxesFor(model, view))]) {
        plan.axes.push_back({key, declarationOf(key).slider.value(), side});
        settings.set(key, 0.5);
    }
    if (plan.measure != SweepMeasure::Error)
        plan.experiment = {withoutEnd(settings)};
    else if (const auto time = view.plots.mapTime)
        settings.set(Key::Time, *time);
    if (plan.measure == SweepMeasure::Error && offersMapFields(settings))
        plan.field = view.mapField;
    return plan;
}

Chart mapChart(const SweepPlan& plan, const SweepResult& result, const Frame& frame,
               MapOptions options) {
    const Equation& now = frame.run(options.mapped).equation;
    const Key x = plan.axes.front().key;
    const Key y = plan.axes.back().key;
    Chart chart{mapAxis(plan.axes.front()), mapAxis(plan.axes.back())};
    if (!result.cells.empty())
        chart.heat = heatOf(plan, result, now, options.relative);
    if (hasQuarticCurve(now))
        chart.curves.push_back({QObject::tr("quartic curve"), "quartic", 1, Chart::Stroke::Sparse,
                                quarticCurve(now.parameters, x, y)});
    for (const RunFrame* run : frame.runs()) {
        const Parameters& p = run->equation.parameters;
        chart.curves.push_back({frame.second ? run->name : QObject::tr("now"),
                                csvNameOf("now", run->id),
                                run->id == RunId::A ? 5 : 1,
                                Chart::Stroke::Rings,
                                {{valueOf(p, x), valueOf(p, y)}}});
    }
    return chart;
}

} // namespace d2t4
