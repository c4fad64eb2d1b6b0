#pragma once

#include "ui/charts/Chart.h"
#include "ui/tabs/PlotPage.h"
#include "ui/worker/Task.h"

namespace d2t4 {

/// The flux through one edge of the inspected cell, beside Fourier's law. It has a tab only while
/// it is asked for.
class FluxPage : public PlotPage {
    Q_OBJECT

public:
    FluxPage(Simulation& simulation, ViewModel& view);

protected:
    void refresh(const Frame& frame) override;

private:
    ViewModel& view_;
    Plot* plot_;
    std::shared_ptr<const Case> experiment_;
    Vec2 point_;
    Chart whole_;
    Task task_;
};

/// Charts the flux through an edge of the cell at `point`, for at most 400 steps. Throws
/// InputError.
Chart fluxChart(const Case& experiment, Vec2 point, std::int64_t steps, const Progress& progress);

} // namespace d2t4
