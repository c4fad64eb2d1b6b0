#include "ui/view/Stage.h"

#include "ui/view/Viewpoint.h"

#include <QMarginsF>

#include <algorithm>
#include <cmath>

namespace d2t4 {

namespace {

struct Grid {
    int columns = 1;
    int rows = 1;
    bool barBelow = false;
    QSizeF cell;
    QMarginsF margins;
    double scale = 0;
};

/// The arrangement of panes in which the domain comes out largest.
Grid bestGrid(QSizeF size, int count, Vec2 domain, double line) {
    Grid best;
    for (int columns = 1; columns <= count; ++columns) {
        Grid grid;
        grid.columns = columns;
        grid.rows = (count + columns - 1) / columns;
        grid.barBelow = columns > 1 && grid.rows == 1;
        grid.cell = {size.width() / columns, size.height() / grid.rows};
        grid.margins =
            line * (grid.barBelow ? QMarginsF(2.8, 1.7, 1, 4.2) : QMarginsF(3.6, 1.7, 6.9, 1.6));
        const QSizeF room = grid.cell.shrunkBy(grid.margins);
        grid.scale = std::max(1.0, std::min(room.width() / domain.x, room.height() / domain.y));
        if (grid.scale > best.scale)
            best = grid;
    }
    return best;
}

} // namespace

Stage::Stage(const Canvas& canvas, Domain domain, const ViewSettings& view, const Ink& ink,
             const std::optional<Box>& kept)
    : canvas_(canvas) {
    const std::vector<Field> fields =
        view.split ? std::vector{Field::Rho, Field::Jx, Field::Jy} : std::vector{view.field};
    const int count = static_cast<int>(fields.size());
    const double line = ink.lineHeight();
    const Box bounds = boundsOf(domain);
    const Grid grid = bestGrid(canvas.size - QSizeF(0, canvas.footer), count, bounds.size(), line);
    const auto within = [](double pan, double size) {
        return std::clamp(pan, -size / 2, size / 2);
    };
    centre_ = bounds.centre() +
              Vec2{within(view.pan.x, bounds.size().x), within(view.pan.y, bounds.size().y)};
    scale_ = grid.scale * view.zoom;
    if (kept) {
        // Snapping to pixels may take one from each side.
        const double slack = 2 / canvas.pixelRatio;
        const QSizeF room =
            (grid.cell.shrunkBy(grid.margins) - QSizeF(slack, slack)).expandedTo({1, 1});
        centre_ = kept->centre();
        scale_ = std::min({scale_, room.width() / kept->size().x, room.height() / kept->size().y});
    }
    arrowSpacing_ = (view.split ? 1.1 : 1.5) * line;

    for (int i = 0; i < count; ++i) {
        const int row = i / grid.columns;
        const QPointF corner(i % grid.columns * grid.cell.width(), row * grid.cell.height());
        Pane pane;
        pane.field = fields[i];
        pane.cell = {corner, grid.cell};
        pane.area = snapped(pane.cell.marginsRemoved(grid.margins));
        pane.area.setSize(pane.area.size().expandedTo({2, 2}));
        const QRectF whole(toScreen(pane, {bounds.low.x, bounds.high.y}),
                           toScreen(pane, {bounds.high.x, bounds.low.y}));
        const QRectF shown = pane.picture = snapped(whole.intersected(pane.area));
        pane.title = {shown.left(), shown.top() - 1.5 * line, shown.width(), 1.3 * line};
        pane.bar = snapped(
            grid.barBelow
                ? QRectF(shown.left(), shown.bottom() + 1.8 * line, shown.width(), 0.7 * line)
                : QRectF(shown.right() + line, shown.top(), 0.85 * line, shown.height()));
        panes_.push_back(pane);
    }
    if (view.surface)
        standSurface(domain, view, line);
}

/// The scale suits every turn, so that the surface does not swell and shrink as it is turned.
void Stage::standSurface(Domain domain, const ViewSettings& view, double line) {
    surface_ = boundsOf(domain);
    const Viewpoint viewpoint(view);
    const std::vector<Vec2> outline = outlineOf(domain);
    Box seen{viewpoint.project(outline[0]), viewpoint.project(outline[0])};
    double diameter = 0;
    for (const Vec2 corner : outline) {
        const Vec2 at = viewpoint.project(corner);
        seen = {{std::min(seen.low.x, at.x), std::min(seen.low.y, at.y)},
                {std::max(seen.high.x, at.x), std::max(seen.high.y, at.y)}};
        diameter = std::max(diameter, length(corner - outline[0]));
    }
    centre_ = seen.centre();
    const double rise = Viewpoint::fullHeight * viewpoint.up[2];
    const double tall = diameter * viewpoint.towardsEye[2] + 2 * rise;

    for (Pane& pane : panes_) {
        const bool barBelow = pane.bar.top() > pane.picture.bottom();
        QRectF room = pane.area.adjusted(-2 * line, -1.5 * line, 0, barBelow ? line : 1.5 * line);
        const double fitted =
            std::max(1.0, std::min(room.width() / diameter, room.height() / tall));
        scale_ = fitted * std::min(view.zoom, Viewpoint::closestZoom);
        const QSizeF used = room.size().boundedTo(
            {scale_ * diameter + 6 * line, scale_ * (tall + 2 * rise) + 3 * line});
        room = {room.center() - QPointF(used.width(), used.height()) / 2, used};
        pane.area = pane.picture = snapped(room);
        pane.title = {room.left(), room.top(), room.width(), 1.3 * line};
        if (barBelow)
            pane.bar.moveTop(room.bottom() + 0.6 * line);
        else
            pane.bar.moveLeft(room.right() + line);
        pane.bar = snapped(pane.bar);
    }
}

QRectF Stage::snapped(const QRectF& rect) const {
    const QRectF pixels = inDevicePixels(rect);
    return {pixels.topLeft() / canvas_.pixelRatio, pixels.size() / canvas_.pixelRatio};
}

QRect Stage::inDevicePixels(const QRectF& rect) const {
    return {(rect.topLeft() * canvas_.pixelRatio).toPoint(),
            (rect.size() * canvas_.pixelRatio).toSize()};
}

const Pane* Stage::paneAt(QPointF position) const {
    const auto found = std::find_if(panes_.begin(), panes_.end(),
                                    [&](const Pane& pane) { return pane.area.contains(position); });
    return surface_ || found == panes_.end() ? nullptr : &*found;
}

QPointF Stage::toScreen(const Pane& pane, Vec2 point) const {
    return pane.area.center() + scale_ * QPointF(point.x - centre_.x, centre_.y - point.y);
}

Vec2 Stage::toWorld(const Pane& pane, QPointF position) const {
    const QPointF offset = (position - pane.area.center()) / scale_;
    return {centre_.x + offset.x(), centre_.y - offset.y()};
}

Box Stage::visible() const {
    if (surface_)
        return *surface_;
    const Pane& pane = panes_.front();
    return {toWorld(pane, pane.picture.bottomLeft()), toWorld(pane, pane.picture.topRight())};
}

PictureRequest Stage::request(const ViewSettings& view) const {
    const QSize pixels = inDevicePixels(panes_.front().picture).size();
    PictureRequest request;
    request.region = visible();
    request.width = pixels.width();
    request.height = pixels.height();
    request.source = view.source;
    for (const Pane& pane : panes_)
        request.fields.push_back(pane.field);
    if (view.arrows)
        request.arrowSpacing = arrowSpacing_ / scale_;
    if (view.inspect || view.slowMotion)
        request.particles.inspected = view.inspected;
    if (view.path)
        request.particles.pathFrom = view.inspected;
    if (view.slowMotion)
        request.particles.crowdSpacing = arrowSpacing_ / scale_;
    return request;
}

} // namespace d2t4
