#pragma once

#include "core/setup/Eigenmodes.h"
#include "ui/tabs/PlotPage.h"
#include "ui/worker/Task.h"

class QLabel;
class QListWidget;
class QToolButton;

namespace d2t4 {

/// The tab with small pictures of the lowest eigenmodes. A click starts the run from one.
class ModesPage : public PlotPage {
    Q_OBJECT

public:
    explicit ModesPage(Simulation& simulation);

    bool isComputing() const { return task_.isRunning(); }

protected:
    void refresh(const Frame& frame) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent*) override { fitPictures(); }

private:
    void compute(const Settings& settings);
    void labelModes(const Equation& equation);
    /// Makes the pictures as large as they can be while a batch of them fits.
    void fitPictures();

    QListWidget* list_;
    QLabel* sentence_;
    QToolButton* more_;
    int count_ = eigenmodeBatch;
    std::string key_; ///< Identifies the modes that are shown or being computed.
    std::vector<double> wavenumbers_;
    double aspect_ = 1; ///< The pictures' width over their height.
    std::optional<Equation> labelled_;
    Task task_;
};

} // namespace d2t4
