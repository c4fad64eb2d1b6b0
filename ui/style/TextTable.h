#pragma once

#include <QList>
#include <QStringList>

namespace d2t4 {

/// Rows of cells in the markup of MathText.h. The first row has the headings.
using TextTable = QList<QStringList>;

/// A line of that markup for LaTeX's mathematics mode. It needs amsmath at most.
QString mathToLatex(const QString& text);

/// A `tabular` environment. There must be a row.
QString tableToLatex(const TextTable& table);

/// Numbers come out as any program reads them.
QString tableToCsv(const TextTable& table);

} // namespace d2t4
