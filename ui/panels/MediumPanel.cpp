#include "ui/panels/PanelParts.h"
#include "ui/panels/SettingControls.h"
#include "ui/widgets/Builders.h"

namespace d2t4 {

QWidget* makeMediumPanel(Simulation& simulation) {
    const auto formula = [&simulation](Key key) { return makeFormulaBox(simulation, key); };
    return columnWidget({noteLabel(QObject::tr("Capacity and conductivity")),
                         formula(Key::Capacity), formula(Key::Conductivity),
                         noteLabel(QObject::tr("Forcing S = S_0 cos(2πft)")), formula(Key::Forcing),
                         makeSettingRow(simulation, Key::Frequency, QObject::tr("Frequency f")),
                         noteLabel(QObject::tr("Your own exact solution")), formula(Key::Exact)});
}

} // namespace d2t4
