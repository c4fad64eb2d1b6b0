#pragma once

// The one place that judges whether a run can be trusted. docs/warnings.md has the measurements
// behind its thresholds.

#include "core/run/Run.h"
#include "core/study/Convergence.h"

namespace d2t4 {

/// A change that cures what a warning is about.
struct Remedy {
    std::string label; ///< A few words for a button.
    Settings changes;  ///< The changes to the settings of the warning's run.

    bool operator==(const Remedy&) const = default;
};

struct Warning {
    WarningKind kind = WarningKind::FewCells;
    std::string summary; ///< A few words for the status line.
    /// What is wrong, about how much, and what to change. It names settings as a case file does.
    std::string text;
    std::optional<Remedy> remedy{};
    RunId run = RunId::A;
    bool isExpected = false; ///< The case shows it on purpose, and the text says so.

    bool operator==(const Warning&) const = default;
};

/// All that is amiss in a case's runs, as they are at the present step. It does not read their
/// fields, so it costs the same on any mesh.
std::vector<Warning> warningsOn(const Run& run);

/// A warning if the errors of a study have stopped falling as they should. The rows may be those
/// that are done so far.
std::optional<Warning> warningOn(const ConvergencePlan& plan, std::span<const ConvergenceRow> rows);

/// A sentence if two compared runs solve different equations, whether or not that was asked for.
std::optional<std::string> differenceOfEquations(const Run& run);

/// The case with a warning's remedy. It keeps its κ or ζ, and the times of its events and its end.
Case remedied(Case experiment, const Warning& warning);

} // namespace d2t4
