#include "ui/lessons/Quiz.h"

#include "core/base/Words.h"
#include "ui/document/DocumentController.h"
#include "ui/lessons/LessonDialogs.h"
#include "ui/style/MathText.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {
namespace {

std::optional<QuestionVerb> verbIn(const QString& address) {
    const auto index = indexOf(address.section('/', 1, 1).toStdString(), questionVerbNames);
    return index ? std::optional(static_cast<QuestionVerb>(*index)) : std::nullopt;
}

} // namespace

Quiz::Quiz(QWidget& owner, Simulation& simulation, DocumentController& documents)
    : QObject(&owner), owner_(owner), simulation_(simulation), documents_(documents) {
    connect(&task_, &Task::failed, this, [this](const QString& reason) {
        Q_EMIT failed(tr("This question cannot be checked. %1").arg(reason));
    });
    connect(&documents, &DocumentController::documentChanged, &task_, &Task::cancel);
}

QString Quiz::markdown() const {
    QString text;
    int index = 0;
    const Question* last = nullptr;
    for (const LessonPiece& piece : piecesOf(documents_.origin().text))
        if (const auto* question = std::get_if<Question>(&piece)) {
            text += questionCard(*question, index++, QuestionProgress::of(*question));
            last = question;
        } else {
            text += proseAfter(last, std::get<std::string>(piece));
        }
    return text;
}

QStringList Quiz::faults() const {
    QStringList faults;
    int number = 0;
    for (const Question& question : questionsIn(documents_.origin().text)) {
        ++number;
        try {
            if (!question.fault.empty())
                throw InputError(question.fault);
            if (question.run)
                checkRunOf(question, documents_.origin());
        } catch (const InputError& error) {
            faults << tr("Question %1: %2").arg(number).arg(error.what());
        }
    }
    return faults;
}

QString Quiz::explain(const QString& address) {
    switch (verbIn(address).value_or(QuestionVerb::Hint)) {
    case QuestionVerb::Choose: return tr("Gives this as your answer.");
    case QuestionVerb::Predict: return tr("Asks for your number, and checks it against a run.");
    case QuestionVerb::Check: return tr("Checks the run on screen, at its present step.");
    case QuestionVerb::Reveal: return tr("Shows the answer.");
    case QuestionVerb::Again: return tr("Hides the answer again.");
    case QuestionVerb::Hint: break;
    }
    return tr("Shows a hint.");
}

void Quiz::follow(const QString& address) {
    const std::vector<Question> questions = questionsIn(documents_.origin().text);
    const std::size_t index = address.section(':', 1).section('/', 0, 0).toUInt();
    const std::optional<QuestionVerb> verb = verbIn(address);
    if (!verb || index >= questions.size() || !questions[index].fault.empty()) {
        Q_EMIT failed(tr("There is no such question."));
        return;
    }
    const Question& question = questions[index];
    QuestionProgress progress = QuestionProgress::of(question);
    switch (*verb) {
    case QuestionVerb::Choose: choose(question, address.section('/', 2).toInt()); break;
    case QuestionVerb::Predict: askForNumber(question); break;
    case QuestionVerb::Check: checkGoal(question); break;
    case QuestionVerb::Hint:
        progress.hintShown = true;
        record(question, progress);
        break;
    case QuestionVerb::Reveal:
        mark(question, [question](QuestionProgress& now, const AnswerKey& key) {
            now.state = QuestionProgress::State::Shown;
            now.verdict =
                question.kind == Question::Kind::Number ? numberVerdict(question, key) : QString();
        });
        break;
    case QuestionVerb::Again: record(question, {}); break;
    }
}

void Quiz::mark(const Question& question, const Marker& marker) {
    const auto judge = [this, question, marker](const AnswerKey& key) {
        QuestionProgress progress = QuestionProgress::of(question);
        marker(progress, key);
        const bool settled = progress.state != QuestionProgress::State::Open;
        if (settled)
            progress.answer = toQt(key.answer);
        for (int i = 0; settled && i < std::ssize(key.rightChoices); ++i)
            if (key.rightChoices[i])
                progress.rightChoices << i;
        record(question, progress);
        if (settled && question.run)
            Q_EMIT runWanted(toQt(*question.run));
    };
    task_.enqueue([judge, question, lesson = documents_.origin()](const Task::Context& context) {
        context.deliver(std::bind_front(judge, answerKeyOf(question, lesson, context.progress)));
    });
}

void Quiz::choose(const Question& question, int choice) {
    if (choice < 0 || choice >= std::ssize(question.choices))
        return;
    mark(question, [choice](QuestionProgress& progress, const AnswerKey& key) {
        if (key.rightChoices[choice]) {
            progress.state = QuestionProgress::State::Solved;
            progress.verdict = tr("**Right.**");
        } else {
            progress.wrongChoices << choice;
        }
    });
}

void Quiz::askForNumber(const Question& question) {
    askForPrediction(owner_, question, [this, question](double prediction) {
        mark(question, [question, prediction](QuestionProgress& progress, const AnswerKey& key) {
            const QString given = toQt(proseNumber(prediction));
            if (isCloseEnough(question, prediction, key.number)) {
                progress.state = QuestionProgress::State::Solved;
                progress.verdict =
                    tr("✓ **Right.** You said %1. %2").arg(given, numberVerdict(question, key));
            } else {
                progress.verdict =
                    (prediction > key.number ? tr("✗ %1 is too high.") : tr("✗ %1 is too low."))
                        .arg(given);
            }
        });
    });
}

void Quiz::checkGoal(const Question& question) {
    simulation_.copyRun([this, question](const std::shared_ptr<const Run>& run) {
        QuestionProgress progress = QuestionProgress::of(question);
        try {
            QStringList unmet;
            for (const std::string& sentence : unmetConditions(question.goal, *run))
                unmet << toQt(sentence);
            progress.verdict =
                unmet.isEmpty() ? tr("✓ **Reached.**") : tr("✗ Not yet. %1").arg(unmet.join(' '));
            if (unmet.isEmpty()) {
                progress.answer = toQt(withValues(question.answer, *run));
                progress.state = QuestionProgress::State::Solved;
            }
        } catch (const InputError& error) {
            progress.verdict = tr("✗ Not yet. %1").arg(error.what());
        }
        record(question, progress);
    });
}

void Quiz::record(const Question& question, const QuestionProgress& progress) {
    progress.store(question);
    Q_EMIT changed();
}

} // namespace d2t4
