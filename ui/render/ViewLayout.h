#pragma once

#include "ui/render/SurfaceCamera.h"
#include "ui/style/Theme.h"
#include "ui/worker/FieldSnapshot.h"

#include <QMarginsF>
#include <QRectF>

#include <vector>

namespace d2t4 {

/// The place of one field, in logical pixels.
struct Pane {
    Field field = Field::Rho;
    QRectF cell;       ///< The whole pane, with its title, axes and colour bar.
    QRectF area;       ///< The room that the domain may fill.
    QRectF domainRect; ///< The part of `area` that the domain's bounding box fills.
    QRectF colourBar;  ///< Empty for run A of a comparison, which shares B's.
    QRectF title;      ///< A long title may start further left, within `cell`.
};

/// Which parts the pane of a figure's panel has, and how much room its labels need.
struct PaneParts {
    bool axisLabels = true;
    bool colourBar = true;
    bool barBelow = false;
    bool heading = true;      ///< If false, the field's symbol stands over the colour bar.
    bool words = true;        ///< The heading says in words what the field is.
    QString letter{};         ///< The panel's letter, such as "(a)".
    double tickWidth = 0;     ///< The width of the widest number on the y axis.
    double barLabelWidth = 0; ///< The width of the widest number on the colour bar.

    /// The margins around the domain, for text whose lines are `line` high.
    QMarginsF margins(double line) const;
};

/// Where everything goes in a view or an exported picture, and how that maps to the domain.
class ViewLayout {
public:
    struct Canvas {
        QSizeF size;
        double pixelRatio = 1;
        std::optional<PaneParts> parts{}; ///< Given only for a panel of a figure.
    };

    /// The domain and the number of runs that are to be shown.
    struct Subject {
        Domain domain = Domain::Rectangle;
        Box bounds = boundsOf(domain); ///< Holds every run's grid.
        int runs = 1;
        double radius = 1; ///< The distance from the middle of `bounds` to the furthest corner.

        static Subject of(std::span<const std::shared_ptr<const CellGrid>> grids);
    };

    ViewLayout() = default;
    /// Lays the view out on a canvas. It zooms out if need be, so as to show all of `closeUp`.
    ViewLayout(const Canvas& canvas, const Subject& subject, const ViewSettings& view,
               const PlotStyle& plotStyle, const std::optional<Box>& closeUp = {});

    const Canvas& canvas() const { return canvas_; }
    /// The box that holds every run's grid.
    const Box& bounds() const { return bounds_; }
    const SurfaceFrame& surfaceFrame() const { return surfaceFrame_; }
    /// The layout of run B, whose panes have the size and the view of A's.
    ViewLayout ofSecondRun() const;
    /// The panes of run A, or of B in the layout from `ofSecondRun`.
    const std::vector<Pane>& panes() const { return panes_; }
    /// The pane at a position. Null on the height surface, where a position names no single point.
    const Pane* paneAt(QPointF position) const;

    /// Logical pixels per unit of length.
    double scale() const { return scale_; }
    /// Converts a point of the domain to logical pixels; toWorld does the reverse. On the height
    /// surface, both work in the plane of `SurfaceCamera::project`.
    QPointF toScreen(const Pane& pane, Vec2 point) const;
    Vec2 toWorld(const Pane& pane, QPointF position) const;
    /// The part of the domain that every pane shows.
    Box visible() const;
    QRect inDevicePixels(const QRectF& rect) const;

    double arrowSpacing() const { return arrowSpacing_; }

private:
    QRectF snapped(const QRectF& rect) const;
    void layOutSurface(Domain domain, const ViewSettings& view, double line);

    Canvas canvas_;
    Box bounds_;
    SurfaceFrame surfaceFrame_;
    std::vector<Pane> panes_;
    std::vector<Pane> secondPanes_;
    Vec2 centre_;
    double scale_ = 1;
    double arrowSpacing_ = 1;
    bool surface_ = false;
};

/// Limits a pan so that the middle of the view stays within `bounds`.
Vec2 panWithin(Vec2 pan, const Box& bounds);

/// The width of the widest number on the y axis of a view of this box.
double tickWidthFor(const Box& box, const PlotStyle& plotStyle);

/// A coordinate, with the digits that it needs in a view of this size.
QString coordinateText(double value, double extent);

} // namespace d2t4
