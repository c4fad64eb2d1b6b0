#pragma once

#include "core/scheme/State.h"

#include <string_view>

namespace d2t4 {

/// What can be read from a state. Speed is |J|; the averaged momentum is J/2 plus a sixth of each
/// neighbour's J. The intensity is ρ² here; `Run::intensity` gives its mean over a period. The time
/// step, which is the Δt that a cell would allow, is only drawn.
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

/// Reads the fields of a state, before relaxation. Not to be shared between threads.
class FieldReader {
public:
    FieldReader(const State& state, double lambda);

    /// Replaces `values` by one for each of the strip's rows.
    void read(Strip strip, Field field, std::vector<double>& values);

private:
    void readMoment(Strip strip, Field field, std::vector<double>& values) const;
    void readAverage(Strip strip, Field component, std::vector<double>& values);

    const State& state_;
    double lambda_;
    std::vector<double> scratch_;
};

/// ρ, Jx, Jy or e out of a triangle's moments.
double componentOf(const Moments& moments, Field field);

/// The moments of one unit of ρ, Jx, Jy or e. With ρ comes its equilibrium energy.
Moments unitMoment(Field field, const Parameters& parameters);

/// Adds `values` of one moment (ρ, Jx, Jy or e) to a strip's populations. With ρ comes its
/// equilibrium energy.
void addMoment(State& state, Strip strip, Field field, std::span<const double> values,
               const Parameters& parameters);

} // namespace d2t4
