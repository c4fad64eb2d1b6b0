#include "core/course/Marking.h"

#include "core/course/Link.h"
#include "core/settings/Footprint.h"

#include <fmt/format.h>

namespace d2t4 {

Case caseOf(const Question& question, const Case& lesson) {
    constexpr double mostUpdates = 2e9;
    Case experiment = std::get<RunLink>(parseLink(question.run.value(), lesson, {})).experiment;
    const std::optional<std::int64_t> end = experiment.settings.end();
    if (!end)
        throw InputError("Its run needs an end, such as steps=100.");
    if (static_cast<double>(*end) * static_cast<double>(cellCountFor(experiment.settings)) >
        mostUpdates)
        throw InputError("Its run is too long: cells times steps may be at most 2e9.");
    return experiment;
}

void checkRunOf(const Question& question, const Case& lesson) {
    const Settings settings =
        std::get<RunLink>(parseLink(question.run.value(), lesson, {})).experiment.settings;
    if (!isMeshed(settings.domain()) || !settings.has(Key::Time))
        caseOf(question, lesson);
}

Run finishedRunOf(const Question& question, const Case& lesson, const Progress& progress) {
    Run run(caseOf(question, lesson), progress);
    advanceTo(run, run.experiment()->settings.end().value(), progress);
    return run;
}

AnswerKey answerKeyOf(const Question& question, const Case& lesson, const Progress& progress) {
    if (!question.run)
        return answerKeyFrom(question, nullptr);
    const Run run = finishedRunOf(question, lesson, progress);
    return answerKeyFrom(question, &run);
}

AnswerKey answerKeyFrom(const Question& question, const Run* finished) {
    const auto run = [finished]() -> const Run& {
        if (finished == nullptr)
            throw InputError("This question needs a run.");
        return *finished;
    };
    AnswerKey key{{}, 0, question.run ? withValues(question.answer, run()) : question.answer};
    for (const Question::Choice& choice : question.choices) {
        const auto* conditions = std::get_if<std::vector<Condition>>(&choice.truth);
        key.rightChoices.push_back(conditions != nullptr
                                       ? unmetConditions(*conditions, run()).empty()
                                       : std::get<bool>(choice.truth));
    }
    if (question.kind == Question::Kind::Choice && std::ranges::count(key.rightChoices, true) == 0)
        throw InputError("The run makes none of this question's choices right.");
    if (question.kind == Question::Kind::Number)
        key.number = question.scale * question.number->valueIn(run());
    return key;
}

bool isCloseEnough(const Question& question, double prediction, double number) {
    return std::abs(prediction - number) <=
           question.absoluteTolerance + (question.relativeTolerance + 1e-12) * std::abs(number);
}

std::vector<std::string> unmetConditions(std::span<const Condition> conditions, const Run& run) {
    std::vector<std::string> sentences;
    for (const Condition& condition : conditions)
        if (const double value = condition.quantity->valueIn(run); !condition.holdsFor(value))
            sentences.push_back(fmt::format("{} is {:.4g}, and must be {}{:g}.",
                                            condition.quantity->subject, value, condition.words,
                                            condition.bound));
    return sentences;
}

} // namespace d2t4
