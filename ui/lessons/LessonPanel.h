#pragma once

#include <QMenu>

#include <optional>

class QLabel;
class QSplitter;

namespace d2t4 {

class Banner;
class DocumentController;
class LessonEditor;
class LessonText;
class LinkHandler;
class Simulation;
class ViewModel;

/// The open case's title and text, beside the picture, and the Lessons menu.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    LessonPanel(Simulation& simulation, ViewModel& view, DocumentController& documents,
                Banner& banner);

    QMenu& menu() const { return *menu_; }
    const LinkHandler& links() const { return *linkHandler_; }

    /// Follows the text's next link, or after the last opens the next lesson. With −1 it goes back.
    void presentNext(int direction);

protected:
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void makeMenu(Banner& banner);
    QWidget* makeHeader();
    void fitFont();
    void showTitleAndText();
    void openAdjacentLesson(int direction);
    void openEditor();
    bool isEditing() const;

    Simulation& simulation_;
    ViewModel& view_;
    DocumentController& documents_;
    LinkHandler* linkHandler_;
    QMenu* menu_ = nullptr;
    QAction* previous_;
    QAction* next_;
    QAction* showText_;
    QAction* save_;
    QLabel* place_;
    QLabel* title_;
    QWidget* pager_;
    LessonText* text_;
    QSplitter* splitter_;
    LessonEditor* editor_ = nullptr; ///< Null until the editor is first opened.
    std::optional<int> index_;       ///< The open lesson's index among the built-in ones.
};

} // namespace d2t4
