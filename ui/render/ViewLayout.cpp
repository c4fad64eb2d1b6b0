#include "ui/render/ViewLayout.h"

#include "ui/style/MathText.h"
#include "ui/style/Ticks.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace d2t4 {

namespace {

struct PaneGrid {
    int columns = 1;
    int rows = 1;
    bool barBelow = false;
    QSizeF cell;
    QMarginsF margins;
    /// Room for colour bars at the canvas's right or foot, which is no part of any cell.
    QSizeF sharedBars{0, 0};
    double scale = 0;
};

/// The ways to arrange the fields of one run, each with a colour bar.
std::vector<PaneGrid> gridsForOneRun(int fields, double line) {
    std::vector<PaneGrid> grids;
    for (int columns = 1; columns <= fields; ++columns) {
        const int rows = (fields + columns - 1) / columns;
        const bool barBelow = columns > 1 && rows == 1;
        const QMarginsF margins =
            barBelow ? QMarginsF(2.8, 1.7, 1, 4.2) : QMarginsF(3.6, 1.7, 6.9, 1.6);
        grids.push_back({columns, rows, barBelow, {}, line * margins});
    }
    return grids;
}

/// B stands beside A or below it, and each field's colour bar comes after both.
std::vector<PaneGrid> gridsForTwoRuns(int fields, double line) {
    const QMarginsF margins = line * QMarginsF(2.8, 1.7, 0.6, 1.6);
    const bool barBelow = fields > 1;
    const QSizeF barsBeside(5.8 * line, 0);
    return {{2, fields, false, {}, margins, barsBeside},
            {fields, 2, barBelow, {}, margins, barBelow ? QSizeF(0, 2.6 * line) : barsBeside}};
}

/// The arrangement of panes in which the domain comes out largest.
PaneGrid bestGrid(const ViewLayout::Canvas& canvas, int fields, const ViewLayout::Subject& subject,
                  double line, double labelRoom) {
    const auto& parts = canvas.parts;
    const std::vector<PaneGrid> grids =
        parts ? std::vector{PaneGrid{1, 1, parts->barBelow, {}, parts->margins(line)}}
              : (subject.runs == 1 ? gridsForOneRun : gridsForTwoRuns)(fields, line);
    PaneGrid best;
    const Vec2 domain = subject.bounds.size();
    for (PaneGrid grid : grids) {
        grid.margins.setLeft(std::max(grid.margins.left(), labelRoom));
        const QSizeF size = canvas.size - grid.sharedBars;
        grid.cell = {size.width() / grid.columns, size.height() / grid.rows};
        if (const double ratio = canvas.pixelRatio;
            subject.runs > 1) // So that both meet the pixels alike.
            grid.cell = QSizeF(std::floor(grid.cell.width() * ratio),
                               std::floor(grid.cell.height() * ratio)) /
                        ratio;
        const QSizeF room = grid.cell.shrunkBy(grid.margins);
        grid.scale = std::max(1 / std::max(domain.x, domain.y),
                              std::min(room.width() / domain.x, room.height() / domain.y));
        if (grid.scale > best.scale)
            best = grid;
    }
    return best;
}

} // namespace

ViewLayout::Subject
ViewLayout::Subject::of(std::span<const std::shared_ptr<const CellGrid>> grids) {
    Subject subject{grids.front()->domain(), hull(grids.front()->bounds(), grids.back()->bounds()),
                    static_cast<int>(grids.size()), 0};
    for (const std::vector<Vec2>& border : grids.front()->borders())
        for (const Vec2 corner : border)
            subject.radius = std::max(subject.radius, length(corner - subject.bounds.centre()));
    return subject;
}

