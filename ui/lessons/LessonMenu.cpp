#include "ui/lessons/LessonMenu.h"

#include "core/course/Course.h"
#include "core/course/Lessons.h"
#include "ui/lessons/Handout.h"
#include "ui/lessons/Quiz.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/FileDialogs.h"

namespace d2t4 {
namespace {

/// A menu shows plain text, so it needs the font's own subscripts.
QString menuTextOf(const Lesson& lesson) {
    return toQt(lesson.experiment.title).replace("_j", "ⱼ").replace("_e", "ₑ").replace('&', "&&");
}

/// Adds a submenu for each part of the course. It marks the open lesson, and those that are done.
void addCourse(QMenu& menu, DocumentController& documents) {
    QList<QAction*> entries;
    for (int number = 1; const CoursePart& part : courseParts()) {
        QMenu* submenu = menu.addMenu(QString("&%1  %2").arg(number++).arg(toQt(part.title)));
        for (const Lesson& lesson : std::span(lessons()).subspan(part.first, part.count)) {
            entries << addEntry(*submenu, "lesson." + toQt(lesson.name), menuTextOf(lesson), {},
                                [&] { documents.openLesson(lesson); });
            entries.back()->setCheckable(true);
        }
    }
    QObject::connect(&menu, &QMenu::aboutToShow, [entries, &documents] {
        const std::optional<int> open = indexAmongLessons(documents.origin());
        for (int i = 0; i < entries.size(); ++i) {
            const bool done = isLessonDone(lessons()[i].experiment.text);
            entries[i]->setChecked(open == i);
            entries[i]->setText(menuTextOf(lessons()[i]) + (done ? '\t' + tr("done") : QString()));
        }
    });
}

void exportHandout(QWidget* window, const Case& lesson, HandoutAnswers answers, Task& task,
                   Banner& banner) {
    const auto write = [=, &task, &banner](const Path& path) {
        task.enqueue([=, &banner,
                      surface = OffscreenSurface::make()](const Task::Context& context) {
            writeFile(path, handoutOf(lesson, answers, surface, context.progress));
            context.deliver([&banner, path] { banner.inform(tr("Saved %1").arg(fromPath(path))); });
        });
    };
    askWhereToSave(window, tr("Export a handout"),
                   answers == HandoutAnswers::Given ? tr("answers") : tr("handout"),
                   {{tr("PDF document"), "pdf"}}, write);
}

} // namespace

QMenu* newLessonMenu(QWidget& panel, DocumentController& documents, LinkHandler& links,
                     Banner& banner, const QList<QAction*>& reading,
                     const QList<QAction*>& writing) {
    auto* menu = new QMenu(tr("&Lessons"), &panel);
    addEntry(*menu, "continueCourse", tr("Start or &continue the course"), {},
             [&] { continueCourse(documents); });
    addCourse(*menu, documents);
    menu->addSeparator();
    menu->addActions(reading);
    addEntry(*menu, "glossary", tr("&Glossary"), {}, [&] { links.showGlossary(); });
    const auto forget = [&] {
        QuestionProgress::forgetAll();
        Q_EMIT links.quiz().changed();
    };
    addEntry(*menu, "resetProgress", tr("&Reset my progress…"), {}, [&banner, forget] {
        banner.showMessage(Banner::Kind::Question, tr("Forget your answers in all lessons?"),
                           {{"forgetAnswers", tr("Forget them"), forget}});
    });
    menu->addSeparator();
    menu->addActions(writing);

    auto* task = new Task(menu);
    QObject::connect(task, &Task::failed, menu, [&banner](const QString& reason) {
        banner.warn(tr("No handout was written. %1").arg(reason));
    });
    const auto addHandout = [&](const char* name, const QString& text, HandoutAnswers answers) {
        QAction* entry = addEntry(*menu, name, text, {}, [&, task, answers] {
            exportHandout(panel.window(), documents.origin(), answers, *task, banner);
        });
        QObject::connect(menu, &QMenu::aboutToShow, [entry, &documents] {
            entry->setEnabled(!documents.origin().text.empty());
        });
    };
    addHandout("handout", tr("Export a &handout…"), HandoutAnswers::Omitted);
    addHandout("handoutWithAnswers", tr("Export a handout with &answers…"), HandoutAnswers::Given);
    return menu;
}

void continueCourse(DocumentController& documents) {
    const auto next = std::ranges::find_if(
        lessons(), [](const Lesson& lesson) { return !isLessonDone(lesson.experiment.text); });
    documents.openLesson(next != lessons().end() ? *next : lessons().front());
}

std::optional<int> indexAmongLessons(const Case& experiment) {
    for (int i = 0; i < std::ssize(lessons()); ++i)
        if (const Case& each = lessons()[i].experiment;
            each.title == experiment.title && each.text == experiment.text)
            return i;
    return std::nullopt;
}

} // namespace d2t4
