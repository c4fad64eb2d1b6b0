#pragma once

#include "core/experiment/FigureSettings.h"
#include "ui/charts/Chart.h"

#include <QWidget>

namespace d2t4 {

class PlotCanvas;

/// Shows a chart. The wheel zooms, a drag pans, a double click fits it again, and the pointer
/// reads values off.
class Plot : public QWidget {
    Q_OBJECT

public:
    explicit Plot(PlotKind kind);

    PlotKind kind() const { return kind_; }
    void setKind(PlotKind kind) { kind_ = kind; }
    void setChart(Chart chart);
    const Chart& chart() const;
    void fit();
    /// Makes the left button pick points instead of panning.
    void enablePicking();
    /// A shared legend, and the note, are left to a LegendStrip. Exports always have their own.
    enum class Legend : std::uint8_t { Own, Shared, Beside };
    /// It takes effect with the next chart.
    void setLegend(Legend legend);
    /// Where a point of the chart is in this widget.
    QPointF toPixels(Vec2 point) const;

    /// The chart, with the ranges on screen if the user has zoomed.
    Chart chartAsZoomed() const;

Q_SIGNALS:
    /// The button went down; the picks that follow are one drag.
    void grabbed();
    void picked(d2t4::Vec2 point);

protected:
    bool event(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    PlotKind kind_;
    PlotCanvas* canvas_;
};

} // namespace d2t4
