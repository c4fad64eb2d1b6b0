#include "core/exact/Forcing.h"

#include "core/model/ModelDescription.h"

#include <algorithm>

namespace d2t4 {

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

Waves responseTo(Waves shape, double frequency, const Equation& equation, Interval times) {
    for (Wave& wave : shape.list)
        descriptionOf(equation).respond(wave, length(shape.waveVector(wave)), frequency, equation,
                                        times);
    return shape;
}

} // namespace d2t4
