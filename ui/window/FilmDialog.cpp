#include "ui/window/FilmDialog.h"

#include "ui/film/Ffmpeg.h"
#include "ui/style/Controls.h"
#include "ui/window/Launch.h"
#include "ui/window/SizeDialog.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace d2t4 {
namespace {

/// Steps go beyond the range of a QSpinBox.
QDoubleSpinBox* stepBox(const char* name, std::int64_t least, std::int64_t value) {
    auto* box = new QDoubleSpinBox;
    box->setObjectName(name);
    box->setDecimals(0);
    box->setRange(static_cast<double>(least), declarationOf(Key::Steps).limits.high);
    box->setValue(static_cast<double>(value));
    return box;
}

} // namespace

FilmDialog::FilmDialog(Kind kind, std::int64_t last, const Film::Format& format, QWidget* parent)
    : QDialog(parent), first_(stepBox("film.first", 0, 0)), last_(stepBox("film.last", 0, last)),
      every_(stepBox("film.every", 1,
                     std::max<std::int64_t>(1, last / (kind == Kind::Series ? 50 : 200)))),
      outcome_(new QLabel) {
    setWindowTitle(kind == Kind::Series ? tr("Time series for ParaView") : tr("Animation"));
    setAttribute(Qt::WA_DeleteOnClose);

    auto* form = new QFormLayout(this);
    form->addRow(tr("F&rom step"), first_);
    form->addRow(tr("&To step"), last_);
    form->addRow(tr("&Steps between frames"), every_);
    if (kind == Kind::Animation)
        addFormat(*form, format);
    outcome_->setObjectName("film.outcome");
    outcome_->setWordWrap(true);
    outcome_->setAlignment(Qt::AlignTop);
    outcome_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    form->addRow(outcome_);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form->addRow(buttons);
    ok_ = buttons->button(QDialogButtonBox::Ok);
    for (QDoubleSpinBox* box : {first_, last_, every_})
        connect(box, &QDoubleSpinBox::valueChanged, this, &FilmDialog::showOutcome);
    showOutcome();
}

void FilmDialog::addFormat(QFormLayout& form, const Film::Format& format) {
    rate_ = new QSpinBox;
    rate_->setObjectName("film.rate");
    rate_->setRange(qRound(frameRateLimits.low), qRound(frameRateLimits.high));
    rate_->setValue(format.framesPerSecond);
    connect(rate_, &QSpinBox::valueChanged, this, &FilmDialog::showOutcome);
    form.addRow(tr("Frames &a second"), rate_);
    size_ = new SizeFields(format.pixels, form);
    if (Ffmpeg::isInstalled())
        return;
    auto* missing = new QLabel(tr("MP4 and GIF need the program ffmpeg, which is not installed. "
                                  "You can still save the frames as numbered PNG pictures."));
    missing->setObjectName("film.missing");
    missing->setWordWrap(true);
    form.addRow(missing);
}

void FilmDialog::showOutcome() {
    try {
        validate(plan());
        const auto count = static_cast<double>(plan().count());
        outcome_->setText(
            rate_ == nullptr
                ? tr("Frames: %1, each a .vtu file in a folder beside the .pvd file.").arg(count)
                : tr("Frames: %1, lasting %2 s, all with the same colour range.")
                      .arg(count)
                      .arg(count / rate_->value(), 0, 'f', 1));
        ok_->setEnabled(true);
    } catch (const InputError& error) {
        outcome_->setText(error.what());
        ok_->setEnabled(false);
    }
}

FramePlan FilmDialog::plan() const {
    return {std::llround(first_->value()), std::llround(last_->value()),
            std::llround(every_->value())};
}

Film::Format FilmDialog::format() const {
    return {size_->pixels(), rate_->value()};
}

} // namespace d2t4
