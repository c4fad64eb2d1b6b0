#pragma once

#include "core/course/Quantity.h"

namespace d2t4 {

/// A block of a lesson's text that asks before it tells. Its texts are Markdown.
struct Question {
    /// An open question has only an answer to show.
    enum class Kind : std::uint8_t { Open, Choice, Number, Goal };
    struct Choice {
        std::string text;
        /// The choice is right if the run meets these conditions, or if the teacher says so.
        std::variant<bool, std::vector<Condition>> truth = false;
        std::string why{};
    };

    std::string source; ///< The block as its author wrote it.
    /// What is wrong with the block, if anything. The other members then mean nothing.
    std::string fault{};
    Kind kind = Kind::Open;
    std::string ask{};
    std::string hint{};
    std::string answer{};
    /// The address of the run that settles it; for a goal, of a run that reaches it.
    std::optional<std::string> run{};
    std::vector<Choice> choices{};
    const Quantity* number = nullptr; ///< What a question of the kind Number asks for.
    double scale = 1; ///< The factor from the quantity to the unit that is asked for.
    std::string unit{};
    double relativeTolerance = 0.05;
    double absoluteTolerance = 0;
    std::vector<Condition> goal{};
    std::size_t indent = 0; ///< The indent of the block's fence, which is 0 outside a list.
};

/// A stretch of a lesson's text: Markdown, or a question.
using LessonPiece = std::variant<std::string, Question>;

/// Cuts a lesson's text at the blocks that are fenced as ```question. It throws nothing: a
/// question that is wrong has a fault.
std::vector<LessonPiece> piecesOf(std::string_view text);
std::vector<Question> questionsIn(std::string_view text);

} // namespace d2t4
