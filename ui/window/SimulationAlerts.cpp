#include "ui/window/SimulationAlerts.h"

#include "core/base/Stopwatch.h"
#include "core/case/ActionRole.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/SettingSymbols.h"
#include "ui/worker/Lockstep.h"
#include "ui/worker/Simulation.h"

#include <QApplication>
#include <QLineEdit>

namespace d2t4 {

namespace {

/// The result is empty if no run has blown up.
QString describeBlowUps(const Frame& frame) {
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

class FailureAlerts : public QObject {
    Q_DECLARE_TR_FUNCTIONS(d2t4::FailureAlerts)

public:
    FailureAlerts(Simulation& simulation, Banner& banner)
        : QObject(&banner), simulation_(simulation), banner_(banner) {
        connect(&simulation, &Simulation::frameReady, this, &FailureAlerts::showFrame);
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

private:
    void showFrame(const Frame& frame) {
        // A refusal is out of date once something else has been accepted.
        if (std::exchange(experiment_, frame.experiment) != frame.experiment &&
            (inLockstep || sinceRefusal_.seconds() > 1))
            banner_.withdraw(std::exchange(refusal_, {}));
        if (std::exchange(generation_, frame.generation) != frame.generation)
            offerLaterDrawing(frame);
        const QString before = std::exchange(blowUp_, describeBlowUps(frame));
        if (blowUp_ != before && !blowUp_.isEmpty())
            reportBlowUp();
        else if (blowUp_.isEmpty())
            banner_.withdraw(before);
    }

    /// A saved experiment restarts as it once ran, which looks as if what was drawn had been lost.
    void offerLaterDrawing(const Frame& frame) {
        banner_.withdraw(std::exchange(laterDrawing_, {}));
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

    void reportBlowUp() {
        banner_.showMessage(Banner::Kind::Question, blowUp_,
                            {{"recover", tr("&Go back to stable values"),
                              [this] { simulation_.rewindToStable(); }}},
                            Banner::Markup::Math);
    }

    Simulation& simulation_;
    Banner& banner_;
    std::shared_ptr<const Case> experiment_;
    std::uint64_t generation_ = 0;
    QString laterDrawing_;
    QString refusal_;
    Stopwatch sinceRefusal_;
    QString blowUp_; ///< What was said of the present blow-up, if there is one.
};

class WarningAlerts : public QObject {
    Q_DECLARE_TR_FUNCTIONS(d2t4::WarningAlerts)

public:
    WarningAlerts(Simulation& simulation, ViewModel& view, StatusLine& status, Banner& banner)
        : QObject(&banner), simulation_(simulation), view_(view), banner_(banner) {
        connect(&simulation, &Simulation::frameReady, this, &WarningAlerts::showFrame);
        connect(&status, &StatusLine::warningChosen, this, [this](int position) {
            if (position >= 0 && position < std::ssize(known_))
                present(known_[position]);
        });
    }

private:
    void showFrame(const Frame& frame) {
        if (raised_ && simulation_.isCurrent() &&
            frame.equation.parameters.lambda == raised_->lambdaBefore) {
            const RaisedSpeed raised = *raised_;
            raised_.reset();
            if (view_.settings().speed == raised.after)
                view_.set(&ViewSettings::speed, raised.before);
        }
        if (frame.warnings == known_)
            return;
        const std::vector<Warning> before = std::exchange(known_, frame.warnings);
        const auto like = [](const Warning& one) {
            return [&one](const Warning& other) {
                return one.kind == other.kind && one.run == other.run;
            };
        };
        if (shown_ && banner_.isVisible() && banner_.text() == shownText_) {
            if (const auto still = std::ranges::find_if(known_, like(*shown_));
                still != known_.end()) {
                present(*still); // Its figures follow a slider.
                return;
            }
            banner_.hide();
        }
        // Another warning or a question comes first. The status line still leads to this one.
        if (banner_.isVisible() && banner_.kind() != Banner::Kind::Info)
            return;
        const auto fresh = std::ranges::find_if(known_, [&](const Warning& warning) {
            return spoilsResult(warning.kind) && !warning.isExpected &&
                   std::ranges::none_of(before, like(warning));
        });
        if (fresh != known_.end())
            present(*fresh);
    }

    void present(const Warning& warning) {
        shownText_ = withSettingSymbols(toQt(warning.text));
        if (simulation_.frame()->second && warning.kind != WarningKind::DifferentEquations)
            shownText_ = tr("Run %1: %2").arg(labelOf(warning.run), shownText_);
        std::vector<Banner::Choice> choices;
        if (warning.remedy)
            choices.push_back({"remedy", withSettingSymbols(toQt(warning.remedy->label)),
                               [this, warning] { applyRemedy(warning); }});
        shown_ = warning;
        // As a question it stays, so that its button does not vanish under the pointer.
        banner_.showMessage(choices.empty() ? Banner::Kind::Warning : Banner::Kind::Question,
                            shownText_, choices);
    }

    void applyRemedy(const Warning& warning) {
        // With far shorter steps the run would seem to stand still.
        if (const Settings& changes = warning.remedy.value().changes;
            changes.has(Key::Lambda) && warning.run == RunId::A) {
            const double speed = view_.settings().speed;
            const double lambda = simulation_.frame()->equation.parameters.lambda;
            const double wanted = std::round(speed * changes.number(Key::Lambda) / lambda);
            raised_ = {lambda, speed, std::clamp(wanted, speed, speedLimits.high)};
            view_.set(&ViewSettings::speed, raised_->after);
        }
        simulation_.applyRemedy(warning);
    }

    Simulation& simulation_;
    ViewModel& view_;
    Banner& banner_;
    std::vector<Warning> known_; ///< The warnings of the last frame.
    std::optional<Warning> shown_;
    QString shownText_;

    /// A speed that was raised along with λ, so that Undo can bring both back.
    struct RaisedSpeed {
        double lambdaBefore = 0;
        double before = 0;
        double after = 0;
    };
    std::optional<RaisedSpeed> raised_;
};

} // namespace

void reportFailures(Simulation& simulation, Banner& banner) {
    new FailureAlerts(simulation, banner);
}

void reportWarnings(Simulation& simulation, ViewModel& view, StatusLine& status, Banner& banner) {
    new WarningAlerts(simulation, view, status, banner);
}

} // namespace d2t4
