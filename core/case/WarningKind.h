#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace d2t4 {

/// The reasons why a run may not be what its user takes it for. docs/warnings.md describes each.
enum class WarningKind : std::uint8_t {
    FluxLag,
    EnergyLag,
    Ringing,
    FewCells,
    ConvergenceFloor,
    DifferentEquations,
    InsideWall,
    NoEffect,
    Unstable
};
/// The name of each kind in a case's `expected_warnings`.
inline constexpr std::array<std::string_view, 9> warningKindNames{
    "flux_lag",    "energy_lag", "ringing", "few_cells", "convergence_floor", "different_equations",
    "inside_wall", "no_effect",  "unstable"};

/// True for the kinds with which a run looks right, and is not.
constexpr bool spoilsResult(WarningKind kind) {
    return kind < WarningKind::InsideWall;
}

} // namespace d2t4
