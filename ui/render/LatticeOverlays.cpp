#include "ui/render/LatticeOverlays.h"

#include "core/triangles/TriangleGrid.h"
#include "ui/render/Overlay.h"
#include "ui/render/PopulationPainter.h"

#include <QCoreApplication>
#include <QPainter>
#include <QWidget>

namespace d2t4 {
namespace {

/// Below this Δx in pixels, marks on single cells run together.
constexpr double smallestMarkedDx = 7;

/// A cell on the seam has a half on either side of the picture.
std::vector<PlacedCell> imagesOf(const CellGrid& grid, CellId cell) {
    std::vector<PlacedCell> images;
    for (const int i : {0, -1, 1})
        for (const int j : {0, -1, 1})
            if ((i == 0 || grid.periodicInX()) && (j == 0 || grid.periodicInY()))
                images.push_back({i, cell.block, j, cell.index});
    return images;
}

class LatticePainter {
    Q_DECLARE_TR_FUNCTIONS(d2t4::LatticePainter)

public:
    LatticePainter(QPainter& painter, const RenderState& state, const Pane& pane)
        : painter_(painter), state_(state), pane_(pane), snapshot_(*state.snapshot),
          grid_(*snapshot_.grid), dx_(snapshot_.cellSpacing() * state.layout.scale()) {}

    bool hasRoom() const { return dx_ >= smallestMarkedDx; }

    void types(const TriangleGrid& grid) const {
        const Mesh& mesh = grid.mesh();
        // In a large triangle the mark leaves the centre to the populations.
        const bool large = dx_ > 20;
        const double size = (large ? 0.17 : 0.42) * dx_;
        for (const PlacedCell placed : snapshot_.cells) {
            const Cell cell = grid.triangleOf(placed);
            if (isSolid(mesh.centre(cell)))
                continue;
            const Side side = cell.strip.side;
            const QPointF middle =
                place(mesh.centre(cell)) - (large ? 0.56 * dx_ : 0) * onScreen(direction(side, 1));
            QPolygonF mark;
            for (int j = 1; j <= 3; ++j)
                mark << middle - size * onScreen(direction(side, j));
            const bool left = side == Side::Left;
            painter_.setPen(QPen(left ? QColor(Qt::white) : inkColour, large ? 1 : 0.6));
            painter_.setBrush(left ? inkColour : QColor(Qt::white));
            painter_.drawPolygon(mark);
        }
    }

    void bipoints(const TriangleGrid& grid) const {
        const Mesh& mesh = grid.mesh();
        const double inset = std::max(0.8, 1 - 4 / dx_);
        QList<QLineF> lines;
        QPolygonF points;
        for (const PlacedCell placed : snapshot_.cells) {
            const Cell cell = grid.triangleOf(placed);
            const bool first =
                cell.strip.column == grid.triangleOf(snapshot_.cells.front()).strip.column;
            if ((cell.strip.side == Side::Right && !first) || isSolid(mesh.centre(cell)) ||
                !mesh.neighbour(cell, 1) || isSolid(mesh.centre(across(cell, 1))))
                continue;
            const QPointF middle = place(mesh.edgeMiddle(cell, 1));
            const QPointF wide(1.5 * inset * dx_, 0);
            const QPointF high(0, sqrt3 / 2 * inset * dx_);
            for (const QPointF tip : {middle - wide, middle + wide})
                lines << QLineF(tip, middle - high) << QLineF(tip, middle + high);
            points << place(mesh.centre(cell)) << place(mesh.centre(across(cell, 1)));
        }
        const double width = std::clamp(dx_ / 25, 0.7, 1.4);
        drawOutlined(width, [&] { painter_.drawLines(lines); });
        if (dx_ < 14 || state_.view.slowMotion)
            return;
        drawOutlined(width, [&] { painter_.drawLines(points); });
        drawOutlined(4 * width, [&] { painter_.drawPoints(points); });
    }

