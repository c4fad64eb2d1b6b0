#include "ui/histories/TimeCharts.h"

#include "core/case/ActionRole.h"
#include "core/timeline/Replay.h"
#include "ui/charts/RunCurves.h"
#include "ui/style/MathText.h"
#include "ui/style/Ticks.h"

#include <QObject>

namespace d2t4 {

namespace {

constexpr double gap = std::numeric_limits<double>::quiet_NaN();

QString markLabel(const Action& action) {
    const Overloaded label{
        [](const Tune& tune) -> QString {
            return toQt(declarationOf(tune.key).symbol) + " = " + mathNumber(tune.value);
        },
        [](const Stroke& stroke) {
            return stroke.brush == Brush::Draw ? QObject::tr("wall") : QObject::tr("eraser");
        },
        [](const Pulse&) { return QObject::tr("pulse"); },
        [](const PlacedSource&) { return QObject::tr("source"); },
        [](const RemoveSource&) { return QObject::tr("source off"); },
        [](const MediumPatch&) { return QObject::tr("medium"); },
        [](const DrawnWallRule&) { return QObject::tr("wall rule"); },
        [](const Probe&) { return QString(); },
        [](const RemoveProbe&) { return QString(); },
        [](const Profile&) { return QString(); }};
    return std::visit(label, action);
}

bool areOneDrag(const Action& a, const Action& b) {
    if (a.index() != b.index())
        return false;
    switch (roleOf(a)) {
    case ActionRole::Parameter: return std::get<Tune>(a).key == std::get<Tune>(b).key;
    case ActionRole::Wall:
        return !std::holds_alternative<Stroke>(a) ||
               std::get<Stroke>(a).brush == std::get<Stroke>(b).brush;
    case ActionRole::Medium:
    case ActionRole::Source: return true;
    case ActionRole::Pulse:
    case ActionRole::Instrument: break;
    }
    return false;
}

/// A drag of a slider or a brush leaves an event at each step; only its last is marked.
std::vector<Chart::Mark> marksOf(const Frame& frame) {
    const auto& events = frame.experiment->events;
    const std::int64_t near = std::max<std::int64_t>(6, frame.furthest / 50);
    std::vector<Chart::Mark> marks;
    for (std::size_t i = 0; i < events.size() && events[i].step <= frame.furthest; ++i) {
        const Event& event = events[i];
        const auto holdsBoth = [&](Interval drag) {
            return drag.contains(static_cast<double>(event.step)) &&
                   drag.contains(static_cast<double>(events[i + 1].step));
        };
        // A file does not say which of its events were one drag.
        const bool goesOn =
            i + 1 < events.size() && (std::ranges::any_of(frame.drags, holdsBoth) ||
                                      (events[i + 1].step - event.step <= near &&
                                       areOneDrag(event.action, events[i + 1].action)));
        if (movesField(event.action) && !goesOn && event.step > 0)
            marks.push_back(
                {static_cast<double>(event.step) * frame.equation.dt, markLabel(event.action)});
    }
    return marks;
}

std::vector<Vec2> errorPoints(const History& history, Field field, const ViewSettings& view) {
    std::vector<Vec2> points;
    points.reserve(history.samples().size());
    for (const Sample& sample : history.samples()) {
        const auto error = sample.error(field);
        // The start is exact, and its round-off would stretch a log axis over sixteen decades.
        if (view.logScale && sample.step == 0)
            continue;
        addPoint(points, sample,
                 !error               ? gap
                 : view.relativeError ? error->relative.value_or(gap)
                                      : error->linf);
    }
    return points;
}

/// A paused run's error is given in figures, which a log axis hides.
QString withError(const QString& label, const Frame& frame, const RunFrame& run, Field field,
                  const ViewSettings& view) {
    const auto& samples = run.history->samples();
    const auto sample = std::ranges::find(samples, run.ownStep, &Sample::step);
    if (frame.playing || frame.step == 0 || sample == samples.end() || !sample->error(field))
        return label;
    const FieldError error = *sample->error(field);
    const std::optional<double> value = view.relativeError ? error.relative : error.linf;
    if (!value)
        return label;
    return frame.second ? QString("%1  (%2)").arg(label, mathNumber(*value, 3))
                        : label + ": " + mathNumber(*value, 3);
}

void addPresentRuns(Chart& chart, const Frame& frame, std::span<const Field> fields,
                    const ViewSettings& view) {
    const bool oneField = fields.size() == 1;
    for (const RunFrame* run : frame.runs())
        for (const Field field : fields) {
            if (fieldOn(run->equation.lattice, field) != field)
                continue;
            const QString label = !frame.second             ? symbolOf(field)
                                  : oneField                ? run->name
                                  : field == fields.front() ? run->name + ",  " + symbolOf(field)
                                                            : symbolOf(field);
            chart.curves.push_back(
                {withError(label, frame, *run, field, view), csvNameOf(nameOf(field), run->id),
                 frame.second ? static_cast<int>(run->id) : static_cast<int>(field),
                 frame.second ? strokeOf(run->id, field) : Chart::Stroke::Solid,
                 errorPoints(*run->history, field, view)});
        }
}

/// Each in a colour of its own: ρ as a thin line, and the momentum dotted. It widens the time axis
/// to hold them. Returns their entries for the legend.
std::vector<Chart::Curve> addEarlierRuns(Chart& chart, const Frame& frame,
                                         std::span<const Field> fields, const ViewSettings& view) {
    constexpr std::array colours{6, 3, 7, 9, 4, 8};
    std::vector<Chart::Curve> legend;
    for (const PreviousRun& earlier : frame.previousRuns) {
        if (earlier.history->samples().empty()) // It is still being replayed.
            continue;
        const Sample& last = earlier.history->samples().back();
        if (last.equation.model != frame.equation.model ||
            earlier.history->samples().front().noReference)
            continue;
        const QString difference = describeDifference(earlier, frame);
        const int colour = colours[legend.size() % colours.size()];
        legend.push_back(
            {QObject::tr("earlier: %1").arg(difference), {}, colour, Chart::Stroke::Thin});
        for (const Field field : fields)
            chart.curves.push_back(
                {{},
                 QString("%1_earlier%2: %3")
                     .arg(toQt(nameOf(field)))
                     .arg(legend.size())
                     .arg(difference)
                     .toStdString(),
                 colour,
                 field == Field::Rho ? Chart::Stroke::Thin : Chart::Stroke::ThinDotted,
                 errorPoints(*earlier.history, field, view)});
        Interval& shown = chart.x.range.value();
        shown.high = std::max(shown.high, roundedUp(last.time));
    }
    if (!legend.empty() && fields.size() > 1)
        legend.push_back({QObject::tr("their J"), {}, 5, Chart::Stroke::ThinDotted});
    return legend;
}

} // namespace

double timeShown(const Frame& frame) {
    return roundedUp(static_cast<double>(std::max<std::int64_t>(frame.furthest, 20)) *
                     frame.equation.dt);
}

Chart againstTime(const Frame& frame, Chart::Axis y) {
    Chart chart{
        {QObject::tr("time t"), "time", Chart::Scale::Linear, Interval{0, timeShown(frame)}},
        std::move(y)};
    chart.marks = marksOf(frame);
    if (frame.step < frame.furthest)
        chart.marks.push_back({frame.time, QObject::tr("now")});
    return chart;
}

void addPoint(std::vector<Vec2>& points, const Sample& sample, double value) {
    if (sample.followsGap)
        points.push_back({sample.time, gap});
    points.push_back({sample.time, value});
}

void markGaps(Chart& chart, const Frame& frame) {
    std::vector<Chart::Curve> dots;
    for (const Chart::Curve& curve : chart.curves) {
        const auto isGap = [&](std::size_t i) {
            return i >= curve.points.size() || std::isnan(curve.points[i].y);
        };
        Chart::Curve lone{{}, {}, curve.colour, Chart::Stroke::SmallDots};
        for (std::size_t i = 0; i < curve.points.size(); ++i)
            if (!isGap(i) && isGap(i - 1) && isGap(i + 1))
                lone.points.push_back(curve.points[i]);
        if (!lone.points.empty())
            dots.push_back(std::move(lone));
    }
    chart.curves.insert(chart.curves.end(), dots.begin(), dots.end());
    if (std::ranges::any_of(frame.runs(), [](const RunFrame* run) {
            return std::ranges::any_of(run->history->samples(), &Sample::followsGap);
        }))
        chart.note = (chart.note + ' ' +
                      QObject::tr("Steps in the gaps were not measured. An export has them all."))
                         .trimmed();
}

Chart totalsChart(const Frame& frame) {
    Chart chart = againstTime(frame, {QObject::tr("total"), "total"});
    Interval extent;
    std::optional<NoReference> reason;
    for (const RunFrame* run : frame.runs()) {
        const QString first = frame.second ? run->name + ",  " : "";
        Chart::Curve mass{first + QObject::tr("mass"), csvNameOf("mass", run->id), 3,
                          strokeOf(run->id)};
        Chart::Curve norm{QObject::tr("weighted norm"), csvNameOf("norm", run->id), 5,
                          strokeOf(run->id)};
        const auto& samples = run->history->samples();
        for (const Sample& sample : samples) {
            addPoint(mass.points, sample, sample.totals.mass);
            addPoint(norm.points, sample, sample.totals.norm.value_or(gap));
            if (!run->blownUp || frame.diverged)
                extent =
                    extent.including(sample.totals.mass).including(sample.totals.norm.value_or(0));
        }
        chart.curves.insert(chart.curves.end(), {std::move(mass), std::move(norm)});
        const auto addFlow = [&](double Sample::*flow, const QString& label, std::string_view name,
                                 int colour) {
            Chart::Curve curve{label, csvNameOf(name, run->id), colour, strokeOf(run->id)};
            for (const Sample& sample : samples)
                addPoint(curve.points, sample, sample.*flow);
            if (std::ranges::all_of(curve.points,
                                    [](Vec2 point) { return !(std::abs(point.y) > 0); }))
                return;
            for (const Vec2 point : curve.points)
                extent = run->blownUp ? extent : extent.including(point.y);
            chart.curves.push_back(std::move(curve));
        };
        addFlow(&Sample::massFromSources, QObject::tr("from sources"), "mass_from_sources", 2);
        addFlow(&Sample::massThroughWalls, QObject::tr("through walls"), "mass_through_walls", 4);
        if (!samples.empty() && !reason)
            reason = samples.back().noReference;
    }

    // The axis takes in zero, so that round-off looks flat, and leaves room below for the note.
    if (extent.width() > 1e-200 && std::isfinite(extent.width()))
        chart.y.range = Interval{extent.at(-0.7), extent.at(1.1)};
    if (reason)
        chart.note = QObject::tr("No exact solution: %1.").arg(translated(describe(*reason)));
    markGaps(chart, frame);
    return chart;
}

Chart errorChart(const Frame& frame, const ViewSettings& view, const ErrorExtras& extras) {
    Chart chart = againstTime(
        frame, {view.relativeError ? QObject::tr("relative error") : QObject::tr("largest error"),
                view.relativeError ? "relative_linf" : "linf",
                view.logScale ? Chart::Scale::Log : Chart::Scale::Linear});
    const auto measured = measuredFields(frame.equation.model);
    std::vector<Field> fields(measured.begin(), measured.end());
    if (!extras.averaged || !frame.hasTriangles())
        std::erase_if(fields, [](Field field) { return unaveraged(field) != field; });
    if (std::ranges::all_of(frame.runs(), [](const RunFrame* run) {
            return !run->experiment->settings.formula(Key::Exact).empty();
        }))
        fields = {Field::Rho};
    const std::vector<Chart::Curve> earlier = addEarlierRuns(chart, frame, fields, view);
    addPresentRuns(chart, frame, fields, view);
    if (extras.wholeRun != nullptr) {
        for (const Field field : fields)
            chart.curves.push_back({{},
                                    std::string(nameOf(field)) + "_whole_run",
                                    static_cast<int>(field),
                                    Chart::Stroke::Dashed,
                                    errorPoints(*extras.wholeRun, field, view)});
        chart.addGuide(QObject::tr("whole run with the new values"), 0, Chart::Stroke::Dashed);
    }
    chart.curves.insert(chart.curves.end(), earlier.begin(), earlier.end());
    if (const auto& samples = frame.history->samples(); view.relativeError && !samples.empty() &&
                                                        !samples.back().noReference &&
                                                        !samples.back().errors.front().relative)
        chart.note = QObject::tr("The exact ρ is zero, so a relative error has no meaning.");
    markGaps(chart, frame);
    return chart;
}

PreviousRun replayedRun(const Case& earlier, History::Detail detail, const Progress& progress) {
    return {
        std::make_shared<const Case>(earlier),
        std::make_shared<const History>(std::move(
            replayedHistories(earlier, earlier.settings.end().value(), detail, progress).front()))};
}

} // namespace d2t4
