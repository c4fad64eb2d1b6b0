#include "ui/lessons/LessonEditor.h"

#include "core/experiment/Restart.h"
#include "ui/document/DocumentController.h"
#include "ui/document/ViewModel.h"
#include "ui/lessons/LessonText.h"
#include "ui/lessons/LinkDescription.h"
#include "ui/lessons/LinkHandler.h"
#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QGridLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScreen>

namespace d2t4 {
namespace {

QLabel* labelFor(const QString& text, QWidget* buddy) {
    auto* label = new QLabel(text);
    label->setBuddy(buddy);
    return label;
}

QLabel* linkHelp() {
    const auto row = [](const QString& example, const QString& meaning) {
        return QString("<tr><td><code>%1</code>&nbsp;&nbsp;&nbsp;</td><td>%2</td></tr>")
            .arg(example.toHtmlEscaped(), meaning);
    };
    QLabel* help = noteLabel();
    help->setTextInteractionFlags(Qt::TextSelectableByMouse);
    help->setText(
        "<table>" +
        row("[words](run:s_j=1.9&steps=100)",
            LessonEditor::tr("starts the lesson's case afresh, with these changes")) +
        row("[words](set:alpha=0&panel=spectrum)",
            LessonEditor::tr("moves the controls from where they are")) +
        row("[words](lesson:sound)", LessonEditor::tr("opens a built-in lesson")) +
        row("[words](https://example.org)", LessonEditor::tr("asks, then opens a web page")) +
        "</table>");
    return help;
}

} // namespace

LessonEditor::LessonEditor(Simulation& simulation, ViewModel& view, DocumentController& documents,
                           LinkHandler& linkHandler, QWidget* parent)
    : QDialog(parent), simulation_(simulation), view_(view), documents_(documents),
      linkHandler_(linkHandler), title_(new QLineEdit), source_(new QPlainTextEdit),
      preview_(new LessonText(
          "editor.preview",
          [&linkHandler](const QString& link) { return linkHandler.explain(link); })),
      faults_(new QLabel) {
    setObjectName("lessonEditor");
    setWindowTitle(tr("Write a lesson"));
    title_->setObjectName("editor.title");
    source_->setObjectName("editor.text");
    source_->setTabChangesFocus(true);
    source_->setPlaceholderText(
        tr("### Look\nWhat to look at.\n\n### Try\n- What to try, with *links*.\n\n"
           "### You should see\nWhat **happens**. s_j and c_0 get their subscripts."));
    preview_->setAccessibleName(tr("Preview"));
    faults_->setObjectName("editor.faults");
    faults_->setTextFormat(Qt::PlainText);
    faults_->setWordWrap(true);

    auto* column = new QVBoxLayout(this);
    column->addLayout(makeColumns(), 1);
    column->addWidget(faults_);
    column->addWidget(linkHelp());
    column->addLayout(makeButtons());
    resize((QSize(58, 40) * fontMetrics().height()).boundedTo(screen()->availableSize() * 0.9));

    addAction(documents.saveAction());
    load();
    connect(title_, &QLineEdit::textEdited, this,
            [this](const QString& title) { store(title.toStdString(), documents_.origin().text); });
    connect(source_, &QPlainTextEdit::textChanged, this, [this] {
        // Unlike toPlainText, this keeps no-break spaces.
        QString text = source_->document()->toRawText();
        text.replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
        store(documents_.origin().title, text.toStdString());
    });
    connect(preview_, &LessonText::chosen, &linkHandler, &LinkHandler::follow,
            Qt::QueuedConnection);
    connect(&documents, &DocumentController::documentChanged, this, &LessonEditor::load);
}

QLayout* LessonEditor::makeColumns() {
    auto* grid = new QGridLayout;
    grid->addWidget(labelFor(tr("&Title"), title_), 0, 0);
    grid->addWidget(title_, 1, 0);
    grid->addWidget(labelFor(tr("Te&xt, in Markdown"), source_), 2, 0);
    grid->addWidget(source_, 3, 0);
    grid->addWidget(labelFor(tr("&Preview"), preview_), 0, 1);
    grid->addWidget(preview_, 1, 1, 3, 1);
    grid->setColumnStretch(0, 3);
    grid->setColumnStretch(1, 2);
    return grid;
}

QLayout* LessonEditor::makeButtons() {
    auto* row = new QHBoxLayout;
    const auto add = [&](const char* name, const QString& text, const QString& tip, auto call) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setToolTip(tip);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, call);
        row->addWidget(button);
    };
    add("editor.link", tr("&Insert a link to what is on screen"),
        tr("The link runs the present settings with the present view. If the run is paused, the "
           "link stops at this step."),
        &LessonEditor::insertLink);
    row->addStretch();
    add("editor.save", tr("&Save as a lesson…"),
        tr("The file opens with the present settings, playing from the start"), [this] {
            close();
            documents_.saveAsLesson();
        });
    add("editor.close", tr("&Close"), tr("The text stays with the case"), &QWidget::close);
    return row;
}

