#include "ui/lessons/GalleryDialog.h"

#include "ui/render/RenderState.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"

#include <QListWidget>
#include <QPainter>
#include <QScreen>

namespace d2t4 {

namespace {

constexpr QSize thumbnailSize{208, 120};

/// Each row gets the same icon in every mode, so that choosing one does not tint it.
QIcon untinted(const QImage& image) {
    QIcon icon(QPixmap::fromImage(image));
    icon.addPixmap(QPixmap::fromImage(image), QIcon::Selected);
    return icon;
}

} // namespace

QImage thumbnailOf(const Case& experiment, QSize size, const Progress& progress) {
    constexpr double secondsPlayed = 8;
    Run run(experiment, progress);
    advanceTo(run, std::llround(secondsPlayed * experiment.view.speed), progress);
    // At twice the size, and then smoothed.
    const Box bounds = run.grid()->bounds();
    const QSize pixels =
        QSizeF(bounds.size().x, bounds.size().y).scaled(2 * size, Qt::KeepAspectRatio).toSize();
    const SnapshotRequest request{bounds, pixels.width(), pixels.height(), {experiment.view.field}};
    const FieldSnapshot snapshot = takeSnapshot(run, request);
    const ColourScale scale = ColourScaleTracker().scalesFor(snapshot, experiment.view).front();
    QImage image(pixels, QImage::Format_ARGB32);
    for (int y = 0; y < pixels.height(); ++y)
        for (int x = 0; x < pixels.width(); ++x) {
            const Vec2 point = bounds.low + Vec2{(x + 0.5) / pixels.width() * bounds.size().x,
                                                 (y + 0.5) / pixels.height() * bounds.size().y};
            const double value = snapshot.valueAt(snapshot.layers.front(), point);
            image.setPixel(x, pixels.height() - 1 - y,
                           std::isnan(value)    ? 0
                           : value == solidMark ? RenderState::wallColour
                                                : scale.map->at(value, scale.range));
        }
    QPainter(&image).drawImage(0, 0, snapshot.conditions.mediumPattern);
    image = image.scaled(size, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    const QSize spare = image.size() - size;
    return image.copy({QPoint(spare.width(), spare.height()) / 2, size});
}

GalleryDialog::GalleryDialog(QWidget* parent)
    : QDialog(parent), list_(named(new QListWidget, "gallery.list")), text_(newPlainLabel()) {
    setObjectName("gallery.dialog");
    setWindowTitle(tr("Gallery of experiments"));
    const int line = fontMetrics().height();
    const QSize cell = thumbnailSize + QSize(18, 2 * line);
    list_->setAccessibleName(tr("Experiments"));
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setIconSize(thumbnailSize);
    list_->setGridSize(cell);
    QImage blank(thumbnailSize, QImage::Format_ARGB32);
    blank.fill(QColor(128, 132, 140, 40));
    for (const Lesson& each : gallery())
        list_->addItem(new QListWidgetItem(untinted(blank), toQt(each.experiment.title)));
    text_->setAlignment(Qt::AlignTop);
    text_->setFixedHeight(3 * fontMetrics().lineSpacing());
    auto* buttons = newDialogButtons(*this, QDialogButtonBox::Open | QDialogButtonBox::Close);
    layOutColumn(
        this,
        {{list_, 1}, layOutRow(nullptr, {{text_, 1}, {buttons, 0, Qt::AlignBottom}}, styleMargins)},
        styleMargins);
    resize(QSize(4 * cell.width() + 50, 3 * cell.height() + 6 * line)
               .boundedTo(screen()->availableSize() - QSize(20, 50)));

    // The first paragraph says what to see; any more has links.
    connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
        text_->setText(
            row < 0 ? QString()
                    : toQt(gallery()[row].experiment.text).section("\n\n", 0, 0).simplified());
    });
    connect(list_, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(this, &QDialog::accepted, this,
            [this] { Q_EMIT chosen(gallery()[std::max(0, list_->currentRow())]); });
    list_->setCurrentRow(0);
}

void GalleryDialog::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    list_->setFocus();
    task_.start([this, first = drawn_, ratio = devicePixelRatioF()](const Task::Context& context) {
        for (int row = first; row < std::ssize(gallery()); ++row) {
            QImage image =
                thumbnailOf(gallery()[row].experiment, thumbnailSize * ratio, context.progress);
            image.setDevicePixelRatio(ratio);
            context.deliver([this, row, image] {
                list_->item(row)->setIcon(untinted(image));
                drawn_ = row + 1;
            });
        }
    });
}

void GalleryDialog::hideEvent(QHideEvent* event) {
    task_.cancel();
    QDialog::hideEvent(event);
}

} // namespace d2t4
