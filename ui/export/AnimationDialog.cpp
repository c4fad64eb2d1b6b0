#include "ui/export/AnimationDialog.h"

#include "ui/export/FrameSink.h"
#include "ui/figure/ImageLimits.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

namespace d2t4 {
AnimationDialog::AnimationDialog(Kind kind, std::int64_t last,
                                 const AnimationExporter::Format& format, QWidget* parent)
    : NumberDialog(kind == Kind::Series ? tr("Time series for ParaView") : tr("Animation"), parent),
      first_(addStep("film.first", tr("F&rom step"), 0, 0)),
      last_(addStep("film.last", tr("&To step"), 0, last)),
      every_(addStep("film.every", tr("&Steps between frames"), 1,
                     std::max<std::int64_t>(1, last / (kind == Kind::Series ? 50 : 200)))) {
    if (kind == Kind::Animation)
        addFormat(format);
}

NumberField* AnimationDialog::addStep(const char* name, const QString& label, double least,
                                      std::int64_t value) {
    return addNumber(name, label,
                     {{least, declarationOf(Key::Steps).limits.high}, NumberKind::Whole},
                     static_cast<double>(value));
}

void AnimationDialog::addFormat(const AnimationExporter::Format& format) {
    framesPerSecond_ = addNumber("film.rate", tr("Frames &a second"),
                                 {frameRateLimits, NumberKind::Whole}, format.framesPerSecond);
    addSize(format.pixels);
    if (isFfmpegInstalled())
        return;
    auto* missing = new QLabel(tr("MP4 and GIF need the program ffmpeg, which is not installed. "
                                  "You can still save the frames as numbered PNG pictures."));
    missing->setObjectName("film.missing");
    missing->setWordWrap(true);
    form().addRow(missing);
}

void AnimationDialog::addSize(QSize pixels) {
    constexpr NumberRule side{imageSideLimits, NumberKind::Whole};
    auto* presets = new QComboBox;
    form().addRow(tr("&For"), presets);
    width_ = addNumber("size.width", tr("&Width in pixels"), side, pixels.width());
    height_ = addNumber("size.height", tr("&Height in pixels"), side, pixels.height());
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
}

QString AnimationDialog::outcome() const {
    validate(plan());
    const auto count = static_cast<double>(plan().count());
    if (framesPerSecond_ == nullptr)
        return tr("Frames: %1, each a .vtu file in a folder beside the .pvd file.").arg(count);
    return tr("Frames: %1, lasting %2 s, all with the same colour range.")
        .arg(count)
        .arg(count / framesPerSecond_->value(), 0, 'f', 1);
}

FramePlan AnimationDialog::plan() const {
    return {std::llround(first_->value()), std::llround(last_->value()),
            std::llround(every_->value())};
}

AnimationExporter::Format AnimationDialog::format() const {
    return {{qRound(width_->value()), qRound(height_->value())}, qRound(framesPerSecond_->value())};
}

} // namespace d2t4
