#include "ui/document/SaveQuestions.h"

#include "core/casefile/CaseLines.h"
#include "ui/style/MathText.h"
#include "ui/widgets/FileDialogs.h"

#include <QMessageBox>
#include <QPushButton>

namespace d2t4 {

namespace {

struct Choice {
    QMessageBox::StandardButton button;
    QString text;
    Answer answer;
};

/// The first choice is the default.
void ask(QWidget& window, const char* name, const QString& title, const QString& text,
         const std::vector<Choice>& choices) {
    auto* box = new QMessageBox(QMessageBox::Question, title, text, QMessageBox::Cancel, &window);
    box->setObjectName(name);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    for (const Choice& choice : choices)
        box->addButton(choice.button)->setText(choice.text);
    box->setDefaultButton(choices.front().button);
    QObject::connect(box, &QDialog::finished, &window, [choices](int button) {
        for (const Choice& choice : choices)
            if (button == choice.button)
                choice.answer();
    });
    box->open();
}

QString shortLine(const std::string& line) {
    constexpr qsizetype longest = 48;
    const QString text = QString::fromStdString(line).simplified();
    return text.size() > longest ? text.left(longest) + "…" : text;
}

QStringList describeLosses(const Document::Losses& losses) {
    QStringList items;
    if (losses.outsideEdits)
        items << tr("the changes that another program has made since it was opened");
    if (losses.initialCase)
        items << tr("the settings that it opens with");
    if (losses.layout)
        items << tr("its comments, and the order of its lines");
    for (const std::string& line : losses.lines)
        items << tr("the line %1").arg(shortLine(line));
    constexpr std::size_t mostNamed = 4;
    for (const Event& event :
         std::span(losses.events).first(std::min(mostNamed, losses.events.size()))) {
        TomlLine action = eventLines(event)[1];
        if (const auto* tune = std::get_if<Tune>(&event.action))
            action.value = QString::number(tune->value).toStdString();
        items << tr("the event at step %1: %2")
                     .arg(event.step)
                     .arg(shortLine(action.key + " = " + action.value));
    }
    if (losses.events.size() > mostNamed)
        items << tr("further events: %1").arg(losses.events.size() - mostNamed);
    return items;
}

} // namespace

void askAboutUnsavedWork(QWidget& window, UnsavedWork work, const Answer& save,
                         const Answer& discard) {
    QString text = tr("Your changes to this case are not saved.");
    if (work.drawing && work.titleOrText)
        text = tr("Your drawing and your text are not saved.");
    else if (work.drawing)
        text = tr("What you have drawn or placed is not saved.");
    else if (work.titleOrText)
        text = tr("The text that you have written is not saved.");
    ask(window, "unsaved", tr("Save first?"), text,
        {{QMessageBox::Save, tr("&Save"), save}, {QMessageBox::Discard, tr("&Discard"), discard}});
}

void askAboutLosses(QWidget& window, const Document::SavePlan& plan, const Answer& save,
                    const Answer& saveElsewhere) {
    const Path& path = plan.request.path;
    ask(window, "losses", tr("Save over the file?"),
        tr("Saving replaces this in %1:\n\n%2\n\nThe file as it is now will be "
           "kept beside it, as %3.")
            .arg(fileNameOf(path), "•  " + describeLosses(plan.losses).join("\n•  "),
                 fileNameOf(backupPathFor(path))),
        {{QMessageBox::Save, tr("&Save, with a backup"), save},
         {QMessageBox::No, tr("Save &as…"), saveElsewhere}});
}

void askAboutInitialCase(QWidget& window, const Answer& asBefore, const Answer& asOnScreen) {
    ask(window, "opening", tr("How should the lesson open?"),
        tr("What is on screen was set up by a link, or for one. If you keep the "
           "lesson's opening, only its title and text are saved."),
        {{QMessageBox::Yes, tr("&Keep the opening"), asBefore},
         {QMessageBox::No, tr("&Use what is on screen"), asOnScreen}});
}

} // namespace d2t4
