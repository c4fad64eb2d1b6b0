#pragma once

#include "core/measure/Sample.h"
#include "core/paper/State.h"

namespace d2t4 {

/// Many short runs of one mode on one mesh. It gives the error of ρ that a Run would, but samples
/// the mode only once: setting a Run up costs more than the paper's twenty steps.
class ModeTrial {
public:
    /// True for a mode at equilibrium with no events, on few enough triangles for this to matter.
    static bool suits(const Case& experiment);

    /// The settings must be those of a case that suits.
    explicit ModeTrial(const Settings& settings);

    /// The error of ρ after so many steps from the start; none if the run blows up. The equation
    /// must have an exact solution.
    std::optional<FieldError> errorAfter(std::int64_t steps, const Equation& equation,
                                         const Progress& progress);

private:
    using Shape = std::vector<std::vector<double>>; ///< By strip.

    Waves wavesFor(const Equation& equation) const;
    Shape shapeOf(const Series& series) const;
    void fill(const Equation& equation);
    FieldError errorAgainst(double amplitude) const;

    Settings settings_;
    State state_;
    Shape density_;
    std::array<Shape, 2> momentum_; ///< For ζ = 1; empty if the mode starts at rest.
    double largestDensity_ = 0;
    double largestMomentum_ = 0;
};

} // namespace d2t4
