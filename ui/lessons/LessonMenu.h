#pragma once

#include "ui/document/DocumentController.h"
#include "ui/lessons/LinkHandler.h"

namespace d2t4 {

/// The Lessons menu: the course by its parts, with what has been done; the glossary; and handouts.
/// `reading` and `writing` are the panel's own actions.
QMenu* newLessonMenu(QWidget& panel, DocumentController& documents, LinkHandler& links,
                     Banner& banner, const QList<QAction*>& reading,
                     const QList<QAction*>& writing);

/// Opens the first lesson that is not done.
void continueCourse(DocumentController& documents);

/// A case's index among the built-in lessons. It is found by the title and text, so a saved copy
/// has the same index.
std::optional<int> indexAmongLessons(const Case& experiment);

} // namespace d2t4
