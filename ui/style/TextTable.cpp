#include "ui/style/TextTable.h"

#include <QHash>
#include <QRegularExpression>

namespace d2t4 {

namespace {

QString latexOf(QChar sign) {
    static const QHash<QChar, QString> commands{
        {u'α', "\\alpha "},  {u'δ', "\\delta "},   {u'ζ', "\\zeta "},   {u'θ', "\\theta "},
        {u'κ', "\\kappa "},  {u'λ', "\\lambda "},  {u'π', "\\pi "},     {u'ρ', "\\rho "},
        {u'σ', "\\sigma "},  {u'Δ', "\\Delta "},   {u'Λ', "\\Lambda "}, {u'Σ', "\\Sigma "},
        {u'ℓ', "\\ell "},    {u'∂', "\\partial "}, {u'∇', "\\nabla "},  {u'×', "\\times "},
        {u'·', "\\cdot "},   {u'∞', "\\infty "},   {u'⟨', "\\langle "}, {u'⟩', "\\rangle "},
        {u'†', "\\dagger "}, {u'≠', "\\neq "},     {u'→', "\\to "},     {u'²', "^2"},
        {u'₀', "_0"},        {u'*', "^*"},         {u'−', "-"},         {u'–', "-"},
        {u'\u202F', "\\,"},  {u'%', "\\%"},        {u'&', "\\&"},       {u'#', "\\#"}};
    return commands.value(sign, sign);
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
        R"(((?:(?<![_^{A-Za-z])[A-Za-z]{3,}|\bof\b)(?:[ ,:]+[A-Za-z]{2,})*[ ,:]*))");
    static const QRegularExpression root(R"(√(\d+))");
    const QString marked =
        withPowersOfTen(text).replace(words, R"(\text{\1})").replace(root, R"(\sqrt{\1})");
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

QString tableToLatex(const TextTable& table) {
    QString latex = "\\begin{tabular}{" +
                    QString(std::ranges::max(table, {}, &QStringList::size).size(), 'r') +
                    "}\n\\hline\n";
    for (const QStringList& row : table) {
        QStringList cells;
        for (const QString& cell : row)
            cells << (cell.isEmpty() ? cell : '$' + mathToLatex(cell) + '$');
        latex += cells.join(" & ") + (&row == &table.front() ? " \\\\\n\\hline\n" : " \\\\\n");
    }
    return latex + "\\hline\n\\end{tabular}\n";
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
