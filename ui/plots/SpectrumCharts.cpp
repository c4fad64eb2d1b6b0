#include "ui/plots/SpectrumCharts.h"

#include "core/analysis/Spectrum.h"
#include "core/base/Parallel.h"
#include "ui/plots/TheoryText.h"
#include "ui/style/MathText.h"

#include <QCoreApplication>

namespace d2t4 {

namespace {

struct SpectrumCharts {
    Q_DECLARE_TR_FUNCTIONS(d2t4::SpectrumCharts)
};

constexpr int samplesAlongCut = 64;
constexpr int outlineColour = 5;
constexpr std::array naiveApproaches{Approach::NaiveLeft, Approach::NaiveRight};

std::string csvNameOf(Approach approach) {
    return approach == Approach::NaiveLeft ? "naive_left" : "naive_right";
}

std::vector<double> sizesAlong(const SpectrumCut& cut) {
    const double reach = std::max(zoneReach(cut.heading), cut.size);
    // Not from 0 itself, where a wave has no speed.
    std::vector<double> sizes{1e-3};
    for (int i = 1; i <= samplesAlongCut; ++i)
        sizes.push_back(reach * i / samplesAlongCut);
    return sizes;
}

std::vector<Vec2> eigenvaluePoints(const SpectrumCut& cut, double size, Approach approach) {
    std::vector<Vec2> points;
    for (const Complex value : eigenvaluesAt(cut.equation.parameters, size * cut.heading, approach))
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
            const Vec2 to = *std::min_element(now.begin(), now.end(), [from](Vec2 a, Vec2 b) {
                return length(a - from) < length(b - from);
            });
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
Interval rangeOfWaves(const std::vector<Chart::Curve>& curves) {
    const double start = curves.front().points.front().y;
    Interval span{start, start};
    for (const Chart::Curve& curve : curves) {
        const std::size_t count = curve.points.size() / (&curve == &curves.front() ? 1 : 2);
        for (const Vec2 point : std::span(curve.points).first(count))
            if (std::isfinite(point.y))
                span = {std::min(span.low, point.y), std::max(span.high, point.y)};
    }
    const double pad = 0.08 * span.width();
    return pad > 1e-10 ? Interval{span.low - pad, span.high + pad} : Interval{start - 1, start + 1};
}

Chart waveChart(const SpectrumCut& cut, const Chart::Axis& axis, double Propagation::*quantity) {
    const std::vector<double> sizes = sizesAlong(cut);
    const QString label =
        SpectrumCharts::tr("|k|Δx at %1°")
            .arg(mathNumber(std::atan2(cut.heading.y, cut.heading.x) * 180 / pi, 3));
    Chart chart{{label, "k_dx", Chart::Scale::Linear, Interval{0, sizes.back()}}, axis};
    const auto add = [&](Chart::Curve curve, const auto& propagation) {
        for (const double size : sizes)
            curve.points.push_back({size, propagation(size * cut.heading).*quantity});
        chart.curves.push_back(std::move(curve));
    };
    add({SpectrumCharts::tr("scheme"), "scheme"},
        [&](Vec2 k) { return propagationOf(cut.equation, k); });
    if (const auto equivalent = equivalentEquation(cut.equation)) {
        add({SpectrumCharts::tr("order 2"), "order_2", outlineColour, Chart::Stroke::Dotted},
            [&](Vec2 k) { return equivalent->propagation(k, 2); });
        add({SpectrumCharts::tr("order 4"), "order_4", 2, Chart::Stroke::Dashed},
            [&](Vec2 k) { return equivalent->propagation(k); });
    } else {
        chart.note = SpectrumCharts::tr("These parameters have no equivalent equation.");
    }
    for (const Approach approach : naiveApproaches)
        if (const auto naive = equivalentEquation(cut.equation, approach); naive && cut.naive)
            add({labelOf(approach), csvNameOf(approach), colourOf(approach),
                 approach == Approach::NaiveLeft ? Chart::Stroke::Solid : Chart::Stroke::Dashed},
                [&](Vec2 k) { return naive->propagation(k); });
    const Interval range = rangeOfWaves(chart.curves);
    chart.y.range = range;
    const std::vector<Vec2> atMode{{cut.modeSize, range.low}, {cut.modeSize, range.high}};
    chart.curves.push_back({SpectrumCharts::tr("the mode"), {}, 4, Chart::Stroke::Faint, atMode});
    const Vec2 chosen{cut.size, propagationOf(cut.equation, cut.size * cut.heading).*quantity};
    chart.curves.push_back({{}, {}, 0, Chart::Stroke::Dots, {chosen}});
    return chart;
}

} // namespace

Chart eigenvalueChart(const SpectrumCut& cut) {
    const Vec2 k = cut.size * cut.heading;
    const QString label = SpectrumCharts::tr("eigenvalues at kΔx = (%1, %2)")
                              .arg(k.x, 0, 'f', 2)
                              .arg(k.y, 0, 'f', 2)
                              .replace('-', u'−');
    Chart chart{{SpectrumCharts::tr("real part"), "real"},
                {SpectrumCharts::tr("imaginary part"), "imaginary"}};
    chart.equalAspect = true;
    chart.curves = {
        {SpectrumCharts::tr("unit circle"),
         {},
         outlineColour,
         Chart::Stroke::Faint,
         regularPolygon(120, 1)},
        {SpectrumCharts::tr("at other |k|"), {}, 0, Chart::Stroke::Faint, eigenvalueTracks(cut)},
        {label, "scheme", 0, Chart::Stroke::Dots,
         eigenvaluePoints(cut, cut.size, Approach::Bipoint)}};
    for (const Approach approach : naiveApproaches)
        if (cut.naive)
            chart.curves.push_back({labelOf(approach), csvNameOf(approach), colourOf(approach),
                                    Chart::Stroke::Rings,
                                    eigenvaluePoints(cut, cut.size, approach)});
    const double reach = 1.12 * std::max(1.0, length(chart.curves[2].points.front()));
    chart.x.range = chart.y.range = Interval{-reach, reach};
    return chart;
}

Chart sharedLegend(const Chart& eigenvalues, const Chart& waves) {
    // The naive eigenvalues have the colours of their waves, and need no entries of their own.
    Chart legend = waves;
    legend.curves.insert(legend.curves.begin(),
                         {eigenvalues.curves[2], eigenvalues.curves[1], eigenvalues.curves[0]});
    legend.curves.front().label = SpectrumCharts::tr("eigenvalues");
    return legend;
}

Chart decayChart(const SpectrumCut& cut) {
    return waveChart(cut, {SpectrumCharts::tr("decay rate"), "decay_rate"}, &Propagation::decay);
}

Chart speedChart(const SpectrumCut& cut) {
    const bool sound = cut.equation.model == Model::Acoustics;
    return waveChart(
        cut,
        {sound ? SpectrumCharts::tr("speed of sound") : SpectrumCharts::tr("drift speed"), "speed"},
        &Propagation::speed);
}

Chart::Heat radiusOverZone(const Parameters& parameters, int half, const Progress& progress) {
    const Vec2 corner{zoneReach({1, 0}), zoneCorner.y};
    const int side = 2 * half;
    const auto cells = static_cast<std::size_t>(side) * side;
    Chart::Heat heat{.box = {-1 * corner, corner},
                     .columns = side,
                     .rows = side,
                     .values = std::vector(cells, qQNaN()),
                     .flags = std::vector(cells, Chart::Heat::Flag::None),
                     .label = SpectrumCharts::tr("spectral radius"),
                     .column = "radius"};
    // The radius is even in both components of k, so one quadrant gives all four.
    const auto fillRow = [&](int row) {
        for (int column = 0; column < half; ++column) {
            const Vec2 k = heat.centreOf(row * side + column);
            if (length(k) > zoneReach((1 / length(k)) * k))
                continue;
            const double radius = std::abs(eigenvaluesAt(parameters, k).front());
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
    const Interval reach{-1.05 * zoneCorner.y, 1.05 * zoneCorner.y};
    Chart chart{{"k_xΔx", "kx_dx", Chart::Scale::Linear, reach},
                {"k_yΔx", "ky_dx", Chart::Scale::Linear, reach}};
    chart.equalAspect = true;
    chart.heat = std::move(radii);
    chart.curves = {
        {{}, {}, outlineColour, Chart::Stroke::Faint, regularPolygon(6, zoneCorner.y)},
        {{}, {}, outlineColour, Chart::Stroke::Dotted, {{}, zoneReach(cut.heading) * cut.heading}},
        {{}, {}, 1, Chart::Stroke::Dots, {cut.size * cut.heading}}};
    return chart;
}

} // namespace d2t4
