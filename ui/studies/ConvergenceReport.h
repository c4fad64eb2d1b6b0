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
        int keyColumns = 2; ///< The leading columns, which name the mesh. The others come in pairs.
    };

    /// The tables as rich text. Columns beyond `mostPairs` pairs continue in a block below.
    QString tablesAsHtml(int mostPairs) const;
    /// The tables joined into one. In a comparison each row begins with its run's letter.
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

/// The study that `plots` asks for, once for each of the case's runs as it is at `step`.
std::vector<ConvergenceStudy> studiesOf(const Case& experiment, std::int64_t step,
                                        const PlotSettings& plots);

/// The report on the study of run A, and on that of B if there is one.
ConvergenceReport reportOn(std::span<const ConvergenceStudy> studies);
/// The report on one of the paper's tables, with the printed values beside the computed.
ConvergenceReport reportOn(std::span<const PaperColumn> columns, int table);

} // namespace d2t4
