#include "ui/plots/InstrumentCharts.h"

#include "ui/plots/TimeCharts.h"
#include "ui/style/MathText.h"
#include "ui/style/Ticks.h"

#include <QCoreApplication>

namespace d2t4 {

namespace {

class InstrumentCharts {
    Q_DECLARE_TR_FUNCTIONS(d2t4::InstrumentCharts)
};

Field unaveraged(Field field) {
    if (field == Field::JxAvg)
        return Field::Jx;
    return field == Field::JyAvg ? Field::Jy : field;
}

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
        return InstrumentCharts::tr("There is no probe at this step.");
    QStringList sentences;
    for (std::size_t i = 0; i < probes.size() && !frame.history->samples().empty(); ++i)
        if (const Reading* last = readingOf(frame.history->samples().back(), probes[i]);
            last != nullptr && !last->computed)
            sentences
                << InstrumentCharts::tr("Probe %1 is inside a wall, and reads nothing.").arg(i + 1);
    return sentences.join(' ');
}

} // namespace

Chart probesChart(const Frame& frame, Field field) {
    Chart chart = againstTime(frame, axisOf(field));
    bool anyExact = false;
    for (int i = 0; i < std::ssize(frame.instruments.probes); ++i) {
        const std::string name = "probe" + std::to_string(i + 1);
        Chart::Curve computed{QString::number(i + 1), name, i};
        Chart::Curve exact{{}, name + "_exact", i, Chart::Stroke::Dashed};
        for (const Sample& sample : frame.history->samples())
            if (const Reading* reading = readingOf(sample, frame.instruments.probes[i])) {
                computed.points.push_back({sample.time, plotted(reading->computed, field)});
                exact.points.push_back({sample.time, plotted(reading->exact, field)});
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
    if (anyExact)
        chart.curves.push_back({InstrumentCharts::tr("exact"), {}, 5, Chart::Stroke::Dashed});
    chart.note = noteOnProbes(frame);
    return chart;
}

Chart profileChart(const Frame& frame, Field field) {
    Chart chart{{InstrumentCharts::tr("distance along the line"), "distance"}, axisOf(field)};
    const auto& line = frame.instruments.profile;
    if (!line) {
        chart.note = InstrumentCharts::tr("There is no profile at this step.");
        return chart;
    }
    chart.x.range = Interval{0, length(line->to - line->from)};
    Chart::Curve computed{InstrumentCharts::tr("computed"), "computed", 0,
                          frame.profile.size() <= 120 ? Chart::Stroke::SolidWithDots
                                                      : Chart::Stroke::Solid};
    Chart::Curve exact{InstrumentCharts::tr("exact"), "exact", 1, Chart::Stroke::Dashed};
    for (const ProfilePoint& point : frame.profile) {
        computed.points.push_back({point.distance, plotted(point.onLine.computed, field)});
        exact.points.push_back({point.distance, plotted(point.onLine.exact, field)});
    }
    if (!hasValues(computed))
        chart.note = InstrumentCharts::tr("The line lies wholly in a wall or outside the domain.");
    chart.curves.push_back(std::move(computed));
    if (hasValues(exact))
        chart.curves.push_back(std::move(exact));
    return chart;
}

} // namespace d2t4
