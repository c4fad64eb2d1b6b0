#pragma once

#include "core/files/Files.h"
#include "core/measure/Sample.h"

namespace d2t4 {

/// One row of a CSV file: decimal points in every locale, and digits enough to read back exactly.
class CsvRow {
public:
    /// Adds a number, or an empty cell for one that does not exist.
    CsvRow& add(std::optional<double> value);
    /// Adds text, quoted where needed, and never in a form that a spreadsheet would take for a
    /// formula.
    CsvRow& add(std::string_view text);
    /// Writes the row, and starts the next. Throws SystemError.
    void writeTo(OutputFile& file);

private:
    std::string text_;
};

/// Writes a row for each live cell, or each triangle of a merged one: x,y,type,rho,jx,jy,e. Throws
/// SystemError.
void writeFieldsCsv(OutputFile& file, const Run& run, const Progress& progress = {});

/// Writes the probes' header: step,time,x,y, then the computed and exact moments. Throws
/// SystemError.
void writeProbesHeader(OutputFile& file);
/// Writes a row for each of the sample's probes. Throws SystemError.
void writeProbes(OutputFile& file, const Sample& sample);

/// Writes a row for each point: distance,x,y, then computed and exact moments. Throws SystemError.
void writeProfileCsv(OutputFile& file, std::span<const ProfilePoint> profile);

/// Writes the history of a run's errors, with a row for each sample.
class HistoryCsv {
public:
    /// Writes the header. Throws SystemError.
    HistoryCsv(OutputFile& file, const Case& experiment);

    /// Writes one row. Throws SystemError.
    void write(const Sample& sample);

private:
    OutputFile& file_;
};

} // namespace d2t4
