#pragma once

#include "core/course/Question.h"

#include <QStringList>

namespace d2t4 {

/// How far the student has got with one question. It is kept in the user's settings, under a hash
/// of the question, so a question that is rewritten starts afresh.
struct QuestionProgress {
    enum class State : std::uint8_t { Open, Solved, Shown };

    State state = State::Open;
    bool hintShown = false;
    QList<int> wrongChoices{};
    QList<int> rightChoices{}; ///< Empty while the question is open.
    QString verdict{};         ///< What was said of the last attempt, in Markdown.
    QString answer{};          ///< The answer with the run's numbers. Empty while open.

    static QuestionProgress of(const Question& question);
    void store(const Question& question) const;
    static void forgetAll();
};

/// True if the text has questions, and none is still open.
bool isLessonDone(std::string_view text);

} // namespace d2t4
