#include "core/study/ModeTrial.h"

#include "core/base/Scaling.h"
#include "core/settings/FormulaSettings.h"
#include "core/triangles/TriangleStreaming.h"

#include <algorithm>

namespace d2t4 {
namespace {

double largestOf(const std::vector<std::vector<double>>& shape) {
    double largest = 0;
    for (const auto& strip : shape)
        for (const double value : strip)
            largest = std::max(largest, std::abs(value));
    return largest;
}

} // namespace

bool ModeTrial::suits(const Case& experiment) {
    const Settings& settings = experiment.settings;
    return settings.lattice() == Lattice::Triangles && !isMeshed(settings.domain()) &&
           dynamicEvents(experiment.events).empty() && settings.inForce(Key::Mode) &&
           settings.start() == StartKind::Equilibrium && settings.nx() <= 256 &&
           settings.formula(Key::WallValue) == "0" && isPlain(settings) &&
           settings.formula(Key::Exact).empty();
}

ModeTrial::ModeTrial(const Settings& settings)
    : settings_(settings), state_(std::make_shared<const Region>(settings.mesh())) {
    const auto region = std::make_shared<const Region>(state_.region());
    state_.reshape(region, wallsOf(*region, settings));
    // This Δt makes ζ = 1 with the default parameters.
    const Waves waves = wavesFor({settings.model(), {}, 8});
    density_ = shapeOf(waves.component(Field::Rho));
    largestDensity_ = largestOf(density_);
    if (waves.list.front().along == 0.0)
        return;
    momentum_ = {shapeOf(waves.component(Field::Jx)), shapeOf(waves.component(Field::Jy))};
    largestMomentum_ = std::max(largestOf(momentum_[0]), largestOf(momentum_[1]));
}

Waves ModeTrial::wavesFor(const Equation& equation) const {
    return modeOf(settings_.mode(), settings_.domain(), settings_.walls(), equation);
}

ModeTrial::Shape ModeTrial::shapeOf(const Series& series) const {
    const Mesh& mesh = state_.mesh();
    const SeriesSampler sampler(mesh, series);
    Shape shape(mesh.stripCount());
    for (int strip = 0; strip < mesh.stripCount(); ++strip)
        sampler.read(mesh.strip(strip), shape[strip]);
    return shape;
}

void ModeTrial::fill(const Equation& equation) {
    const Parameters& p = equation.parameters;
    const double zeta = equation.coefficient().value();
    const CellScheme scheme(3, p);
    const Populations alongX = incoming({0, {zeta, 0}, 0}, Side::Left, p.lambda);
    const Populations alongY = incoming({0, {0, zeta}, 0}, Side::Left, p.lambda);
    for (int strip = 0; strip < std::ssize(density_); ++strip) {
        const Lanes<double> g = state_.lanesAfter(0, strip);
        const std::vector<double>& rho = density_[strip];
        const double sign = strip % 2 == 0 ? 1 : -1;
        for (int j = 0; j < 4; ++j) {
            const double weight = scheme.equilibrium(j);
#pragma omp simd
            for (std::size_t i = 0; i < rho.size(); ++i)
                g[j][i] = weight * rho[i];
            if (j == 0 || momentum_[0].empty())
                continue;
#pragma omp simd
            for (std::size_t i = 0; i < rho.size(); ++i)
                g[j][i] += sign * (alongX[j] * momentum_[0][strip][i] +
                                   alongY[j] * momentum_[1][strip][i]);
        }
    }
}

FieldError ModeTrial::errorAgainst(double amplitude) const {
    const auto sumUp = [&](double scale) {
        double largest = 0, squared = 0;
        for (int strip = 0; strip < std::ssize(density_); ++strip) {
            const Lanes<const double> g = state_.lanes(state_.mesh().strip(strip));
            const std::vector<double>& shape = density_[strip];
#pragma omp simd reduction(max : largest) reduction(+ : squared)
            for (std::size_t i = 0; i < shape.size(); ++i) {
                const double gap = g[0][i] + g[1][i] + g[2][i] + g[3][i] - amplitude * shape[i];
                largest = std::max(largest, std::abs(gap));
                squared += (scale * gap) * (scale * gap);
            }
        }
        return FieldError{largest, std::sqrt(squared * state_.mesh().cellArea()) / scale,
                          std::nullopt};
    };
    FieldError error = sumUp(1);
    if (const double scale = squaringScale(error.linf); scale != 1)
        error = sumUp(scale);
    const double ratio = error.linf / std::abs(amplitude * largestDensity_);
    if (largestDensity_ > 1e-13 && std::isfinite(ratio))
        error.relative = ratio;
    return error;
}

std::optional<FieldError> ModeTrial::errorAfter(std::int64_t steps, const Equation& equation,
                                                const Progress& progress) {
    const Parameters& p = equation.parameters;
    fill(equation);
    const Scales scales{std::max(1.0, largestDensity_), 0,
                        largestMomentum_ * std::abs(equation.coefficient().value())};
    const bool watched = !p.inStableRange();
    const std::int64_t slice = watched ? blowUpInterval : 1024;
    for (std::int64_t done = 0; done < steps; done += slice) {
        if (done % 1024 == 0)
            report(progress, 0);
        stepTuned(state_, p, std::min(slice, steps - done));
        if (watched && done + slice <= steps && hasBlownUp(state_, scales, p))
            return std::nullopt;
    }
    const Waves start = wavesFor(equation);
    const Waves end = evolved(start, equation, static_cast<double>(steps) * equation.dt);
    return errorAgainst((end.list.front().rho / start.list.front().rho).real());
}

} // namespace d2t4
