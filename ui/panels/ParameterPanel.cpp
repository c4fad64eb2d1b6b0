#include "ui/panels/PanelParts.h"
#include "ui/panels/SettingControls.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/HiddenInPresentation.h"
#include "ui/widgets/SegmentedControl.h"

namespace d2t4 {

namespace {

QWidget* makeModelSwitch(Simulation& simulation) {
    auto* choice = new SegmentedControl("model");
    for (const ModelDescription& model : models())
        choice->add(static_cast<int>(modelOf(model)), toQt(model.name), translated(model.label),
                    translated(model.summary));
    QObject::connect(choice, &SegmentedControl::chosen, choice, [&simulation](int id) {
        const auto model = static_cast<Model>(id);
        if (!simulation.isCurrent() || simulation.frame()->equation.model != model)
            simulation.edit(Settings().set(Key::Model, model));
    });
    followCurrentFrames(simulation, choice, [choice](const Frame& frame) {
        choice->setCurrent(static_cast<int>(frame.equation.model));
    });
    return choice;
}

/// Chooses whether the coefficient or the rate stays fixed when the mesh changes.
QWidget* makeHoldRow(Simulation& simulation) {
    auto* hold = new SegmentedControl("hold");
    hold->add(
        static_cast<int>(Hold::Coefficient), "coefficient", "κ",
        QObject::tr("κ or ζ depends on the rate and on the size of the cells. Keep it, so that "
                    "another mesh solves the same equation: the rate is changed to suit"));
    hold->add(
        static_cast<int>(Hold::Rates), "rates", QObject::tr("rates"),
        QObject::tr("Keep the rates where their sliders are: κ or ζ then shrinks with the cells"));
    QObject::connect(hold, &SegmentedControl::chosen, hold,
                     [&simulation](int id) { simulation.setHold(static_cast<Hold>(id)); });
    QLabel* text = noteLabel();
    followCurrentFrames(simulation, hold, [&simulation, hold, text](const Frame& frame) {
        const auto symbol = [](Key key) { return toQt(declarationOf(key).symbol); };
        const Model model = frame.equation.model;
        const auto& compare = frame.experiment->compare;
        const bool ownRate = compare && differsIn(*compare, rateKey(model));
        const Key size = meshSizeKey(frame.grid->domain());
        text->setText(mathToHtml(ownRate   ? QObject::tr("B has its own rate")
                                 : compare ? QObject::tr("B keeps A's")
                                           : QObject::tr("If %1 changes, keep").arg(symbol(size))));
        hold->setLabel(static_cast<int>(Hold::Rates), symbol(rateKey(model)));
        hold->setLabel(static_cast<int>(Hold::Coefficient), symbol(coefficientKey(model)));
        hold->setEnabled(!ownRate);
        hold->setCurrent(static_cast<int>(simulation.hold()));
    });
    QWidget* row = named(rowWidget({{text, 1}, hold}), "holdRow");
    HiddenInPresentation::mark(row);
    return row;
}

} // namespace

QWidget* makeParameterPanel(Simulation& simulation) {
    return columnWidget({makeModelSwitch(simulation), makeRunSelector(simulation),
                         BoxItem::space(8), makeSettingSliders(simulation), makeHoldRow(simulation),
                         makeDifferenceList(simulation), BoxItem::space(8),
                         makeEquationCard(simulation)},
                        {}, 5);
}

} // namespace d2t4
