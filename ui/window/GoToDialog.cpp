#include "ui/window/GoToDialog.h"

#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {

GoToDialog::GoToDialog(Simulation& simulation, QWidget* parent)
    : NumberDialog(tr("Go to a step or a time"), parent),
      step_(addNumber("goTo.step", tr("&Step"),
                      {declarationOf(Key::Steps).limits, NumberKind::Whole},
                      static_cast<double>(simulation.frame()->step))),
      time_(addNumber("goTo.time", tr("&Time"), {{0, 1e300}}, 0)),
      dt_(simulation.frame()->equation.dt) {
    setObjectName("goTo.dialog");
    const auto showTime = [this] { time_->setText(QString::number(step_->value() * dt_, 'g', 6)); };
    const auto follow = [this](NumberField* typed, const std::function<void()>& showOther) {
        connect(typed, &QLineEdit::textEdited, this, [showOther] {
            try {
                showOther();
            } catch (const InputError&) {
                return; // The line below the boxes says what is wrong.
            }
        });
    };
    showTime();
    follow(step_, showTime);
    follow(time_, [this] { step_->setValue(std::round(time_->value() / dt_)); });
    connect(this, &QDialog::accepted, &simulation, [this, &simulation] {
        simulation.setPlaying(false);
        simulation.seek(std::llround(step_->value()));
    });
}

QString GoToDialog::outcome() const {
    return tr("The run pauses at step %1, where t = %2.")
        .arg(countText(std::llround(step_->value())))
        .arg(step_->value() * dt_);
}

} // namespace d2t4
