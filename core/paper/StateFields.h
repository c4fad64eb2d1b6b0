#pragma once

#include "core/paper/State.h"

#include <span>

namespace d2t4 {

// The fields of a State, by the paper's own formulas. A run reads its fields through CellFields.

/// Reads the fields of a state, before relaxation. The state must outlive it.
class FieldReader {
public:
    FieldReader(const State& state, double lambda) : state_(state), lambda_(lambda) {}

    /// Replaces `values` by one for each of the strip's rows. Inside a wall the value is 0.
    void read(Strip strip, Field field, std::vector<double>& values) const;

private:
    const State& state_;
    double lambda_;
};

/// Adds `values` of ρ, Jx, Jy or e to a strip's populations. With ρ comes its equilibrium energy.
void addMoment(State& state, Strip strip, Field field, std::span<const double> values,
               const Parameters& parameters);

Totals totalsOf(const State& state, const Parameters& parameters);

/// The largest magnitude of any population in a live triangle.
double largestPopulation(const State& state);

} // namespace d2t4
