#include "ui/figure/FigureLayout.h"

#include <algorithm>
#include <numeric>

namespace d2t4 {

namespace {

struct PanelGrid {
    std::span<const PanelShape> panels;
    double width = 0;
    std::optional<double> height;
    PaneParts parts;
    double line = 0;

    FigureLayout withColumns(std::size_t columns) {
        const double cellWidth = width / static_cast<double>(columns);
        const auto field = std::ranges::find(panels, true, &PanelShape::isField);
        parts.barBelow = columns > 1 && cellWidth < 30 * line && parts.heading;
        const QMarginsF margins = parts.margins(line);
        const QSizeF frame = QSizeF(0, 0).grownBy(margins);
        const double aspect = field != panels.end() ? field->aspect : 1;
        const double fieldHeight =
            std::max(parts.barBelow ? 0 : 5 * line,
                     (cellWidth - frame.width()) / std::max(aspect, height ? 0 : 0.8)) +
            frame.height();

        std::vector<std::span<const PanelShape>> rows;
        std::vector<double> heights;
        for (std::size_t first = 0; first < panels.size(); first += columns) {
            rows.push_back(panels.subspan(first, std::min(columns, panels.size() - first)));
            double tallest = 0;
            for (const PanelShape& panel : rows.back())
                tallest = std::max(
                    tallest, panel.isField
                                 ? fieldHeight
                                 : std::max(13 * line,
                                            std::min(cellWidth / panel.aspect + 3 * line,
                                                     field != panels.end() ? fieldHeight : width)));
            heights.push_back(tallest);
        }
        // In a given height, fields take no more than they can fill, and plots all that is left.
        const bool hasPlots = std::ranges::count(panels, false, &PanelShape::isField) > 0;
        const double share = height.value_or(0) / static_cast<double>(rows.size());
        if (height)
            std::ranges::fill(heights,
                              hasPlots || rows.size() == 1 ? share : std::min(share, fieldHeight));
        const double used = std::reduce(heights.begin(), heights.end());

        FigureLayout layout{{}, height.value_or(used), parts.barBelow, cellWidth - frame.width()};
        double top = (layout.height - used) / 2;
        for (std::size_t row = 0; row < rows.size(); top += heights[row++]) {
            const auto plots =
                static_cast<double>(std::ranges::count(rows[row], false, &PanelShape::isField));
            const double spare = width - static_cast<double>(rows[row].size()) * cellWidth;
            double left = plots > 0 ? 0 : spare / 2;
            for (const PanelShape& panel : rows[row]) {
                layout.cells.emplace_back(
                    left, top, cellWidth + (panel.isField ? 0 : spare / plots), heights[row]);
                left = layout.cells.back().right();
            }
            layout.fieldWidth = std::min(layout.fieldWidth,
                                         height ? (heights[row] - frame.height()) * aspect : width);
        }
        return layout;
    }
};

} // namespace

FigureScale::FigureScale(const FigureSettings& figure) {
    const double perMillimetre = figure.dpi / 25.4;
    const QSizeF pixels =
        QSizeF(figure.width, figure.height) * (figure.unit == SizeUnit::Pixels ? 1 : perMillimetre);
    const double tall = figure.height > 0 ? pixels.height() : 0.62 * pixels.width();
    pixelsPerUnit = figure.typeSize > 0
                        ? figure.typeSize / 72 * figure.dpi / PlotStyle::printTypeSize
                        : std::min({std::sqrt(pixels.width() / 1000 * tall / 620),
                                    pixels.width() / 640, tall / 300});
    millimetresPerUnit = pixelsPerUnit / perMillimetre;
    width = pixels.width() / pixelsPerUnit;
    if (figure.height > 0)
        height = pixels.height() / pixelsPerUnit;
}

FigureLayout layOutPanels(std::span<const PanelShape> panels, Arrangement arrangement, double width,
                          std::optional<double> height, PaneParts parts, double line) {
    PanelGrid grid{panels, width, height, std::move(parts), line};
    const std::size_t count = panels.size();
    const auto square = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count))));
    if (arrangement != Arrangement::Automatic)
        return grid.withColumns(arrangement == Arrangement::Row      ? count
                                : arrangement == Arrangement::Column ? 1
                                                                     : square);
    const std::size_t group = std::ranges::any_of(panels, &PanelShape::isRunB) ? 2 : 1;
    if (!height) { // One column would always make them largest.
        const auto fitting =
            std::max<std::size_t>(1, static_cast<std::size_t>(width / (15 * line)));
        const std::size_t columns =
            count <= 3 && count <= fitting ? count : std::min(square, fitting);
        return grid.withColumns(columns == 1 || columns == count ? columns
                                                                 : columns - columns % group);
    }
    FigureLayout best = grid.withColumns(1);
    for (std::size_t columns = 2; columns <= count; ++columns)
        if (FigureLayout other = grid.withColumns(columns);
            (columns == count || columns % group == 0) && other.fieldWidth > best.fieldWidth)
            best = std::move(other);
    return best;
}

} // namespace d2t4