void LessonEditor::load() {
    const QSignalBlocker quiet(source_);
    title_->setText(toQt(documents_.origin().title));
    source_->setPlainText(toQt(documents_.origin().text));
    showPreview();
}

void LessonEditor::store(std::string title, std::string text) {
    documents_.setTitleAndText(std::move(title), std::move(text));
    showPreview();
}

void LessonEditor::showPreview() {
    preview_->display(source_->toPlainText());
    QStringList faults;
    try {
        checkSize(documents_.origin());
    } catch (const InputError& error) {
        faults << tr("This is too long to save. %1").arg(error.what());
    }
    if (preview_->hasMalformedLink())
        faults << tr("A link is not closed. Put an address with spaces between < and >, and write "
                     "\\< and \\> for those signs inside it.");
    for (const QString& address : preview_->addresses())
        if (const QString fault = linkHandler_.errorIn(address); !fault.isEmpty())
            faults << tr("Broken link %1 – %2")
                          .arg(fontMetrics().elidedText(address, Qt::ElideRight, 240), fault);
    constexpr qsizetype mostShown = 3;
    if (const qsizetype more = faults.size() - mostShown; more > 0)
        faults = faults.first(mostShown) << tr("And %1 more.").arg(more);
    QPalette colours;
    colours.setColor(QPalette::WindowText, PlotStyle::of(*this).warning);
    faults_->setPalette(colours);
    faults_->setText(faults.join('\n'));
    faults_->setVisible(!faults.isEmpty());
}

void LessonEditor::insertLink() {
    const FramePtr frame = simulation_.frame();
    if (!frame)
        return;
    // The link plays the lesson's own events again, so it needs the values from before them.
    Case experiment = rewound(*frame->experiment, frame->step, documents_.origin().events);
    if (!frame->playing && frame->step > 0)
        experiment.settings.set(Key::Steps, static_cast<double>(frame->step));
    ViewSettings view = view_.settings();
    view.resume = false;
    const QString address = addressOf(experiment, view).replace('<', "\\<").replace('>', "\\>");

    // The address is long, so it goes at the foot, and the sentence only refers to it.
    int number = 1;
    while (source_->toPlainText().contains(QString("[%1]").arg(number)))
        ++number;
    QTextCursor cursor = source_->textCursor();
    const int start = cursor.selectionStart();
    const QString words = cursor.hasSelection() ? cursor.selectedText() : tr("Try this");
    cursor.beginEditBlock();
    cursor.insertText(QString("[%1][%2]").arg(words, QString::number(number)));
    cursor.movePosition(QTextCursor::End);
    cursor.insertText(QString("\n\n[%1]: <%2>").arg(QString::number(number), address));
    cursor.endEditBlock();

    cursor.setPosition(start + 1);
    cursor.setPosition(start + 1 + static_cast<int>(words.size()), QTextCursor::KeepAnchor);
    source_->setTextCursor(cursor);
    source_->setFocus();
    // What was set up for the link is not how the lesson's file should open.
    if (documents_.document().form() == Document::Form::Lesson)
        documents_.noteLinkRun();
}

} // namespace d2t4
