#include "core/course/Question.h"

#include "core/base/Words.h"
#include "core/formula/Number.h"

#include <fmt/format.h>

#include <utility>

namespace d2t4 {
namespace {

enum class QuestionKey : std::uint8_t {
    Ask,
    Hint,
    Answer,
    Run,
    Choice,
    If,
    Right,
    Wrong,
    Why,
    Number,
    Within,
    Scale,
    Unit,
    Goal,
    Solution
};
constexpr std::array<std::string_view, 15> questionKeyNames{
    "ask", "hint",   "answer", "run",   "choice", "if",   "right",   "wrong",
    "why", "number", "within", "scale", "unit",   "goal", "solution"};

struct QuestionEntry {
    QuestionKey key;
    std::string value;
};

/// Takes a line, with its end, off the front of the text.
std::string_view takeLine(std::string_view& text) {
    const std::size_t end = text.find('\n');
    const std::string_view line = text.substr(0, end == std::string_view::npos ? end : end + 1);
    text.remove_prefix(line.size());
    return line;
}

std::string_view withoutBlanks(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first == std::string_view::npos
               ? std::string_view()
               : text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

/// An entry begins with its key at the start of a line, and runs on to the next.
std::vector<QuestionEntry> entriesIn(std::string_view source) {
    std::vector<QuestionEntry> entries;
    while (!source.empty()) {
        const std::string_view line = takeLine(source);
        const std::string_view word =
            line.substr(0, line.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        if (!word.empty() && line.substr(word.size()).starts_with(':')) {
            const auto key = indexOf(word, questionKeyNames);
            if (!key)
                throw InputError(fmt::format("Unknown key {}.{}", inQuotes(word),
                                             suggestion(word, questionKeyNames)));
            entries.push_back(
                {static_cast<QuestionKey>(*key), std::string(line.substr(word.size() + 1))});
        } else if (!entries.empty()) {
            entries.back().value += line;
        } else if (!withoutBlanks(line).empty()) {
            throw InputError("It must begin with a key, such as ask:.");
        }
    }
    return entries;
}

void setKind(Question& question, Question::Kind kind) {
    if (question.kind != Question::Kind::Open &&
        (question.kind != kind || kind != Question::Kind::Choice))
        throw InputError("It can have choices, or one number:, or one goal:, but no more.");
    question.kind = kind;
}

void readTolerance(Question& question, std::string_view text) {
    const bool percent = text.ends_with('%');
    const double amount = readNumber(
        "within", withoutBlanks(text.substr(0, text.size() - (percent ? 1 : 0))), {{0, 1e100}});
    question.relativeTolerance = percent ? amount / 100 : 0;
    question.absoluteTolerance = percent ? 0 : amount;
}

void readEntry(Question& question, QuestionKey key, const std::string& value) {
    const auto lastChoice = [&]() -> Question::Choice& {
        if (question.choices.empty())
            throw InputError("if: and why: belong after a choice.");
        return question.choices.back();
    };
    switch (key) {
    case QuestionKey::Ask: question.ask = value; break;
    case QuestionKey::Hint: question.hint = value; break;
    case QuestionKey::Answer: question.answer = value; break;
    case QuestionKey::Run:
    case QuestionKey::Solution: question.run = "run:" + value; break;
    case QuestionKey::Choice:
        setKind(question, Question::Kind::Choice);
        question.choices.push_back({value, std::vector<Condition>()});
        break;
    case QuestionKey::Right:
    case QuestionKey::Wrong:
        setKind(question, Question::Kind::Choice);
        question.choices.push_back({value, key == QuestionKey::Right});
        break;
    case QuestionKey::If: lastChoice().truth = parseConditions(value); break;
    case QuestionKey::Why: lastChoice().why = value; break;
    case QuestionKey::Number:
        setKind(question, Question::Kind::Number);
        question.number = quantityNamed(value);
        break;
    case QuestionKey::Within: readTolerance(question, value); break;
    case QuestionKey::Scale: question.scale = readNumber("scale", value, {{-1e100, 1e100}}); break;
    case QuestionKey::Unit: question.unit = value; break;
    case QuestionKey::Goal:
        setKind(question, Question::Kind::Goal);
        question.goal = parseConditions(value);
        break;
    }
}

void requireComplete(const Question& question) {
    if (question.kind == Question::Kind::Open ? question.answer.empty() : question.ask.empty())
        throw InputError(question.kind == Question::Kind::Open
                             ? "It needs choices, a number:, a goal: or an answer:."
                             : "It needs an ask:.");
    bool needsRun = question.kind == Question::Kind::Number;
    bool canBeRight = question.choices.empty();
    for (const Question::Choice& choice : question.choices) {
        const auto* conditions = std::get_if<std::vector<Condition>>(&choice.truth);
        if (conditions != nullptr && conditions->empty())
            throw InputError("Each choice: needs an if:. Without one, write right: or wrong:.");
        needsRun = needsRun || conditions != nullptr;
        canBeRight = canBeRight || conditions != nullptr || std::get<bool>(choice.truth);
    }
    if (!canBeRight)
        throw InputError("None of its choices is right.");
    if (needsRun && !question.run)
        throw InputError("It needs a run: to be checked against, such as run: steps=100.");
}

Question parseQuestion(const std::string& source) {
    Question question{source};
    try {
        for (const QuestionEntry& entry : entriesIn(source))
            readEntry(question, entry.key, std::string(withoutBlanks(entry.value)));
        requireComplete(question);
    } catch (const InputError& error) {
        question.fault = error.what();
    }
    return question;
}

} // namespace

std::vector<LessonPiece> piecesOf(std::string_view text) {
    std::vector<LessonPiece> pieces;
    std::string pending;
    std::string_view fence; // Of the block of code or the question that is open.
    bool inQuestion = false;
    std::size_t indent = 0;
    while (!text.empty()) {
        const std::string_view line = takeLine(text);
        const std::string_view bare = withoutBlanks(line);
        if (fence.empty() && bare == "```question") {
            pieces.emplace_back(std::exchange(pending, {}));
            fence = "```";
            inQuestion = true;
            indent = line.find('`');
            continue;
        }
        if (fence.empty() && (bare.starts_with("```") || bare.starts_with("~~~"))) {
            fence = bare.substr(0, bare.find_first_not_of(bare[0]));
        } else if (!fence.empty() && bare.starts_with(fence) &&
                   bare.find_first_not_of(fence[0]) == std::string_view::npos) {
            fence = {};
            if (std::exchange(inQuestion, false)) {
                Question question = parseQuestion(std::exchange(pending, {}));
                question.indent = indent;
                pieces.emplace_back(std::move(question));
                continue;
            }
        }
        pending += line.substr(
            inQuestion ? std::min({indent, line.find_first_not_of(" \t"), line.size()}) : 0);
    }
    if (inQuestion)
        pieces.emplace_back(Question{pending, "It needs a line of ``` at its end."});
    else
        pieces.emplace_back(std::move(pending));
    return pieces;
}

std::vector<Question> questionsIn(std::string_view text) {
    std::vector<Question> questions;
    for (LessonPiece& piece : piecesOf(text))
        if (auto* question = std::get_if<Question>(&piece))
            questions.push_back(std::move(*question));
    return questions;
}

} // namespace d2t4
