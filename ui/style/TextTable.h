#pragma once

#include <QList>
#include <QStringList>

namespace d2t4 {

/// Rows of cells in the markup of MathText.h. A first row without numbers has the headings.
using TextTable = QList<QStringList>;

/// Turns a line in the markup of MathText.h into LaTeX's mathematics mode, with amsmath.
QString mathToLatex(const QString& text);

/// Puts LaTeX in a box that shrinks if it is wider than the line. It needs graphicx.
QString shrunkToFit(const QString& latex);

/// The table as a LaTeX `tabular` that shrinks to fit the line. The table must have a row.
QString tableToLatex(const TextTable& table);

/// The table as CSV, with plain numbers such as -1.5e-3 that any program can read.
QString tableToCsv(const TextTable& table);

} // namespace d2t4
