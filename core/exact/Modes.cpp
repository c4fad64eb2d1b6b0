#include "core/exact/Modes.h"

#include "core/model/ModelDescription.h"

namespace d2t4 {
namespace {

struct Exponential {
    int index = 0;
    Complex amplitude;
};

/// A sine or cosine as exponentials. A factor whose index is 0 is left out.
std::vector<Exponential> factor(Sinusoid shape, int index) {
    if (index == 0)
        return {{0, 1.0}};
    const Complex half = shape == Sinusoid::Sine ? Complex(0, -0.5) : Complex(0.5);
    return {{index, half}, {-index, std::conj(half)}};
}

/// Lamé's modes of the equilateral triangle: one wave under the six symmetries about its apex.
/// Mirrored across the sides they fill the plane, so they suit the hexagon too.
Waves triangleMode(Mode mode, WallKind walls) {
    const Complex amplitude = mirrorSign(walls) < 0 ? Complex(0, 0.5) : Complex(0.5);
    Waves waves{periodOf(Domain::Triangle), {}};
    Mode index{mode.m + mode.n, mode.m - mode.n};
    for (int turn = 0; turn < 3; ++turn) {
        waves.list.push_back({index.m, index.n, amplitude});
        waves.list.push_back({-index.m, index.n, std::conj(amplitude)});
        index = {(-index.m - index.n) / 2, (3 * index.m - index.n) / 2};
    }
    return waves;
}

} // namespace

Waves productMode(Period period, Mode mode, Sinusoid inX, Sinusoid inY) {
    Waves waves{period, {}};
    for (const Exponential& x : factor(inX, mode.m))
        for (const Exponential& y : factor(inY, mode.n))
            waves.list.push_back({x.index, y.index, x.amplitude * y.amplitude});
    return waves;
}

Period periodOf(Domain domain, double width) {
    return domain == Domain::Rectangle ? Period{1, 1, width}
           : domain == Domain::Channel ? Period{2, 1, width}
                                       : Period{1, 3};
}

Waves modeOf(Mode mode, Domain domain, WallKind walls, const Equation& equation, double width) {
    if (domain == Domain::Rectangle)
        return periodicMode(mode, equation, width);
    if (domain == Domain::Channel)
        return productMode(periodOf(domain, width), mode,
                           mirrorSign(walls) < 0 ? Sinusoid::Sine : Sinusoid::Cosine,
                           Sinusoid::Cosine);
    return triangleMode(mode, walls);
}

Waves periodicMode(Mode mode, const Equation& equation, double width) {
    return descriptionOf(equation).periodicMode(periodOf(Domain::Rectangle, width), mode, equation);
}

} // namespace d2t4
