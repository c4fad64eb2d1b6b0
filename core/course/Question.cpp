#include "core/course/Question.h"

#include "core/base/Words.h"
#include "core/formula/Number.h"

#include <fmt/format.h>

#include <utility>

namespace d2t4 {
namespace {

/// Takes a line, with its end, off the front of the text.
std::string_view takeLine(std::string_view& text) {
    const std::size_t end = text.find('\n');
    const std::string_view line = text.substr(0, end == std::string_view::npos ? end : end + 1);
    text.remove_prefix(line.size());
    return line;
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
        "within", trimmed(text.substr(0, text.size() - (percent ? 1 : 0))), {{0, 1e100}});
    question.relativeTolerance = percent ? amount / 100 : 0;
    question.absoluteTolerance = percent ? 0 : amount;
}

void addChoice(Question& question, Question::Choice choice) {
    setKind(question, Question::Kind::Choice);
    question.choices.push_back(std::move(choice));
}

Question::Choice& lastChoiceOf(Question& question) {
    if (question.choices.empty())
        throw InputError("if: and why: belong after a choice.");
    return question.choices.back();
}

struct QuestionKey {
    std::string_view name;
    void (*read)(Question& question, const std::string& text);
};

constexpr auto questionKeys = std::to_array<QuestionKey>({
    {"ask", [](auto& question, auto& text) { question.ask = text; }},
    {"hint", [](auto& question, auto& text) { question.hint = text; }},
    {"answer", [](auto& question, auto& text) { question.answer = text; }},
    {"run", [](auto& question, auto& text) { question.run = "run:" + text; }},
    {"choice",
     [](auto& question, auto& text) { addChoice(question, {text, std::vector<Condition>()}); }},
    {"if",
     [](auto& question, auto& text) { lastChoiceOf(question).truth = parseConditions(text); }},
    {"right", [](auto& question, auto& text) { addChoice(question, {text, true}); }},
    {"wrong", [](auto& question, auto& text) { addChoice(question, {text, false}); }},
    {"why", [](auto& question, auto& text) { lastChoiceOf(question).why = text; }},
    {"number",
     [](auto& question, auto& text) {
         setKind(question, Question::Kind::Number);
         question.number = &quantityNamed(text);
     }},
    {"within", [](auto& question, auto& text) { readTolerance(question, text); }},
    {"scale",
     [](auto& question, auto& text) {
         question.scale = readNumber("scale", text, {{-1e100, 1e100}});
     }},
    {"unit", [](auto& question, auto& text) { question.unit = text; }},
    {"goal",
     [](auto& question, auto& text) {
         setKind(question, Question::Kind::Goal);
         question.goal = parseConditions(text);
     }},
    {"solution", [](auto& question, auto& text) { question.run = "run:" + text; }},
});

/// An entry begins with its key at the start of a line, and runs on to the next entry.
void readEntries(Question& question, std::string_view source) {
    const std::vector<std::string_view> names = namesIn(questionKeys);
    std::vector<std::pair<int, std::string>> entries;
    while (!source.empty()) {
        const std::string_view line = takeLine(source);
        const std::string_view word =
            line.substr(0, line.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        if (!word.empty() && line.substr(word.size()).starts_with(':')) {
            const auto key = indexOf(word, names);
            if (!key)
                throw InputError(
                    fmt::format("Unknown key {}.{}", inQuotes(word), suggestion(word, names)));
            entries.emplace_back(*key, line.substr(word.size() + 1));
        } else if (!entries.empty()) {
            entries.back().second += line;
        } else if (!trimmed(line).empty()) {
            throw InputError("It must begin with a key, such as ask:.");
        }
    }
    for (const auto& [key, text] : entries)
        questionKeys[key].read(question, std::string(trimmed(text)));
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
        readEntries(question, source);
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
        const std::string_view bare = trimmed(line);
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
