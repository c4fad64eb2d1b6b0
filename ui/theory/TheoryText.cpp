#include "ui/theory/TheoryText.h"

#include "core/analysis/EquationText.h"
#include "core/analysis/Spectrum.h"
#include "core/study/Theory.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"

#include <QObject>

namespace d2t4 {

namespace {

constexpr double roundOff = 1e-12;

/// A fraction where a simple one is exact, and otherwise decimals.
QString realEntry(double value) {
    if (std::abs(value) < roundOff)
        return "0";
    for (const int below : {2, 3, 4, 6, 8, 12, 16, 1}) {
        const double above = std::round(value * below);
        if (std::abs(above) < 100 && std::abs(value * below - above) < roundOff &&
            qRound(above) % below != 0)
            return QString("%1/%2").arg(mathNumber(above)).arg(below);
    }
    return mathNumber(value);
}

QString signedTerm(double coefficient, const QString& term, bool first) {
    if (first)
        return (coefficient < 0 ? "−" : "") + term;
    return (coefficient < 0 ? " − " : " + ") + term;
}

QString complexEntry(Complex value) {
    if (std::abs(value.imag()) < roundOff)
        return realEntry(value.real());
    if (std::abs(value.real()) < roundOff)
        return mathNumber(value.imag()) + "i";
    const auto digits = [](double part) { return QString::number(std::abs(part), 'f', 3); };
    return signedTerm(value.real(), digits(value.real()), true) +
           signedTerm(value.imag(), digits(value.imag()) + "i", false);
}

/// "3/4" and "∂_x" make "3∂_x/4". The lattice's directions bring in √3.
QString multipleOf(double size, const QString& symbol) {
    const double overRoot = 48 * size / sqrt3;
    const bool root = overRoot > 0.5 && std::abs(overRoot - std::round(overRoot)) < 1e-10;
    QStringList parts = realEntry(root ? size / sqrt3 : size).split('/');
    if (parts.front() == "1")
        parts.front().clear();
    parts.front() += (root ? "√3" : "") + symbol;
    return parts.join('/');
}

QString derivativeEntry(const Operator& matrix, int row, int column) {
    QString text;
    for (const int axis : {0, 1})
        if (const double value = matrix.parts[axis](row, column).real(); std::abs(value) > roundOff)
            text += signedTerm(value, multipleOf(std::abs(value), axis == 0 ? "∂_x" : "∂_y"),
                               text.isEmpty());
    return text.isEmpty() ? "0" : text;
}

template <class Entry>
QList<QStringList> tabulate(int size, Entry entry) {
    QList<QStringList> rows(size);
    for (int row = 0; row < size; ++row)
        for (int column = 0; column < size; ++column)
            rows[row] << entry(row, column);
    return rows;
}

QList<QStringList> entriesOf(const Matrix& matrix) {
    return tabulate(matrix.rows,
                    [&](int row, int column) { return complexEntry(matrix(row, column)); });
}

QString termsOfOrder(const EquationLine& line, int order) {
    QString text;
    for (const EquationTerm& term : line.terms) {
        if (term.order != order)
            continue;
        const QString size = mathNumber(std::abs(term.coefficient));
        const QString product = (size == "1" ? "" : size + " ") + toQt(term.text);
        // Lines break between terms, and never inside one.
        const bool first = &term == &line.terms.front();
        const QString whole = signedTerm(term.coefficient, product, first).trimmed();
        text += "<nobr>" + mathToHtml(whole).replace(' ', "&nbsp;") + "</nobr> ";
    }
    return text;
}

QString tableCell(const QString& html, const QColor& colour, const QString& attributes = {}) {
    return QString("<td %1 style='color:%2'>%3</td>").arg(attributes, colour.name(), html);
}

QColor textColourOf(Approach approach, const PlotStyle& plotStyle) {
    return approach == Approach::Bipoint ? plotStyle.text : plotStyle.curve(colourOf(approach));
}

QString equationRows(const EquivalentEquation& equivalent, Approach approach,
                     const PlotStyle& plotStyle) {
    const QColor colour = textColourOf(approach, plotStyle);
    const QString size =
        descriptionOf(equivalent.equation).conservesMomentum() ? "%1" : "<big>%1</big>";
    QString html;
    const Lattice lattice = equivalent.equation.lattice;
    QString name = (lattice == Lattice::Triangles ? labelOf(approach) : labelOf(lattice))
                       .replace(' ', "&nbsp;");
    for (const EquationLine& line : linesOf(equivalent)) {
        html += "<tr>" + tableCell(std::exchange(name, {}), colour) +
                tableCell(size.arg(mathToHtml(toQt(line.left)) + "&nbsp;="), colour, "align=right");
        for (int order = 1; order <= EquivalentEquation::highestOrder; ++order) {
            const QString terms = termsOfOrder(line, order);
            html += terms.isEmpty() ? tableCell(line.terms.empty() && order == 1 ? "0" : "·",
                                                plotStyle.mutedText, "align=center")
                                    : tableCell(size.arg(terms), colour);
        }
        html += "</tr>";
    }
    return html;
}

QString equationTable(const Equation& equation, bool naive, const PlotStyle& plotStyle) {
    QString rows;
    for (const auto& [approach, equivalent] : equivalentEquationsOf(equation, naive))
        rows += equationRows(equivalent, approach, plotStyle);
    if (rows.isEmpty())
        return {};
    QString heads = "<td></td><td></td>";
    for (int order = 1; order <= EquivalentEquation::highestOrder; ++order)
        heads += tableCell(QObject::tr("order&nbsp;%1").arg(order), plotStyle.mutedText);
    return QString("<table cellspacing=0 cellpadding=4><tr>%1</tr>%2</table>").arg(heads, rows);
}

/// Nine acoustic equations are too tall for the page, so where they part is set side by side.
QString firstOrderTable(const Equation& equation, const PlotStyle& plotStyle) {
    QString heads = tableCell(QObject::tr("order&nbsp;1"), plotStyle.mutedText);
    QStringList rows;
    for (const auto& [approach, equivalent] : equivalentEquationsOf(equation, true)) {
        const QColor colour = textColourOf(approach, plotStyle);
        heads += tableCell("<b>" + labelOf(approach) + "</b>", colour);
        qsizetype row = 0;
        for (const EquationLine& line : linesOf(equivalent)) {
            if (row == rows.size())
                rows << tableCell(mathToHtml(toQt(line.left)) + "&nbsp;=", plotStyle.text,
                                  "align=right");
            const QString terms = termsOfOrder(line, 1);
            rows[row++] += tableCell(terms.isEmpty() ? "0" : terms, colour);
        }
    }
    if (rows.isEmpty())
        return {};
    return QString("<table width=97% cellspacing=0 cellpadding=3><tr>%1</tr><tr>%2</tr></table>")
        .arg(heads, rows.join("</tr><tr>"));
}

QString remarkOnOrders(const Equation& equation) {
    if (equation.lattice != Lattice::Triangles)
        return QObject::tr("Beyond the paper: all %1 are alike, so one cell is analysed, and no "
                           "bipoint is needed. Orders 1 and 2 are those of the triangles.")
            .arg(labelOf(equation.lattice));
    const ModelDescription& model = descriptionOf(equation);
    QString note = translated(model.equivalentEquationsNote);
    if (!model.hasQuarticCurve)
        return note;
    const auto rate = quarticRate(equation.parameters.sJ, equation.parameters.alpha);
    return note + ' ' +
           QObject::tr("Beyond the paper: %1")
               .arg(rate ? QObject::tr("order 4 vanishes at the quartic s_e = %1.")
                               .arg(mathNumber(*rate, 6))
                         : translated(whyNoQuartic(equation)));
}

} // namespace

std::vector<std::pair<Approach, EquivalentEquation>> equivalentEquationsOf(const Equation& equation,
                                                                           bool naive) {
    std::vector<std::pair<Approach, EquivalentEquation>> found;
    for (const Approach approach : {Approach::Bipoint, Approach::NaiveLeft, Approach::NaiveRight})
        if (approach == Approach::Bipoint || (naive && equation.lattice == Lattice::Triangles))
            if (const auto equivalent = equivalentEquation(equation, approach))
                found.emplace_back(approach, *equivalent);
    return found;
}

WrittenMatrix writeMatrix(BipointMatrix which, const Bipoint& bipoint, Vec2 kDx) {
    const QStringList decoupled{"ρ^ℓ", "J_x^ℓ", "J_y^ℓ", "e^ℓ", "ρ^r", "J_x^r", "J_y^r", "e^r"};
    const QStringList breathing{"ρ^+",     "J_x^+",   "J_y^+",   "e^+",
                                "f_0^{–}", "J_x^{–}", "J_y^{–}", "f_{123}^{–}"};
    switch (which) {
    case BipointMatrix::Breathing:
        return {QObject::tr("The breathing matrix R_d: what streaming does to a uniform field, on "
                            "the left and right triangles' moments (Propositions 1 and 3)."),
                decoupled, decoupled, entriesOf(bipoint.breathing())};
    case BipointMatrix::Moments:
        return {QObject::tr("The breathing moments m_r = R_p^{−1}N_1N_0 m_d of Proposition 4: sums "
                            "(+) and differences (–) over the two triangles."),
                breathing, decoupled, entriesOf(bipoint.breathingMoments())};
    case BipointMatrix::Advection:
        return {QObject::tr("The advection matrix Λ_r: streaming is exp(−Δt Λ_r) on the breathing "
                            "moments (Proposition 4)."),
                breathing, breathing,
                tabulate(8, [matrix = bipoint.advection()](int row, int column) {
                    return derivativeEntry(matrix, row, column);
                })};
    case BipointMatrix::Relaxation:
        return {QObject::tr("The relaxation matrix J_{0r}: the collision and the breathing, on the "
                            "breathing moments (Propositions 2 and 4)."),
                breathing, breathing, entriesOf(bipoint.relaxation())};
    case BipointMatrix::Henon:
        if (const auto henon = bipoint.henon())
            return {QObject::tr("The Hénon matrix Σ = S^{−1} − I/2, on the moments that are not "
                                "conserved. It gives κ and ζ (Propositions 5 and 6)."),
                    breathing.last(henon->rows), breathing.last(henon->rows), entriesOf(*henon)};
        return {translated(bipoint.singularity().value_or(""))};
    case BipointMatrix::Amplification: break;
    }
    return {QObject::tr("The amplification matrix G(k) = exp(−Δt Λ_r) J_{0r}: one step of the "
                        "mode's wave, kΔx = (%1, %2) (Proposition 4, with ik for ∇).")
                .arg(mathNumber(kDx.x), mathNumber(kDx.y)),
            breathing, breathing, entriesOf(bipoint.amplification(kDx))};
}

WrittenMatrix writeAmplification(const Equation& equation, Vec2 kDx) {
    const Matrix matrix = amplificationOf(equation.parameters, kDx, equation.lattice);
    QStringList names;
    for (int j = 0; j < matrix.rows; ++j)
        names << QString("f_%1").arg(j);
    return {QObject::tr("The amplification matrix G(k) on %1: one step of the mode's wave, kΔx = "
                        "(%2, %3). Population f_j moves along v_j.")
                .arg(labelOf(equation.lattice), mathNumber(kDx.x), mathNumber(kDx.y)),
            names, names, entriesOf(matrix)};
}

QString writeEquations(const Equation& equation, bool naive, const PlotStyle& plotStyle) {
    naive = naive && equation.lattice == Lattice::Triangles;
    QString remark = equivalentEquation(equation) ? remarkOnOrders(equation)
                                                  : translated(whyNoEquivalent(equation));
    const auto paragraph = [](const QString& text) {
        return "<p style='margin:2px 4px'>" + mathToHtml(text) + "</p>";
    };
    if (naive && descriptionOf(equation).conservesMomentum())
        return firstOrderTable(equation, plotStyle) +
               paragraph(QObject::tr(
                   "One triangle alone (appendices A to C) gives false terms already at order 1, "
                   "of opposite signs on the two types. All four orders follow.")) +
               paragraph(remark) + equationTable(equation, naive, plotStyle);
    if (naive)
        remark += " " + QObject::tr("One triangle alone (appendices A to C) gives a false term, of "
                                    "opposite signs on the two types.");
    return paragraph(remark) + equationTable(equation, naive, plotStyle);
}

QString labelOf(Approach approach) {
    return approach == Approach::Bipoint     ? QObject::tr("bipoint")
           : approach == Approach::NaiveLeft ? QObject::tr("naive left")
                                             : QObject::tr("naive right");
}

int colourOf(Approach approach) {
    return approach == Approach::Bipoint ? 0 : approach == Approach::NaiveLeft ? 1 : 3;
}

} // namespace d2t4
