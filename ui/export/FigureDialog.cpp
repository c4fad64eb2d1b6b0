#include "ui/export/FigureDialog.h"

#include "ui/export/FigureForm.h"
#include "ui/figure/ImageLimits.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Accessibility.h"
#include "ui/widgets/Builders.h"

#include <QPainter>
#include <QPushButton>

namespace d2t4 {

/// A picture, as large as fits, over a chequerboard that shows where it is clear.
class FigurePreview : public QWidget {
public:
    QImage image;

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.fillRect(rect(), palette().mid());
        if (image.isNull())
            return;
        QRect place({}, image.size().scaled(size() - QSize(20, 20), Qt::KeepAspectRatio));
        place.moveCenter(rect().center());
        painter.setClipRect(place);
        painter.fillRect(place, Qt::white);
        constexpr int side = 8;
        for (int y = 0; y < height() && image.hasAlphaChannel(); y += side)
            for (int x = y % (2 * side); x < width(); x += 2 * side)
                painter.fillRect(x, y, side, side, QColor(0xe4e4e4));
        painter.setOpacity(isEnabled() ? 1 : 0.3);
        painter.drawImage(place, image.scaled(place.size() * devicePixelRatioF(),
                                              Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    }
};

namespace {

std::vector<FigurePanel> panelsOfferedFor(const Frame& frame) {
    std::vector<FigurePanel> panels{ViewedFields(), Field::Rho,   Field::Jx,
                                    Field::Jy,      Field::Speed, Field::E};
    const auto offer = [&panels](bool suits, FigurePanel panel) {
        if (suits)
            panels.push_back(panel);
    };
    offer(frame.hasTone, Field::Intensity);
    offer(!frame.grid->isRegular(), Field::TimeStep);
    offer(!frame.noReference, PlotKind::Error);
    offer(!frame.instruments.probes.empty(), PlotKind::Probes);
    offer(frame.instruments.profile.has_value(), PlotKind::Profile);
    panels.insert(panels.end(), {PlotKind::Totals, PlotKind::Eigenvalues, PlotKind::Decay,
                                 PlotKind::WaveSpeed, PlotKind::Direction, PlotKind::Radius});
    offer(!frame.noReference, PlotKind::Convergence);
    offer(frame.grid->isRegular(), PlotKind::Flux);
    offer(!frame.noReference, PlotKind::Map);
    return panels;
}

QString describeSize(QSizeF millimetres, double dpi) {
    const QSize pixels = (millimetres / 25.4 * dpi).toSize();
    const QString size =
        tr("%1 × %2 mm").arg(millimetres.width(), 0, 'f', 1).arg(millimetres.height(), 0, 'f', 1);
    return std::max(pixels.width(), pixels.height()) > imageSideLimits.high
               ? tr("%1, as PDF or SVG. A PNG would need a lower resolution.").arg(size)
               : tr("%1, or %2 × %3 pixels.").arg(size).arg(pixels.width()).arg(pixels.height());
}

} // namespace

FigureDialog::FigureDialog(FigureSource source, QWidget* parent)
    : QDialog(parent), source_(std::move(source)),
      form_(new FigureForm(source_.experiment.view.figure, panelsOfferedFor(*source_.frame))),
      preview_(new FigurePreview), message_(named(newPlainLabel(), "dialog.message")), task_(this) {
    setObjectName("figure.dialog");
    setWindowTitle(tr("Export a figure"));
    setAttribute(Qt::WA_DeleteOnClose);
    setAccessibleRole(*preview_, QAccessible::Graphic);
    preview_->setAccessibleName(tr("Preview"));
    preview_->setMinimumSize(240, 200);
    auto* buttons = newDialogButtons(*this, QDialogButtonBox::Cancel);
    save_ = buttons->addButton(tr("&Save as…"), QDialogButtonBox::AcceptRole);
    copy_ = named(buttons->addButton(tr("&Copy"), QDialogButtonBox::ActionRole), "figure.copy");

    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(14);
    grid->addWidget(preview_, 0, 0);
    grid->addWidget(form_, 0, 1);
    grid->addWidget(message_, 1, 0);
    grid->addWidget(buttons, 1, 1);
    save_->setDefault(true);
    grid->setColumnStretch(0, 1);
    grid->setRowStretch(0, 1);
    resize(QSize(1120, 620).boundedTo(parent->size() - QSize(40, 40)));

    connect(copy_, &QPushButton::clicked, this, [this] { finish(Target::Clipboard); });
    connect(form_, &FigureForm::changed, this, &FigureDialog::redraw);
    connect(&task_, &Task::failed, this,
            [this](const QString& message) { showOutcome(message, true); });
    connect(&task_, &Task::progressed, this, [this](double fraction) {
        if (message_->text().startsWith(tr("Drawing…")))
            message_->setText(tr("Drawing…") + tr(" %1 %").arg(qRound(100 * fraction)));
    });
    redraw();
}

const QImage& FigureDialog::preview() const {
    return preview_->image;
}

void FigureDialog::redraw() {
    try {
        source_.experiment.view.figure = form_->figure();
    } catch (const InputError& error) {
        task_.cancel();
        showOutcome(error.what(), true);
        return;
    }
    showOutcome(tr("Drawing…"), false);
    task_.start([this, source = source_](const Task::Context& context) {
        FigureRenderer renderer(source.surface, FigureSource(source).complete(context.progress));
        context.deliver([this, charts = renderer.content().charts] { source_.charts = charts; });
        const FigureRenderer::Page page =
            renderer.compose(*source.run, FigureRenderer::Medium::Preview);
        context.deliver(
            [this, image = renderer.render(page, context.progress),
             size = describeSize(page.millimetres(), source.experiment.view.figure.dpi)] {
                preview_->image = image;
                preview_->update();
                showOutcome(size, false);
            });
    });
}

void FigureDialog::showOutcome(const QString& sentence, bool isFault) {
    showInLabel(*message_, sentence, isFault);
    for (QWidget* part : std::initializer_list<QWidget*>{save_, copy_, preview_})
        part->setDisabled(isFault);
}

void FigureDialog::finish(Target target) {
    if (!save_->isEnabled())
        return;
    task_.cancel();
    QDialog::accept();
    Q_EMIT chosen(source_, target);
}

} // namespace d2t4
