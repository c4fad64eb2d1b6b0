#pragma once

#include "ui/tabs/PlotPage.h"
#include "ui/theory/SpectrumCharts.h"
#include "ui/worker/Task.h"

class QCheckBox;
class QLabel;
class QToolButton;

namespace d2t4 {

class LegendStrip;
class SegmentedControl;
class Slider;

/// The eigenvalues of G(k), and what they do to waves, beside the equations' predictions.
class SpectrumPage : public PlotPage {
    Q_OBJECT

public:
    SpectrumPage(Simulation& simulation, ViewModel& view);

    bool isBusy() const { return task_.isRunning(); }

protected:
    void refresh(const Frame& frame) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// A wave vector times Δx. It keeps its direction at size 0.
    struct Polar {
        double degrees = 0;
        double size = 0;
    };

    QWidget* makeWaveControls();
    /// True if three plots in a row are each large enough to read.
    bool isRoomy() const;
    int chosenPlot(Model model) const;
    void addSwitches(ViewModel& view);
    void choose(double degrees, double size);
    void showWave(Lattice lattice);
    void mapZone(const Equation& equation);

    ViewModel& view_;
    Plot* eigenvalues_;
    Plot* decay_;
    Plot* speed_;
    Plot* direction_;
    Plot* zone_;
    QCheckBox* naive_;
    SegmentedControl* plotSelector_;
    QLabel* angleLabel_;
    QLabel* sizeLabel_;
    Slider* angle_;
    Slider* size_;
    QToolButton* toMode_;
    LegendStrip* legend_;

    Polar wave_;
    bool showsThree_ = true;
    SpectrumPlot wanted_ = SpectrumPlot::Automatic;
    std::vector<SpectrumCut> shown_; ///< The cuts that are plotted, one for each run.
    SpectrumCut selected_;           ///< The cut of the run whose zone is mapped.
    std::optional<Equation> mapped_;
    std::optional<Chart::Heat> radii_;
    Task task_;
};

} // namespace d2t4
