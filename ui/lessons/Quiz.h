#pragma once

#include "ui/lessons/QuestionText.h"
#include "ui/worker/Task.h"

namespace d2t4 {

class DocumentController;
class Simulation;

/// Asks the open lesson's questions, and marks the student's answers against runs.
class Quiz : public QObject {
    Q_OBJECT

public:
    Quiz(QWidget& owner, Simulation& simulation, DocumentController& documents);

    /// The lesson's text, with a card for each question as it now stands.
    QString markdown() const;
    /// Does what a link in a question's card asks.
    void follow(const QString& address);
    /// Says what a link in a question's card does.
    static QString explain(const QString& address);
    /// A sentence for each question that is written wrongly.
    QStringList faults() const;

Q_SIGNALS:
    void changed();
    /// A question has been settled, and its run should now play.
    void runWanted(const QString& address);
    void failed(const QString& message);

private:
    using Marker = std::function<void(QuestionProgress&, const AnswerKey&)>;

    /// Works out the answer key in the background, and has `marker` update the progress from it.
    void mark(const Question& question, const Marker& marker);
    void choose(const Question& question, int choice);
    void askForNumber(const Question& question);
    void checkGoal(const Question& question);
    void record(const Question& question, const QuestionProgress& progress);

    QWidget& owner_;
    Simulation& simulation_;
    DocumentController& documents_;
    Task task_;
};

} // namespace d2t4
