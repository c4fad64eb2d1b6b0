#pragma once

#include "core/case/Case.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace d2t4 {

class DocumentController;
class LessonText;
class LinkHandler;
class Simulation;
class ViewModel;

/// Edits the open case's title and text as they are typed. It sits beside the picture, so
/// that the writer can set up what a link is to show, and above the lesson's text as it is read.
class LessonEditor : public QWidget {
    Q_OBJECT

public:
    LessonEditor(Simulation& simulation, ViewModel& view, DocumentController& documents,
                 LinkHandler& linkHandler, const LessonText& preview);

Q_SIGNALS:
    void closed();

private:
    /// A link that was inserted, and the run and view that it stands for.
    struct InsertedLink {
        QString address;
        Case shown;
    };

    QLayout* makeButtons();
    void load();
    void store(std::string title, std::string text);
    void showFaults();
    void insertLink();
    void insertQuestion(const QString& lines);
    /// Lengthens the inserted links, so that they show the same if the lesson opens with this case.
    void updateLinksFor(const Case& opening);

    Simulation& simulation_;
    ViewModel& view_;
    DocumentController& documents_;
    LinkHandler& linkHandler_;
    QLineEdit* title_;
    QPlainTextEdit* source_;
    const LessonText& preview_;
    QLabel* faults_;
    std::vector<InsertedLink> inserted_;
};

} // namespace d2t4
