#pragma once

#include "core/run/SingleRun.h"
#include "core/state/CellFields.h"

namespace d2t4 {

/// What a run is measured against at its present step: the formula `exact` if there is one, and
/// otherwise its Bessel mode or the waves of `Run::exact`. It holds until the run changes.
class ExactSolution {
public:
    explicit ExactSolution(const SingleRun& run);
    /// Takes these waves as the solution, whatever the settings say.
    ExactSolution(const SingleRun& run, Exact waves) : run_(run), waves_(std::move(waves)) {}

    /// Why the solution does not know a field; none if it does.
    std::optional<NoReference> whyNot(Field field) const;
    /// A field that the solution knows. A formula gives 0 inside walls, and NaN where it is not
    /// finite.
    ExactField field(Field field) const;

private:
    const SingleRun& run_;
    std::optional<Exact> waves_;
    /// With a standing mode, the waves give only its amplitude.
    const StandingMode* standing_ = nullptr;
};

/// Throws SettingError, with the place, if the formula `exact` is not finite after the first step.
void checkExactFormula(const SingleRun& run);

} // namespace d2t4
