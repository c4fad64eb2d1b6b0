#pragma once

#include "core/exact/Waves.h"

#include <variant>

namespace d2t4 {

/// Why a run has no exact solution to be compared with.
enum class NoReference : std::uint8_t {
    InfiniteKappa,
    InfiniteZeta,
    NoSound,
    Overflow,
    Backwards,
    Rough,
    TypedBetweenWalls,
    WallValue,
    DrawnWalls,
    PulseInHexagon,
    Medium,
    Sources,
    WallRules,
    OpenBorders,
    ForcingBetweenWalls,
    RoughForcing,
    FormulaNotFinite,
    OnlyDensity,
    Intensity,
    MeshedDomain,
    PulseOnMesh,
    ComputedMode,
    NotPlaneWaves,
    TimeStep,
};

/// The reason as a clause, to follow "No exact solution: ".
std::string_view describe(NoReference reason);

/// The exact solution at one instant, or the reason why there is none.
using Exact = std::variant<Waves, NoReference>;

/// The exact solution of a run, carried through every change of its parameters.
class Reference {
public:
    /// `start` is the solution at time 0.
    Reference(Exact start, const Equation& equation);

    /// The solution at a time, which must be no earlier than the last change.
    Exact at(double time) const;
    /// From `time` on, the solution follows another equation.
    void retune(double time, const Equation& equation);
    /// Adds `more` to the solution at `time`. If `more` is only a reason, the solution ends there.
    void add(double time, const Exact& more);
    /// Adds the forcing S₀(x) cos(2π `frequency` t) from time 0 on. S₀ is the density of `shape`.
    void force(std::shared_ptr<const Waves> shape, double frequency);

private:
    void carryTo(double time);

    /// The solution at `since_`. It is shared, as it can be large.
    std::shared_ptr<const Exact> known_;
    double since_ = 0;
    Equation equation_;
    std::shared_ptr<const Waves> forcing_;
    double frequency_ = 0;
};

} // namespace d2t4
