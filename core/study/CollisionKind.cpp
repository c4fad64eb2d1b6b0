#include "core/study/CollisionKind.h"

namespace d2t4 {
CollisionKind collisionKindOf(const Equation& equation) {
    const Parameters& rates = equation.parameters;
    const auto same = [](double a, double b) { return std::abs(a - b) < 1e-9; };
    const bool evenMomentsAgree =
        equation.lattice == Lattice::Triangles || same(rates.sE, 2 - rates.sJ);
    if (!evenMomentsAgree)
        return CollisionKind::Mrt;
    return same(rates.sJ, rates.sE) ? CollisionKind::Bgk : CollisionKind::Trt;
}

} // namespace d2t4
