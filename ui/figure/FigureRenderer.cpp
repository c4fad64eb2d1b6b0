#include "ui/figure/FigureRenderer.h"

#include "core/base/Memory.h"
#include "core/case/Comparison.h"
#include "core/settings/Footprint.h"
#include "ui/charts/PrintedChart.h"
#include "ui/figure/FieldPainter.h"
#include "ui/figure/FigureCaption.h"
#include "ui/figure/ImageLimits.h"
#include "ui/render/Overlay.h"
#include "ui/render/PaneAnnotations.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"

#include <QBuffer>
#include <QPainter>

namespace d2t4 {

namespace {

/// More cells in view than this make a vector file slow to open, and become one bitmap.
constexpr double mostCellsAsPaths = 40'000;
constexpr double longestPreviewSide = 2000;
constexpr int titleFlags = static_cast<int>(Qt::AlignHCenter) | Qt::TextWordWrap;

ViewLayout::Subject subjectOf(const Run& run) {
    std::vector<std::shared_ptr<const CellGrid>> grids;
    for (const RunId id : runsOf(*run.experiment()))
        grids.push_back(run.select(id).grid());
    ViewLayout::Subject subject = ViewLayout::Subject::of(grids);
    subject.runs = 1; // Each has a panel of its own.
    return subject;
}

/// About the part of the domain that the panels will show.
Box boxInView(const FigureContent& content, const Box& bounds) {
    const Vec2 centre = bounds.centre() + content.view.pan;
    const Vec2 half = 0.5 / std::max(1.0, content.view.zoom) * bounds.size();
    return content.closeUp.value_or(Box{centre - half, centre + half});
}

/// The pixels to a unit at which every run's cells in view are listed; none if they are too many.
std::optional<double> ratioForPaths(const Run& run, const ViewLayout& layout) {
    const Box box = layout.visible();
    double ratio = layout.canvas().pixelRatio;
    for (const RunId id : runsOf(*run.experiment())) {
        const CellGrid& grid = *run.select(id).grid();
        const double side = grid.sideIn(box);
        const double count =
            box.size().x * box.size().y / (grid.meanArea() * std::pow(side / grid.side(), 2));
        if (std::min(count, static_cast<double>(grid.cellCount())) > mostCellsAsPaths)
            return std::nullopt;
        ratio = std::max(ratio, 1.1 * smallestListedSide / (side * layout.scale()));
    }
    const QSizeF pixels = layout.canvas().size * ratio;
    return std::max(pixels.width(), pixels.height()) <= imageSideLimits.high ? std::optional(ratio)
                                                                             : std::nullopt;
}

FigureContent framesOf(QSize pixels, const Case& shown, const std::optional<Box>& closeUp) {
    FigureContent content{shown.view, toQt(shown.title), closeUp};
    FigureSettings& figure = content.view.figure;
    content.setPixels(pixels);
    figure.typeSize = 0;
    figure.transparent = false;
    figure.panels = {ViewedFields()};
    return content;
}

} // namespace

FigureRenderer::FigureRenderer(OffscreenSurface surface, FigureContent content)
    : content_(std::move(content)), plotStyle_(PlotStyle::forPrint(content_.view.figure.typeface)),
      context_(std::move(surface)) {
    content_.title = content_.title.simplified();
}

FigureRenderer::FigureRenderer(OffscreenSurface surface, QSize pixels, const Case& shown,
                               const std::optional<Box>& closeUp)
    : FigureRenderer(std::move(surface), framesOf(pixels, shown, closeUp)) {
    isAnimation_ = true;
}

std::size_t FigureRenderer::bytesFor(QSize pixels) {
    constexpr std::size_t bytesPerPixel = 36;
    return bytesPerPixel * pixels.width() * pixels.height();
}

std::vector<FigureRenderer::Item> FigureRenderer::items() const {
    const ViewSettings& view = content_.view;
    std::vector<Item> list;
    const auto add = [&](Item item) {
        if (std::ranges::count(list, item) == 0)
            list.push_back(item);
    };
    for (const FigurePanel& panel : view.figure.panels)
        if (const auto* field = std::get_if<Field>(&panel))
            add(*field);
        else if (const auto* kind = std::get_if<PlotKind>(&panel))
            add(*kind);
        else
            std::ranges::for_each(view.split ? std::vector{Field::Rho, Field::Jx, Field::Jy}
                                             : std::vector{view.field},
                                  add);
    return list;
}

FigureRenderer::Page FigureRenderer::layOut(const Run& run, Medium medium, PaneParts& parts) const {
    const FigureSettings& figure = content_.view.figure;
    const FigureScale scale(figure);
    const double line = plotStyle_.lineHeight();
    const Box box = boxInView(content_, subjectOf(run).bounds);
    Page page{{}, scale.pixelsPerUnit, scale.millimetresPerUnit};

    std::vector<PanelShape> shapes;
    bool isAboutRun = false;
    for (const Item& item : items()) {
        const auto* kind = std::get_if<PlotKind>(&item);
        const Chart* chart = kind != nullptr ? &content_.charts.at(*kind) : nullptr;
        if (chart != nullptr && !chart->caption.isEmpty())
            page.caption << chart->caption.split('\n');
        else
            isAboutRun = true;
        for (std::size_t i = 0; i < (chart != nullptr ? 1 : runsOf(*run.experiment()).size());
             ++i) {
            shapes.push_back({chart == nullptr,
                              chart != nullptr        ? (chart->equalAspect ? 1.25 : 1.8)
                              : content_.view.surface ? 1.35
                                                      : box.size().x / box.size().y,
                              i == 1});
            page.panels.push_back({});
            if (kind != nullptr)
                page.panels.back().content = *kind;
        }
    }
    page.caption = figure.caption ? (isAboutRun ? captionOf(run) : QStringList()) + page.caption
                                  : QStringList();
    const double textWidth = scale.width - line;
    if (!isAnimation_)
        page.caption = wrappedCaption(page.caption, plotStyle_.font, textWidth);
    const double foot =
        page.caption.isEmpty()
            ? 0
            : (captionPitch * static_cast<double>(page.caption.size()) + 0.4) * line;
    if (figure.title && !content_.title.isEmpty()) {
        const double needed = QFontMetricsF(plotStyle_.font)
                                  .boundingRect({0, 0, textWidth, 1e4}, titleFlags, content_.title)
                                  .height();
        page.title = {line / 2, 0.4 * line, textWidth, std::min(needed, 4 * line)};
    }

    parts.heading = figure.title || shapes.size() > 1;
    parts.tickWidth = tickWidthFor(box, plotStyle_);
    const double head = page.title.bottom();
    const FigureLayout layout = layOutPanels(
        shapes, figure.arrangement, scale.width,
        scale.height ? std::optional(*scale.height - head - foot) : std::nullopt, parts, line);
    if (std::ranges::count(shapes, true, &PanelShape::isField) > 0 &&
        layout.fieldWidth < std::min(1.0, box.size().x / box.size().y) * line)
        throw InputError(tr("The field has no room beside its labels. Make the "
                            "figure larger, or the type smaller.")
                             .toStdString());
    parts.barBelow = layout.barsBelow;
    page.size = {scale.width, head + layout.height + foot};

    const double longest = std::max(page.size.width(), page.size.height()) * page.pixelsPerUnit;
    if (medium == Medium::Bitmap && std::round(longest) > imageSideLimits.high)
        throw InputError(tr("A PNG can be at most %1 pixels a side, and this would "
                            "be %2. Lower the size or the resolution.")
                             .arg(imageSideLimits.high)
                             .arg(std::round(longest))
                             .toStdString());
    page.pixelsPerUnit *= std::min(
        1.0,
        (medium == Medium::Preview ? longestPreviewSide : imageSideLimits.high + 0.5) / longest);
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        // On whole pixels, so that a field's bitmap is not resampled.
        const QRectF cell = layout.cells[i].translated(0, head);
        page.panels[i].cell = {QPointF((cell.topLeft() * page.pixelsPerUnit).toPoint()) /
                                   page.pixelsPerUnit,
                               cell.size()};
        if (shapes.size() > 1)
            page.panels[i].letter =
                i < 26 ? QString("(%1)").arg(QChar::fromLatin1(static_cast<char>('a' + i)))
                       : QString("(%1)").arg(i + 1);
    }
    return page;
}

