#include "ui/lessons/LessonMenu.h"

#include "core/course/Course.h"
#include "core/course/Lessons.h"
#include "ui/document/DocumentController.h"
#include "ui/lessons/GlossaryDialog.h"
#include "ui/lessons/LinkHandler.h"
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

} // namespace

std::optional<int> placeAmongLessons(const Case& experiment) {
    for (int i = 0; i < std::ssize(lessons()); ++i)
        if (const Case& each = lessons()[i].experiment;
            each.title == experiment.title && each.text == experiment.text)
            return i;
    return std::nullopt;
}

LessonMenu::LessonMenu(QWidget& panel, DocumentController& documents, LinkHandler& links,
                       Banner& banner, const QList<QAction*>& reading,
                       const QList<QAction*>& writing)
    : QMenu(tr("&Lessons"), &panel), panel_(panel), documents_(documents), links_(links),
      banner_(banner) {
    addEntry(*this, "continueCourse", tr("Start or &continue the course"), {},
             [this] { continueCourse(); });
    addCourse();
    addSeparator();
    addActions(reading);
    addEntry(*this, "glossary", tr("&Glossary"), {}, [this] { links_.glossaryDialog().show(); });
    addEntry(*this, "resetProgress", tr("&Reset my progress…"), {}, [this] { confirmReset(); });
    addSeparator();
    addActions(writing);
    handouts_ = {addEntry(*this, "handout", tr("Export a &handout…"), {},
                          [this] { exportHandout(HandoutAnswers::Omitted); }),
                 addEntry(*this, "handoutWithAnswers", tr("Export a handout with &answers…"), {},
                          [this] { exportHandout(HandoutAnswers::Given); })};
    connect(this, &QMenu::aboutToShow, this, &LessonMenu::showProgress);
    connect(&task_, &Task::failed, this, [this](const QString& reason) {
        banner_.warn(tr("No handout was written. %1").arg(reason));
    });
}

void LessonMenu::addCourse() {
    int number = 0;
    for (const CoursePart& part : courseParts()) {
        QMenu* menu = addMenu(QString("&%1  %2").arg(++number).arg(toQt(part.title)));
        for (const Lesson& lesson : std::span(lessons()).subspan(part.first, part.count)) {
            lessons_ << addEntry(*menu, "lesson." + toQt(lesson.name), menuTextOf(lesson), {},
                                 [this, &lesson] { documents_.openLesson(lesson); });
            lessons_.back()->setCheckable(true);
        }
    }
}

void LessonMenu::showProgress() {
    const std::optional<int> open = placeAmongLessons(documents_.origin());
    for (int i = 0; i < lessons_.size(); ++i) {
        lessons_[i]->setChecked(open == i);
        lessons_[i]->setText(menuTextOf(lessons()[i]) + (isLessonDone(lessons()[i].experiment.text)
                                                             ? '\t' + tr("done")
                                                             : QString()));
    }
    for (QAction* handout : handouts_)
        handout->setEnabled(!documents_.origin().text.empty());
}

void LessonMenu::continueCourse() {
    const auto next = std::ranges::find_if(
        lessons(), [](const Lesson& lesson) { return !isLessonDone(lesson.experiment.text); });
    documents_.openLesson(next != lessons().end() ? *next : lessons().front());
}

void LessonMenu::confirmReset() {
    banner_.showMessage(Banner::Kind::Question, tr("Forget your answers in all lessons?"),
                        {{"forgetAnswers", tr("Forget them"), [this] {
                              QuestionProgress::forgetAll();
                              Q_EMIT links_.quiz().changed();
                          }}});
}

void LessonMenu::exportHandout(HandoutAnswers answers) {
    askWhereToSave(
        panel_.window(), tr("Export a handout"),
        answers == HandoutAnswers::Given ? tr("answers") : tr("handout"),
        {{tr("PDF document"), "pdf"}},
        [this, answers, lesson = documents_.origin()](const Path& path) {
            task_.enqueue([this, answers, lesson, path,
                           surface = OffscreenSurface::make()](const Task::Context& context) {
                writeFile(path, handoutOf(lesson, answers, surface, context.progress));
                context.deliver(
                    [this, path] { banner_.inform(tr("Saved %1").arg(fromPath(path))); });
            });
        });
}

} // namespace d2t4
