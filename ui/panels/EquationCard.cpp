#include "ui/panels/EquationCard.h"

#include "ui/panels/SettingSlider.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/TextTable.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/HiddenInPresentation.h"
#include "ui/worker/Simulation.h"

#include <QClipboard>
#include <QEvent>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QPainter>

namespace d2t4 {

namespace {

QString remarkOn(const Equation& equation) {
    QStringList lines;
    const bool diffusion = equation.model == Model::Diffusion;
    if (const auto speed = equation.soundSpeed(); !diffusion)
        lines << (speed ? EquationCard::tr("Speed of sound c_0 = %1").arg(mathNumber(*speed))
                        : EquationCard::tr("c_0^2 ≤ 0: there is no sound."));
    if (const auto coefficient = equation.coefficient(); !coefficient)
        lines << (diffusion ? EquationCard::tr("s_j = 0 makes κ infinite.")
                            : EquationCard::tr("s_e = 0 makes ζ infinite."));
    else if (*coefficient < 0)
        lines << EquationCard::tr("Below zero, it amplifies instead of damping.");
    return lines.join('\n');
}

QString measuredText(const Observed& observed) {
    const QString coefficient = mathNumber(observed.coefficient, 6);
    return observed.soundSpeed
               ? EquationCard::tr("Measured ζ = %1, c_0 = %2")
                     .arg(mathNumber(observed.coefficient, 3), mathNumber(*observed.soundSpeed))
               : EquationCard::tr("Measured κ = %1").arg(coefficient);
}

QString whyUnmeasured(const Frame& frame, const RunFrame& run) {
    const auto& samples = run.history->samples();
    if (run.blownUp)
        return EquationCard::tr("Not measured: it has blown up");
    if (run.terms != EquationTerms())
        return run.terms.forcing ? EquationCard::tr("Not measured: it is forced")
                                 : EquationCard::tr("Not measured: there is a medium");
    if (!samples.empty() && samples.back().noReference && !samples.back().amplitude)
        return EquationCard::tr("Not measured: no exact solution");
    if (!samples.empty() && !samples.back().amplitude)
        return EquationCard::tr("Not measured: no wave to follow");
    if (frame.step > 0 && frame.step == frame.furthest && !samples.empty() &&
        std::abs(samples.back().amplitude.value_or(0)) < 1e-10 * run.snapshot->densityScale)
        return EquationCard::tr("Not measured: the wave has died");
    return frame.playing ? EquationCard::tr("Measuring…") : EquationCard::tr("Play to measure it");
}

} // namespace

QString formulaOf(Model model, EquationTerms terms) {
    const QString change = terms.capacity ? "C ∂_tρ" : "∂_tρ";
    if (model == Model::Diffusion)
        return change + (terms.conductivity ? " = κ div(K ∇ρ)" : " = κ Δρ") +
               (terms.forcing ? " + S" : "");
    const QString mass = change + " + div J = " + (terms.forcing ? "S" : "0") + '\n';
    if (!terms.capacity && !terms.conductivity)
        return mass + "∂_tJ + c_0^2 ∇ρ = ζ ∇(div J)";
    return mass + QString("∂_tJ = %1∇(ζ div J%2 − c_0^2 ρ)")
                      .arg(terms.conductivity ? "K " : "", terms.capacity ? "/C" : "");
}

EquationCard::EquationCard(Simulation& simulation)
    : equation_(mathLabel()), symbol_(mathLabel()), box_(new NumberBox), remark_(noteLabel()),
      measured_(mathLabel()) {
    equation_->setObjectName("equation.formula");
    HiddenInPresentation::mark(equation_);
    equation_->setAlignment(Qt::AlignCenter);
    equation_->setToolTip(tr("The equation that the scheme solves, to second order"));
    box_->setObjectName("coefficient.box");
    box_->setColumns(10);
    remark_->setObjectName("equation.remark");
    measured_->setObjectName("equation.measured");
    measured_->setToolTip(
        tr("Fitted to the amplitude of the running field's strongest wave, since "
           "the last change. It differs from the prediction by the scheme's error."));
    // Whatever it says, the panel keeps its size.
    measured_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    fitMeasured();
    offerLatex();
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(10, 8, 10, 8);
    grid->addWidget(equation_, 0, 0, 1, 2);
    grid->addWidget(symbol_, 1, 0);
    grid->addWidget(box_, 1, 1);
    grid->addWidget(remark_, 2, 0, 1, 2);
    grid->addWidget(measured_, 3, 0, 1, 2);
    connect(&simulation, &Simulation::frameReady, this, [this, &simulation](const Frame& frame) {
        showMeasured(frame, frame.run(simulation.selected()));
    });
    connect(box_, &NumberBox::entered, this, [this, &simulation](const QString& text) {
        const Key key = coefficientKey(shown_ ? shown_->model : Model::Diffusion);
        if (const auto value = readTyped(simulation, key, text))
            simulation.adjust(Settings().set(key, *value));
    });
}

void EquationCard::display(const Equation& equation, EquationTerms terms,
                           std::optional<RunId> run) {
    const bool diffusion = equation.model == Model::Diffusion;
    const QString name = diffusion ? tr("Diffusivity κ") : tr("Bulk viscosity ζ");
    symbol_->setText(
        mathToHtml(run ? tr("%1 of %2").arg(diffusion ? "κ" : "ζ", labelOf(*run)) : name));
    const bool sameTerms = std::exchange(terms_, terms) == terms;
    if (std::exchange(shown_, equation) == equation && sameTerms)
        return;
    equation_->setText("<big>" + mathToHtml(formulaOf(equation.model, terms)) + "</big>");
    box_->setAccessibleName(diffusion ? tr("Diffusivity") : tr("Bulk viscosity"));
    box_->setToolTip(
        mathToHtml(diffusion ? tr("κ = λ^2 Δt (α + 3)(1/s_j − 1/2) / 8. Typing it sets s_j.")
                             : tr("ζ = λ^2 Δt (1 − α)(1/s_e − 1/2) / 8. Typing it sets s_e.")));
    if (const auto coefficient = equation.coefficient())
        box_->display(*coefficient, 4);
    else
        box_->display("∞");
    const QString remark = remarkOn(equation);
    remark_->setText(mathToHtml(remark));
    remark_->setVisible(!remark.isEmpty());
}

void EquationCard::offerLatex() {
    QAction* copy = newAction(this, "card.latex", tr("Copy the equation as LaTeX"));
    connect(copy, &QAction::triggered, this, [this] {
        QStringList lines = shown_ ? formulaOf(shown_->model, terms_).split('\n') : QStringList();
        std::ranges::transform(lines, lines.begin(), mathToLatex);
        QGuiApplication::clipboard()->setText(lines.join(", \\qquad "));
    });
    addAction(copy);
    setContextMenuPolicy(Qt::ActionsContextMenu);
}

void EquationCard::showMeasured(const Frame& frame, const RunFrame& run) {
    measured_->setForegroundRole(run.observed ? QPalette::Text : QPalette::PlaceholderText);
    measured_->setText(
        mathToHtml(run.observed ? measuredText(*run.observed) : whyUnmeasured(frame, run)));
}

void EquationCard::fitMeasured() {
    measured_->setFixedHeight(fontMetrics().height() * 5 / 4);
}

void EquationCard::changeEvent(QEvent* event) {
    QFrame::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        fitMeasured();
}

void EquationCard::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().mid().color());
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace d2t4
