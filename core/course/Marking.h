#pragma once

#include "core/course/Question.h"

namespace d2t4 {

/// The right answer to a question, as its run settles it.
struct AnswerKey {
    std::vector<bool> rightChoices;
    double number = 0;  ///< The right number, in the unit that is asked for.
    std::string answer; ///< The question's answer, with the run's numbers filled in.
};

/// The case of a question's run. The question must have one. Throws InputError if its link is
/// wrong, has no end, or asks for more than a few seconds' work.
Case caseOf(const Question& question, const Case& lesson);

/// Throws InputError if caseOf would, as far as that can be told without making a mesh.
void checkRunOf(const Question& question, const Case& lesson);

/// Runs the question's case to its end. Throws InputError.
Run finishedRunOf(const Question& question, const Case& lesson, const Progress& progress = {});

/// The answer key, for which the question's case is run if it has one. Throws InputError.
AnswerKey answerKeyOf(const Question& question, const Case& lesson, const Progress& progress = {});

/// The answer key from the question's finished run, which is null if the question has none.
AnswerKey answerKeyFrom(const Question& question, const Run* finished);

bool isCloseEnough(const Question& question, double prediction, double number);

/// A sentence for each condition that the run does not meet. Throws InputError.
std::vector<std::string> unmetConditions(std::span<const Condition> conditions, const Run& run);

} // namespace d2t4
