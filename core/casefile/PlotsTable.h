#pragma once

// The [plots] table of a case file.

#include "core/casefile/CaseLines.h"

namespace d2t4 {

/// A line for each setting that is not at its default.
std::vector<TomlLine> plotLines(PlotSettings plots);
/// Reads the [plots] table into a case whose settings have been read. Throws InputError.
void readPlots(const TomlEntry& table, Case& experiment);

/// The text that `PlotSettings::pinned` holds for an earlier run up to a step. It leaves out a mesh
/// that the `present` settings have.
std::string pinnedText(const Case& earlier, std::int64_t step, const Settings& present);
/// The cases of the pinned runs, each with its end. Throws InputError.
std::vector<Case> pinnedCases(const PlotSettings& plots, const Settings& present);

} // namespace d2t4
