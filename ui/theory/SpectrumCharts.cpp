#include "ui/theory/SpectrumCharts.h"

#include "core/analysis/Spectrum.h"
#include "core/base/Parallel.h"
#include "core/study/Theory.h"
#include "ui/charts/RunCurves.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/theory/TheoryText.h"

#include <QObject>

namespace d2t4 {

namespace {

constexpr int samplesAlongCut = 64;
constexpr int outlineColour = 5;
constexpr std::array naiveApproaches{Approach::NaiveLeft, Approach::NaiveRight};

std::string csvNameOf(Approach approach) {
    return approach == Approach::NaiveLeft ? "naive_left" : "naive_right";
}

std::vector<double> sizesAlong(const SpectrumCut& cut) {
    const double reach = std::max(zoneReach(cut.heading, cut.equation.lattice), cut.size);
    // Not from 0 itself, where a wave has no speed.
    std::vector<double> sizes{1e-3};
    for (int i = 1; i <= samplesAlongCut; ++i)
        sizes.push_back(reach * i / samplesAlongCut);
    return sizes;
}

std::vector<Vec2> eigenvaluePoints(const SpectrumCut& cut, double size, Approach approach) {
    std::vector<Vec2> points;
    const Parameters& p = cut.equation.parameters;
    for (const Complex value : approach == Approach::Bipoint
                                   ? eigenvaluesAt(p, size * cut.heading, cut.equation.lattice)
                                   : eigenvaluesAt(p, size * cut.heading, approach))
        points.push_back({value.real(), value.imag()});
    return points;
}

/// Short dashes, each from an eigenvalue to the nearest one at the next wave vector.
std::vector<Vec2> eigenvalueTracks(const SpectrumCut& cut) {
    std::vector<Vec2> tracks;
    std::vector<Vec2> before;
    for (const double size : sizesAlong(cut)) {
        std::vector<Vec2> now = eigenvaluePoints(cut, size, Approach::Bipoint);
        for (const Vec2 from : before) {
            const Vec2 to =
                std::ranges::min(now, {}, [from](Vec2 each) { return length(each - from); });
            tracks.insert(tracks.end(), {from, to, {to.x, qQNaN()}});
        }
        before = std::move(now);
    }
    return tracks;
}

std::vector<Vec2> regularPolygon(int corners, double radius) {
    std::vector<Vec2> points;
    for (int i = 0; i <= corners; ++i)
        points.push_back(radius *
                         Vec2{std::sin(2 * pi * i / corners), std::cos(2 * pi * i / corners)});
    return points;
}

/// The expansions run away at large k, so they count over the first half of the way only.
Interval rangeOfWaves(const std::vector<Chart::Curve>& curves, std::size_t runs) {
    const double start = curves.front().points.front().y;
    Interval span{start, start};
    for (const Chart::Curve& curve : curves) {
        const std::size_t count = curve.points.size() / (&curve < curves.data() + runs ? 1 : 2);
        for (const Vec2 point : std::span(curve.points).first(count))
            if (std::isfinite(point.y))
                span = span.including(point.y);
    }
    const double pad = 0.08 * span.width();
    return pad > 1e-10 ? Interval{span.low - pad, span.high + pad} : Interval{start - 1, start + 1};
}

template <class Propagate>
Chart::Curve alongCut(Chart::Curve curve, const SpectrumCut& cut, double Propagation::*quantity,
                      const Propagate& propagation) {
    for (const double size : sizesAlong(cut))
        curve.points.push_back({size, propagation(size * cut.heading).*quantity});
    return curve;
}

void addPredictions(Chart& chart, const SpectrumCut& cut, double Propagation::*quantity) {
    const auto add = [&](Chart::Curve curve, const EquivalentEquation& equivalent, int order) {
        chart.curves.push_back(alongCut(std::move(curve), cut, quantity,
                                        [&](Vec2 k) { return equivalent.propagation(k, order); }));
    };
    if (const auto equivalent = equivalentEquation(cut.equation)) {
        add({QObject::tr("order 2"), "order_2", outlineColour, Chart::Stroke::Dotted}, *equivalent,
            2);
        add({QObject::tr("order 4"), "order_4", 2, Chart::Stroke::Dashed}, *equivalent, 4);
    } else {
        chart.note = QObject::tr("These parameters have no equivalent equation.");
    }
    for (const Approach approach : naiveApproaches)
        if (const auto naive =
                cut.naive ? equivalentEquation(cut.equation, approach) : std::nullopt)
            add({labelOf(approach), csvNameOf(approach), colourOf(approach),
                 approach == Approach::NaiveLeft ? Chart::Stroke::Solid : Chart::Stroke::Dashed},
                *naive, 4);
}

/// One run is shown beside the equations' predictions, and two beside each other.
Chart waveChart(std::span<const SpectrumCut> cuts, const Chart::Axis& axis,
                double Propagation::*quantity) {
    const SpectrumCut& first = cuts.front();
    const QString label =
        QObject::tr("|k|Δx at %1°")
            .arg(mathNumber(std::atan2(first.heading.y, first.heading.x) * 180 / pi, 3));
    const double reach = std::max(sizesAlong(first).back(), sizesAlong(cuts.back()).back());
    Chart chart{{label, "k_dx", Chart::Scale::Linear, Interval{0, reach}}, axis};
    for (const SpectrumCut& cut : cuts)
        chart.curves.push_back(
            alongCut({cuts.size() == 1 ? QObject::tr("scheme") : cut.runName,
                      csvNameOf("scheme", cut.run), static_cast<int>(cut.run), strokeOf(cut.run)},
                     cut, quantity, [&](Vec2 k) { return propagationOf(cut.equation, k); }));
    if (cuts.size() == 1)
        addPredictions(chart, first, quantity);

    const Interval range = rangeOfWaves(chart.curves, cuts.size());
    chart.y.range = range;
    for (const SpectrumCut& cut : cuts) {
        const std::vector<Vec2> atMode{{cut.modeSize, range.low}, {cut.modeSize, range.high}};
        chart.addGuide(&cut == &first ? QObject::tr("the mode") : QString(), 4,
                       Chart::Stroke::Faint, atMode);
        const Vec2 chosen{cut.size, propagationOf(cut.equation, cut.size * cut.heading).*quantity};
        chart.addGuide({}, static_cast<int>(cut.run), Chart::Stroke::Dots, {chosen});
    }
    return chart;
}

/// The scheme's speed of sound or decay rate over the equation's; NaN if that has none.
double overEquation(const Equation& equation, Vec2 kDx) {
    if (!descriptionOf(equation).carriesSound)
        return decayRateError(equation, kDx).value_or(qQNaN()) + 1;
    return propagationOf(equation, kDx).speed / equation.soundSpeed().value_or(qQNaN());
}

} // namespace

std::vector<SpectrumCut> spectrumCutsOf(const Frame& frame, const ViewSettings& view,
                                        RunId selected) {
    const Vec2 mode = modeWaveVector(frame.run(selected).experiment->settings);
    double size = length(mode);
    Vec2 heading = size > 0 ? (1 / size) * mode : Vec2{1, 0};
    if (const auto wave = view.plots.wave) {
        heading = {std::cos(wave->x * pi / 180), std::sin(wave->x * pi / 180)};
        size = wave->y;
    }
    // The naive analyses belong to one run on triangles.
    const bool naive = view.naive && !frame.second && frame.hasTriangles();
    std::vector<SpectrumCut> cuts;
    for (const RunFrame* run : frame.runs())
        cuts.push_back({run->equation, heading, size,
                        length(modeWaveVector(run->experiment->settings)), naive, run->id,
                        run->name});
    return cuts;
}

Chart eigenvalueChart(std::span<const SpectrumCut> cuts) {
    Chart chart{{QObject::tr("real part"), "real"}, {QObject::tr("imaginary part"), "imaginary"}};
    chart.equalAspect = true;
    chart.addGuide(QObject::tr("unit circle"), outlineColour, Chart::Stroke::Faint,
                   regularPolygon(120, 1));
    double largest = 1;
    for (const SpectrumCut& cut : cuts) {
        const Vec2 k = cut.size * cut.heading;
        const QString label = QObject::tr("eigenvalues at kΔx = (%1, %2)")
                                  .arg(k.x, 0, 'f', 2)
                                  .arg(k.y, 0, 'f', 2)
                                  .replace('-', u'−');
        const int colour = static_cast<int>(cut.run);
        const bool first = &cut == &cuts.front();
        chart.addGuide(first ? QObject::tr("at other |k|") : QString(), colour,
                       Chart::Stroke::Faint, eigenvalueTracks(cut));
        chart.curves.push_back({cuts.size() == 1 ? label : cut.runName,
                                csvNameOf("scheme", cut.run), colour,
                                first ? Chart::Stroke::Dots : Chart::Stroke::Rings,
                                eigenvaluePoints(cut, cut.size, Approach::Bipoint)});
        largest = std::max(largest, length(chart.curves.back().points.front()));
        for (const Approach approach : naiveApproaches)
            if (cut.naive)
                chart.curves.push_back({labelOf(approach), csvNameOf(approach), colourOf(approach),
                                        Chart::Stroke::Rings,
                                        eigenvaluePoints(cut, cut.size, approach)});
    }
    chart.x.range = chart.y.range = Interval{-1.12 * largest, 1.12 * largest};
    return chart;
}

Chart sharedLegend(const Chart& eigenvalues, const Chart& waves) {
    // The naive eigenvalues have the colours of their waves, and need no entries of their own.
    Chart legend = waves;
    legend.curves.insert(legend.curves.begin(),
                         {eigenvalues.curves[2], eigenvalues.curves[1], eigenvalues.curves[0]});
    legend.curves.front().label = QObject::tr("eigenvalues");
    return legend;
}

Chart decayChart(std::span<const SpectrumCut> cuts) {
    return waveChart(cuts, {QObject::tr("decay rate"), "decay_rate"}, &Propagation::decay);
}

Chart speedChart(std::span<const SpectrumCut> cuts) {
    const bool sound = descriptionOf(cuts.front().equation).carriesSound;
    return waveChart(cuts,
                     {sound ? QObject::tr("speed of sound") : QObject::tr("drift speed"), "speed"},
                     &Propagation::speed);
}

Chart directionChart(std::span<const SpectrumCut> cuts) {
    const bool sound = descriptionOf(cuts.front().equation).carriesSound;
    Chart chart{{QObject::tr("degrees, at |k|Δx = %1").arg(mathNumber(cuts.front().size, 3)),
                 "degrees",
                 Chart::Scale::Linear,
                 Interval{0, 180},
                 {0, 45, 90, 135, 180}},
                {sound ? QObject::tr("speed / c_0") : QObject::tr("decay / κk^2"),
                 sound ? "speed_over_c0" : "decay_over_equation"}};
    Interval all{qInf(), -qInf()};
    for (const SpectrumCut& cut : cuts) {
        Chart::Curve curve{
            {}, csvNameOf("scheme", cut.run), static_cast<int>(cut.run), strokeOf(cut.run)};
        Interval own{qInf(), -qInf()};
        for (int degrees = 0; degrees <= 180; degrees += 3) {
            const double angle = degrees * pi / 180;
            const double value = overEquation(
                cut.equation, std::max(cut.size, 1e-3) * Vec2{std::cos(angle), std::sin(angle)});
            curve.points.push_back({1.0 * degrees, value});
            if (std::isfinite(value))
                own = own.including(value);
        }
        if (own.high > 0) {
            const double percent = 100 * own.width();
            const QString spread = percent < 1e-7 ? "0" : mathNumber(percent, 2);
            curve.label = cuts.size() == 1
                              ? QObject::tr("varies by %1 %").arg(spread)
                              : QObject::tr("%1; varies %2 %").arg(cut.runName, spread);
            all = {std::min(all.low, own.low), std::max(all.high, own.high)};
        }
        chart.curves.push_back(std::move(curve));
    }
    // No narrower than the axis's numbers can tell apart.
    if (const double pad = std::max(0.1 * all.width(), 2e-5); all.high > 0)
        chart.y.range = Interval{all.low - pad, all.high + pad};
    else
        chart.note = sound ? QObject::tr("This wave does not travel.")
                           : QObject::tr("The equation has no decay to compare with.");
    return chart;
}

Chart::Heat radiusOverZone(const Equation& equation, int half, const Progress& progress) {
    const Lattice lattice = equation.lattice;
    const Vec2 corner{zoneReach({1, 0}, lattice), zoneCorners(lattice).front().y};
    const int side = 2 * half;
    const auto cells = static_cast<std::size_t>(side) * side;
    Chart::Heat heat{.box = {-1 * corner, corner},
                     .columns = side,
                     .rows = side,
                     .values = std::vector(cells, qQNaN()),
                     .flags = std::vector(cells, Chart::Heat::Flag::None),
                     .label = QObject::tr("spectral radius"),
                     .column = "radius"};
    // The radius is even in both components of k, so one quadrant gives all four.
    const auto fillRow = [&](int row) {
        for (int column = 0; column < half; ++column) {
            const Vec2 k = heat.centreOf(row * side + column);
            if (length(k) > zoneReach((1 / length(k)) * k, lattice))
                continue;
            const double radius = std::abs(eigenvaluesAt(equation.parameters, k, lattice).front());
            for (const int y : {row, side - 1 - row})
                for (const int x : {column, side - 1 - column}) {
                    heat.values[y * side + x] = radius;
                    if (!isStableRadius(radius))
                        heat.flags[y * side + x] = Chart::Heat::Flag::Unstable;
                }
        }
    };
    constexpr int rowsAtOnce = 8;
    for (int done = 0; done < half; done += rowsAtOnce) {
        report(progress, 1.0 * done / half);
        // An eigenvalue problem costs about as much as stepping ten thousand triangles.
        parallelFor(std::min(rowsAtOnce, half - done), std::int64_t{10'000} * rowsAtOnce * half,
                    [&](int first, int end) {
                        for (int row = first; row < end; ++row)
                            fillRow(done + row);
                    });
    }
    return heat;
}

Chart zoneChart(const SpectrumCut& cut, std::optional<Chart::Heat> radii) {
    std::vector<Vec2> outline = zoneCorners(cut.equation.lattice);
    outline.push_back(outline.front());
    const Interval reach{-1.05 * outline.front().y, 1.05 * outline.front().y};
    Chart chart{{"k_xΔx", "kx_dx", Chart::Scale::Linear, reach},
                {"k_yΔx", "ky_dx", Chart::Scale::Linear, reach}};
    chart.equalAspect = true;
    chart.heat = std::move(radii);
    if (chart.heat && !cut.runName.isEmpty())
        chart.heat->label = QObject::tr("spectral radius of %1").arg(labelOf(cut.run));
    const Vec2 edge = zoneReach(cut.heading, cut.equation.lattice) * cut.heading;
    chart.addGuide({}, outlineColour, Chart::Stroke::Faint, outline);
    chart.addGuide({}, outlineColour, Chart::Stroke::Dotted, {Vec2{}, edge});
    chart.addGuide({}, 1, Chart::Stroke::Dots, {cut.size * cut.heading});
    return chart;
}

} // namespace d2t4
