#include "ui/lessons/LessonDialogs.h"

#include "core/formula/Number.h"
#include "ui/style/MathText.h"
#include "ui/typesetting/Typesetting.h"
#include "ui/widgets/Builders.h"

#include <QDesktopServices>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace d2t4 {

void askForPrediction(QWidget& parent, const Question& question,
                      const std::function<void(double)>& receiver) {
    QDialog* dialog = newDialog(&parent, "predictionDialog", tr("Your prediction"));
    const QString unit = toQt(question.unit);
    auto* box = named(new QLineEdit, "prediction");
    auto* label = new QLabel(unit.isEmpty()
                                 ? tr("&Your number")
                                 : tr("&Your number, in %1").arg(QString(unit).replace('&', "&&")));
    label->setTextFormat(Qt::PlainText);
    label->setBuddy(box);
    QLabel* note =
        newPlainLabel(tr("A small sum will do, such as 3/8 or exp(-1). It must be within %1.")
                          .arg(question.absoluteTolerance > 0
                                   ? QString::number(question.absoluteTolerance)
                                   : QString("%1 %").arg(100 * question.relativeTolerance)));
    note->setForegroundRole(QPalette::PlaceholderText);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    layOutColumn(dialog, {label, box, note, buttons}, styleMargins);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [=] {
        QString typed = box->text().trimmed();
        if (typed.endsWith(unit))
            typed.chop(unit.size());
        if (const auto number = evaluateNumber(withDecimalPoints(typed.toStdString()));
            number && std::isfinite(*number)) {
            receiver(*number);
            dialog->accept();
        } else {
            note->setText(tr("That is not a number. Write it like 0.25, 3/8 or 2e-3."));
        }
    });
    dialog->open();
}

void askToOpenInBrowser(QWidget* parent, const QUrl& url) {
    QDialog* dialog = newDialog(parent, "webDialog", tr("Open a web page?"));
    // Encoded, so that look-alike letters and marks that reverse the text cannot disguise it.
    QLabel* question =
        newPlainLabel(tr("This link leads out of the program, to %1. Its full address is:")
                          .arg(url.host(QUrl::FullyEncoded)));
    auto* address = named(new QPlainTextEdit(url.toString(QUrl::FullyEncoded)), "web.address");
    address->setAccessibleName(tr("Address"));
    address->setReadOnly(true);
    address->setWordWrapMode(QTextOption::WrapAnywhere);

    QDialogButtonBox* buttons = newDialogButtons(*dialog, QDialogButtonBox::Cancel);
    named(buttons->addButton(tr("&Open in the browser"), QDialogButtonBox::AcceptRole), "web.open")
        ->setAutoDefault(false);
    QObject::connect(dialog, &QDialog::accepted, dialog, [url] { QDesktopServices::openUrl(url); });

    layOutColumn(dialog, {question, {address, 1}, buttons}, styleMargins);
    buttons->button(QDialogButtonBox::Cancel)->setDefault(true);
    buttons->button(QDialogButtonBox::Cancel)->setFocus();
    dialog->resize(QSize(30, 11) * dialog->fontMetrics().height());
    dialog->open();
}

const GlossaryTerm& termAt(const QString& address) {
    return termNamed(address.section(':', 1).toStdString());
}

QString describeTerm(const QString& address) {
    const GlossaryTerm& term = termAt(address);
    return QString("<qt><b>%1</b><br>%2")
        .arg(toQt(term.name).toHtmlEscaped(), titleToHtml(toQt(term.definition).simplified()));
}

LessonText* newGlossary(QWidget* parent) {
    auto* dialog = named(new QDialog(parent), "glossaryDialog");
    dialog->setWindowTitle(tr("Glossary"));
    auto* text = new LessonText("glossary.text", describeTerm);
    text->setAccessibleName(dialog->windowTitle());
    layOutColumn(dialog, {text}, styleMargins)->setContentsMargins({});
    dialog->resize(QSize(28, 28) * dialog->fontMetrics().height());
    QString markdown;
    for (const GlossaryTerm& term : glossary())
        markdown += toQt("### " + term.name + '\n' + term.definition);
    text->display(markdown);
    return text;
}

} // namespace d2t4
