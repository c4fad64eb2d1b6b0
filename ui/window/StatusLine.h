#pragma once

#include "ui/worker/Frame.h"

#include <QStatusBar>

#include <functional>

class QLabel;

namespace d2t4 {

class ProgressMeter;
class Simulation;

/// Stability, size, mass drift and pace; and the progress of slow work.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusLine(Simulation& simulation);

    /// Adds a progress meter for work other than the simulation's.
    ProgressMeter* addMeter(const QString& name);

protected:
    void changeEvent(QEvent* event) override;

private:
    void showFrame(const Frame& frame);

    const Simulation& simulation_;
    QLabel* summary_;
    ProgressMeter* simulationMeter_;
};

struct PlotStyle;
struct RunFrame;
enum class LightWords : std::uint8_t { Full, Short };

/// A coloured dot, and whether the run is stable, as rich text.
QString stabilityLightOf(const RunFrame& run, bool compared, const PlotStyle& plotStyle,
                         LightWords words);

} // namespace d2t4
