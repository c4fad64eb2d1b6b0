#pragma once

#include "ui/worker/Frame.h"

#include <QFrame>

class QLabel;

namespace d2t4 {

class NumberBox;
class Simulation;

/// The equation that the scheme is solving, and its coefficients. κ or ζ can be typed. Below them
/// are the values that the running field shows.
class EquationCard : public QFrame {
    Q_OBJECT

public:
    explicit EquationCard(Simulation& simulation);

    /// `run` is the one that has the equation, in a comparison.
    void display(const Equation& equation, EquationTerms terms, std::optional<RunId> run);

protected:
    void paintEvent(QPaintEvent* event) override;

    void changeEvent(QEvent* event) override;

private:
    void fitMeasured();
    void offerLatex();
    void showMeasured(const Frame& frame, const RunFrame& run);

    std::optional<Equation> shown_;
    EquationTerms terms_;
    QLabel* equation_;
    QLabel* symbol_;
    NumberBox* box_;
    QLabel* remark_;
    QLabel* measured_;
};

/// The equations being solved, a line for each, in the markup of MathText.h.
QString formulaOf(Model model, EquationTerms terms);

} // namespace d2t4
