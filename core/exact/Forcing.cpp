#include "core/exact/Forcing.h"

#include <algorithm>

namespace d2t4 {

namespace {

// The responses are divided differences of exp(sT) in s, which stay finite at a resonance.

Complex firstDifference(Complex a, Complex b, double time) {
    if (a.real() > b.real())
        std::swap(a, b);
    const Complex z = (a - b) * time;
    const Complex slope = std::abs(z) < 1e-3 ? 1.0 + z / 2.0 * (1.0 + z / 3.0 * (1.0 + z / 4.0))
                                             : (std::exp(z) - 1.0) / z;
    return time * std::exp(b * time) * slope;
}

Complex secondDifference(std::array<Complex, 3> s, double time) {
    // Dividing by the widest gap cancels least.
    for (int turn = 0; turn < 2; ++turn)
        if (std::abs(s[0] - s[2]) < std::max(std::abs(s[0] - s[1]), std::abs(s[1] - s[2])))
            std::rotate(s.begin(), s.begin() + 1, s.end());
    if (std::abs(s[0] - s[2]) * time < 1e-5)
        return time * time / 2 * std::exp((s[0] + s[1] + s[2]) * (time / 3));
    return (firstDifference(s[0], s[1], time) - firstDifference(s[1], s[2], time)) / (s[0] - s[2]);
}

} // namespace

Waves responseTo(Waves shape, double frequency, const Equation& equation, Interval times) {
    const double coefficient = equation.coefficient().value();
    const double time = times.width();
    const Complex drive(0, 2 * pi * frequency);
    const Complex atStart = std::exp(drive * times.low);
    for (Wave& wave : shape.list) {
        const double k = length(shape.waveVector(wave));
        const double damping = coefficient * k * k;
        if (equation.model == Model::Diffusion) {
            wave.rho *= (atStart * firstDifference(-damping, drive, time)).real();
            continue;
        }
        const double stiffness = equation.soundSpeedSquared() * k * k;
        const Complex fast = -damping / 2 - std::sqrt(Complex(damping * damping / 4 - stiffness));
        const Complex slow = k > 0 ? stiffness / fast : 0;
        const Complex both = secondDifference({fast, slow, drive}, time);
        wave.along =
            Complex(0, -equation.soundSpeedSquared() * k) * (atStart * both).real() * wave.rho;
        wave.rho *=
            (atStart * (firstDifference(fast, slow, time) + (drive + damping) * both)).real();
    }
    return shape;
}

} // namespace d2t4
