#include "ui/window/SizeDialog.h"

#include "ui/style/Controls.h"
#include "ui/window/Launch.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace d2t4 {

namespace {

QSpinBox* sideBox(const char* name, int pixels) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(qRound(imageSideLimits.low), qRound(imageSideLimits.high));
    box->setCorrectionMode(QSpinBox::CorrectToNearestValue);
    box->setSuffix(SizeDialog::tr(" pixels"));
    box->setValue(pixels);
    return box;
}

} // namespace

SizeFields::SizeFields(QSize pixels, QFormLayout& form)
    : QObject(&form), width_(sideBox("size.width", pixels.width())),
      height_(sideBox("size.height", pixels.height())) {
    auto* presets = new QComboBox;
    presets->setPlaceholderText(tr("Your own"));
    const auto offer = [presets](const QString& use, QSize size) {
        presets->addItem(QString("%1, %2 × %3").arg(use).arg(size.width()).arg(size.height()),
                         size);
    };
    offer(tr("Web page"), {1280, 720});
    offer(tr("Slide"), {1920, 1080});
    offer(tr("Square"), {2000, 2000});
    offer(tr("Print"), {3840, 2160});
    offer(tr("Poster"), {7680, 4320});
    const auto follow = [this, presets] {
        presets->setCurrentIndex(presets->findData(this->pixels()));
    };
    follow();
    connect(width_, &QSpinBox::valueChanged, this, follow);
    connect(height_, &QSpinBox::valueChanged, this, follow);
    connect(presets, &QComboBox::activated, this, [this, presets](int index) {
        const QSize size = presets->itemData(index).toSize();
        width_->setValue(size.width());
        height_->setValue(size.height());
    });
    form.addRow(tr("&For"), presets);
    form.addRow(tr("&Width"), width_);
    form.addRow(tr("&Height"), height_);
    form.addRow(noteLabel(
        tr("Each side from %1 to %2.").arg(imageSideLimits.low).arg(imageSideLimits.high)));
}

QSize SizeFields::pixels() const {
    return {width_->value(), height_->value()};
}

SizeDialog::SizeDialog(QSize pixels, QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("Size of the picture"));
    setAttribute(Qt::WA_DeleteOnClose);
    auto* form = new QFormLayout(this);
    fields_ = new SizeFields(pixels, *form);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form->addRow(buttons);
}

} // namespace d2t4