void FigureRenderer::fillFields(Page& page, const Run& run, Medium medium, const PaneParts& parts) {
    auto panel = page.panels.begin();
    for (const Item& item : items()) {
        const auto* field = std::get_if<Field>(&item);
        if (field == nullptr) {
            ++panel;
            continue;
        }
        RenderState state{{}, {}, content_.view, plotStyle_, {}};
        state.view.field = *field;
        state.view.split = false;
        // Runs A and B show the same part of the domain, even if their rows differ in height.
        const QSizeF size =
            panel->cell.size().boundedTo((panel + (run.second() != nullptr ? 1 : 0))->cell.size());
        const auto layoutFor = [&](double ratio, const QString& letter) {
            PaneParts own = parts;
            own.letter = letter;
            return ViewLayout({size, ratio, own}, subjectOf(run), state.view, plotStyle_,
                              content_.closeUp);
        };
        state.layout = layoutFor(page.pixelsPerUnit, {});
        const auto ratio = medium == Medium::Vector && !state.view.surface
                               ? ratioForPaths(run, state.layout)
                               : std::nullopt;
        state.layout = layoutFor(ratio.value_or(page.pixelsPerUnit), {});
        const auto snapshots = takeSnapshots(run, state.request());
        state.colourScales = scaleTrackers_[*field].scalesFor(snapshots, state.view);
        if (sharedScales_.contains(*field))
            state.colourScales = sharedScales_[*field];
        state.show(snapshots, smoothedCaches_[{*field, RunId::A}],
                   smoothedCaches_[{*field, RunId::B}]);
        for (const RenderState* each : state.runs()) {
            RenderState own = *each;
            own.second.clear();
            own.layout = layoutFor(state.layout.canvas().pixelRatio, panel->letter);
            panel->asPaths = ratio && !own.snapshot->isRaster;
            (panel++)->content = std::move(own);
        }
    }
}

