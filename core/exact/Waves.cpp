#include "core/exact/Waves.h"

#include "core/model/ModelDescription.h"

#include <map>

namespace d2t4 {
Oscillation dampedOscillation(double theta, double undampedSquared, double t) {
    const double omegaSquared = undampedSquared - theta * theta;
    if (omegaSquared >= 0) {
        const double omega = std::sqrt(omegaSquared);
        const double decay = std::exp(-theta * t);
        return {decay * std::cos(omega * t), decay * (omega > 0 ? std::sin(omega * t) / omega : t)};
    }
    const double mu = std::sqrt(-omegaSquared);
    // θ − μ, in a form that does not cancel under heavy damping.
    const double slowRate = theta > 0 ? undampedSquared / (theta + mu) : theta - mu;
    const double slow = std::exp(-slowRate * t);
    const double gap = std::expm1(-2 * mu * t);
    return {slow * (1 + gap / 2), -slow * gap / (2 * mu)};
}

Vec2 Waves::heading(const Wave& wave) const {
    const Vec2 k = waveVector(wave);
    return k == Vec2{} ? Vec2{1, 0} : (1 / length(k)) * k;
}

Series Waves::component(Field field) const {
    Series series{period, {}};
    series.terms.reserve(list.size());
    for (const Wave& wave : list) {
        Complex amplitude = wave.rho;
        if (field != Field::Rho) {
            const Vec2 u = heading(wave);
            amplitude = field == Field::Jx ? u.x * wave.along - u.y * wave.across
                                           : u.y * wave.along + u.x * wave.across;
        }
        series.terms.push_back({wave.m, wave.n, amplitude});
    }
    return series;
}

Waves sumOf(Waves waves, const Waves& more) {
    std::map<std::pair<int, int>, std::size_t> places;
    for (std::size_t place = 0; place < waves.list.size(); ++place)
        places[{waves.list[place].m, waves.list[place].n}] = place;
    for (const Wave& wave : more.list) {
        const auto [place, isNew] = places.try_emplace({wave.m, wave.n}, waves.list.size());
        if (isNew)
            waves.list.push_back({wave.m, wave.n});
        Wave& sum = waves.list[place->second];
        sum = {wave.m, wave.n, sum.rho + wave.rho, sum.along + wave.along,
               sum.across + wave.across};
    }
    waves.truncated = waves.truncated || more.truncated;
    return waves;
}

Waves evolved(Waves waves, const Equation& equation, double time) {
    for (Wave& wave : waves.list)
        descriptionOf(equation).evolve(wave, length(waves.waveVector(wave)), equation, time);
    return waves;
}

Series exactField(const Waves& waves, const Equation& equation, Field field) {
    const bool inX = field == Field::Jx || field == Field::JxAvg;
    const bool isMomentum = field != Field::Rho && field != Field::E;
    if (isMomentum && !descriptionOf(equation).diffuses)
        return waves.component(inX ? Field::Jx : Field::Jy);

    Series series = waves.component(Field::Rho);
    const double mobility = equation.soundSpeedSquared() * equation.dt / equation.parameters.sJ;
    for (Series::Term& term : series.terms) {
        const Vec2 k = waves.period.waveVector(term.m, term.n);
        if (isMomentum)
            term.amplitude *= Complex(0, -1) * mobility * (inX ? k.x : k.y);
        else if (field == Field::E)
            term.amplitude *= equilibriumEnergy(1, equation.parameters);
    }
    return series;
}

} // namespace d2t4
