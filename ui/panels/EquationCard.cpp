#include "ui/panels/EquationCard.h"

#include "ui/panels/SettingSlider.h"
#include "ui/style/Controls.h"
#include "ui/style/MathText.h"
#include "ui/worker/Simulation.h"

#include <QGridLayout>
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

} // namespace

EquationCard::EquationCard(Simulation& simulation)
    : equation_(mathLabel()), symbol_(mathLabel()), box_(new NumberBox), remark_(noteLabel()) {
    equation_->setAlignment(Qt::AlignCenter);
    equation_->setToolTip(tr("The equation that the scheme solves, to second order"));
    box_->setObjectName("coefficient.box");
    box_->setColumns(10);
    remark_->setObjectName("equation.remark");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(10, 8, 10, 8);
    grid->addWidget(equation_, 0, 0, 1, 2);
    grid->addWidget(symbol_, 1, 0);
    grid->addWidget(box_, 1, 1);
    grid->addWidget(remark_, 2, 0, 1, 2);
    connect(box_, &NumberBox::entered, this, [this, &simulation](const QString& text) {
        const Key key = coefficientKey(shown_ ? shown_->model : Model::Diffusion);
        if (const auto value = readTyped(simulation, key, text))
            simulation.act(Tune{key, std::get<double>(*value)});
    });
}

void EquationCard::display(const Equation& equation) {
    if (std::exchange(shown_, equation) == equation)
        return;
    const bool diffusion = equation.model == Model::Diffusion;
    const QString formula =
        diffusion ? "∂_tρ = κ Δρ" : "∂_tρ + div J = 0\n∂_tJ + c_0^2 ∇ρ = ζ ∇(div J)";
    equation_->setText("<big>" + mathToHtml(formula) + "</big>");
    symbol_->setText(mathToHtml(diffusion ? tr("Diffusivity κ") : tr("Bulk viscosity ζ")));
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

void EquationCard::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().mid().color());
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace d2t4
