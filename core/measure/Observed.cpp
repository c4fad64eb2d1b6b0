#include "core/measure/Observed.h"

#include "core/analysis/Fit.h"
#include "core/analysis/Spectrum.h"
#include "core/cells/CellGrid.h"

#include <algorithm>

namespace d2t4 {
namespace {

/// Without the first third of the stretch, in which the fast eigenvectors are still dying away.
std::vector<Vec2> settledAmplitudes(const SingleRun& run, const History& history) {
    std::int64_t since = 0;
    for (const Event& event : run.experiment()->events)
        if (event.step <= run.step() && movesField(event.action))
            since = event.step;
    std::vector<Vec2> points;
    for (const Sample& sample : history.samples())
        if (sample.step >= since && sample.step <= run.step() && sample.amplitude &&
            std::abs(*sample.amplitude) > 1e-10 * run.scaleOf(Field::Rho))
            points.push_back({sample.time, *sample.amplitude});
    constexpr std::ptrdiff_t most = 300;
    points.erase(points.begin(), points.end() - std::min(most, 2 * std::ssize(points) / 3));
    return points;
}

} // namespace

std::optional<Observed> observe(const SingleRun& run, const History& history) {
    const std::vector<Vec2> points = settledAmplitudes(run, history);
    if (points.size() < 12 || !run.gauge() || run.diverged())
        return std::nullopt;
    const Vec2 k = run.gauge()->k;
    const Equation& equation = run.equation();
    if (!descriptionOf(equation).carriesSound) {
        const auto decay = fitDecay(points);
        return decay ? std::optional(Observed{*decay / dot(k, k), {}}) : std::nullopt;
    }
    // Over many periods the fit has many false minima, so it must start near the true frequency.
    const Propagation near = propagationOf(equation, run.grid()->stepLength() * k);
    const Oscillator guess =
        near.speed > 0
            ? Oscillator{near.decay, near.speed * near.speed * dot(k, k) + near.decay * near.decay}
            : Oscillator{equation.coefficient().value_or(0) * dot(k, k) / 2,
                         equation.soundSpeedSquared() * dot(k, k)};
    const auto fit = fitOscillator(points, guess);
    // Less than a third of a period cannot tell damping from stiffness.
    if (!fit || !(fit->stiffness > 0) ||
        std::sqrt(fit->stiffness) * (points.back().x - points.front().x) < 2)
        return std::nullopt;
    return Observed{2 * fit->theta / dot(k, k), std::sqrt(fit->stiffness / dot(k, k))};
}

} // namespace d2t4
