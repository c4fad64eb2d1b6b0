#include "ui/panels/ComparisonPanel.h"

#include "ui/panels/LatticeSwitch.h"
#include "ui/style/Captions.h"
#include "ui/style/Icons.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace d2t4 {

RunSelector::RunSelector(Simulation& simulation) {
    auto* selected = new SegmentedControl("compare.run");
    selected->add(static_cast<int>(RunId::A), "a", tr("Change A"),
                  tr("The controls move A, and B with it wherever B does not differ"));
    selected->add(static_cast<int>(RunId::B), "b", tr("Change B"),
                  tr("The controls move only B, and both runs start again"));
    auto* lattice = new LatticeSwitch(simulation, "compare.lattice");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(selected);
    column->addWidget(lattice);
    hide();

    connect(selected, &SegmentedControl::chosen, this,
            [&simulation](int id) { simulation.select(static_cast<RunId>(id)); });
    connect(&simulation, &Simulation::frameReady, this,
            [this, &simulation, selected](const Frame& frame) {
                setVisible(frame.second.has_value());
                selected->setCurrent(static_cast<int>(simulation.selected()));
            });
}

DifferenceList::DifferenceList(Simulation& simulation)
    : simulation_(simulation),
      hint_(noteLabel(tr("B is still the same as A. Choose its lattice, or move a slider."))) {
    setObjectName("differences");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(hint_);
    hide();
    connect(&simulation, &Simulation::frameReady, this, &DifferenceList::showFrame);
}

QLabel* DifferenceList::addRow(Key key) {
    const QString name = "difference." + toQt(declarationOf(key).name);
    QLabel* text = mathLabel();
    text->setObjectName(name);
    text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* drop = new QToolButton;
    drop->setObjectName(name + ".drop");
    drop->setIcon(iconOf(Icon::Close));
    drop->setIconSize({12, 12});
    drop->setAutoRaise(true);
    drop->setToolTip(tr("Make this the same as in A"));
    drop->setAccessibleName(tr("Make %1 the same as in A").arg(toQt(declarationOf(key).name)));
    connect(drop, &QToolButton::clicked, this, [this, key] { simulation_.dropDifference(key); });

    auto* widget = new QWidget;
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins({});
    row->addWidget(text, 1);
    row->addWidget(drop);
    layout()->addWidget(widget);
    return text;
}

void DifferenceList::showFrame(const Frame& frame) {
    setVisible(frame.second.has_value());
    if (!frame.second)
        return;
    const Settings& compare = frame.experiment->compare.value();
    hint_->setVisible(compare == Settings{});
    for (const Declaration& each : declarations())
        if (compare.has(each.key) && !rows_.contains(each.key))
            rows_[each.key] = addRow(each.key);
    for (const auto& [key, text] : rows_) {
        text->parentWidget()->setVisible(compare.has(key));
        if (compare.has(key))
            text->setText(
                mathToHtml(tr("B differs: %1")
                               .arg(describeSetting(key, frame.second->experiment->settings,
                                                    frame.second->equation))));
    }
}

} // namespace d2t4