ViewLayout::ViewLayout(const Canvas& canvas, const Subject& subject, const ViewSettings& view,
                       const PlotStyle& plotStyle, const std::optional<Box>& closeUp)
    : canvas_(canvas), bounds_(subject.bounds) {
    const std::vector<Field> fields =
        view.split ? std::vector{Field::Rho, Field::Jx, Field::Jy} : std::vector{view.field};
    const int count = static_cast<int>(fields.size());
    // The paper's domains are about 1 across, near the origin. Others may have any place and size.
    const bool liesAnywhere = isMeshed(subject.domain);
    if (liesAnywhere)
        surfaceFrame_ = {bounds_.centre(), 1 / subject.radius};
    const double line = plotStyle.lineHeight();
    const PaneGrid grid =
        bestGrid(canvas, count, subject, line,
                 liesAnywhere && !canvas.parts ? tickWidthFor(bounds_, plotStyle) + 0.8 * line : 0);

    centre_ = bounds_.centre() + panWithin(view.pan, bounds_);
    scale_ = grid.scale * view.zoom;
    if (closeUp) {
        // Snapping to pixels may take one from each side.
        const double slack = 2 / canvas.pixelRatio;
        const QSizeF room =
            (grid.cell.shrunkBy(grid.margins) - QSizeF(slack, slack)).expandedTo({1, 1});
        centre_ = closeUp->centre();
        scale_ =
            std::min({scale_, room.width() / closeUp->size().x, room.height() / closeUp->size().y});
    }
    arrowSpacing_ = (view.split ? 1.1 : 1.5) * line;

    for (int i = 0; i < count * subject.runs; ++i) {
        const int slot = subject.runs == 2 && grid.columns == 2 ? 2 * (i % count) + i / count : i;
        const int row = slot / grid.columns;
        const QPointF corner(slot % grid.columns * grid.cell.width(), row * grid.cell.height());
        Pane pane;
        pane.field = fields[i % count];
        pane.cell = {corner, grid.cell};
        pane.area = snapped(pane.cell.marginsRemoved(grid.margins));
        pane.area.setSize(pane.area.size().expandedTo({2, 2}));
        const QRectF whole(toScreen(pane, {bounds_.low.x, bounds_.high.y}),
                           toScreen(pane, {bounds_.high.x, bounds_.low.y}));
        const QRectF shown = pane.domainRect = snapped(whole.intersected(pane.area));
        pane.title = {shown.left(), shown.top() - 1.5 * line, shown.width(), 1.3 * line};
        pane.colourBar = snapped(
            grid.barBelow
                ? QRectF(shown.left(), shown.bottom() + 1.8 * line, shown.width(), 0.7 * line)
                : QRectF(shown.right() + line, shown.top(), 0.85 * line, shown.height()));
        // Beside a long thin domain the bar must still have room for its numbers.
        if (const double more = std::min(5 * line, pane.area.height()) - shown.height();
            more > 0 && !grid.barBelow)
            pane.colourBar = snapped(pane.colourBar.adjusted(0, -more / 2, 0, more / 2));
        if (canvas.parts && grid.barBelow)
            pane.colourBar.moveTop(shown.bottom() + (canvas.parts->axisLabels ? 2.6 : 0.6) * line);
        if (canvas.parts)
            pane.title.setRight(pane.cell.right());
        panes_.push_back(pane);
    }
    if (view.surface)
        layOutSurface(subject.domain, view, line);
    if (canvas.parts && !canvas.parts->colourBar)
        panes_.front().colourBar = {};

    secondPanes_.assign(panes_.begin() + count, panes_.end());
    panes_.resize(count);
    for (std::size_t i = 0; i < secondPanes_.size(); ++i) {
        Pane& second = secondPanes_[i];
        const QRectF own = std::exchange(panes_[i].colourBar, {});
        second.cell.setSize(second.cell.size() + grid.sharedBars);
        if (!grid.barBelow)
            second.colourBar.setTop(own.top());
        for (Pane* pane : {&panes_[i], &second}) {
            const bool barIsNext = !grid.barBelow && (grid.columns == 1 || pane == &second);
            pane->title.setRight(barIsNext ? second.colourBar.left() - 0.4 * line
                                           : pane->cell.right());
        }
    }
}

ViewLayout ViewLayout::ofSecondRun() const {
    ViewLayout second = *this;
    std::swap(second.panes_, second.secondPanes_);
    return second;
}

