#pragma once

#include "ui/worker/Frame.h"

#include <QStatusBar>

class QLabel;

namespace d2t4 {

class ProgressMeter;
class Simulation;

/// The status bar. It shows the run's stability, size, mass drift and pace, and slow work's
/// progress.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusLine(Simulation& simulation);

    /// Adds a progress meter for work other than the simulation's.
    ProgressMeter* addMeter(const QString& name);

Q_SIGNALS:
    /// The user has asked what one of the frame's warnings means, by its position.
    void warningChosen(int position);

private:
    void showFrame(const Frame& frame);

    QLabel* summary_;
    ProgressMeter* simulationMeter_;
};

struct PlotStyle;
enum class LightWords : std::uint8_t { Full, Short };

/// A coloured dot, and whether the run is stable, as rich text.
QString stabilityLightOf(const Frame& frame, const RunFrame& run, const PlotStyle& plotStyle,
                         LightWords words);

} // namespace d2t4
