#pragma once

#include "ui/plots/Chart.h"

#include <QWidget>

namespace d2t4 {

class PlotCanvas;

/// Shows a chart. The wheel zooms, a drag pans, a double click fits it again, and the pointer
/// reads values off.
class Plot : public QWidget {
    Q_OBJECT

public:
    /// `name` is the object's, and the stem of the files that it is exported to.
    Plot(const QString& name, const QString& title, QWidget* parent = nullptr);

    void setChart(Chart chart);
    const Chart& chart() const;
    void fit();

    /// Black on white, as zoomed on screen, with a caption below.
    QImage toImage(const QString& caption) const;
    QByteArray toPdf(const QString& caption) const;

private:
    PlotCanvas* canvas_;
};

} // namespace d2t4
