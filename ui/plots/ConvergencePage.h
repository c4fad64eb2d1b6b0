#pragma once

#include "core/io/Link.h"
#include "ui/plots/ConvergenceReport.h"
#include "ui/plots/PlotPage.h"
#include "ui/worker/Task.h"

#include <map>

class QComboBox;
class QLabel;
class QLineEdit;

namespace d2t4 {

class Plot;
class SegmentedControl;
class ViewModel;

/// The error against the mesh size, for the present experiment or for one of the paper's tables.
class ConvergencePage : public PlotPage {
    Q_OBJECT

public:
    ConvergencePage(Simulation& simulation, ViewModel& view);

    /// Shows this page and starts the study that a lesson's link asks for.
    void startStudy(Button study);
    const std::vector<ConvergenceRow>& rows() const { return results_.front().rows; }

protected:
    void refresh(const Frame& frame) override;

    void resizeEvent(QResizeEvent* event) override;

private:
    void addStudies(ViewModel& view);
    void runWhenCurrent();
    void fitTable();
    QWidget* makeSettings();
    QWidget* makeResults();
    void run();
    /// A mesh file is refined, and has no nx.
    void followDomain(const Frame& frame);
    void runExperiment(const Frame& frame);
    bool isOutOfDate(const Frame& frame) const;
    void runPaper();
    void stopWithError(const QString& sentence);
    void showReport();

    Plot* plot_;
    QComboBox* preset_; ///< Its index is the number of the paper's table, or 0.
    QLineEdit* meshes_;
    QLabel* sizeSymbol_ = nullptr;
    Key sizeKey_ = Key::Nx;
    QString otherMeshes_ = "0, 1, 2"; ///< The list for whichever of nx and refine is not in use.
    SegmentedControl* hold_;
    QWidget* ownSettings_; ///< The meshes and the hold, which the paper's tables fix.
    QLabel* table_;
    QLabel* sentence_;
    std::map<Button, QAction*> studies_;
    Task task_;
    std::vector<ConvergenceStudy> results_ =
        std::vector<ConvergenceStudy>(1); ///< One for each run.
    std::vector<PaperColumn> paper_;
    ConvergenceReport report_;
    QString failure_;
    bool due_ = false;  ///< A study was asked for, of a case that has not arrived yet.
    bool tied_ = false; ///< True if s_e follows the quartic curve.
};

} // namespace d2t4
