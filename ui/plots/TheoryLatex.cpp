#include "ui/plots/TheoryLatex.h"

#include "core/analysis/EquationText.h"
#include "ui/style/MathText.h"
#include "ui/style/TextTable.h"

namespace d2t4 {

namespace {

QString lineToLatex(const EquationLine& line) {
    QString latex = mathToLatex(toQt(line.left)) + " &=" + (line.terms.empty() ? " 0" : "");
    for (std::size_t i = 0; i < line.terms.size(); ++i) {
        const EquationTerm& term = line.terms[i];
        if (i > 0 && term.order != line.terms[i - 1].order)
            latex += " \\\\\n  &\\quad";
        const QString size = mathNumber(std::abs(term.coefficient), 6);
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
    for (const Approach approach : {Approach::Bipoint, Approach::NaiveLeft, Approach::NaiveRight}) {
        const bool wanted =
            approach == Approach::Bipoint || (naive && equation.lattice == Lattice::Triangles);
        const auto equivalent = wanted ? equivalentEquation(equation, approach) : std::nullopt;
        if (!equivalent)
            continue;
        QStringList rows;
        for (const EquationLine& line : linesOf(*equivalent))
            rows << lineToLatex(line);
        latex += (approach == Approach::Bipoint ? "" : "% " + labelOf(approach) + '\n') +
                 "\\begin{align*}\n" + rows.join(" \\\\\n") + "\n\\end{align*}\n";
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
    return "% rows: " + mathToLatex(matrix.rowNames.join(", ")) +
           "\n% columns: " + mathToLatex(matrix.columnNames.join(", ")) + "\n\\begin{pmatrix}\n" +
           rows.join(" \\\\\n") + "\n\\end{pmatrix}\n";
}

} // namespace d2t4
