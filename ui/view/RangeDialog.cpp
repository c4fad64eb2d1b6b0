#include "ui/view/RangeDialog.h"

#include "core/base/Errors.h"
#include "ui/widgets/Controls.h"

namespace d2t4 {

namespace {

constexpr NumberRule rangeEnd{{-1e300, 1e300}};

} // namespace

RangeDialog::RangeDialog(Interval range, QWidget* parent)
    : NumberDialog(tr("Colour range"), parent),
      low_(addNumber("range.low", tr("&From"), rangeEnd, range.low)),
      high_(addNumber("range.high", tr("&To"), rangeEnd, range.high)) {}

Interval RangeDialog::range() const {
    return {low_->value(), high_->value()};
}

QString RangeDialog::outcome() const {
    if (range().width() <= 0)
        throw InputError(tr("Put the smaller number first.").toStdString());
    return tr("Values beyond these get the colour at the nearer end of the bar.");
}

} // namespace d2t4
