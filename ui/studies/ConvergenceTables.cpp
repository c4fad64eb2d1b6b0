#include "ui/studies/ConvergenceReport.h"
#include "ui/style/MathText.h"

namespace d2t4 {

QString ConvergenceReport::tablesAsHtml(int mostPairs) const {
    QString html;
    for (const Table& table : tables) {
        if (!table.runName.isEmpty())
            html += "<div><b>" + mathToHtml(table.runName) + "</b></div>";
        html += "<table cellspacing='0' cellpadding='1'>";
        for (qsizetype first = table.keyColumns; first < table.rows.front().size();
             first += qsizetype{2} * mostPairs)
            for (const QStringList& row : table.rows) {
                html += "<tr>";
                for (const QString& cell :
                     row.mid(0, table.keyColumns) + row.mid(first, qsizetype{2} * mostPairs))
                    html += QString("<%1 align='right' style='white-space:nowrap; "
                                    "padding-left:10px'>%2</%1>")
                                .arg(&row == &table.rows.front() ? "th" : "td", mathToHtml(cell));
                html += "</tr>";
            }
        html += "</table>";
    }
    return html;
}

TextTable ConvergenceReport::joinedTables() const {
    TextTable joined;
    for (const Table& table : tables)
        for (const QStringList& row : table.rows) {
            joined << (table.runName.isEmpty()
                           ? QStringList()
                           : QStringList(&row == &table.rows.front() ? QString()
                                                                     : table.runName.left(1))) +
                          row;
        }
    // Runs on different lattices may have different columns, and LaTeX wants all rows alike.
    qsizetype widest = 0;
    for (const QStringList& row : joined)
        widest = std::max(widest, row.size());
    for (QStringList& row : joined)
        row.resize(widest);
    return joined;
}

} // namespace d2t4
