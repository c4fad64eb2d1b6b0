#pragma once

#include "core/experiment/Outcome.h"

#include <map>

namespace d2t4 {

inline constexpr std::size_t maxMeshes = 16;
/// Of triangles times steps, in one study: some hours of work.
inline constexpr double maxStudyUpdates = 1e13;

/// The same experiment on several meshes.
struct ConvergencePlan {
    Case experiment; ///< Its end, or nx steps, sets the stage of the solution at which all stop.
    std::vector<int> meshes{10, 20, 40};
    Hold hold = Hold::Coefficient;

    /// One for each mesh, coarsest first. Throws InputError if the plan is no good.
    std::vector<Case> cases() const;
};

struct ConvergenceRow {
    Outcome outcome;
    std::optional<double> decayError; ///< Of the mode's decay rate, from the spectrum.

    /// The paper's relative error; the absolute one where the exact field is zero.
    std::optional<double> error(Field field) const;
};

/// Calls `onRow` as each mesh is done. Throws InputError if the case has no exact solution.
std::vector<ConvergenceRow> converge(const ConvergencePlan& plan, const Progress& progress = {},
                                     const std::function<void(const ConvergenceRow&)>& onRow = {});

/// log(coarse error / fine error) / log(fine nx / coarse nx), unless an error is mere round-off.
std::optional<double> orderBetween(const ConvergenceRow& coarse, const ConvergenceRow& fine,
                                   Field field);
std::optional<double> decayOrderBetween(const ConvergenceRow& coarse, const ConvergenceRow& fine);

} // namespace d2t4