FigureRenderer::Page FigureRenderer::compose(const Run& run, Medium medium) {
    const FigureSettings& figure = content_.view.figure;
    PaneParts parts{.axisLabels = figure.axisLabels,
                    .colourBar = figure.colourBar,
                    .words = figure.title,
                    .barLabelWidth = (isAnimation_ ? 4.2 : 2) * plotStyle_.lineHeight()};
    // The colour bars' numbers are known only once the fields have been read.
    for (bool isFinal = isAnimation_;; isFinal = true) {
        Page page = layOut(run, medium, parts);
        requireMemory(bytesFor(page.pixels()), "A picture of this size");
        fillFields(page, run, medium, parts);
        double widest = 0;
        for (const Page::Panel& panel : page.panels)
            if (const auto* state = std::get_if<RenderState>(&panel.content))
                widest = std::max(
                    widest, barLabelWidthFor(state->colourScales.front().range, plotStyle_.font));
        if (isFinal || widest <= parts.barLabelWidth)
            return page;
        parts.barLabelWidth = widest;
    }
}

void FigureRenderer::widenColourRange(const Run& run) {
    // A frame that has blown up would leave all others blank.
    if (!sharedScales_.empty() && run.allDiverged())
        return;
    auto widest = std::exchange(sharedScales_, {});
    for (const Page::Panel& panel : compose(run, Medium::Bitmap).panels)
        if (const auto* state = std::get_if<RenderState>(&panel.content))
            widen(widest[state->view.field], state->colourScales);
    sharedScales_ = std::move(widest);
}

