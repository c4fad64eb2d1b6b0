#include "ui/panels/CollisionMenu.h"

#include "core/study/CollisionKind.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Actions.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {
CollisionMenu::CollisionMenu(Simulation& simulation, QWidget* parent) : QMenu(parent) {
    setObjectName("collision");
    QAction* bgk = newAction(this, "collision.bgk", tr("Make it &BGK: one rate"));
    QAction* trt = newAction(this, "collision.trt", tr("Make it &TRT, with sₑ = 2 − sⱼ"));
    addActions({bgk, trt});
    const auto equation = [&simulation] {
        return simulation.frame()->run(simulation.selected()).equation;
    };
    const auto setEnergyRate = [&simulation](double rate) {
        if (declarationOf(Key::SE).limits.contains(rate))
            simulation.adjust(Settings().set(Key::SE, rate));
        else
            Q_EMIT simulation.refused({tr("That would need s_e = %1, which is out of range. Bring "
                                          "s_j between 0 and 2 first.")
                                           .arg(mathNumber(rate, 4)),
                                       {}});
    };
    connect(bgk, &QAction::triggered, this, [&simulation, equation, setEnergyRate] {
        if (equation().lattice == Lattice::Triangles)
            setEnergyRate(equation().parameters.sJ);
        else
            simulation.adjust(Settings().set(Key::SJ, 1.0).set(Key::SE, 1.0));
    });
    connect(trt, &QAction::triggered, this,
            [equation, setEnergyRate] { setEnergyRate(2 - equation().parameters.sJ); });
    setTitle(tr("&Collision"));
    bgk->setEnabled(false);
    trt->setEnabled(false);
    connect(
        &simulation, &Simulation::frameReady, this,
        [this, &simulation, bgk, trt](const Frame& frame) {
            const Equation& now = frame.run(simulation.selected()).equation;
            const std::array names{
                tr("BGK"), now.lattice == Lattice::Triangles ? tr("TRT and MRT") : tr("TRT"),
                tr("MRT")};
            setTitle(
                tr("&Collision: %1").arg(names[static_cast<std::size_t>(collisionKindOf(now))]));
            // A model without s_j keeps it at 0, and one rate of 0 would relax nothing.
            bgk->setEnabled(descriptionOf(now).has(Key::SJ));
            trt->setEnabled(true);
        });
}

} // namespace d2t4
