#include "ui/panels/StartPanel.h"

#include "ui/panels/SettingSlider.h"
#include "ui/style/Controls.h"
#include "ui/worker/Simulation.h"

#include <QGridLayout>
#include <QLabel>

namespace d2t4 {

StartPanel::StartPanel(Simulation& simulation)
    : simulation_(simulation), m_(new NumberBox(NumberBox::Takes::WholeNumbers)),
      n_(new NumberBox(NumberBox::Takes::WholeNumbers)), lambda_(new NumberBox) {
    const auto describe = [](NumberBox* box, const char* name, const QString& spoken, Key key) {
        box->setObjectName(name);
        box->setAccessibleName(spoken);
        box->setToolTip(tipOf(declarationOf(key)));
        box->setColumns(4);
    };
    describe(m_, "mode.m", tr("First index of the mode"), Key::Mode);
    describe(n_, "mode.n", tr("Second index of the mode"), Key::Mode);
    describe(lambda_, "lambda.box", tr("Speed of the particles"), Key::Lambda);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addWidget(mathLabel(tr("Mode M, N")), 0, 0);
    grid->addWidget(m_, 0, 1);
    grid->addWidget(n_, 0, 2);
    grid->addWidget(mathLabel(tr("Particle speed λ")), 1, 0, 1, 2);
    grid->addWidget(lambda_, 1, 2);
    connect(m_, &NumberBox::entered, this,
            [this](const QString& text) { enter(Key::Mode, text + "," + n_->text()); });
    connect(n_, &NumberBox::entered, this,
            [this](const QString& text) { enter(Key::Mode, m_->text() + "," + text); });
    connect(lambda_, &NumberBox::entered, this,
            [this](const QString& text) { enter(Key::Lambda, text); });
    connect(&simulation, &Simulation::frameReady, this, &StartPanel::showFrame);
}

void StartPanel::enter(Key key, const QString& text) {
    if (const auto value = readTyped(simulation_, key, text))
        simulation_.edit(Settings().set(key, *value));
}

void StartPanel::showFrame(const Frame& frame) {
    const Settings& settings = frame.experiment->settings;
    m_->display(settings.mode().m);
    n_->display(settings.mode().n);
    lambda_->display(settings.number(Key::Lambda));
}

} // namespace d2t4
