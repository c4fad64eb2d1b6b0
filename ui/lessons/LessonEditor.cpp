#include "ui/lessons/LessonEditor.h"

#include "core/case/Restart.h"
#include "ui/document/DocumentController.h"
#include "ui/document/ViewModel.h"
#include "ui/lessons/LessonText.h"
#include "ui/lessons/LinkDescription.h"
#include "ui/lessons/LinkHandler.h"
#include "ui/lessons/Quiz.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/worker/Simulation.h"

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBlock>

namespace d2t4 {

namespace {

/// The end of the paragraph, list item or fenced block that a line is in.
QTextCursor endOfPassage(const QTextBlock& line) {
    static const QRegularExpression fence(R"(^\s*(```|~~~))");
    static const QRegularExpression opening(R"(^\s*($|```|~~~|#|([-+*]|\d+[.)]) ))");
    QTextBlock block = line.document()->begin();
    for (bool fenced = false; block.next().isValid(); block = block.next()) {
        const bool isFence = block.text().contains(fence);
        fenced = fenced != isFence;
        if (!(block < line) && !fenced &&
            (isFence || block.text().trimmed().isEmpty() || block.next().text().contains(opening)))
            break;
    }
    QTextCursor end(block);
    end.movePosition(QTextCursor::EndOfBlock);
    return end;
}

/// Where the words of a new link may go, so that no link or question is cut into.
QTextCursor placeForLink(QTextCursor cursor) {
    static const QRegularExpression taken(
        R"((?<own>^ *```[\s\S]*?^ *```|^\n?\[[^\]\n]+\]: .*(\n\[[^\]\n]+\]: .*)*))"
        R"(|\[[^\]]*\](\[[^\]]*\]|\((<.*?(?<!\\)>|[^)\n]*)\)))",
        QRegularExpression::MultilineOption);
    for (const QRegularExpressionMatch& match :
         taken.globalMatch(cursor.document()->toPlainText())) {
        // Such a block has its lines to itself, so even its ends will not do.
        const int reach = match.capturedLength("own") > 0 ? 1 : 0;
        if (cursor.selectionStart() < match.capturedEnd() + reach &&
            cursor.selectionEnd() > match.capturedStart() - reach) {
            cursor.setPosition(static_cast<int>(match.capturedEnd()));
            cursor.insertText(reach > 0 ? "\n\n" : " ");
            break;
        }
    }
    return cursor;
}

} // namespace

LessonEditor::LessonEditor(Simulation& simulation, ViewModel& view, DocumentController& documents,
                           LinkHandler& linkHandler, const LessonText& preview)
    : simulation_(simulation), view_(view), documents_(documents), linkHandler_(linkHandler),
      title_(named(new QLineEdit, "editor.title")),
      source_(named(new QPlainTextEdit, "editor.text")), preview_(preview),
      faults_(named(newPlainLabel(), "editor.faults")) {
    setObjectName("lessonEditor");
    setAccessibleName(tr("Write a lesson"));
    setFocusProxy(source_);
    title_->setPlaceholderText(tr("Title"));
    title_->setAccessibleName(tr("Title"));
    source_->setAccessibleName(tr("Text, in Markdown"));
    source_->setTabChangesFocus(true);
    source_->setPlaceholderText(tr("The text, in Markdown. What readers see is below.\n\n"
                                   "[words](run:s_j=1.9&steps=100) starts afresh\n"
                                   "[words](set:panel=spectrum) moves controls\n"
                                   "[words](term:bipoint) looks a term up\n"
                                   "$\\frac{1}{s_j}$ sets a formula"));
    layOutColumn(this, {title_, {source_, 1}, faults_, makeButtons()}, styleMargins)
        ->setContentsMargins(8, 2, 8, 4);

    load();
    connect(title_, &QLineEdit::textEdited, this,
            [this](const QString& title) { store(title.toStdString(), documents_.origin().text); });
    connect(source_, &QPlainTextEdit::textChanged, this, [this] {
        // Unlike toPlainText, this keeps no-break spaces.
        QString text = source_->document()->toRawText();
        text.replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
        store(documents_.origin().title, text.toStdString());
    });
    connect(&documents, &DocumentController::aboutToSave, this, &LessonEditor::updateLinksFor);
    connect(&documents, &DocumentController::documentChanged, this, &LessonEditor::load);
}

QLayout* LessonEditor::makeButtons() {
    auto* row = new QHBoxLayout;
    const auto add = [&](const char* name, const QString& text, const QString& tip, auto call) {
        auto* button = named(new QPushButton(text), name);
        button->setToolTip(tip);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, call);
        button->setMinimumWidth(fontMetrics().horizontalAdvance(text) + 16);
        row->addWidget(button);
        return button;
    };
    add("editor.link", tr("Link"),
        tr("Inserts a link to what is on screen. If the run is paused, the "
           "link stops at this step."),
        &LessonEditor::insertLink);
    auto* kinds = new QMenu(this);
    const auto offer = [&](const char* name, const QString& text, const QString& lines) {
        kinds->addAction(text, this, [this, lines] { insertQuestion(lines); })->setObjectName(name);
    };
    offer("editor.choice", tr("A &choice"),
          tr("ask: What becomes of the crests?\nrun: steps=100\nchoice: They fall.\nif: crest < "
             "0.9\nchoice: They stay.\nif: crest >= 0.9\nwhy: Why that is wrong.\n"));
    offer("editor.number", tr("A &number to predict"),
          tr("ask: How high are the crests after 100 steps?\nrun: steps=100\nnumber: "
             "crest\nwithin: 10 %\n"));
    offer(
        "editor.goal", tr("A &goal"),
        tr("ask: Bring the crests below 0.5 within 100 steps.\ngoal: crest < 0.5, step <= 100\n"));
    offer("editor.result", tr("A hidden &result"), tr("ask: What do you see?\n"));
    add("editor.question", tr("Question"), tr("Inserts a question to rewrite"), [] {
    })->setMenu(kinds);
    row->addStretch();
    add("editor.save", tr("Save…"),
        tr("Saves it as a lesson, which opens with the present settings, at the start"),
        [this] { documents_.saveAsLesson(); });
    add("editor.close", tr("Close"), tr("The text stays with the case"), &LessonEditor::closed);
    return row;
}

