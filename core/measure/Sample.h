#pragma once

#include "core/measure/Readings.h"
#include "core/scheme/Fields.h"

namespace d2t4 {

class ExactSolution;

/// How far one computed field is from the exact one, in that field's units.
struct FieldError {
    double linf = 0; ///< max |computed − exact| over the centres
    double l2 = 0;   ///< √∫(computed − exact)²
    /// linf / max |exact|, the paper's measure; none where the exact field is zero.
    std::optional<double> relative;
};

/// The fields whose errors are measured: ρ in diffusion, and in acoustics the momentum and the
/// averaged momentum too.
std::span<const Field> measuredFields(Model model);

/// Compares one field with `exact`, the solution at the run's time, at the centre of every open
/// cell.
FieldError errorOf(const SingleRun& run, const Waves& exact, Field field);
/// Compares one field with an exact solution that knows it. `l2` is NaN if the solution is a
/// formula that is not finite somewhere.
FieldError errorOf(const SingleRun& run, const ExactSolution& exact, Field field);

/// What is recorded of a run at one step.
struct Sample {
    std::int64_t step = 0;
    double time = 0;
    Equation equation;
    Totals totals;
    double massAdded = 0;
    std::vector<Reading> probes;
    std::optional<double> amplitude; ///< Of the run's gauge. Only a timeline records it.
    std::optional<NoReference> noReference;
    std::vector<FieldError> errors; ///< One for each measured field that the reference knows.
    double massFromSources = 0;
    double massThroughWalls = 0;
    /// True if so many steps before this one went unmeasured that a line from the last sample would
    /// mislead.
    bool followsGap = false;

    /// One field's error; none if it is not measured, or if there is no reference.
    std::optional<FieldError> error(Field field) const;
};

/// The totals, probes and errors of a run at its present step. It visits every cell several times,
/// and so costs as much as some steps. Without an exact solution the sample has no errors, and says
/// why.
Sample measure(const SingleRun& run);

} // namespace d2t4
