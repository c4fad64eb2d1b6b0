#pragma once

#include "ui/render/ViewLayout.h"

#include <QRectF>

#include <vector>

namespace d2t4 {

/// A figure's size, in the units in which its type is `PlotStyle::printTypeSize` high.
struct FigureScale {
    explicit FigureScale(const FigureSettings& figure);

    double width = 0;
    std::optional<double> height; ///< None if the figure is as high as its contents need.
    double pixelsPerUnit = 1;
    double millimetresPerUnit = 1;
};

/// What the layout must know of a panel.
struct PanelShape {
    bool isField = true;
    double aspect = 1;   ///< The width that it would like, over its height.
    bool isRunB = false; ///< A panel of run B belongs beside the panel before it.
};

/// The places of a figure's panels. All fields have one size. In a short last row they are
/// centred, and plots take the rest of its width.
struct FigureLayout {
    std::vector<QRectF> cells;
    double height = 0;
    bool barsBelow = false;
    double fieldWidth = 0; ///< The width of the domain in a field's panel, if there is one.
};

FigureLayout layOutPanels(std::span<const PanelShape> panels, Arrangement arrangement, double width,
                          std::optional<double> height, PaneParts parts, double line);

} // namespace d2t4
