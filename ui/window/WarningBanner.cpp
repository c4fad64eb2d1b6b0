#include "ui/window/WarningBanner.h"

#include "ui/document/ViewModel.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/SettingSymbols.h"
#include "ui/widgets/Banner.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {

WarningBanner::WarningBanner(Simulation& simulation, ViewModel& view, Banner& banner)
    : QObject(&banner), simulation_(simulation), view_(view), banner_(banner) {
    connect(&simulation, &Simulation::frameReady, this, &WarningBanner::showFrame);
}

void WarningBanner::explain(int position) {
    if (position >= 0 && position < std::ssize(known_))
        present(known_[position]);
}

void WarningBanner::showFrame(const Frame& frame) {
    if (raised_ && simulation_.isCurrent() &&
        frame.equation.parameters.lambda == raised_->lambdaBefore) {
        if (const RaisedSpeed raised = *std::exchange(raised_, {});
            view_.settings().speed == raised.after)
            view_.set(&ViewSettings::speed, raised.before);
    }
    if (frame.warnings == known_)
        return;
    const std::vector<Warning> before = std::exchange(known_, frame.warnings);
    const auto like = [](const Warning& one) {
        return
            [&one](const Warning& other) { return one.kind == other.kind && one.run == other.run; };
    };
    if (shown_ && banner_.isVisible() && banner_.text() == shownText_) {
        if (const auto still = std::ranges::find_if(known_, like(*shown_)); still != known_.end()) {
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

void WarningBanner::present(const Warning& warning) {
    shownText_ = withSettingSymbols(toQt(warning.text));
    if (simulation_.frame()->second && warning.kind != WarningKind::DifferentEquations)
        shownText_ = tr("Run %1: %2").arg(labelOf(warning.run), shownText_);
    std::vector<Banner::Choice> choices;
    if (warning.remedy)
        choices.push_back({"remedy", withSettingSymbols(toQt(warning.remedy->label)),
                           [this, warning] { applyRemedy(warning); }});
    shown_ = warning;
    banner_.warn(shownText_, choices);
}

void WarningBanner::applyRemedy(const Warning& warning) {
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

} // namespace d2t4