void LessonEditor::load() {
    const QSignalBlocker quiet(source_);
    inserted_.clear();
    title_->setText(toQt(documents_.origin().title));
    source_->setPlainText(toQt(documents_.origin().text));
    showFaults();
}

void LessonEditor::store(std::string title, std::string text) {
    documents_.setTitleAndText(std::move(title), std::move(text));
    showFaults();
}

void LessonEditor::showFaults() {
    QStringList faults = linkHandler_.quiz().faults() + preview_.formulaFaults();
    try {
        checkSize(documents_.origin());
    } catch (const InputError& error) {
        faults << tr("This is too long to save. %1").arg(error.what());
    }
    if (preview_.hasMalformedLink())
        faults << tr("A link is not closed. Put an address with spaces between < and >, and write "
                     "\\< and \\> for those signs inside it.");
    for (const QString& address : preview_.addresses())
        if (const QString fault = linkHandler_.errorIn(address); !fault.isEmpty())
            faults << tr("Broken link %1 – %2")
                          .arg(fontMetrics().elidedText(address, Qt::ElideRight, 240), fault);
    constexpr qsizetype mostShown = 3;
    if (const qsizetype more = faults.size() - mostShown; more > 0)
        faults = faults.first(mostShown) << tr("And %1 more.").arg(more);
    showInLabel(*faults_, faults.join('\n'), true);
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
    experiment.view = view;
    const QString address = bracketedAddress(shortestAddressOf(experiment, {documents_.origin()}));
    inserted_.push_back({address, experiment});

    // The address goes at the foot, and the sentence only refers to it.
    int number = 1;
    while (source_->toPlainText().contains(QString("[%1]").arg(number)))
        ++number;
    QTextCursor cursor = source_->textCursor();
    cursor.beginEditBlock();
    cursor = placeForLink(cursor);
    const int start = cursor.selectionStart();
    const QString words = cursor.hasSelection() ? cursor.selectedText() : tr("Try this");
    cursor.insertText(QString("[%1][%2]").arg(words, QString::number(number)));
    cursor.movePosition(QTextCursor::End);
    cursor.insertText(QString("\n\n[%1]: %2").arg(QString::number(number), address));
    cursor.endEditBlock();

    cursor.setPosition(start + 1);
    cursor.setPosition(start + 1 + static_cast<int>(words.size()), QTextCursor::KeepAnchor);
    source_->setTextCursor(cursor);
    source_->setFocus();
    // What was set up for the link is not how the lesson's file should open.
    if (documents_.document().form() == Document::Form::Lesson)
        documents_.noteLinkRun();
}

void LessonEditor::insertQuestion(const QString& lines) {
    // Never in place of what is selected, which may be the words of a link just inserted.
    QTextCursor cursor =
        endOfPassage(source_->document()->findBlock(source_->textCursor().selectionEnd()));
    cursor.insertText("\n\n```question\n" + lines +
                      tr("hint: A nudge.\nanswer: What to learn from it.\n") + "```\n");
    source_->setTextCursor(cursor);
    source_->setFocus();
}

void LessonEditor::updateLinksFor(const Case& opening) {
    for (InsertedLink& link : inserted_) {
        const QString address =
            bracketedAddress(shortestAddressOf(link.shown, {documents_.origin(), opening}));
        const QString old = "]: " + std::exchange(link.address, address);
        if (QTextCursor cursor =
                source_->document()->find(old, 0, QTextDocument::FindCaseSensitively);
            !cursor.isNull() && old != "]: " + address)
            cursor.insertText("]: " + address);
    }
}

} // namespace d2t4
