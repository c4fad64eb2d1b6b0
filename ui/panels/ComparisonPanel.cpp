#include "ui/panels/PanelParts.h"
#include "ui/panels/SettingControls.h"
#include "ui/style/Captions.h"
#include "ui/style/Icons.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/SegmentedControl.h"

namespace d2t4 {

namespace {

class DifferenceList : public QWidget {
public:
    explicit DifferenceList(Simulation& simulation)
        : simulation_(simulation),
          hint_(noteLabel(tr("B is still the same as A. Choose its lattice, or move a slider."))) {
        setObjectName("differences");
        layOutColumn(this, {hint_}, {}, 0);
        parts_ = addRow({});
        parts_->setWordWrap(true);
        hide();
        connect(&simulation, &Simulation::frameReady, this, &DifferenceList::showFrame);
    }

private:
    /// The row without a key stands for all of B's own walls and regions.
    QLabel* addRow(std::optional<Key> key) {
        const QString setting = key ? toQt(declarationOf(*key).name) : "parts";
        const QString name = "difference." + setting;
        QLabel* text = named(mathLabel(), name);
        text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        auto* drop =
            named(new QToolButton, name + ".drop", tr("Make this the same as in A"),
                  tr("Make %1 the same as in A").arg(key ? setting : tr("the walls and regions")));
        drop->setIcon(iconOf(Icon::Close));
        drop->setIconSize({12, 12});
        drop->setAutoRaise(true);
        connect(drop, &QToolButton::clicked, this,
                [this, key] { simulation_.dropDifference(key); });

        layout()->addWidget(rowWidget({{text, 1}, drop}));
        return text;
    }

    void showFrame(const Frame& frame) {
        setVisible(frame.second.has_value());
        if (!frame.second)
            return;
        const Settings& compare = frame.experiment->compare.value();
        hint_->setVisible(compare == Settings{});
        const QStringList parts = describeParts(compare, frame.second->experiment->settings);
        parts_->parentWidget()->setVisible(!parts.isEmpty());
        parts_->setText(mathToHtml(tr("B differs: %1").arg(parts.join(", "))));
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

    Simulation& simulation_;
    QLabel* hint_;
    QLabel* parts_ = nullptr;
    std::map<Key, QLabel*> rows_; ///< Each label's parent is its row.
};

} // namespace

QWidget* makeRunSelector(Simulation& simulation) {
    auto* runs = new SegmentedControl("compare.run");
    runs->add(static_cast<int>(RunId::A), "a", QObject::tr("Change A"),
              QObject::tr("The controls move A, and B with it wherever B does not differ"));
    runs->add(static_cast<int>(RunId::B), "b", QObject::tr("Change B"),
              QObject::tr("The controls move only B, and both runs start again"));
    QWidget* selector =
        columnWidget({runs, makeLatticeSwitch(simulation, "compare.lattice")}, {}, 4);
    selector->hide();
    QObject::connect(runs, &SegmentedControl::chosen, selector,
                     [&simulation](int id) { simulation.select(static_cast<RunId>(id)); });
    QObject::connect(&simulation, &Simulation::frameReady, selector,
                     [&simulation, selector, runs](const Frame& frame) {
                         selector->setVisible(frame.second.has_value());
                         runs->setCurrent(static_cast<int>(simulation.selected()));
                     });
    return selector;
}

QWidget* makeDifferenceList(Simulation& simulation) {
    return new DifferenceList(simulation);
}

} // namespace d2t4
