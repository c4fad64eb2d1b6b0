#pragma once

#include "core/course/Question.h"

namespace d2t4 {

/// What a run says of a question.
struct AnswerKey {
    std::vector<bool> rightChoices;
    double number = 0;  ///< In the unit that is asked for.
    std::string answer; ///< With the run's numbers filled in.
};

/// The case of a question's run, which it must have. Throws InputError if the address is wrong,
/// has no end, or asks for more than a few seconds' work.
Case caseOf(const Question& question, const Case& lesson);

/// Throws as caseOf does, as far as that can be told without making a mesh.
void checkRunOf(const Question& question, const Case& lesson);

/// That run at its end.
Run finishedRunOf(const Question& question, const Case& lesson, const Progress& progress = {});

/// Runs the question's case, if it has one. Throws InputError.
AnswerKey answerKeyOf(const Question& question, const Case& lesson, const Progress& progress = {});

/// The same from that run at its end, which is null if the question has none.
AnswerKey answerKeyFrom(const Question& question, const Run* finished);

bool isCloseEnough(const Question& question, double prediction, double number);

/// A sentence for each condition that the run does not meet. Throws InputError.
std::vector<std::string> unmetConditions(std::span<const Condition> conditions, const Run& run);

} // namespace d2t4
