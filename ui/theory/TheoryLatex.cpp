#include "ui/theory/TheoryLatex.h"

#include "core/analysis/EquationText.h"
#include "ui/style/MathText.h"
#include "ui/style/TextTable.h"

#include <QRegularExpression>

namespace d2t4 {

namespace {

QString lineToLatex(const EquationLine& line) {
    QString latex = mathToLatex(toQt(line.left)) + " &=" + (line.terms.empty() ? " 0" : "");
    // In letters, of which a standard page holds about so many beside the left-hand side.
    constexpr qsizetype longestRow = 44;
    qsizetype row = 0;
    for (std::size_t i = 0; i < line.terms.size(); ++i) {
        const EquationTerm& term = line.terms[i];
        const QString size = mathNumber(std::abs(term.coefficient), 6);
        static const QRegularExpression markup("[_^{}]");
        const qsizetype letters = QString(size + toQt(term.text)).remove(markup).size() + 2;
        if (i > 0 && (term.order != line.terms[i - 1].order || row + letters > longestRow)) {
            latex += " \\\\\n  &\\quad";
            row = 0;
        }
        row += letters;
        latex += (term.coefficient < 0 ? " - "
                  : i > 0              ? " + "
                                       : " ") +
                 (size == "1" ? "" : mathToLatex(size) + "\\,") + mathToLatex(toQt(term.text));
    }
    return latex;
}

} // namespace

QString equationsToLatex(const Equation& equation, bool naive) {
    QString latex;
    for (const auto& [approach, equivalent] : equivalentEquationsOf(equation, naive)) {
        QStringList rows;
        for (const EquationLine& line : linesOf(equivalent))
            rows << lineToLatex(line);
        latex += (approach == Approach::Bipoint ? "" : "% " + labelOf(approach) + '\n') +
                 "\\begin{align*}\n" + rows.join(" \\displaybreak[0]\\\\\n") + "\n\\end{align*}\n";
    }
    return latex;
}

QString matrixToLatex(const WrittenMatrix& matrix) {
    if (matrix.rows.isEmpty())
        return {};
    QStringList rows;
    for (QStringList row : matrix.rows) {
        std::ranges::transform(row, row.begin(), mathToLatex);
        rows << row.join(" & ");
    }
    return "% Needs amsmath and graphicx.\n% rows: " + mathToLatex(matrix.rowNames.join(", ")) +
           "\n% columns: " + mathToLatex(matrix.columnNames.join(", ")) + '\n' +
           shrunkToFit("$\\begin{pmatrix}\n" + rows.join(" \\\\\n") + "\n\\end{pmatrix}$");
}

} // namespace d2t4
