#include "ui/meshes/RegionDialog.h"

#include "core/case/MediumFills.h"
#include "core/formula/Number.h"
#include "core/settings/DomainShape.h"
#include "core/settings/WallRules.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/NumberDialog.h"
#include "ui/worker/Simulation.h"

#include <QFormLayout>
#include <QLabel>

namespace d2t4 {

namespace {

class RegionDialog : public NumberDialog {
public:
    RegionDialog(const MeshGroup& region, Simulation& simulation, QWidget* parent)
        : NumberDialog(tr("The region “%1”").arg(toQt(region.name)), parent) {
        setObjectName("region.dialog");
        if (simulation.frame()->second)
            form().addRow(noteLabel(tr("This holds for both runs, A and B.")));
        const Settings& settings = simulation.frame()->experiment->settings;
        const std::string name =
            keyOf(settings.regions(), region.name, region.number).value_or(region.name);
        const auto own = settings.regions().contains(name) ? settings.regions().at(name)
                                                           : std::map<Key, Value>();
        for (const Key key : regionKeys) {
            auto* box = boxes_[key] = new QLineEdit(
                own.contains(key) ? toQt(std::get<std::string>(own.at(key))) : QString());
            box->setObjectName("region." + toQt(declarationOf(key).name));
            box->setPlaceholderText(tr("as elsewhere: %1").arg(toQt(settings.formula(key))));
            box->setToolTip(translated(declarationOf(key).meaning));
            form().addRow(key == Key::Capacity ? tr("&Capacity C") : tr("Con&ductivity K"), box);
            connect(box, &QLineEdit::textChanged, this, &RegionDialog::check);
        }
        connect(this, &QDialog::accepted, &simulation, [this, &simulation, name, own] {
            Boundaries regions = simulation.frame()->experiment->settings.regions();
            if ((regions[name] = typed()) != own)
                simulation.edit(withRegions(regions));
        });
    }

protected:
    QString outcome() const override {
        for (const auto& [key, value] : typed()) {
            declarationOf(key).check(value);
            if (const auto number = evaluateNumber(std::get<std::string>(value)))
                requireMaterialValue(key, *number, "here");
        }
        return tr("Each is a number or a formula, as a share of the fastest material's: C is at "
                  "least 1, and K at most 1. In acoustics, C is the refractive index squared.");
    }

private:
    /// The values in the boxes that are filled in.
    std::map<Key, Value> typed() const {
        std::map<Key, Value> values;
        for (const auto& [key, box] : boxes_)
            if (const std::string text = box->text().trimmed().toStdString(); !text.empty())
                values[key] =
                    evaluateNumber(withDecimalPoints(text)) ? withDecimalPoints(text) : text;
        return values;
    }

    std::map<Key, QLineEdit*> boxes_;
};

} // namespace

void askForMediumIn(const MeshGroup& region, Simulation& simulation, QWidget* parent) {
    (new RegionDialog(region, simulation, parent))->open();
}

} // namespace d2t4
