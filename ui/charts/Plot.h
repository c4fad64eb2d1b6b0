#pragma once

#include "core/display/PlotSettings.h"
#include "ui/charts/Chart.h"

#include <QWidget>

namespace d2t4 {

class PlotCanvas;

/// Shows a chart. The wheel zooms, a drag pans, a double click fits it again, and the pointer
/// reads values off.
class Plot : public QWidget {
    Q_OBJECT

public:
    explicit Plot(PlotKind kind, Field splitField = Field::Rho);

    PlotKind kind() const { return id_.first; }
    PlotId id() const { return id_; }
    void setKind(PlotKind kind) { id_.first = kind; }
    void setChart(Chart chart);
    const Chart& chart() const;
    void fit();
    /// Makes the left button pick points instead of panning.
    void enablePicking();
    /// Where the legend goes on screen. Shared leaves it and the note to a LegendStrip.
    enum class Legend : std::uint8_t { Own, Shared, Beside };
    /// Places the legend, from the next chart on.
    void setLegend(Legend legend);
    /// Where a point of the chart is in this widget.
    QPointF toPixels(Vec2 point) const;

    /// The ranges that the user has zoomed to; none while the axes fit the chart.
    const std::optional<Box>& zoom() const;
    void setZoom(const std::optional<Box>& zoom);

Q_SIGNALS:
    /// The user has zoomed, panned or fitted the plot.
    void zoomChanged();
    /// The user has begun to pick points; the picks that follow are one drag.
    void grabbed();
    void picked(d2t4::Vec2 point);

protected:
    bool event(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    PlotId id_;
    PlotCanvas* canvas_;
};

} // namespace d2t4
