#pragma once

#include "ui/tabs/PlotPage.h"

class QCheckBox;
class QTextBrowser;

namespace d2t4 {

class SegmentedControl;
class TheoryMatrix;

/// The equivalent equations, or one of the bipoint's matrices, with the present numbers.
class TheoryPage : public PlotPage {
    Q_OBJECT

public:
    TheoryPage(Simulation& simulation, ViewModel& view);

protected:
    void refresh(const Frame& frame) override;
    void changeEvent(QEvent* event) override;

private:
    struct Subject {
        std::vector<Equation> equations; ///< One for each run.
        QStringList names;
        RunId selected = RunId::A; ///< The run whose matrices are shown.
        Vec2 kDx;
        int choice = 0;
        bool naive = false;

        bool operator==(const Subject&) const = default;
    };

    QString latex() const;

    SegmentedControl* choice_;
    QCheckBox* naive_;
    QTextBrowser* equations_;
    TheoryMatrix* matrix_;
    std::optional<Subject> shown_;
};

} // namespace d2t4
