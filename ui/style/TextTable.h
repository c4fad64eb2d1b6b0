#pragma once

#include <QList>
#include <QStringList>

namespace d2t4 {

/// Rows of cells in the markup of MathText.h. A first row without numbers has the headings.
using TextTable = QList<QStringList>;

/// A line of that markup for LaTeX's mathematics mode. It needs amsmath at most.
QString mathToLatex(const QString& text);

/// Puts LaTeX in a box that shrinks if it is wider than the line. It needs graphicx.
QString shrunkToFit(const QString& latex);

/// A `tabular` environment in such a box. There must be a row.
QString tableToLatex(const TextTable& table);

/// Numbers come out as any program reads them.
QString tableToCsv(const TextTable& table);

} // namespace d2t4
