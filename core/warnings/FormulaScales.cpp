#include "core/warnings/FormulaScales.h"

#include "core/base/RecentCache.h"
#include "core/exact/Formula.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

constexpr int chordCount = 192;
constexpr int chordSamples = 1024;

struct ChordPoint {
    Vec2 at;
    double value = 0; ///< NaN outside the domain.
};

/// Chords of the circle around the domain, spread evenly in direction and in distance.
std::vector<ChordPoint> sampleChords(Formula& formula, bool inverted, const CellGrid& grid) {
    const Box box = grid.bounds();
    const double diameter = length(box.size());
    const auto wrap = [](double value, double low, double period) {
        return value - period * std::floor((value - low) / period);
    };
    // A little way past a periodic side, to find a jump across it.
    const Vec2 margin =
        0.02 * diameter * Vec2{grid.periodicInX() ? 1.0 : 0.0, grid.periodicInY() ? 1.0 : 0.0};
    std::vector<ChordPoint> points;
    points.reserve(std::size_t{chordCount} * (chordSamples + 1));
    for (int chord = 0; chord < chordCount; ++chord) {
        const double angle = pi * std::numbers::phi * chord;
        const Vec2 along{std::cos(angle), std::sin(angle)};
        const Vec2 middle =
            box.centre() + diameter * ((chord + 0.5) / chordCount - 0.5) * Vec2{-along.y, along.x};
        for (int i = 0; i <= chordSamples; ++i) {
            const Vec2 reached = middle + diameter * (1.0 * i / chordSamples - 0.5) * along;
            const Vec2 at{wrap(reached.x, box.low.x, box.size().x),
                          wrap(reached.y, box.low.y, box.size().y)};
            double value = outsideMark;
            if (i < chordSamples && Box{box.low - margin, box.high + margin}.contains(reached) &&
                grid.cellAt(at))
                value = inverted ? 1 / formula(at) : formula(at);
            points.push_back({at, std::abs(value) <= largestFormulaValue ? value : outsideMark});
        }
    }
    return points;
}

FormulaScales scalesAlong(std::span<const ChordPoint> points, double stride) {
    std::vector<double> values;
    for (const ChordPoint& point : points)
        if (!std::isnan(point.value))
            values.push_back(point.value);
    if (values.empty())
        return {};
    const auto [low, high] = std::ranges::minmax(values);
    FormulaScales scales{.values = {low, high}, .stride = stride};
    if (high - low <= 1e-9 * std::max(-low, high))
        return scales;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    double volume = 0;
    double variation = 0;
    scales.jumps.resize(9);
    for (std::size_t i = 0, unbroken = 0; i < points.size(); ++i) {
        const double value = points[i].value;
        unbroken = std::isnan(value) ? 0 : unbroken + 1;
        volume += unbroken > 0 ? std::abs(value - *middle) * stride : 0;
        for (std::size_t level = 0; level < scales.jumps.size() && (1U << level) < unbroken;
             ++level) {
            const double jump = std::abs(value - points[i - (1U << level)].value);
            variation += level == 0 ? jump : 0;
            if (level == 0 && jump > scales.jumps[0])
                scales.steepest = points[i].at;
            scales.jumps[level] = std::max(scales.jumps[level], jump);
        }
    }
    // Over all directions, the variation along a line is 2/π of the gradient.
    if (variation > 0)
        scales.thickness = 4 / pi * volume / variation;
    return scales;
}

} // namespace

double FormulaScales::jumpOver(double distance) const {
    if (jumps.empty())
        return 0;
    // Below one stride, a change that two strides would not add to is a true jump.
    if (distance < stride)
        return jumps[0] *
               std::pow(distance / stride, std::log2(std::max(1.0, jumps[1] / jumps[0])));
    const double level =
        std::min(std::log2(distance / stride), static_cast<double>(jumps.size()) - 1.001);
    const auto below = static_cast<std::size_t>(level);
    return std::lerp(jumps[below], jumps[below + 1], level - std::floor(level));
}

std::shared_ptr<const FormulaScales> scalesOf(const Settings& settings, Key key,
                                              const CellGrid& grid) {
    static RecentCache<FormulaScales> cache(16);
    const Box box = grid.bounds();
    const std::string name = fmt::format(
        "{} {} {} {} {} {} {} {} {}", declarationOf(key).name, nameOf(grid.domain()), box.low.x,
        box.low.y, box.high.x, box.high.y, settings.formula(key),
        settings.formula(Key::Outline) + settings.formula(Key::Holes), settings.formula(Key::Mesh));
    return cache.get(name, [&] {
        Formula formula(settings.formula(key), settings.width());
        if (const auto value = formula.constant())
            return std::make_shared<const FormulaScales>(FormulaScales{{*value, *value}});
        return std::make_shared<const FormulaScales>(
            scalesAlong(sampleChords(formula, key == Key::Conductivity, grid),
                        length(box.size()) / chordSamples));
    });
}

} // namespace d2t4
