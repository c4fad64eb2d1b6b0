#include "ui/window/SimulationAlerts.h"

#include "ui/style/MathText.h"
#include "ui/style/SettingSymbols.h"
#include "ui/widgets/Banner.h"
#include "ui/worker/Simulation.h"

#include <QApplication>
#include <QLineEdit>

namespace d2t4 {

SimulationAlerts::SimulationAlerts(Simulation& simulation, Banner& banner)
    : QObject(&banner), simulation_(simulation), banner_(banner) {
    connect(&simulation, &Simulation::frameReady, this, &SimulationAlerts::showFrame);
    connect(&simulation, &Simulation::refused, this, [this](const Refusal& refusal) {
        // A formula that is being typed has its fault written below it.
        sinceRefusal_.restart();
        const bool typing = qobject_cast<QLineEdit*>(QApplication::focusWidget()) != nullptr;
        if (!typing || !refusal.key || declarationOf(*refusal.key).kind != Kind::Formula)
            banner_.showMessage(Banner::Kind::Warning,
                                refusal_ = withSettingSymbols(refusal.message));
    });
    connect(&simulation, &Simulation::warned, this, [this](const QString& message) {
        banner_.showMessage(Banner::Kind::Warning, withSettingSymbols(message));
    });
    // Another message may have hidden the way back.
    connect(&banner, &Banner::dismissed, this, [this] {
        if (!blowUp_.isEmpty() && banner_.text() != blowUp_)
            reportBlowUp(*simulation_.frame());
    });
}

void SimulationAlerts::showFrame(const Frame& frame) {
    // A refusal is out of date once something else has been accepted.
    if (std::exchange(experiment_, frame.experiment) != frame.experiment && !refusal_.isEmpty() &&
        sinceRefusal_.seconds() > 1 && std::exchange(refusal_, {}) == banner_.text())
        banner_.hide();
    if (frame.diverged && blowUp_.isEmpty())
        reportBlowUp(frame);
    if (!frame.diverged && std::exchange(blowUp_, {}) == banner_.text())
        banner_.hide();
}

void SimulationAlerts::reportBlowUp(const Frame& frame) {
    const Parameters& parameters = frame.equation.parameters;
    blowUp_ = tr("The scheme blew up at step %1.").arg(countText(frame.step));
    for (const Key key : unstableParameters(parameters)) {
        const Declaration& declaration = declarationOf(key);
        blowUp_ += " " + tr("%1 = %2 is outside its stable range, %3 to %4.")
                             .arg(toQt(declaration.symbol), mathNumber(valueOf(parameters, key)),
                                  mathNumber(declaration.stable->low),
                                  mathNumber(declaration.stable->high));
    }
    banner_.showMathMessage(
        Banner::Kind::Question, blowUp_,
        {{"recover", tr("&Go back to stable values"), [this] { simulation_.rewindToStable(); }}});
}

} // namespace d2t4
