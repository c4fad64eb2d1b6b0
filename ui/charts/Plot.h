#pragma once

#include "ui/charts/Chart.h"

#include <QWidget>

namespace d2t4 {

class PlotCanvas;

/// Shows a chart. The wheel zooms, a drag pans, a double click fits it again, and the pointer
/// reads values off.
class Plot : public QWidget {
    Q_OBJECT

public:
    /// `name` is the stem of the files that it is exported to.
    Plot(const QString& name, const QString& title, QWidget* parent = nullptr);

    const QString& fileStem() const { return fileStem_; }
    void setChart(Chart chart);
    const Chart& chart() const;
    void fit();
    /// Makes the left button pick points instead of panning.
    void enablePicking();
    /// Leaves the legend and the note to a LegendStrip. Exports keep them.
    void shareLegend();
    /// Where a point of the chart is in this widget.
    QPointF toPixels(Vec2 point) const;

    /// The plot for export: black on white, as zoomed on screen, with a caption below.
    QImage toImage(const QString& caption) const;
    QByteArray toPdf(const QString& caption) const;

Q_SIGNALS:
    /// The button went down; the picks that follow are one drag.
    void grabbed();
    void picked(d2t4::Vec2 point);

private:
    QString fileStem_;
    PlotCanvas* canvas_;
};

} // namespace d2t4
