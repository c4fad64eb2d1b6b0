#include "ui/panels/StartPanel.h"

#include "core/settings/DomainChange.h"
#include "ui/panels/FormulaBox.h"
#include "ui/panels/SettingRow.h"
#include "ui/panels/SettingSlider.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/SegmentedControl.h"
#include "ui/worker/Simulation.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>

namespace d2t4 {
namespace {

constexpr std::array formulaKeys{Key::Rho, Key::Jx, Key::Jy};

// The list of starts: a mode, the ready ones, the user's own, and an eigenmode.
constexpr int firstReady = 1;
constexpr int ownFormulas = firstReady + static_cast<int>(ReadyStart::Nothing) + 1;

constexpr int eigenmodeStart = ownFormulas + 1;

void describeBox(NumberBox* box, const char* name, const QString& accessibleName, Key key) {
    box->setObjectName(name);
    box->setAccessibleName(accessibleName);
    box->setToolTip(tipOf(declarationOf(key)));
    box->setColumns(4);
}

} // namespace

StartPanel::StartPanel(Simulation& simulation)
    : simulation_(simulation), kind_(new QComboBox), m_(new NumberBox(NumberKind::Whole)),
      n_(new NumberBox(NumberKind::Whole)), lambda_(new NumberBox), modeRows_(makeModeRows()),
      moments_(makeMomentsSwitch()) {
    kind_->setObjectName("startKind");
    kind_->setAccessibleName(tr("Start"));
    kind_->setToolTip(
        tr("The field at step 0. Every start but a mode is formulas that you can change."));
    kind_->addItems({tr("A mode of the domain"), tr("Gaussian spot"), tr("Travelling wave"),
                     tr("Step"), tr("Noise"), tr("Nothing, for pulses and sources"),
                     tr("Your own formulas"), tr("An eigenmode, from the Modes tab")});
    describeBox(lambda_, "lambda.box", tr("Speed of the particles"), Key::Lambda);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(kind_);
    column->addWidget(modeRows_);
    column->addWidget(eigenmodeRow_ = new SettingRow(simulation, Key::Eigenmode, tr("Its number")));
    for (std::size_t i = 0; i < formulas_.size(); ++i)
        column->addWidget(formulas_[i] = new FormulaBox(simulation, formulaKeys[i]));
    column->addWidget(moments_);
    auto* speed = new QHBoxLayout;
    speed->addWidget(mathLabel(tr("Particle speed λ")), 1);
    speed->addWidget(lambda_);
    column->addLayout(speed);

    connect(kind_, &QComboBox::activated, this, &StartPanel::choose);
    connect(lambda_, &NumberBox::entered, this,
            [this](const QString& text) { enter(Key::Lambda, text); });
    connect(&simulation, &Simulation::frameReady, this, &StartPanel::showFrame);
}

QWidget* StartPanel::makeModeRows() {
    describeBox(m_, "mode.m", tr("First index of the mode"), Key::Mode);
    describeBox(n_, "mode.n", tr("Second index of the mode"), Key::Mode);
    connect(m_, &NumberBox::entered, this,
            [this](const QString& text) { enterMode(text, n_->text()); });
    connect(n_, &NumberBox::entered, this,
            [this](const QString& text) { enterMode(m_->text(), text); });
    auto* rows = new QWidget;
    auto* grid = new QGridLayout(rows);
    grid->setContentsMargins({});
    grid->addWidget(mathLabel(tr("Mode M, N")), 0, 0);
    grid->addWidget(m_, 0, 1);
    grid->addWidget(n_, 0, 2);
    return rows;
}

SegmentedControl* StartPanel::makeMomentsSwitch() {
    auto* moments = new SegmentedControl("start");
    moments->add(static_cast<int>(StartKind::Equilibrium), "equilibrium", tr("Equilibrium"),
                 tr("The other moments start at equilibrium, as in the paper"));
    moments->add(static_cast<int>(StartKind::Prepared), "prepared", tr("Prepared"),
                 tr("Beyond the paper: start on the slow eigenvectors of G(k), with no transient"));
    connect(moments, &SegmentedControl::chosen, this, [this](int id) {
        simulation_.edit(Settings().set(Key::Start, static_cast<StartKind>(id)));
    });
    return moments;
}

void StartPanel::choose(int index) {
    const FramePtr frame = simulation_.frame();
    if (!frame)
        return;
    const Settings& settings = frame->experiment->settings;
    if (index < firstReady)
        simulation_.edit(Settings().set(Key::Mode, settings.mode()));
    else if (index < ownFormulas)
        simulation_.edit(
            readyStart(static_cast<ReadyStart>(index - firstReady), settings, frame->equation));
    else if (index == eigenmodeStart)
        simulation_.edit(
            Settings().set(Key::Eigenmode, settings.walls() == WallKind::Fixed ? 1.0 : 2.0));
    else if (!settings.isTyped())
        simulation_.edit(Settings().set(Key::Rho, std::string("sin(2*pi*y)")));
    else
        formulas_.front()->setFocus();
}

void StartPanel::enter(Key key, const QString& text) {
    if (const auto value = readTyped(simulation_, key, text))
        simulation_.edit(Settings().set(key, *value));
}

void StartPanel::enterMode(const QString& m, const QString& n) {
    const auto index = [this](const QString& name, const QString& text) {
        const double value = readNumber(name.toStdString(), text.toStdString(),
                                        {declarationOf(Key::Mode).limits, NumberKind::Whole});
        if (const auto warning = thousandsWarning(name.toStdString(), text.toStdString()))
            Q_EMIT simulation_.warned(QString::fromStdString(*warning));
        return static_cast<int>(value);
    };
    try {
        simulation_.edit(Settings().set(Key::Mode, Mode{index("M", m), index("N", n)}));
    } catch (const InputError& error) {
        Q_EMIT simulation_.refused({error.what(), Key::Mode});
    }
}

void StartPanel::showFrame(const Frame& frame) {
    if (!simulation_.isCurrent())
        return;
    const Settings& settings = frame.experiment->settings;
    if (shown_ != settings) {
        shown_ = settings;
        const auto ready = readyStartOf(settings);
        kindShown_ = ready                          ? firstReady + static_cast<int>(*ready)
                     : settings.isTyped()           ? ownFormulas
                     : settings.has(Key::Eigenmode) ? eigenmodeStart
                                                    : 0;
    }
    kind_->setCurrentIndex(kindShown_);
    moments_->setCurrent(static_cast<int>(settings.start()));
    modeRows_->setVisible(kindShown_ == 0);
    eigenmodeRow_->setVisible(kindShown_ == eigenmodeStart);
    moments_->setVisible(!isMeshed(settings.domain()) && kindShown_ != eigenmodeStart);
    kind_->setItemText(0, settings.domain() > Domain::Disc ? tr("A mode of the box around it")
                                                           : tr("A mode of the domain"));
    m_->display(settings.mode().m);
    n_->display(settings.mode().n);
    lambda_->display(settings.number(Key::Lambda));
    for (std::size_t i = 0; i < formulas_.size(); ++i) {
        formulas_[i]->setVisible(settings.isTyped());
        formulas_[i]->display(settings.formula(formulaKeys[i]));
    }
}

} // namespace d2t4
