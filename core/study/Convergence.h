#pragma once

#include "core/measure/Outcome.h"

#include <map>

namespace d2t4 {

inline constexpr std::size_t maxMeshes = 16;
/// The most cells times steps in one study: some hours of work.
inline constexpr double maxStudyUpdates = 1e13;

/// The same experiment on several meshes. Of a comparison it takes run A.
struct ConvergencePlan {
    /// The case. Its end, or nx steps, sets the stage of the solution at which all meshes stop.
    Case experiment;
    std::vector<int> meshes{10, 20, 40}; ///< Values of nx; for a mesh file, of refine.
    Hold hold = Hold::Coefficient;

    /// Throws InputError if the meshes are no good. It is quick, since it makes none.
    void check() const;
    /// A case for each mesh, coarsest first. Throws InputError if the plan is no good.
    std::vector<Case> cases(const Progress& progress = {}) const;
};

/// The result on one mesh.
struct ConvergenceRow {
    Outcome outcome;
    std::optional<double> decayError; ///< The error of the mode's decay rate, from the spectrum.

    /// The paper's relative error; the absolute one where the exact field is zero.
    std::optional<double> error(Field field) const;
};

/// Runs the plan, and calls `onRow` as each mesh is done. Throws InputError if the plan is no good,
/// or the case has no exact solution.
std::vector<ConvergenceRow> converge(const ConvergencePlan& plan, const Progress& progress = {},
                                     const std::function<void(const ConvergenceRow&)>& onRow = {});

/// The order of convergence, log(coarse error / fine error) / log(fine nx / coarse nx); none if an
/// error is mere round-off.
std::optional<double> orderBetween(const ConvergenceRow& coarse, const ConvergenceRow& fine,
                                   Field field);
/// The order of convergence of the decay rate's error.
std::optional<double> decayOrderBetween(const ConvergenceRow& coarse, const ConvergenceRow& fine);

} // namespace d2t4
