#include "ui/lessons/GlossaryDialog.h"

#include "core/course/Course.h"
#include "ui/lessons/LessonText.h"
#include "ui/style/MathText.h"
#include "ui/typesetting/Typesetting.h"
#include "ui/widgets/Builders.h"

namespace d2t4 {
namespace {

const GlossaryTerm& termAt(const QString& address) {
    return termNamed(address.section(':', 1).toStdString());
}

} // namespace

GlossaryDialog::GlossaryDialog(QWidget* parent)
    : QDialog(parent), text_(new LessonText("glossary.text", &GlossaryDialog::meaningOf)) {
    setObjectName("glossaryDialog");
    setWindowTitle(tr("Glossary"));
    text_->setAccessibleName(windowTitle());
    newColumn(this, {text_})->setContentsMargins({});
    resize(QSize(28, 28) * fontMetrics().height());
    QString markdown;
    for (const GlossaryTerm& term : glossary())
        markdown += toQt("### " + term.name + '\n' + term.definition);
    text_->display(markdown);
}

void GlossaryDialog::showTerm(const QString& address) {
    const QString name = toQt(termAt(address).name);
    show();
    raise();
    text_->scrollToHeading(name);
}

QString GlossaryDialog::meaningOf(const QString& address) {
    const GlossaryTerm& term = termAt(address);
    return QString("<qt><b>%1</b><br>%2")
        .arg(toQt(term.name).toHtmlEscaped(), titleToHtml(toQt(term.definition).simplified()));
}

} // namespace d2t4
