#include "ui/lessons/LessonPanel.h"

#include "core/course/Course.h"
#include "core/course/Lessons.h"
#include "ui/document/DocumentController.h"
#include "ui/lessons/LessonEditor.h"
#include "ui/lessons/LessonMenu.h"
#include "ui/lessons/LessonText.h"
#include "ui/lessons/LinkHandler.h"
#include "ui/lessons/Quiz.h"
#include "ui/style/MathText.h"
#include "ui/typesetting/Typesetting.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"

#include <QPainter>
#include <QSplitter>

namespace d2t4 {
namespace {

QString placeInCourse(int index) {
    const auto part = std::ranges::find_if(
        courseParts(), [index](const CoursePart& each) { return index < each.first + each.count; });
    return tr("Part %1, lesson %2 of %3")
        .arg(part - courseParts().begin() + 1)
        .arg(index - part->first + 1)
        .arg(part->count);
}

QToolButton* pagerButton(QAction* action, const QString& sign) {
    const QString words = action->iconText();
    action->setIconText(sign);
    QToolButton* button = newFlatButton(action);
    button->setAccessibleName(words);
    return button;
}

} // namespace

LessonPanel::LessonPanel(Simulation& simulation, ViewModel& view, DocumentController& documents,
                         Banner& banner)
    : simulation_(simulation), view_(view), documents_(documents),
      linkHandler_(new LinkHandler(*this, simulation, view, documents, banner)),
      previous_(
          newAction(this, "previousLesson", tr("&Previous lesson"), Qt::CTRL | Qt::Key_PageUp)),
      next_(newAction(this, "nextLesson", tr("&Next lesson"), Qt::CTRL | Qt::Key_PageDown)),
      showText_(newAction(this, "showLesson", tr("Show the &text"), Qt::CTRL | Qt::Key_T)),
      save_(newAction(this, "saveLesson", tr("&Save as a lesson…"))),
      place_(named(noteLabel(), "lesson.place")), title_(named(new QLabel, "lesson.title")),
      pager_(new QWidget),
      text_(new LessonText("lesson.text",
                           [this](const QString& link) { return linkHandler_->explain(link); })),
      splitter_(new QSplitter(Qt::Vertical)) {
    setObjectName("lesson");
    setAccessibleName(tr("Lesson"));
    text_->setAccessibleName(tr("The lesson's text"));
    makeMenu(banner);
    splitter_->setChildrenCollapsible(false);
    splitter_->addWidget(text_);

    QBoxLayout* column = layOutColumn(this, {makeHeader(), {splitter_, 1}}, styleMargins);
    column->setContentsMargins(1, 0, 0, 0);
    column->setSpacing(0);
    fitFont();
    hide();
    showTitleAndText();

    // Queued, because a link may replace the very text that is handling the click.
    connect(text_, &LessonText::chosen, linkHandler_, &LinkHandler::follow, Qt::QueuedConnection);
    connect(&documents, &DocumentController::titleOrTextChanged, this,
            &LessonPanel::showTitleAndText);
    connect(&documents, &DocumentController::documentChanged, this, [this] {
        text_->rewind();
        showTitleAndText();
        showText_->setChecked(showText_->isEnabled());
    });
    connect(&linkHandler_->quiz(), &Quiz::changed, this, &LessonPanel::showTitleAndText);
}

void LessonPanel::makeMenu(Banner& banner) {
    QAction* write = newAction(this, "writeLesson", tr("&Write a lesson…"), Qt::CTRL | Qt::Key_L);
    showText_->setCheckable(true);
    connect(previous_, &QAction::triggered, this, [this] { openAdjacentLesson(-1); });
    connect(next_, &QAction::triggered, this, [this] { openAdjacentLesson(1); });
    connect(showText_, &QAction::toggled, this, &QWidget::setVisible);
    connect(write, &QAction::triggered, this, &LessonPanel::openEditor);
    connect(save_, &QAction::triggered, this, [this] { documents_.saveAsLesson(); });

    menu_ = newLessonMenu(*this, documents_, *linkHandler_, banner, {previous_, next_, showText_},
                          {write, save_});
}

QWidget* LessonPanel::makeHeader() {
    place_->setWordWrap(false);
    title_->setTextFormat(Qt::RichText);
    title_->setWordWrap(true);

    removeGaps(
        layOutRow(pager_, {pagerButton(previous_, "←"), pagerButton(next_, "→")}, styleMargins));

    auto* close = named(newCloseButton(tr("Hide the text")), "lesson.close");
    close->setToolTip(
        tr("Hide the text (%1)").arg(showText_->shortcut().toString(QKeySequence::NativeText)));
    connect(close, &QToolButton::clicked, showText_, &QAction::toggle);

    auto* header = named(new QWidget, "lesson.header");
    layOutColumn(header, {layOutRow(nullptr, {{place_, 1}, pager_, close}, styleMargins), title_},
                 styleMargins)
        ->setSpacing(2);
    return header;
}

void LessonPanel::fitFont() {
    const int line = fontMetrics().height();
    const int digit = fontMetrics().horizontalAdvance('0');
    setFixedWidth(digit * (isEditing() && window()->width() > 150 * digit ? 54 : 38) + 26);
    title_->parentWidget()->layout()->setContentsMargins(qRound(0.85 * line), 6, 6, line / 4);
    QFont large = font();
    large.setPointSizeF(1.35 * fontInfo().pointSizeF());
    large.setBold(true);
    title_->setFont(large);
}

void LessonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        fitFont();
}

void LessonPanel::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.fillRect(0, 0, 1, height(), palette().mid());
}

void LessonPanel::showTitleAndText() {
    const Case& lesson = documents_.origin();
    index_ = indexAmongLessons(lesson);
    previous_->setEnabled(index_ && *index_ > 0);
    next_->setEnabled(index_ && *index_ + 1 < std::ssize(lessons()));
    pager_->setVisible(index_.has_value());

    place_->setText(index_                  ? placeInCourse(*index_)
                    : isFromGallery(lesson) ? tr("From the gallery")
                                            : tr("Lesson"));
    title_->setText(titleToHtml(toQt(lesson.title).simplified().left(160)));
    title_->setVisible(!lesson.title.empty() && !isEditing());
    text_->display(linkHandler_->quiz().markdown());

    const bool hasText = !lesson.text.empty();
    const bool shows = hasText || isEditing();
    if (shows != showText_->isEnabled())
        showText_->setChecked(shows);
    showText_->setEnabled(shows);
    save_->setEnabled(hasText);
}

void LessonPanel::openAdjacentLesson(int direction) {
    if (index_)
        documents_.openLesson(lessons()[*index_ + direction]);
}

void LessonPanel::presentNext(int direction) {
    if (!text_->presentNext(direction) && (direction > 0 ? next_ : previous_)->isEnabled())
        openAdjacentLesson(direction);
}

void LessonPanel::openEditor() {
    if (editor_ == nullptr) {
        editor_ = new LessonEditor(simulation_, view_, documents_, *linkHandler_, *text_);
        splitter_->insertWidget(0, editor_);
        connect(editor_, &LessonEditor::closed, this, [this] {
            editor_->hide();
            fitFont();
            showTitleAndText();
        });
    }
    editor_->show();
    fitFont();
    showTitleAndText();
    showText_->setChecked(true);
    splitter_->setSizes({3000, 2000});
    editor_->setFocus();
}

bool LessonPanel::isEditing() const {
    return editor_ != nullptr && !editor_->isHidden();
}

} // namespace d2t4
