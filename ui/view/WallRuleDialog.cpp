#include "ui/view/WallRuleDialog.h"

#include "core/settings/WallRules.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/NumberDialog.h"
#include "ui/widgets/SegmentedControl.h"
#include "ui/worker/Simulation.h"

#include <QFormLayout>

namespace d2t4 {

namespace {

class WallRuleDialog : public NumberDialog {
public:
    WallRuleDialog(const QString& title, const WallRule& rule, Model model, QWidget* parent)
        : NumberDialog(title, parent), model_(model), kind_(new SegmentedControl("wallRule")),
          value_(new QLineEdit(toQt(rule.value))) {
        setObjectName("wallRule.dialog");
        for (const WallKind kind : wallKinds)
            kind_->add(static_cast<int>(kind),
                       toQt(declarationOf(Key::Walls).choices[static_cast<int>(kind)]),
                       labelOf(kind), describeWall(kind, model));
        kind_->setCurrent(static_cast<int>(rule.kind));
        named(value_, "wallRule.value", tr("A number, or a formula in x and y"));
        form().addRow(kind_);
        form().addRow(tr("&Value of ρ"), value_);
        admittance_ = addNumber("wallRule.admittance", tr("&Admittance"),
                                {declarationOf(Key::Admittance).limits}, rule.admittance);
        connect(kind_, &SegmentedControl::chosen, this, &WallRuleDialog::showRows);
        connect(value_, &QLineEdit::textChanged, this, &WallRuleDialog::check);
        showRows();
    }

    WallRule rule() const {
        WallRule chosen{kind()};
        if (suitsWall(Key::WallValue, kind()) && !value_->text().trimmed().isEmpty())
            chosen.value = value_->text().trimmed().toStdString();
        if (suitsWall(Key::Admittance, kind()))
            chosen.admittance = admittance_->value();
        return chosen;
    }

protected:
    QString outcome() const override {
        const Declaration& declaration = declarationOf(Key::WallValue);
        declaration.check(rule().value);
        const auto warning = declaration.warningOn(rule().value);
        return warning ? toQt(*warning) : describeWall(kind(), model_);
    }

private:
    WallKind kind() const { return static_cast<WallKind>(kind_->current()); }

    void showRows() {
        value_->setEnabled(suitsWall(Key::WallValue, kind()));
        admittance_->setEnabled(suitsWall(Key::Admittance, kind()));
        if (value_->isEnabled()) {
            value_->setFocus();
            value_->selectAll();
        }
        check();
    }

    Model model_;
    SegmentedControl* kind_;
    QLineEdit* value_;
    NumberField* admittance_ = nullptr;
};

} // namespace

void askForWallRule(const QString& title, const WallRule& rule, Simulation& simulation,
                    QWidget& owner, std::function<void(const WallRule&)> answer) {
    auto* dialog =
        new WallRuleDialog(title, rule, simulation.frame()->equation.model, owner.window());
    QObject::connect(dialog, &QDialog::accepted, &simulation,
                     [dialog, answer = std::move(answer)] { answer(dialog->rule()); });
    dialog->open();
}

void askForRuleOn(const DomainWall& wall, Simulation& simulation, QWidget& owner) {
    const Settings& settings = simulation.frame()->experiment->settings;
    const auto own = ownRuleOf(settings, wall);
    const WallRule rule = own.value_or(settings.wallCondition());
    askForWallRule(QObject::tr("The wall “%1”").arg(toQt(wall.name)), rule, simulation, owner,
                   [&simulation, wall, rule, own](const WallRule& chosen) {
                       if (chosen != rule || (wall.runsInside && !own))
                           simulation.edit(
                               withRuleOn(simulation.frame()->experiment->settings, wall, chosen));
                   });
}

} // namespace d2t4
