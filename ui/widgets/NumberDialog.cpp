#include "ui/widgets/NumberDialog.h"

#include "core/base/Errors.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"

#include <QFormLayout>
#include <QPushButton>

namespace d2t4 {

NumberDialog::NumberDialog(const QString& title, QWidget* parent)
    : QDialog(parent), form_(new QFormLayout), message_(named(newPlainLabel(), "dialog.message")) {
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    message_->setAlignment(Qt::AlignTop);
    message_->setMinimumSize(22 * fontMetrics().height(), 3 * fontMetrics().lineSpacing());
    auto* buttons = newDialogButtons(*this, QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    ok_ = buttons->button(QDialogButtonBox::Ok);
    layOutColumn(this, {form_, {message_, 1}, buttons}, styleMargins);
}

NumberField* NumberDialog::addNumber(const QString& name, const QString& label,
                                     const NumberRule& rule, double value) {
    auto* field = new NumberField(name, "“" + QString(label).remove('&') + "”", rule, value);
    form_->addRow(label, field);
    connect(field, &QLineEdit::textChanged, this, &NumberDialog::check);
    fields_ << field;
    return field;
}

void NumberDialog::showEvent(QShowEvent* event) {
    // The buttons were made first, but come last.
    QWidget* previous = nullptr;
    for (int row = 0; row < form_->rowCount(); ++row)
        if (const QLayoutItem* item = form_->itemAt(row, QFormLayout::FieldRole);
            item != nullptr && item->widget()->focusPolicy() != Qt::NoFocus) {
            previous == nullptr ? item->widget()->setFocus(Qt::TabFocusReason)
                                : setTabOrder(previous, item->widget());
            previous = item->widget();
        }
    check();
    QDialog::showEvent(event);
}

void NumberDialog::accept() {
    if (ok_->isEnabled())
        QDialog::accept();
}

void NumberDialog::check() {
    QString warning;
    QString text;
    try {
        for (const NumberField* field : std::as_const(fields_)) {
            field->value();
            warning = warning.isEmpty() ? field->warning() : warning;
        }
        text = outcome();
        ok_->setEnabled(true);
    } catch (const InputError& error) {
        warning = error.what();
        ok_->setEnabled(false);
    }
    showInLabel(*message_, warning.isEmpty() ? text : warning, !warning.isEmpty());
    message_->setMinimumHeight(
        std::max(message_->minimumHeight(),
                 message_->heightForWidth(std::max(message_->minimumWidth(), message_->width()))));
}

} // namespace d2t4
