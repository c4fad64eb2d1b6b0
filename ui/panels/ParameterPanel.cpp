#include "ui/panels/ParameterPanel.h"

#include "core/study/Theory.h"
#include "ui/panels/ComparisonPanel.h"
#include "ui/panels/EquationCard.h"
#include "ui/panels/SettingSlider.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/HiddenInPresentation.h"
#include "ui/widgets/SegmentedControl.h"
#include "ui/worker/Simulation.h"

#include <QBoxLayout>
#include <QLabel>

namespace d2t4 {

ParameterPanel::ParameterPanel(Simulation& simulation)
    : simulation_(simulation), model_(new SegmentedControl("model")),
      sJ_(new SettingSlider(simulation, Key::SJ, tr("momentum rate"))),
      sE_(new SettingSlider(simulation, Key::SE, tr("energy rate"))),
      alpha_(new SettingSlider(simulation, Key::Alpha, tr("equilibrium energy"))),
      nx_(new SettingSlider(simulation, Key::Nx, tr("mesh size"))),
      refine_(new SettingSlider(simulation, Key::Refine, tr("times cut in four"))),
      hold_(new SegmentedControl("hold")), holdText_(noteLabel()),
      card_(new EquationCard(simulation)) {
    model_->add(static_cast<int>(Model::Diffusion), "diffusion", labelOf(Model::Diffusion),
                tr("Only the density is conserved, and it spreads like heat"));
    model_->add(static_cast<int>(Model::Acoustics), "acoustics", labelOf(Model::Acoustics),
                tr("Momentum is conserved too, and sound travels"));
    connect(model_, &SegmentedControl::chosen, this, [this](int id) {
        if (simulation_.frame() && static_cast<int>(simulation_.frame()->equation.model) == id &&
            simulation_.isCurrent())
            return;
        simulation_.edit(Settings().set(Key::Model, static_cast<Model>(id)));
    });

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(5);
    column->addWidget(model_);
    column->addWidget(new RunSelector(simulation));
    column->addSpacing(8);
    for (SettingSlider* slider : {sJ_, sE_, alpha_, nx_, refine_})
        column->addWidget(slider);
    refine_->hide();
    column->addWidget(makeHoldRow());
    column->addWidget(new DifferenceList(simulation));
    column->addSpacing(8);
    column->addWidget(card_);
    connect(&simulation, &Simulation::frameReady, this, &ParameterPanel::showFrame);
}

QWidget* ParameterPanel::makeHoldRow() {
    hold_->add(static_cast<int>(Hold::Coefficient), "coefficient", "κ",
               tr("κ or ζ depends on the rate and on the size of the cells. Keep it, so that "
                  "another mesh solves the same equation: the rate is changed to suit"));
    hold_->add(static_cast<int>(Hold::Rates), "rates", tr("rates"),
               tr("Keep the rates where their sliders are: κ or ζ then shrinks with the cells"));
    connect(hold_, &SegmentedControl::chosen, this,
            [this](int id) { simulation_.setHold(static_cast<Hold>(id)); });
    auto* widget = new QWidget;
    widget->setObjectName("holdRow");
    HiddenInPresentation::mark(widget);
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins({});
    row->addWidget(holdText_, 1);
    row->addWidget(hold_);
    return widget;
}

void ParameterPanel::showFrame(const Frame& frame) {
    const RunFrame& run = frame.run(simulation_.selected());
    card_->display(run.equation, run.terms, frame.second ? std::optional(run.id) : std::nullopt);
    if (!simulation_.isCurrent())
        return;
    const Parameters& p = run.equation.parameters;
    const bool diffusion = frame.equation.model == Model::Diffusion;
    model_->setCurrent(static_cast<int>(frame.equation.model));
    sJ_->display(p.sJ);
    sJ_->setLocked(diffusion ? QString() : tr("Always 0: sound conserves J."));
    sE_->display(p.sE);
    if (!simulation_.isQuartic() || run.id == RunId::B)
        sE_->setLocked({});
    else if (quarticRate(run.equation))
        sE_->setLocked(tr("Tied to the quartic curve, in the map."));
    else
        sE_->setLocked(translated(whyNoQuartic(frame.equation)));
    alpha_->display(p.alpha);
    nx_->display(run.experiment->settings.nx());
    refine_->display(run.experiment->settings.number(Key::Refine));
    nx_->setVisible(run.grid->domain() != Domain::MeshFile);
    refine_->setVisible(run.grid->domain() == Domain::MeshFile);
    for (SettingSlider* slider : {sJ_, sE_, alpha_, nx_, refine_})
        slider->showReach(frame);
    const auto& compare = frame.experiment->compare;
    const bool ownRate = compare && differsIn(*compare, rateKey(run.equation.model));
    holdText_->setText(mathToHtml(
        ownRate   ? tr("B has its own rate")
        : compare ? tr("B keeps A's")
                  : tr("If %1 changes, keep")
                        .arg(toQt(declarationOf(meshSizeKey(run.grid->domain())).symbol))));
    hold_->setLabel(static_cast<int>(Hold::Rates), diffusion ? "s_j" : "s_e");
    hold_->setEnabled(!ownRate);
    hold_->setLabel(static_cast<int>(Hold::Coefficient), diffusion ? "κ" : "ζ");
    hold_->setCurrent(static_cast<int>(simulation_.hold()));
}

} // namespace d2t4
