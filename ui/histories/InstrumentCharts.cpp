#include "ui/histories/InstrumentCharts.h"

#include "ui/charts/RunCurves.h"
#include "ui/histories/TimeCharts.h"
#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/style/Ticks.h"

#include <QObject>

namespace d2t4 {

namespace {

Chart::Axis axisOf(Field field) {
    return {symbolOf(unaveraged(field)), std::string(nameOf(unaveraged(field)))};
}

double plotted(const std::optional<Moments>& moments, Field field) {
    if (!moments)
        return std::numeric_limits<double>::quiet_NaN();
    return field == Field::Speed ? length(moments->j) : componentOf(*moments, unaveraged(field));
}

bool hasValues(const Chart::Curve& curve) {
    return std::ranges::any_of(curve.points, [](Vec2 point) { return std::isfinite(point.y); });
}

/// Probes are known by their place, since their numbers change when one is removed.
const Reading* readingOf(const Sample& sample, Vec2 probe) {
    const auto found = std::ranges::find(sample.probes, probe, &Reading::at);
    return found != sample.probes.end() ? &*found : nullptr;
}

QString noteOnProbes(const Frame& frame) {
    const auto& probes = frame.instruments.probes;
    if (probes.empty())
        return QObject::tr("There is no probe at this step.");
    QStringList sentences;
    for (std::size_t i = 0; i < probes.size() && !frame.history->samples().empty(); ++i)
        if (const Reading* last = readingOf(frame.history->samples().back(), probes[i]);
            last != nullptr && !last->computed)
            sentences << QObject::tr("Probe %1 is inside a wall, and reads nothing.").arg(i + 1);
    return sentences.join(' ');
}

} // namespace

Chart probesChart(const Frame& frame, Field field) {
    // Against time, these would say nothing.
    field = field == Field::Intensity || field == Field::TimeStep ? Field::Rho : field;
    Chart chart = againstTime(frame, axisOf(field));
    bool anyExact = false;
    // Two runs have exact values each, at their own cells' centres, so those are drawn fainter.
    const auto exactStroke = frame.second ? Chart::Stroke::ThinDotted : Chart::Stroke::Dashed;
    for (const RunFrame* run : frame.runs())
        for (int i = 0; i < std::ssize(frame.instruments.probes); ++i) {
            const std::string name = csvNameOf("probe" + std::to_string(i + 1), run->id);
            const int colour = colourOfProbe(i, frame.second.has_value());
            Chart::Curve computed{run->id == RunId::A ? QString::number(i + 1) : QString(), name,
                                  colour, strokeOf(run->id)};
            Chart::Curve exact{{}, name + "_exact", colour, exactStroke};
            for (const Sample& sample : run->history->samples())
                if (const Reading* reading = readingOf(sample, frame.instruments.probes[i])) {
                    addPoint(computed.points, sample, plotted(reading->computed, field));
                    addPoint(exact.points, sample, plotted(reading->exact, field));
                }
            if (computed.points.size() == 1)
                computed.stroke = Chart::Stroke::SolidWithDots;
            chart.curves.push_back(std::move(computed));
            if (hasValues(exact)) {
                anyExact = true;
                chart.curves.push_back(std::move(exact));
            }
        }
    double first = frame.time;
    for (const Chart::Curve& curve : chart.curves)
        first = curve.points.empty() ? first : std::min(first, curve.points.front().x);
    const double span = static_cast<double>(frame.furthest) * frame.equation.dt - first;
    chart.x.range = Interval{first, first + roundedUp(std::max(span, 20 * frame.equation.dt))};
    for (const RunFrame* run : frame.runs())
        if (frame.second)
            chart.addGuide(run->name, 5, strokeOf(run->id));
    if (anyExact)
        chart.addGuide(QObject::tr("exact"), 5, exactStroke);
    chart.note = noteOnProbes(frame);
    markGaps(chart, frame);
    return chart;
}

Chart profileChart(const Frame& frame, Field field) {
    field = field == Field::TimeStep ? Field::Rho : field;
    Chart chart{{QObject::tr("distance along the line"), "distance"}, axisOf(field)};
    const auto& line = frame.instruments.profile;
    if (!line) {
        chart.note = QObject::tr("There is no profile at this step.");
        return chart;
    }
    chart.x.range = Interval{0, length(line->to - line->from)};
    for (const RunFrame* run : frame.runs()) {
        const int colour = static_cast<int>(run->id);
        Chart::Curve computed{frame.second ? run->name : QObject::tr("computed"),
                              csvNameOf("computed", run->id), colour,
                              run->profile.size() <= 120 && !frame.second
                                  ? Chart::Stroke::SolidWithDots
                                  : strokeOf(run->id)};
        Chart::Curve exact{QObject::tr("exact"), csvNameOf("exact", run->id),
                           frame.second ? colour : 1,
                           frame.second ? Chart::Stroke::ThinDotted : Chart::Stroke::Dashed};
        for (const ProfilePoint& point : run->profile) {
            if (field == Field::Intensity) {
                computed.points.push_back({point.distance, point.intensity.value_or(outsideMark)});
                continue;
            }
            computed.points.push_back({point.distance, plotted(point.onLine.computed, field)});
            exact.points.push_back({point.distance, plotted(point.onLine.exact, field)});
        }
        if (!hasValues(computed))
            chart.note = QObject::tr("The line lies wholly in a wall or outside the domain.");
        chart.curves.push_back(std::move(computed));
        if (hasValues(exact))
            chart.curves.push_back(std::move(exact));
    }
    return chart;
}

} // namespace d2t4
