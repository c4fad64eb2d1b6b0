#include "ui/window/SimulationAlerts.h"

#include "core/case/ActionRole.h"
#include "ui/style/Captions.h"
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
            banner_.warn(refusal_ = withSettingSymbols(refusal.message));
    });
    connect(&simulation, &Simulation::warned, this,
            [this](const QString& message) { banner_.warn(withSettingSymbols(message)); });
    // Another message may have hidden the way back.
    connect(&banner, &Banner::dismissed, this, [this] {
        if (!blowUp_.isEmpty() && banner_.text() != blowUp_)
            reportBlowUp();
    });
}

void SimulationAlerts::showFrame(const Frame& frame) {
    // A refusal is out of date once something else has been accepted.
    if (std::exchange(experiment_, frame.experiment) != frame.experiment && !refusal_.isEmpty() &&
        sinceRefusal_.seconds() > 1 && std::exchange(refusal_, {}) == banner_.text())
        banner_.hide();
    if (std::exchange(generation_, frame.generation) != frame.generation)
        offerLaterDrawing(frame);
    const QString before = std::exchange(blowUp_, describeBlowUps(frame));
    if (blowUp_ != before && !blowUp_.isEmpty())
        reportBlowUp();
    else if (blowUp_.isEmpty() && before == banner_.text())
        banner_.hide();
}

/// A saved experiment restarts as it once ran, which looks as if what was drawn had been lost.
void SimulationAlerts::offerLaterDrawing(const Frame& frame) {
    if (const QString before = std::exchange(laterDrawing_, {});
        !before.isEmpty() && before == banner_.text())
        banner_.hide();
    const std::vector<Event>& events = frame.experiment->events;
    const auto last = std::find_if(events.rbegin(), events.rend(), [](const Event& event) {
        return isDrawn(event.action) && roleOf(event.action) != ActionRole::Pulse;
    });
    if (!frame.experiment->view.resume || last == events.rend() ||
        last->step <= frame.target.value_or(frame.step))
        return;
    laterDrawing_ = tr("What was drawn comes back when it was drawn, up to step %1.")
                        .arg(countText(last->step));
    banner_.warn(laterDrawing_, {{"restartWithEverything", tr("Have it all from step 0"),
                                  [this] { simulation_.restartWithEverything(); }}});
}

QString SimulationAlerts::describeBlowUps(const Frame& frame) {
    QStringList sentences;
    for (const RunFrame* run : frame.runs()) {
        if (!run->blownUp)
            continue;
        const QString step = countText(run->ownStep);
        sentences << (frame.second
                          ? tr("Run %1 blew up at its step %2.").arg(labelOf(run->id), step)
                          : tr("The scheme blew up at step %1.").arg(step));
        const Parameters& parameters = run->equation.parameters;
        for (const Key key : unstableParameters(parameters)) {
            const Declaration& declaration = declarationOf(key);
            sentences << tr("%1 = %2 is outside its stable range, %3 to %4.")
                             .arg(toQt(declaration.symbol), mathNumber(valueOf(parameters, key)),
                                  mathNumber(declaration.stable->low),
                                  mathNumber(declaration.stable->high));
        }
    }
    return sentences.join(' ');
}

void SimulationAlerts::reportBlowUp() {
    banner_.showMathMessage(
        Banner::Kind::Question, blowUp_,
        {{"recover", tr("&Go back to stable values"), [this] { simulation_.rewindToStable(); }}});
}

} // namespace d2t4
