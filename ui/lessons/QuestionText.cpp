#include "ui/lessons/QuestionText.h"

#include "ui/lessons/LinkDescription.h"
#include "ui/style/MathText.h"

#include <QRegularExpression>

namespace d2t4 {
namespace {

QString marginFor(const Question& question) {
    return QString(" ").repeated(static_cast<qsizetype>(question.indent));
}

QString quotationOf(const Question& question, QStringList paragraphs) {
    paragraphs.removeAll(QString());
    const QString newLine = '\n' + marginFor(question) + "> ";
    return '\n' + newLine + paragraphs.join("\n\n").replace("\n", newLine) + "\n\n";
}

QString askingOf(const Question& question) {
    if (question.ask.empty())
        return {};
    const QString kind = question.kind == Question::Kind::Goal   ? tr("Goal.")
                         : question.kind == Question::Kind::Open ? tr("Think.")
                                                                 : tr("Predict.");
    return QString("**%1** %2").arg(kind, toQt(question.ask));
}

QString faultCard(const Question& question) {
    static const QRegularExpression markup(R"(([\\`*_\[\]<>$]))");
    return quotationOf(question, {tr("**This question is broken.** %1")
                                      .arg(toQt(question.fault).replace(markup, R"(\\1)"))});
}

QString markedChoice(const Question::Choice& choice, bool right) {
    const QString words = toQt(choice.text).simplified();
    const QString why = choice.why.empty() ? QString() : "\\\n" + toQt(choice.why);
    return (right ? "✓ **" + words + "**" : "✗ *" + words + "*") + why;
}

} // namespace

QString questionCard(const Question& question, int index, const QuestionProgress& progress) {
    if (!question.fault.empty())
        return faultCard(question);
    const auto link = [index](const QString& words, QuestionVerb verb, const QString& rest = {}) {
        return QString("[%1](question:%2/%3%4)")
            .arg(words, QString::number(index),
                 toQt(questionVerbNames[static_cast<std::size_t>(verb)]), rest);
    };
    const bool open = progress.state == QuestionProgress::State::Open;
    QStringList paragraphs{askingOf(question)};
    for (int i = 0; i < std::ssize(question.choices); ++i)
        paragraphs << (open && !progress.wrongChoices.contains(i)
                           ? link("○ " + toQt(question.choices[i].text).simplified(),
                                  QuestionVerb::Choose, QString("/%1").arg(i))
                           : markedChoice(question.choices[i], progress.rightChoices.contains(i)));
    if (open && progress.hintShown)
        paragraphs << tr("*Hint:* %1").arg(toQt(question.hint));
    paragraphs << progress.verdict << progress.answer;

    QStringList actions;
    if (open && question.kind == Question::Kind::Number)
        actions << link(tr("Type your number"), QuestionVerb::Predict);
    if (open && question.kind == Question::Kind::Goal)
        actions << link(tr("Check my run"), QuestionVerb::Check);
    if (open && !question.hint.empty() && !progress.hintShown)
        actions << link(tr("Hint"), QuestionVerb::Hint);
    if (open)
        actions << link(question.ask.empty() ? tr("Show what you should see")
                                             : tr("Show the answer"),
                        QuestionVerb::Reveal);
    if (!open && question.run)
        actions << QString("[%1](%2)")
                       .arg(question.kind == Question::Kind::Goal ? tr("Watch a solution")
                                                                  : tr("Watch the run"),
                            bracketedAddress(toQt(*question.run)));
    if (!open)
        actions << link(question.kind == Question::Kind::Open ? tr("Hide") : tr("Ask again"),
                        QuestionVerb::Again);
    for (QString& action : actions) // A line breaks only between them.
        action =
            action.section("](", 0, 0).replace(' ', QChar::Nbsp) + "](" + action.section("](", 1);
    return quotationOf(question, paragraphs << actions.join(" · "));
}

QString printedQuestionCard(const Question& question, const std::optional<AnswerKey>& key) {
    if (!question.fault.empty())
        return faultCard(question);
    QStringList paragraphs{askingOf(question)};
    for (std::size_t i = 0; i < question.choices.size(); ++i)
        paragraphs << (key ? markedChoice(question.choices[i], key->rightChoices[i])
                           : "○ " + toQt(question.choices[i].text));
    if (key) {
        if (question.kind == Question::Kind::Number)
            paragraphs << numberVerdict(question, *key);
        paragraphs << toQt(key->answer);
    } else if (question.choices.empty()) {
        const QString blank = "\\\n" + QString(QChar(0x2800));
        paragraphs << (question.ask.empty() ? tr("What do you see?") : tr("Your answer:")) + blank +
                          blank;
    }
    return quotationOf(question, paragraphs);
}

QString proseAfter(const Question* question, const std::string& prose) {
    const QString text = toQt(prose);
    return question != nullptr && text.trimmed().isEmpty() ? marginFor(*question) + "&nbsp;" : text;
}

QString numberVerdict(const Question& question, const AnswerKey& key) {
    return tr("The run gives **%1**.")
        .arg(toQt(proseNumber(key.number) + ' ' + question.unit).trimmed());
}

} // namespace d2t4
