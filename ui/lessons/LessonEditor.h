#pragma once

#include <QDialog>

class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace d2t4 {

class DocumentController;
class LessonText;
class LinkHandler;
class Simulation;
class ViewModel;

/// Edits the open case's title and text as they are typed. The window stays in use meanwhile, so
/// that the writer can set up what a link is to show.
class LessonEditor : public QDialog {
    Q_OBJECT

public:
    LessonEditor(Simulation& simulation, ViewModel& view, DocumentController& documents,
                 LinkHandler& linkHandler, QWidget* parent);

private:
    QLayout* makeColumns();
    QLayout* makeButtons();
    void load();
    void store(std::string title, std::string text);
    void showPreview();
    void insertLink();

    Simulation& simulation_;
    ViewModel& view_;
    DocumentController& documents_;
    LinkHandler& linkHandler_;
    QLineEdit* title_;
    QPlainTextEdit* source_;
    LessonText* preview_;
    QLabel* faults_;
};

} // namespace d2t4