    void path() const {
        const QPolygonF points = polygonOnScreen(state_.layout, pane_, snapshot_.populations.path);
        // Straight on from each centre lies a corner.
        QList<QLineF> deadEnds;
        QList<QLineF> crosses;
        for (qsizetype i = 1; i < points.size() && dx_ > 14; ++i) {
            const QPointF corner = 2 * points[i] - points[i - 1];
            deadEnds << QLineF(points[i], corner);
            const double arm = std::min(0.12 * dx_, 6.0);
            for (const QPointF half : {QPointF(arm, arm), QPointF(arm, -arm)})
                crosses << QLineF(corner - half, corner + half);
        }
        drawOutlined(
            1.1, [&] { painter_.drawLines(deadEnds); }, Qt::DotLine);
        drawOutlined(1.5, [&] { painter_.drawLines(crosses); });
        drawOutlined(std::clamp(dx_ / 12, 1.5, 2.8), [&] {
            for (qsizetype i = 1; i < points.size(); ++i)
                paintArrow(painter_, points[i - 1], points[i], 0.28 * dx_);
        });
        if (!points.isEmpty())
            drawOutlined(7, [&] { painter_.drawPoint(points.front()); });
    }

    void outlines(const CellInspection& inspection) const {
        painter_.setBrush(Qt::NoBrush);
        if (!hasRoom()) {
            const double radius = 0.7 * state_.plotStyle.lineHeight();
            drawOutlined(1.6,
                         [&] { painter_.drawEllipse(place(inspection.centre), radius, radius); });
            return;
        }
        const auto outline = [&](std::span<const Vec2> corners) {
            painter_.drawPolygon(polygonOnScreen(state_.layout, pane_, corners));
        };
        if (inspection.isMeshed()) {
            for (std::size_t j = inspection.outlines.size(); j-- > 0;)
                drawOutlined(j > 0 ? 1 : 2.2, [&] { outline(inspection.outlines[j]); });
            return;
        }
        for (const PlacedCell image : imagesOf(grid_, inspection.cell)) {
            const Vec2 centre = grid_.centre(image);
            if (QLineF(place(centre), pane_.domainRect.center()).length() >
                pane_.domainRect.width() + pane_.domainRect.height() + 2 * dx_)
                continue;
            drawOutlined(1, [&] {
                for (const CellInspection::Edge& edge : std::span(inspection.edges).subspan(1))
                    if (const auto next = grid_.placedAt(centre + grid_.spacing() * edge.direction);
                        next && edge.neighbour)
                        outline(grid_.outline(*next));
            });
            drawOutlined(dx_ > 20 ? 2.6 : 1.8, [&] { outline(grid_.outline(image)); });
        }
    }

    void key() const {
        const PlotStyle& plotStyle = state_.plotStyle;
        const double line = plotStyle.lineHeight();
        double bottom = pane_.domainRect.bottom() - 0.3 * line;
        painter_.setFont(plotStyle.font);
        // Out of the way of the path.
        const std::vector<Vec2>& path = snapshot_.populations.path;
        const bool right = !path.empty() && path.back().x < path.front().x;
        const int flags =
            Qt::TextWordWrap | (Qt::AlignBottom | (right ? Qt::AlignRight : Qt::AlignLeft)).toInt();
        for (const QString& note : notes()) {
            const QRectF room(pane_.domainRect.left() + 0.7 * line, 0,
                              pane_.domainRect.width() - 1.4 * line, bottom - 0.15 * line);
            const QRectF words = painter_.boundingRect(room, flags, note);
            const QRectF tag = words + line * QMarginsF(0.4, 0.15, 0.4, 0.15);
            painter_.setPen(plotStyle.gridLine);
            painter_.setBrush(withAlpha(plotStyle.background, 0.92));
            painter_.drawRoundedRect(tag, 4, 4);
            painter_.setPen(plotStyle.text);
            painter_.drawText(room, flags, note);
            bottom = tag.top() - 0.2 * line;
        }
    }

private:
    QPointF place(Vec2 point) const { return state_.layout.toScreen(pane_, point); }
    bool isSolid(Vec2 centre) const {
        return snapshot_.cellValueAt(snapshot_.layers.front(), centre) == solidMark;
    }

