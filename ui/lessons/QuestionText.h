#pragma once

#include "core/course/Marking.h"
#include "ui/lessons/QuestionProgress.h"

namespace d2t4 {

/// What a link in a question's card does. Its address is question:N/VERB, or question:N/choose/M.
enum class QuestionVerb : std::uint8_t { Choose, Predict, Check, Hint, Reveal, Again };
inline constexpr std::array<std::string_view, 6> questionVerbNames{"choose", "predict", "check",
                                                                   "hint",   "reveal",  "again"};

/// The card of a text's question number `index`, from 0, as Markdown. While the question is open
/// the card holds nothing of the answer.
QString questionCard(const Question& question, int index, const QuestionProgress& progress);

/// A question's card for a handout: with the answer if there is a key, and otherwise with room to
/// write.
QString printedQuestionCard(const Question& question, const std::optional<AnswerKey>& key);

/// The sentence that gives a question's number, such as "The run gives 0.12 s."
QString numberVerdict(const Question& question, const AnswerKey& key);

/// The Markdown for the prose after a question; `question` is null before the first. Blank prose
/// becomes a spacer that keeps two cards apart.
QString proseAfter(const Question* question, const std::string& prose);

} // namespace d2t4
