#include "ui/lessons/LessonPanel.h"

#include "core/io/Lessons.h"
#include "ui/document/DocumentController.h"
#include "ui/lessons/LessonEditor.h"
#include "ui/lessons/LessonText.h"
#include "ui/lessons/LinkHandler.h"
#include "ui/lessons/Typesetting.h"
#include "ui/style/Icons.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Controls.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QScrollBar>
#include <QToolButton>

namespace d2t4 {
namespace {

/// By its words, so that a saved copy keeps its place in the series.
std::optional<int> placeAmongLessons(const Case& experiment) {
    for (int i = 0; i < std::ssize(lessons()); ++i)
        if (const Case& each = lessons()[i].experiment;
            each.title == experiment.title && each.text == experiment.text)
            return i;
    return std::nullopt;
}

/// A menu shows plain text, so it needs the font's own subscripts.
QString menuTextOf(const Lesson& lesson) {
    return toQt(lesson.experiment.title).replace("_j", "ⱼ").replace("_e", "ₑ").replace('&', "&&");
}

QToolButton* pagerButton(QAction* action, const QString& sign) {
    auto* button = new QToolButton;
    button->setAccessibleName(action->iconText());
    action->setIconText(sign);
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    return button;
}

} // namespace

LessonPanel::LessonPanel(Simulation& simulation, ViewModel& view, DocumentController& documents,
                         Banner& banner)
    : simulation_(simulation), view_(view), documents_(documents),
      linkHandler_(new LinkHandler(*this, simulation, view, documents, banner)),
      menu_(new QMenu(tr("&Lessons"), this)),
      previous_(
          newAction(this, "previousLesson", tr("&Previous lesson"), Qt::CTRL | Qt::Key_PageUp)),
      next_(newAction(this, "nextLesson", tr("&Next lesson"), Qt::CTRL | Qt::Key_PageDown)),
      showText_(newAction(this, "showLesson", tr("Show the &text"), Qt::CTRL | Qt::Key_T)),
      save_(newAction(this, "saveLesson", tr("&Save as a lesson…"))), place_(noteLabel()),
      title_(new QLabel), pager_(new QWidget),
      text_(new LessonText("lesson.text",
                           [this](const QString& link) { return linkHandler_->explain(link); })) {
    setObjectName("lesson");
    setAccessibleName(tr("Lesson"));
    text_->setAccessibleName(tr("The lesson's text"));
    text_->setFrameShape(QFrame::NoFrame);
    makeMenu();

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(1, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(makeHeader());
    column->addWidget(text_, 1);
    fitFont();
    hide();
    showTitleAndText();

    // Queued, because a link may replace the very text that is handling the click.
    connect(text_, &LessonText::chosen, linkHandler_, &LinkHandler::follow, Qt::QueuedConnection);
    connect(&documents, &DocumentController::titleOrTextChanged, this,
            &LessonPanel::showTitleAndText);
    connect(&documents, &DocumentController::documentChanged, this, [this] {
        text_->verticalScrollBar()->setValue(0);
        showTitleAndText();
        showText_->setChecked(showText_->isEnabled());
    });
}

void LessonPanel::makeMenu() {
    auto* group = new QActionGroup(this);
    group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    for (const Lesson& lesson : lessons()) {
        QAction* action = newAction(group, "lesson." + toQt(lesson.name), menuTextOf(lesson));
        action->setCheckable(true);
        connect(action, &QAction::triggered, this, [this, &lesson] {
            showTitleAndText(); // The mark follows the document, not the click.
            documents_.openLesson(lesson);
        });
        builtIn_ << action;
    }
    QAction* openEditor =
        newAction(this, "writeLesson", tr("&Write a lesson…"), Qt::CTRL | Qt::Key_L);
    showText_->setCheckable(true);
    connect(previous_, &QAction::triggered, this, [this] { openAdjacentLesson(-1); });
    connect(next_, &QAction::triggered, this, [this] { openAdjacentLesson(1); });
    connect(showText_, &QAction::toggled, this, &QWidget::setVisible);
    connect(openEditor, &QAction::triggered, this, &LessonPanel::openEditor);
    connect(save_, &QAction::triggered, this, [this] { documents_.saveAsLesson(); });

    menu_->addActions(builtIn_);
    menu_->addSeparator();
    menu_->addActions({previous_, next_, showText_});
    menu_->addSeparator();
    menu_->addActions({openEditor, save_});
}

QWidget* LessonPanel::makeHeader() {
    place_->setObjectName("lesson.place");
    place_->setWordWrap(false);
    title_->setObjectName("lesson.title");
    title_->setTextFormat(Qt::RichText);
    title_->setWordWrap(true);

    auto* pages = new QHBoxLayout(pager_);
    pages->setContentsMargins({});
    pages->setSpacing(0);
    pages->addWidget(pagerButton(previous_, "←"));
    pages->addWidget(pagerButton(next_, "→"));

    auto* close = new QToolButton;
    close->setObjectName("lesson.close");
    close->setIcon(iconOf(Icon::Close));
    close->setAutoRaise(true);
    close->setAccessibleName(tr("Hide the text"));
    close->setToolTip(
        tr("Hide the text (%1)").arg(showText_->shortcut().toString(QKeySequence::NativeText)));
    connect(close, &QToolButton::clicked, showText_, &QAction::toggle);

    auto* row = new QHBoxLayout;
    row->addWidget(place_, 1);
    row->addWidget(pager_);
    row->addWidget(close);
    auto* header = new QWidget;
    header->setObjectName("lesson.header");
    auto* column = new QVBoxLayout(header);
    column->setSpacing(2);
    column->addLayout(row);
    column->addWidget(title_);
    return header;
}

void LessonPanel::fitFont() {
    const int line = fontMetrics().height();
    setFixedWidth(fontMetrics().horizontalAdvance('0') * 38 + 26);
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
    const auto count = static_cast<int>(builtIn_.size());
    index_ = placeAmongLessons(lesson);
    for (int i = 0; i < count; ++i)
        builtIn_[i]->setChecked(index_ == i);
    previous_->setEnabled(index_ && *index_ > 0);
    next_->setEnabled(index_ && *index_ + 1 < count);
    pager_->setVisible(index_.has_value());
    const bool isFromGallery = std::ranges::any_of(
        gallery(), [&](const Lesson& each) { return each.experiment.text == lesson.text; });
    place_->setText(index_          ? tr("Lesson %1 of %2").arg(*index_ + 1).arg(count)
                    : isFromGallery ? tr("From the gallery")
                                    : tr("Lesson"));
    title_->setText(titleToHtml(toQt(lesson.title).simplified().left(160)));
    title_->setVisible(!lesson.title.empty());
    text_->display(toQt(lesson.text));

    const bool hasText = !lesson.text.empty();
    if (hasText != showText_->isEnabled())
        showText_->setChecked(hasText);
    showText_->setEnabled(hasText);
    save_->setEnabled(hasText);
}

void LessonPanel::openAdjacentLesson(int pages) {
    if (index_)
        documents_.openLesson(lessons()[*index_ + pages]);
}

void LessonPanel::presentNext(int direction) {
    if (!text_->presentNext(direction) && (direction > 0 ? next_ : previous_)->isEnabled())
        openAdjacentLesson(direction);
}

void LessonPanel::openEditor() {
    if (editor_ == nullptr)
        editor_ = new LessonEditor(simulation_, view_, documents_, *linkHandler_, this);
    editor_->show();
    editor_->raise();
    editor_->activateWindow();
}

} // namespace d2t4
