#include "ui/lessons/QuestionProgress.h"

#include <QCryptographicHash>
#include <QSettings>

namespace d2t4 {
namespace {

constexpr const char* progressGroup = "progress";

QString settingsKeyOf(const Question& question) {
    const QByteArray hash = QCryptographicHash::hash(QByteArray::fromStdString(question.source),
                                                     QCryptographicHash::Sha256);
    return QString("%1/%2").arg(progressGroup, hash.toHex().left(20));
}

} // namespace

QuestionProgress QuestionProgress::of(const Question& question) {
    const QVariantMap map = QSettings().value(settingsKeyOf(question)).toMap();
    QuestionProgress progress{static_cast<State>(std::clamp(map["state"].toInt(), 0, 2)),
                              map["hint"].toBool()};
    for (const QVariant& choice : map["wrong"].toList())
        progress.wrongChoices << choice.toInt();
    for (const QVariant& choice : map["right"].toList())
        progress.rightChoices << choice.toInt();
    progress.verdict = map["verdict"].toString();
    progress.answer = map["answer"].toString();
    return progress;
}

void QuestionProgress::store(const Question& question) const {
    QSettings().setValue(
        settingsKeyOf(question),
        QVariantMap{{"state", static_cast<int>(state)},
                    {"hint", hintShown},
                    {"wrong", QVariantList(wrongChoices.begin(), wrongChoices.end())},
                    {"right", QVariantList(rightChoices.begin(), rightChoices.end())},
                    {"verdict", verdict},
                    {"answer", answer}});
}

void QuestionProgress::forgetAll() {
    QSettings().remove(progressGroup);
}

bool isLessonDone(std::string_view text) {
    const std::vector<Question> questions = questionsIn(text);
    return !questions.empty() && std::ranges::none_of(questions, [](const Question& question) {
        return QuestionProgress::of(question).state == QuestionProgress::State::Open;
    });
}

} // namespace d2t4
