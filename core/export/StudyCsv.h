#pragma once

#include "core/files/Files.h"
#include "core/study/Convergence.h"
#include "core/study/Sweep.h"

namespace d2t4 {

/// The names of the numbers that a sweep gives for each cell.
std::vector<std::string> sweepColumns(const SweepPlan& plan);
/// One cell's numbers, in the order of sweepColumns.
std::vector<std::optional<double>> sweepValues(const SweepPlan& plan, const SweepCell& cell);

/// Writes a row for each cell: the varied settings, status, and the measure's columns. Throws
/// SystemError.
void writeSweepCsv(OutputFile& file, const SweepPlan& plan, const SweepResult& result);

/// Writes a row for each mesh: nx,steps,time,s_j,s_e, each field's error, and decay_rate_error.
/// Throws SystemError.
void writeConvergenceCsv(OutputFile& file, std::span<const ConvergenceRow> rows);

} // namespace d2t4