    /// Draws twice: dark on a light rim shows on any colour.
    template <class Draw>
    void drawOutlined(double width, Draw draw, Qt::PenStyle style = Qt::SolidLine) const {
        const double weight = state_.plotStyle.lineWidth;
        painter_.setPen(QPen(withAlpha(Qt::white, 0.75), (width + 1.6) * weight, Qt::SolidLine,
                             Qt::RoundCap, Qt::RoundJoin));
        draw();
        painter_.setPen(QPen(inkColour, width * weight, style, Qt::RoundCap, Qt::RoundJoin));
        draw();
    }

    QStringList notes() const {
        const ViewSettings& view = state_.view;
        const bool marks = view.types || view.bipoints || view.path;
        const bool triangles = asTriangles(grid_) != nullptr;
        if (!hasRoom() && marks && triangles)
            return {tr("The triangles are too small to mark. Zoom in, or take a coarser mesh.")};
        QStringList notes;
        if (const auto least = snapshot_.request.populations.minSpacingForAll;
            least && snapshot_.cellSpacing() < *least)
            notes << tr("Zoom in, or take a coarser mesh, to see all the populations move");
        if (view.slowMotion && !state_.second.empty() &&
            state_.second.front().snapshot->dt != snapshot_.dt)
            notes << tr("The steps are A's. B keeps to the nearest time.");
        if (!triangles && marks)
            notes << tr("Types, bipoints and the zigzag path belong to the paper's triangles");
        if (!triangles)
            return notes;
        if (view.types)
            notes << tr("Black marks are left triangles, white ones right");
        if (view.bipoints)
            notes << tr("Each rhombus is a bipoint");
        if (view.path)
            notes << (snapshot_.populations.path.empty()
                          ? tr("Inspect a triangle to start the path there")
                          : tr("Straight on lies a corner, so the particle must turn"));
        return notes;
    }

    QPainter& painter_;
    const RenderState& state_;
    const Pane& pane_;
    const FieldSnapshot& snapshot_;
    const CellGrid& grid_;
    double dx_;
};

} // namespace

void paintLattice(QPainter& painter, const RenderState& state, const Pane& pane) {
    const TriangleGrid* grid = asTriangles(*state.snapshot->grid);
    const LatticePainter lattice(painter, state, pane);
    const ViewSettings& view = state.view;
    painter.save();
    painter.setClipRect(pane.domainRect);
    if (grid != nullptr && view.bipoints && lattice.hasRoom())
        lattice.bipoints(*grid);
    if (grid != nullptr && view.types && lattice.hasRoom())
        lattice.types(*grid);

    // On screen, slow motion has a layer of its own; an export gets the still.
    if (!view.slowMotion || dynamic_cast<QWidget*>(painter.device()) == nullptr)
        paintPopulations(painter, state, pane, {});
    if (view.path && lattice.hasRoom())
        lattice.path();
    if (&pane == &state.layout.panes().front())
        lattice.key();
    painter.restore();
}

void paintPopulations(QPainter& painter, const RenderState& state, const Pane& pane,
                      PhasePosition phasePosition) {
    const CellGrid& grid = *state.snapshot->grid;
    const PopulationSnapshot& populations = state.snapshot->populations;
    if (populations.inspected)
        LatticePainter(painter, state, pane).outlines(*populations.inspected);
    PopulationPainter style{painter,
                            PopulationPainter::Colours::overField(),
                            {},
                            state.snapshot->cellSpacing() * state.layout.scale()};
    if (style.dx < 2 * smallestMarkedDx)
        return;
    std::vector<PopulationSnapshot::Placed> alone;
    if (populations.inspected)
        for (const PlacedCell image : imagesOf(grid, populations.inspected->cell))
            alone.push_back({grid.centre(image), *populations.inspected});
    const auto& shown = populations.visible.empty() ? alone : populations.visible;
    for (const PopulationSnapshot::Placed& each : shown)
        style.full.include(each.inspection);
    for (const PopulationSnapshot::Placed& each : shown) {
        Vec2 middle = each.centre;
        if (each.inspection.isMeshed()) {
            const DrawnCell cell(each.inspection.outlines.front());
            middle = cell.middle;
            style.dx = cell.size * state.layout.scale();
        }
        if (style.dx >= 2 * smallestMarkedDx)
            style.paint(each.inspection, state.layout.toScreen(pane, middle), phasePosition);
    }
}

} // namespace d2t4
