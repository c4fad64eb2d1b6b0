#pragma once

#include "core/course/Link.h"
#include "ui/studies/ConvergenceReport.h"
#include "ui/tabs/PlotPage.h"
#include "ui/worker/Task.h"

#include <map>

class QComboBox;
class QLabel;
class QLineEdit;
class QToolButton;

namespace d2t4 {

class SegmentedControl;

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

    void resizeEvent(QResizeEvent*) override { fitTable(); }

private:
    void addStudies();
    void followView(const PlotSettings& plots);
    void runWhenCurrent();
    void fitTable();
    QWidget* makeSettings();
    QWidget* makeResults();
    /// Stores the typed meshes and the hold as the case's study, and runs it.
    void run();
    /// Runs the study that is stored in the view settings.
    void runKept(const Frame& frame);
    /// Adapts to a newly opened case, and to a mesh file, which has refinements in place of nx.
    void followCase(const Frame& frame);
    bool isOutOfDate(const Frame& frame) const;
    void runPaper();
    void stopWithError(const QString& sentence);
    void showReport();

    ViewModel& view_;
    Plot* plot_;
    QComboBox* preset_; ///< Its index is the number of the paper's table, or 0.
    QLineEdit* meshes_;
    QLabel* sizeSymbol_ = nullptr;
    Key sizeKey_ = Key::Nx;
    SegmentedControl* hold_;
    QWidget* ownSettings_; ///< The meshes and the hold; hidden for the paper's tables.
    QLabel* table_;
    QLabel* sentence_;
    QToolButton* holdRates_;
    std::map<Button, QAction*> studies_;
    Task task_;
    /// A study for each run.
    std::vector<ConvergenceStudy> results_ = std::vector<ConvergenceStudy>(1);
    std::vector<PaperColumn> paper_;
    ConvergenceReport report_;
    QString failure_;
    StudySettings shown_;                  ///< The study that the boxes were last filled from.
    std::optional<StudySettings> started_; ///< The study last run, unless a case was opened since.
    std::uint64_t generation_ = 0;
    bool due_ = false;  ///< True while a requested study waits for its case to arrive.
    bool tied_ = false; ///< True if s_e follows the quartic curve.
};

} // namespace d2t4
