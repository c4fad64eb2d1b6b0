#include "ui/style/Captions.h"

#include "ui/style/MathText.h"

#include <QCoreApplication>

namespace d2t4 {

namespace {

class Captions {
    Q_DECLARE_TR_FUNCTIONS(d2t4::Captions)
};

} // namespace

QString labelOf(Model model) {
    return model == Model::Diffusion ? Captions::tr("Diffusion") : Captions::tr("Acoustics");
}

QString describeStep(Model model, int nx, std::int64_t step, double time) {
    return Captions::tr("%1,  n_x = %2,  step %3,  t = %4")
        .arg(labelOf(model))
        .arg(nx)
        .arg(countText(step), mathNumber(time));
}

QString describeParameters(const Equation& equation) {
    const Parameters& p = equation.parameters;
    const bool diffusion = equation.model == Model::Diffusion;
    QStringList parts;
    if (diffusion)
        parts << "s_j = " + mathNumber(p.sJ);
    parts << "s_e = " + mathNumber(p.sE) << "α = " + mathNumber(p.alpha)
          << "λ = " + mathNumber(p.lambda);
    const auto coefficient = equation.coefficient();
    parts << (diffusion ? "κ = " : "ζ = ") + (coefficient ? mathNumber(*coefficient) : "∞");
    if (const auto speed = equation.soundSpeed(); speed && !diffusion)
        parts << "c_0 = " + mathNumber(*speed);
    return parts.join(",  ");
}

} // namespace d2t4
