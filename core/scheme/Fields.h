#pragma once

#include "core/scheme/Parameters.h"

#include <string_view>

namespace d2t4 {

/// The density ρ, the momentum J and the energy e of one cell.
struct Moments {
    double rho = 0;
    Vec2 j;
    double e = 0;

    bool operator==(const Moments&) const = default;
};

/// The e towards which relaxation pulls: αλ²ρ.
inline double equilibriumEnergy(double rho, const Parameters& p) {
    return p.alpha * p.lambda * p.lambda * rho;
}

/// Step 2 of the scheme, in the paper's terms: the moments after relaxation.
inline Moments relax(const Moments& m, const Parameters& p) {
    return {m.rho, (1 - p.sJ) * m.j, m.e + p.sE * (equilibriumEnergy(m.rho, p) - m.e)};
}

/// The moments towards which relaxation pulls. J is conserved if s_j = 0, and is then kept.
inline Moments equilibriumOf(const Moments& m, const Parameters& p) {
    return {m.rho, p.sJ == 0 ? m.j : Vec2{}, equilibriumEnergy(m.rho, p)};
}

/// Integrals over the live cells. They are the same for any number of threads.
struct Totals {
    double mass = 0;         ///< ∫Cρ
    double absoluteMass = 0; ///< ∫|Cρ|
    Vec2 momentum;           ///< ∫J
    /// √∫Σ g_j²/w_j, which never grows in the stable range. It exists for −3 < α < 1.
    std::optional<double> norm;
};

/// The fields that a run can show. Speed is |J|. The averaged momentum is half of a cell's J plus
/// half of the mean of its neighbours'. The intensity is ρ² here, and `Run::intensity` gives its
/// mean over a period. The time step is the Δt that a cell would allow, and is only drawn.
enum class Field : std::uint8_t { Rho, Jx, Jy, JxAvg, JyAvg, Speed, E, Intensity, TimeStep };

inline constexpr std::array<std::string_view, 9> fieldNames{
    "rho", "jx", "jy", "jx_avg", "jy_avg", "j_norm", "e", "intensity", "time_step"};

/// A field's name in case files, flags and exports.
constexpr std::string_view nameOf(Field field) {
    return fieldNames[static_cast<int>(field)];
}

/// The momentum that an averaged one stands for; any other field as it is.
constexpr Field unaveraged(Field field) {
    return field == Field::JxAvg ? Field::Jx : field == Field::JyAvg ? Field::Jy : field;
}

/// The field that a lattice gives when asked for one. Only triangles average their momentum.
constexpr Field fieldOn(Lattice lattice, Field field) {
    return lattice == Lattice::Triangles ? field : unaveraged(field);
}

/// A field's value in a cell with these moments. An averaged momentum is taken as the cell's own.
inline double componentOf(const Moments& moments, Field field) {
    switch (field) {
    case Field::Rho: return moments.rho;
    case Field::Jx:
    case Field::JxAvg: return moments.j.x;
    case Field::Jy:
    case Field::JyAvg: return moments.j.y;
    case Field::Speed: return length(moments.j);
    case Field::TimeStep:
    case Field::Intensity: return moments.rho * moments.rho;
    case Field::E: break;
    }
    return moments.e;
}

/// The moments of one unit of ρ, Jx, Jy or e. With ρ comes its equilibrium energy.
inline Moments unitMoment(Field field, const Parameters& parameters) {
    const auto only = [field](Field one) { return field == one ? 1.0 : 0.0; };
    return {only(Field::Rho),
            {only(Field::Jx), only(Field::Jy)},
            only(Field::E) + equilibriumEnergy(only(Field::Rho), parameters)};
}

} // namespace d2t4
