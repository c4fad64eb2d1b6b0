#include "ui/panels/SettingRow.h"

#include "ui/panels/SettingSlider.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QBoxLayout>
#include <QLabel>

namespace d2t4 {

SettingRow::SettingRow(Simulation& simulation, Key key, const QString& label) {
    const Declaration& declaration = declarationOf(key);
    auto* box = new NumberBox;
    box->setObjectName(toQt(declaration.name) + ".box");
    box->setAccessibleName(label);
    box->setToolTip(tipOf(declaration));
    box->setColumns(6);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(mathLabel(label), 1);
    row->addWidget(box);
    connect(box, &NumberBox::entered, this, [&simulation, key](const QString& text) {
        if (const auto value = readTyped(simulation, key, text))
            simulation.edit(Settings().set(key, *value));
    });
    connect(&simulation, &Simulation::frameReady, this,
            [&simulation, key, box](const Frame& frame) {
                if (const Settings& settings = frame.experiment->settings;
                    simulation.isCurrent() && (settings.has(key) || declarationOf(key).fallback))
                    box->display(settings.number(key));
            });
}

} // namespace d2t4
