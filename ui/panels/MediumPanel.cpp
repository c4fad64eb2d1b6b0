#include "ui/panels/MediumPanel.h"

#include "ui/panels/FormulaBox.h"
#include "ui/panels/SettingRow.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QBoxLayout>
#include <QLabel>

namespace d2t4 {

MediumPanel::MediumPanel(Simulation& simulation) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    const auto addFormula = [&](Key key) {
        auto* box = new FormulaBox(simulation, key);
        column->addWidget(box);
        connect(&simulation, &Simulation::frameReady, box,
                [&simulation, box, key](const Frame& frame) {
                    if (simulation.isCurrent())
                        box->display(frame.experiment->settings.formula(key));
                });
    };
    column->addWidget(noteLabel(tr("Capacity and conductivity")));
    addFormula(Key::Capacity);
    addFormula(Key::Conductivity);
    column->addWidget(noteLabel(tr("Forcing S = S_0 cos(2πft)")));
    addFormula(Key::Forcing);
    column->addWidget(new SettingRow(simulation, Key::Frequency, tr("Frequency f")));
    column->addWidget(noteLabel(tr("Your own exact solution")));
    addFormula(Key::Exact);
}

} // namespace d2t4
