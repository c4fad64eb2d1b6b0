#include "ui/style/TextTable.h"

#include <QHash>
#include <QRegularExpression>

namespace d2t4 {

namespace {

QString latexOf(QChar sign) {
    static const QHash<QChar, QString> commands{
        {u'α', "\\alpha "},  {u'δ', "\\delta "},   {u'ζ', "\\zeta "},   {u'θ', "\\theta "},
        {u'κ', "\\kappa "},  {u'λ', "\\lambda "},  {u'π', "\\pi "},     {u'ρ', "\\rho "},
        {u'σ', "\\sigma "},  {u'Δ', "\\Delta "},   {u'Λ', "\\Lambda "}, {u'Σ', "\\sum "},
        {u'ℓ', "\\ell "},    {u'∂', "\\partial "}, {u'∇', "\\nabla "},  {u'×', "\\times "},
        {u'·', "\\cdot "},   {u'∞', "\\infty "},   {u'⟨', "\\langle "}, {u'⟩', "\\rangle "},
        {u'†', "\\dagger "}, {u'≠', "\\neq "},     {u'→', "\\to "},     {u'←', "\\gets "},
        {u'…', "\\dots "},   {u'ḡ', "\\bar{g}"},   {u'²', "^2"},        {u'³', "^3"},
        {u'₀', "_0"},        {u'*', "^*"},         {u'−', "-"},         {u'–', "-"},
        {u'\u202F', "\\,"},  {u'\u00A0', "~"},     {u'%', "\\%"},       {u'&', "\\&"},
        {u'#', "\\#"}};
    return commands.value(sign, sign);
}

bool isNumberCell(const QString& cell) {
    static const QRegularExpression number(R"(^([†≠] )?−?\d)");
    return cell.contains(number);
}

QString withPowersOfTen(QString text) {
    static const QRegularExpression exponent(R"((\d)e\+?([−-]?)0*(\d+))");
    return text.replace(exponent, R"(\1×10^{\2\3})");
}

QString csvCellOf(QString text) {
    text.remove(u'\u202F').replace(u'−', '-');
    static const QRegularExpression power(R"(^(-?)([\d.]*)×?10\^\{(-?\d+)\}$)");
    if (const auto match = power.match(text); match.hasMatch())
        return match.captured(1) + (match.captured(2).isEmpty() ? "1" : match.captured(2)) + 'e' +
               match.captured(3);
    static const QRegularExpression markup("^[†≠] |^–$|[{}]");
    text.remove(markup);
    return text.contains(',') || text.contains('"') ? '"' + text.replace('"', "\"\"") + '"' : text;
}

} // namespace

QString mathToLatex(const QString& text) {
    // Words are upright. In a script, or as Jx is written, a few letters are still symbols.
    static const QRegularExpression words(
        R"(((?<![_^{A-Za-z])(?:[A-Za-z]{3,}|(?:of|is|at)\b)(?:[ ,:]+[A-Za-z]{2,})*[ ,:]*))");
    static const QRegularExpression wordBelow(R"(_\{([a-z]{3,})\})");
    static const QRegularExpression root(R"(√(\d+))");
    const QString marked = withPowersOfTen(text)
                               .replace(words, R"(\text{\1})")
                               .replace(wordBelow, R"(_{\mathrm{\1}})")
                               .replace(root, R"(\sqrt{\1})");
    QString latex;
    for (const QChar sign : marked)
        latex += latexOf(sign);
    static const QRegularExpression beforeWord(R"( \\text\{)");
    static const QRegularExpression divergence(R"( *\\text\{div *\})");
    static const QRegularExpression script(R"(([_^])(\\[A-Za-z]+) )");
    return latex.replace(divergence, "\\operatorname{div}")
        .replace(script, R"(\1{\2})")
        .replace(beforeWord, "\\ \\text{")
        .simplified();
}

QString shrunkToFit(const QString& latex) {
    return "\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n" +
           latex + "}\n";
}

QString tableToLatex(const TextTable& table) {
    QString columns(std::ranges::max(table, {}, &QStringList::size).size(), 'l');
    QString body;
    for (const QStringList& row : table) {
        QStringList cells;
        for (const QString& cell : row) {
            if (isNumberCell(cell))
                columns[cells.size()] = 'r';
            cells << (cell.isEmpty() ? cell : cell == "–" ? "--" : '$' + mathToLatex(cell) + '$');
        }
        const bool heads = &row == &table.front() && std::ranges::none_of(row, isNumberCell);
        body += cells.join(" & ") + (heads ? " \\\\\n\\hline\n" : " \\\\\n");
    }
    return "% Needs amsmath and graphicx.\n" +
           shrunkToFit("\\renewcommand{\\arraystretch}{1.25}%\n\\begin{tabular}{" + columns +
                       "}\n\\hline\n" + body + "\\hline\n\\end{tabular}");
}

QString tableToCsv(const TextTable& table) {
    QString csv;
    for (QStringList row : table) {
        std::ranges::transform(row, row.begin(), csvCellOf);
        csv += row.join(',') + '\n';
    }
    return csv;
}

} // namespace d2t4
