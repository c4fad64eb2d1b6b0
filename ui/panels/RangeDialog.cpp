#include "ui/panels/RangeDialog.h"

#include "core/base/Words.h"
#include "ui/style/Controls.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace d2t4 {

RangeDialog::RangeDialog(Interval range, QWidget* parent)
    : QDialog(parent), low_(new QLineEdit(QString::number(range.low))),
      high_(new QLineEdit(QString::number(range.high))) {
    setWindowTitle(tr("Colour range"));
    setAttribute(Qt::WA_DeleteOnClose);
    low_->setObjectName("range.low");
    high_->setObjectName("range.high");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(this);
    form->addRow(tr("&From"), low_);
    form->addRow(tr("&To"), high_);
    form->addRow(noteLabel(tr("Two numbers, the smaller first.")));
    form->addRow(buttons);
    for (QLineEdit* box : {low_, high_})
        connect(box, &QLineEdit::textChanged, this, [this, buttons] {
            buttons->button(QDialogButtonBox::Ok)->setEnabled(this->range().has_value());
        });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

std::optional<Interval> RangeDialog::range() const {
    const auto low = parseNumber(low_->text().replace(',', '.').toStdString());
    const auto high = parseNumber(high_->text().replace(',', '.').toStdString());
    if (low && high && *low < *high && std::isfinite(*high - *low))
        return Interval{*low, *high};
    return std::nullopt;
}

} // namespace d2t4
