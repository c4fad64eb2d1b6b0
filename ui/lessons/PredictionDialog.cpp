#include "ui/lessons/PredictionDialog.h"

#include "core/formula/Number.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>

namespace d2t4 {
namespace {

class PredictionDialog {
    Q_DECLARE_TR_FUNCTIONS(d2t4::PredictionDialog)
};

} // namespace

void askForPrediction(QWidget& parent, const Question& question,
                      const std::function<void(double)>& receiver) {
    auto* dialog = new QDialog(&parent);
    dialog->setObjectName("predictionDialog");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(PredictionDialog::tr("Your prediction"));
    auto* box = new QLineEdit;
    box->setObjectName("prediction");
    auto* label =
        new QLabel(question.unit.empty() ? PredictionDialog::tr("&Your number")
                                         : PredictionDialog::tr("&Your number, in %1")
                                               .arg(toQt(question.unit).replace('&', "&&")));
    label->setTextFormat(Qt::PlainText);
    label->setBuddy(box);
    QLabel* note = noteLabel();
    note->setTextFormat(Qt::PlainText);
    note->setText(
        PredictionDialog::tr("A small sum will do, such as 3/8 or exp(-1). It must be within %1.")
            .arg(question.absoluteTolerance > 0
                     ? QString::number(question.absoluteTolerance)
                     : QString("%1 %").arg(100 * question.relativeTolerance)));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* column = new QVBoxLayout(dialog);
    for (QWidget* part : std::initializer_list<QWidget*>{label, box, note, buttons})
        column->addWidget(part);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(
        buttons, &QDialogButtonBox::accepted, dialog,
        [dialog, box, note, receiver, unit = toQt(question.unit)] {
            QString typed = box->text().trimmed();
            if (typed.endsWith(unit))
                typed.chop(unit.size());
            if (const auto number = evaluateNumber(withDecimalPoints(typed.toStdString()));
                number && std::isfinite(*number)) {
                receiver(*number);
                dialog->accept();
            } else {
                note->setText(
                    PredictionDialog::tr("That is not a number. Write it like 0.25, 3/8 or 2e-3."));
            }
        });
    dialog->open();
}

} // namespace d2t4
