#pragma once

#include "ui/style/Theme.h"
#include "ui/worker/Picture.h"

#include <QRectF>

#include <vector>

namespace d2t4 {

/// The place of one field, in logical pixels.
struct Pane {
    Field field = Field::Rho;
    QRectF cell;    ///< With the legends.
    QRectF area;    ///< The room that the domain may fill.
    QRectF picture; ///< The part of it that the domain's bounding box does fill.
    QRectF bar;
    QRectF title;
};

/// Where everything goes in a view or an exported picture, and how that maps to the domain.
class Stage {
public:
    struct Canvas {
        QSizeF size;
        double pixelRatio = 1;
        double footer = 0; ///< Left free for a caption.
    };

    Stage() = default;
    /// It zooms out if need be, so as to show all of `kept`.
    Stage(const Canvas& canvas, Domain domain, const ViewSettings& view, const Ink& ink,
          const std::optional<Box>& kept = {});

    const Canvas& canvas() const { return canvas_; }
    const std::vector<Pane>& panes() const { return panes_; }
    /// None on the height surface, where a position names no one point of the domain.
    const Pane* paneAt(QPointF position) const;

    /// Logical pixels per unit of length.
    double scale() const { return scale_; }
    /// On the height surface, these two work in the plane of `Viewpoint::project`.
    QPointF toScreen(const Pane& pane, Vec2 point) const;
    Vec2 toWorld(const Pane& pane, QPointF position) const;
    /// The part of the domain that every pane shows.
    Box visible() const;
    QRect inDevicePixels(const QRectF& rect) const;

    PictureRequest request(const ViewSettings& view) const;
    double arrowSpacing() const { return arrowSpacing_; }

private:
    QRectF snapped(const QRectF& rect) const;
    void standSurface(Domain domain, const ViewSettings& view, double line);

    Canvas canvas_;
    std::vector<Pane> panes_;
    Vec2 centre_;
    double scale_ = 1;
    double arrowSpacing_ = 1;
    std::optional<Box> surface_; ///< The domain's bounds, while it is shown as a height.
};

} // namespace d2t4
