#pragma once

#include "core/study/Convergence.h"
#include "core/study/PaperTables.h"
#include "ui/charts/Chart.h"
#include "ui/style/TextTable.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// A convergence study as a log-log plot, a table and a sentence.
struct ConvergenceReport {
    struct Table {
        QString runName; ///< Empty unless runs are compared.
        TextTable rows;
        int keyColumns = 2; ///< They name the mesh. The others come in pairs.
    };

    /// Rich text. A table with more than so many pairs of columns goes on below itself.
    QString tablesAsHtml(int mostPairs) const;
    /// One below the other, each after its run's name.
    TextTable joinedTables() const;

    Chart chart;
    std::vector<Table> tables;
    QString sentence; ///< In the markup of MathText.h.
    std::optional<Warning> warning{};
};

/// The study of one run, with the rows that are done so far.
struct ConvergenceStudy {
    ConvergencePlan plan;
    QString runName{}; ///< Empty unless runs are compared.
    std::vector<ConvergenceRow> rows{};
};

/// The study that the plots ask for, of each of the case's runs as they are at a step.
std::vector<ConvergenceStudy> studiesOf(const Case& experiment, std::int64_t step,
                                        const PlotSettings& plots);

/// The report on the study of run A, and on that of B if there is one.
ConvergenceReport reportOn(std::span<const ConvergenceStudy> studies);
/// The report on one of the paper's tables, with the printed values beside the computed.
ConvergenceReport reportOn(std::span<const PaperColumn> columns, int table);

} // namespace d2t4
