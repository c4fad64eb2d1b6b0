#include "ui/meshes/ModesPage.h"

#include "ui/style/ColourMap.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ProgressMeter.h"
#include "ui/worker/Simulation.h"

#include <QListWidget>
#include <QPainter>
#include <QScrollBar>

namespace d2t4 {
namespace {

QImage pictureOf(const StandingMode& mode, const CellGrid& grid) {
    constexpr int longSide = 320;
    const Box bounds = grid.bounds();
    const QSize size = QSizeF(bounds.size().x, bounds.size().y)
                           .scaled(longSide, longSide, Qt::KeepAspectRatio)
                           .toSize()
                           .expandedTo({2, 2});
    const std::vector<double> values =
        grid.rasterise(readerOf(mode.density), {bounds, size.width(), size.height()});
    QImage image(size, QImage::Format_ARGB32);
    for (int i = 0; const double value : values) {
        image.setPixel(i % size.width(), size.height() - 1 - i / size.width(),
                       std::isnan(value) ? 0 : ColourMap::diverging().at(value, {-1, 1}));
        ++i;
    }
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(0x59, 0x60, 0x6b), 3));
    for (const std::vector<Vec2>& border : grid.borders()) {
        QPolygonF corners;
        for (const Vec2 corner : border)
            corners << QPointF((corner.x - bounds.low.x) / bounds.size().x * size.width(),
                               (bounds.high.y - corner.y) / bounds.size().y * size.height());
        painter.drawPolygon(corners);
    }
    return image;
}

} // namespace

ModesPage::ModesPage(Simulation& simulation)
    : PlotPage(simulation, "modesPage", tr("Modes")), list_(new QListWidget),
      sentence_(named(noteLabel(), "modes.sentence")),
      more_(textButton("modes.more", tr("More modes"))), task_(this) {
    named(list_, "modes.list", {}, tr("Eigenmodes"));
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setTextElideMode(Qt::ElideNone);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    sentence_->setTextFormat(Qt::PlainText);
    layOutColumn(this, {{list_, 1}, sentence_}, {8, 4, 4, 4}, 2);

    auto* meter = new ProgressMeter(task_, "modes");
    addControls({meter, more_});
    connect(meter, &ProgressMeter::cancelled, this,
            [this] { sentence_->setText(tr("Cancelled.")); });
    connect(&task_, &Task::failed, sentence_, &QLabel::setText);
    connect(more_, &QToolButton::clicked, this, [this] {
        count_ += eigenmodeBatch;
        key_.clear();
        flush();
    });
    const auto start = [this, &simulation](QListWidgetItem* item) {
        simulation.edit(Settings()
                            .set(Key::Eigenmode, list_->row(item) + 1.0)
                            .set(Key::Start, StartKind::Equilibrium));
    };
    connect(list_, &QListWidget::itemClicked, this, start);
    connect(list_, &QListWidget::itemActivated, this, start);

    setAvailable(false);
    connect(&simulation, &Simulation::frameReady, this, [this](const Frame& frame) {
        setAvailable(!frame.grid->isRegular() || frame.experiment->settings.has(Key::Eigenmode));
    });
}

void ModesPage::refresh(const Frame& frame) {
    if (!isAvailable())
        return;
    const Settings& settings = frame.experiment->settings;
    const int number =
        settings.has(Key::Eigenmode) ? static_cast<int>(settings.number(Key::Eigenmode)) : 0;
    if (number > count_) {
        count_ = (number + eigenmodeBatch - 1) / eigenmodeBatch * eigenmodeBatch;
        key_.clear();
    }
    if (const std::string key = eigenmodeKeyOf(settings); std::exchange(key_, key) != key)
        compute(settings);
    if (std::exchange(labelled_, frame.equation) != frame.equation)
        labelModes(frame.equation);
    if (simulation().isCurrent() && !list_->hasFocus())
        list_->setCurrentRow(number - 1);
    more_->setEnabled(count_ < declarationOf(Key::Eigenmode).limits.high);
}

void ModesPage::compute(const Settings& settings) {
    list_->clear();
    wavenumbers_.clear();
    sentence_->setText(tr("Finding the modes…"));
    task_.start([this, settings, count = count_](const Task::Context& context) {
        const auto modes = eigenmodesOf(settings, count, context.progress);
        QList<QImage> pictures;
        std::vector<double> wavenumbers;
        for (const StandingMode& mode : modes->list) {
            pictures << pictureOf(mode, *modes->grid);
            wavenumbers.push_back(mode.wavenumber);
        }
        context.deliver([this, pictures, wavenumbers] {
            for (const QImage& picture : pictures) {
                QIcon icon(QPixmap::fromImage(picture));
                icon.addPixmap(QPixmap::fromImage(picture),
                               QIcon::Selected); // Or choosing would tint it.
                list_->addItem(new QListWidgetItem(icon, {}));
            }
            wavenumbers_ = wavenumbers;
            aspect_ = 1.0 * pictures.front().width() / pictures.front().height();
            labelled_.reset();
            flush();
        });
    });
}

void ModesPage::labelModes(const Equation& equation) {
    if (wavenumbers_.empty())
        return;
    const ModelDescription& model = descriptionOf(equation);
    const bool sound = model.carriesSound;
    for (int row = 0; const double k : wavenumbers_) {
        const double rate =
            sound ? equation.soundSpeed().value_or(0) * k / (2 * pi) : model.decayRate(k, equation);
        const QString value = QString::number(rate, 'g', 4);
        QListWidgetItem& item = *list_->item(row++);
        item.setText(QString("%1: %2").arg(row).arg(value));
        item.setToolTip((sound
                             ? tr("Mode %1 has the eigenvalue k² = %2, and the frequency %3")
                             : tr("Mode %1 has the eigenvalue k² = %2, and decays at the rate %3"))
                            .arg(QString::number(row), QString::number(k * k, 'g', 6), value));
    }
    sentence_->setText(sound ? tr("Each with its frequency, c₀k/2π. Click one to start from it.")
                             : tr("Each with its decay rate, κk²; in acoustics, its frequency. "
                                  "Click one to start from it."));
    fitPictures();
}

void ModesPage::fitPictures() {
    const int line = fontMetrics().height();
    int label = 0;
    for (int row = 0; row < list_->count(); ++row)
        label = std::max(label, fontMetrics().horizontalAdvance(list_->item(row)->text()) + 10);
    const QSize room = list_->size() - QSize(list_->verticalScrollBar()->sizeHint().width() + 6, 2);
    QSize best(std::max(label, 4 * line), 4 * line);
    double tallest = 1.5 * line;
    for (const int rows : {1, 2, 3, 4}) {
        const QSize cell(room.width() * rows / eigenmodeBatch, room.height() / rows);
        if (const double height =
                std::min((cell.width() - 10) / aspect_, cell.height() - line - 10.0);
            cell.width() >= label && height > tallest) {
            tallest = height;
            best = cell;
        }
    }
    list_->setGridSize(best);
    list_->setIconSize(
        QSizeF(aspect_, 1)
            .scaled(best.width() - 10, best.height() - line - 10, Qt::KeepAspectRatio)
            .toSize());
}

void ModesPage::hideEvent(QHideEvent*) {
    if (task_.isRunning() || wavenumbers_.empty())
        key_.clear();
    task_.cancel();
}

} // namespace d2t4