void FigureRenderer::paintField(QPainter& painter, const Page::Panel& panel,
                                const Progress& progress) {
    const auto& state = std::get<RenderState>(panel.content);
    painter.translate(panel.cell.topLeft());
    if (panel.asPaths)
        paintCellPaths(painter, state);
    else
        painter.drawImage(state.layout.panes().front().domainRect,
                          state.view.surface ? surfaceImage(state, content_.view.figure.transparent,
                                                            context_, progress)
                                             : flatFieldImage(state));
    paintOverlay(painter, state);
}

void FigureRenderer::paintPlot(QPainter& painter, const Page::Panel& panel) const {
    const FigureSettings& figure = content_.view.figure;
    const PlotKind kind = std::get<PlotKind>(panel.content);
    const double line = plotStyle_.lineHeight();
    // A figure of one plot needs no heading below its title.
    const bool headed = !panel.letter.isEmpty() || (figure.title && content_.title.isEmpty());
    const QRectF axes = printChart(painter, content_.charts.at(kind), plotStyle_,
                                   panel.cell.adjusted(0, headed ? 1.3 * line : 0, 0, 0),
                                   {figure.axisLabels, figure.colourBar});
    if (!headed)
        return;
    QFont bold = plotStyle_.font;
    bold.setBold(true);
    QRectF row(axes.left(), panel.cell.top() + 0.2 * line, 0, 1.3 * line);
    painter.setPen(plotStyle_.text);
    painter.setFont(bold);
    drawMath(painter, row, Qt::AlignLeft, panel.letter);
    row.translate(panel.letter.isEmpty() ? 0 : mathWidth(panel.letter + "  ", bold), 0);
    painter.setPen(plotStyle_.mutedText);
    painter.setFont(plotStyle_.font);
    if (figure.title && row.left() + mathWidth(titleOf(kind), plotStyle_.font) < panel.cell.right())
        drawMath(painter, row, Qt::AlignLeft, titleOf(kind));
}

void FigureRenderer::paint(QPainter& painter, const Page& page, const Progress& progress) {
    painter.setRenderHint(QPainter::LosslessImageRendering);
    if (!content_.view.figure.transparent)
        painter.fillRect(QRectF({}, page.size).adjusted(-1, -1, 1, 1), plotStyle_.background);
    const double share = 1.0 / static_cast<double>(page.panels.size());
    for (double done = 0; const Page::Panel& panel : page.panels) {
        report(progress, done);
        painter.save();
        if (std::holds_alternative<RenderState>(panel.content))
            paintField(painter, panel, part(progress, done, done));
        else
            paintPlot(painter, panel);
        painter.restore();
        done += share;
    }
    painter.setFont(plotStyle_.font);
    painter.setPen(plotStyle_.text);
    if (!page.title.isEmpty())
        painter.drawText(page.title, titleFlags, content_.title);
    const double line = plotStyle_.lineHeight();
    const double height = (captionPitch * static_cast<double>(page.caption.size()) + 0.3) * line;
    paintCaption(painter, page.caption, plotStyle_,
                 {line / 2, page.size.height() - height, page.size.width() - line, height});
}

QImage FigureRenderer::render(const Page& page, const Progress& progress) {
    const FigureSettings& figure = content_.view.figure;
    QImage image(page.pixels(),
                 figure.transparent ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.scale(page.pixelsPerUnit, page.pixelsPerUnit);
    paint(painter, page, progress);
    painter.end();
    image.setDotsPerMeterX(qRound(figure.dpi / 0.0254));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

std::string encodePng(const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw SystemError("The picture could not be encoded as PNG.");
    return buffer.data().toStdString();
}

} // namespace d2t4
