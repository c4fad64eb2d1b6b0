#pragma once

#include "core/study/Convergence.h"
#include "core/study/PaperTables.h"
#include "ui/charts/Chart.h"

namespace d2t4 {

/// A convergence study as a log-log plot, a table and a sentence.
struct ConvergenceReport {
    Chart chart;
    QString table;    ///< Rich text.
    QString sentence; ///< In the markup of MathText.h.
};

/// The study of one run, with the rows that are done so far.
struct ConvergenceStudy {
    ConvergencePlan plan;
    QString runName{}; ///< Empty unless runs are compared.
    std::vector<ConvergenceRow> rows{};
};

/// The report on the study of run A, and on that of B if there is one.
ConvergenceReport reportOn(std::span<const ConvergenceStudy> studies);
/// The report on one of the paper's tables, with the printed values beside the computed.
ConvergenceReport reportOn(std::span<const PaperColumn> columns, int table);

} // namespace d2t4