/// The scale suits every turn, so that the surface does not swell and shrink as it is turned.
void ViewLayout::layOutSurface(Domain domain, const ViewSettings& view, double line) {
    surface_ = true;
    const SurfaceCamera viewpoint(view);
    // In its frame, a meshed domain lies within the unit circle.
    const std::vector<Vec2> outline =
        isMeshed(domain) ? std::vector<Vec2>{{1, 0}, {-1, 0}} : outlineOf(domain);
    Box seen{viewpoint.project(outline[0]), viewpoint.project(outline[0])};
    double diameter = 0;
    for (const Vec2 corner : outline) {
        const Vec2 at = viewpoint.project(corner);
        seen = hull(seen, {at, at});
        diameter = std::max(diameter, length(corner - outline[0]));
    }
    centre_ = seen.centre();
    const double rise = SurfaceCamera::fullHeight * viewpoint.up[2];
    const double tall = diameter * viewpoint.towardsEye[2] + 2 * rise;

    for (Pane& pane : panes_) {
        const bool barBelow = pane.colourBar.top() > pane.domainRect.bottom();
        QRectF room =
            pane.area.adjusted(-2 * line, -1.5 * line, 0, barBelow ? line : 1.5 * line) & pane.cell;
        const double fitted =
            std::max(1.0, std::min(room.width() / diameter, room.height() / tall));
        scale_ = fitted * std::min(view.zoom, SurfaceCamera::closestZoom);
        const QSizeF used = room.size().boundedTo(
            {scale_ * diameter + 6 * line, scale_ * (tall + 2 * rise) + 3 * line});
        room = {room.center() - QPointF(used.width(), used.height()) / 2, used};
        pane.area = pane.domainRect = snapped(room);
        pane.title = {room.left(), room.top(), room.width(), 1.3 * line};
        if (barBelow)
            pane.colourBar.moveTop(room.bottom() + 0.6 * line);
        else
            pane.colourBar.moveLeft(room.right() + line);
        pane.colourBar = snapped(pane.colourBar);
    }
}

QRectF ViewLayout::snapped(const QRectF& rect) const {
    const QRectF pixels = inDevicePixels(rect);
    return {pixels.topLeft() / canvas_.pixelRatio, pixels.size() / canvas_.pixelRatio};
}

QRect ViewLayout::inDevicePixels(const QRectF& rect) const {
    return {(rect.topLeft() * canvas_.pixelRatio).toPoint(),
            (rect.size() * canvas_.pixelRatio).toSize()};
}

const Pane* ViewLayout::paneAt(QPointF position) const {
    const auto found = std::find_if(panes_.begin(), panes_.end(),
                                    [&](const Pane& pane) { return pane.area.contains(position); });
    return surface_ || found == panes_.end() ? nullptr : &*found;
}

QPointF ViewLayout::toScreen(const Pane& pane, Vec2 point) const {
    return pane.area.center() + scale_ * QPointF(point.x - centre_.x, centre_.y - point.y);
}

Vec2 ViewLayout::toWorld(const Pane& pane, QPointF position) const {
    const QPointF offset = (position - pane.area.center()) / scale_;
    return {centre_.x + offset.x(), centre_.y - offset.y()};
}

Box ViewLayout::visible() const {
    if (surface_)
        return bounds_;
    const Pane& pane = panes_.front();
    return {toWorld(pane, pane.domainRect.bottomLeft()), toWorld(pane, pane.domainRect.topRight())};
}

QMarginsF PaneParts::margins(double line) const {
    const bool barBeside = colourBar && !barBelow;
    return {axisLabels ? tickWidth + 1.9 * line : 0.4 * line,
            (heading || barBeside ? 1.7 : 0.6) * line,
            barBeside ? barLabelWidth + 2.7 * line : (axisLabels ? 1 : 0.4) * line,
            ((axisLabels ? 2.5 : 0.5) + (colourBar && barBelow ? 2.3 : 0)) * line};
}

Vec2 panWithin(Vec2 pan, const Box& bounds) {
    const Vec2 half = 0.5 * bounds.size();
    return {std::clamp(pan.x, -half.x, half.x), std::clamp(pan.y, -half.y, half.y)};
}

double tickWidthFor(const Box& box, const PlotStyle& plotStyle) {
    double widest = 0;
    for (const double y : roundTicks({box.low.y, box.high.y}, 12))
        widest = std::max(widest, mathWidth(coordinateText(y, box.size().y), plotStyle.font));
    return widest;
}

QString coordinateText(double value, double extent) {
    const double digits = std::log10(std::max(1.0, std::abs(value) / extent));
    return QString::number(value + 0.0, 'g', std::max(7, 4 + static_cast<int>(digits)))
        .replace("e-0", "e-")
        .replace('-', u'−');
}

} // namespace d2t4
