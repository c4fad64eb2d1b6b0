#include "ui/export/SizeFields.h"

#include "ui/figure/ImageLimits.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

namespace d2t4 {

namespace {

constexpr NumberRule pictureSide{imageSideLimits, NumberKind::Whole};

} // namespace

SizeFields::SizeFields(QSize pixels, NumberDialog& dialog)
    : QObject(&dialog),
      width_(dialog.addNumber("size.width", tr("&Width in pixels"), pictureSide, pixels.width())),
      height_(
          dialog.addNumber("size.height", tr("&Height in pixels"), pictureSide, pixels.height())) {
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
        presets->setCurrentIndex(
            presets->findData(QSize(width_->text().toInt(), height_->text().toInt())));
    };
    follow();
    connect(width_, &QLineEdit::textChanged, this, follow);
    connect(height_, &QLineEdit::textChanged, this, follow);
    connect(presets, &QComboBox::activated, this, [this, presets](int index) {
        const QSize size = presets->itemData(index).toSize();
        width_->setValue(size.width());
        height_->setValue(size.height());
    });
    dialog.form().insertRow(dialog.form().rowCount() - 2, tr("&For"), presets);
}

QSize SizeFields::pixels() const {
    return {qRound(width_->value()), qRound(height_->value())};
}

} // namespace d2t4
