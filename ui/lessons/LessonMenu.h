#pragma once

#include "ui/lessons/Handout.h"
#include "ui/worker/Task.h"

#include <QMenu>

namespace d2t4 {

class Banner;
class DocumentController;
class LinkHandler;

/// The course by its parts, with what has been done; the glossary; and handouts.
class LessonMenu : public QMenu {
    Q_OBJECT

public:
    /// `reading` and `writing` are the panel's own actions.
    LessonMenu(QWidget& panel, DocumentController& documents, LinkHandler& links, Banner& banner,
               const QList<QAction*>& reading, const QList<QAction*>& writing);

    /// Opens the first lesson that is not done.
    void continueCourse();

private:
    void addCourse();
    /// Marks the open lesson, and those whose questions are all settled.
    void showProgress();
    void confirmReset();
    void exportHandout(HandoutAnswers answers);

    QWidget& panel_;
    DocumentController& documents_;
    LinkHandler& links_;
    Banner& banner_;
    QList<QAction*> lessons_;
    QList<QAction*> handouts_;
    Task task_;
};

/// A case's place among the built-in lessons. It goes by the words, so a saved copy keeps its
/// place.
std::optional<int> placeAmongLessons(const Case& experiment);

} // namespace d2t4
