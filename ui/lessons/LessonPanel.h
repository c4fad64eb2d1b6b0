#pragma once

#include <QMenu>

#include <optional>

class QLabel;

namespace d2t4 {

class Banner;
class Documents;
class LessonEditor;
class LessonText;
class LinkFollower;
class Simulation;
class ViewModel;

/// The open case's title and text, beside the picture, and the Lessons menu.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    LessonPanel(Simulation& simulation, ViewModel& view, Documents& documents, Banner& banner);

    QMenu* menu() const { return menu_; }

protected:
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void makeMenu();
    QWidget* makeHeader();
    void fitFont();
    void showWords();
    void turn(int pages);
    void write();

    Simulation& simulation_;
    ViewModel& view_;
    Documents& documents_;
    LinkFollower* follower_;
    QMenu* menu_;
    QList<QAction*> builtIn_;
    QAction* previous_;
    QAction* next_;
    QAction* showText_;
    QAction* save_;
    QLabel* place_;
    QLabel* title_;
    QWidget* pager_;
    LessonText* text_;
    LessonEditor* editor_ = nullptr; ///< Made when first asked for.
    std::optional<int> index_;       ///< Of a built-in lesson.
};

} // namespace d2t4
