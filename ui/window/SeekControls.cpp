#include "ui/window/SeekControls.h"

#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/NumberDialog.h"

namespace d2t4 {

namespace {

/// A slider's positions are ints, and a run may have more steps than those can count.
std::int64_t stepsPerPosition(std::int64_t furthest) {
    return furthest / 1'000'000'000 + 1;
}

class GoToDialog : public NumberDialog {
    Q_DECLARE_TR_FUNCTIONS(d2t4::GoToDialog)

public:
    GoToDialog(Simulation& simulation, QWidget* parent)
        : NumberDialog(tr("Go to a step or a time"), parent),
          step_(addNumber("goTo.step", tr("&Step"),
                          {declarationOf(Key::Steps).limits, NumberKind::Whole},
                          static_cast<double>(simulation.frame()->step))),
          time_(addNumber("goTo.time", tr("&Time"), {{0, 1e300}}, 0)),
          dt_(simulation.frame()->equation.dt) {
        setObjectName("goTo.dialog");
        fillOtherBox(step_);
        for (NumberField* box : {step_, time_})
            connect(box, &QLineEdit::textEdited, this, [this, box] { fillOtherBox(box); });
        connect(this, &QDialog::accepted, &simulation, [this, &simulation] {
            simulation.setPlaying(false);
            simulation.seek(std::llround(step_->value()));
        });
    }

private:
    void fillOtherBox(const NumberField* typed) {
        try {
            if (typed == step_)
                time_->setText(QString::number(step_->value() * dt_, 'g', 6));
            else
                step_->setValue(std::round(time_->value() / dt_));
        } catch (const InputError&) {
            // The line below the boxes says what is wrong.
        }
    }

    QString outcome() const override {
        return tr("The run pauses at step %1, where t = %2.")
            .arg(countText(std::llround(step_->value())))
            .arg(step_->value() * dt_);
    }

    NumberField* step_;
    NumberField* time_;
    double dt_;
};

} // namespace

QWidget* newTimeSlider(Simulation& simulation) {
    auto* slider = new Slider("time");
    slider->setAccessibleName(tr("Time"));
    slider->setToolTip(tr("Drag to go back to an earlier step. The arrow keys move by one."));
    slider->setMinimumWidth(60);
    const auto furthest = std::make_shared<std::int64_t>(0);
    QObject::connect(slider, &Slider::valueChanged, slider, [&simulation, furthest](int position) {
        simulation.seek(std::min(*furthest, position * stepsPerPosition(*furthest)));
    });
    const auto follow = [&simulation, slider, furthest](const Frame& frame) {
        if (slider->isSliderDown() || !simulation.isCurrent())
            return;
        *furthest = frame.furthest;
        const auto positionOf = [stride = stepsPerPosition(frame.furthest)](std::int64_t step) {
            return static_cast<int>((step + stride - 1) / stride);
        };
        const QSignalBlocker quiet(slider);
        slider->setMaximum(positionOf(frame.furthest));
        slider->setPageStep(slider->maximum() / 10 + 1);
        slider->setValue(positionOf(frame.target.value_or(frame.step)));
    };
    QObject::connect(&simulation, &Simulation::frameReady, slider, follow);
    return slider;
}

void askWhereToGo(Simulation& simulation, QWidget* parent) {
    (new GoToDialog(simulation, parent))->open();
}

} // namespace d2t4
