#include "ui/window/TransportBar.h"

#include "ui/document/ViewModel.h"
#include "ui/style/Icons.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/HiddenInPresentation.h"
#include "ui/window/SeekControls.h"
#include "ui/worker/Simulation.h"

#include <QApplication>
#include <QLineEdit>

namespace d2t4 {

namespace {

constexpr std::array<double, 17> speeds{
    1, 2, 3, 5, 10, 15, 20, 30, 60, 100, 200, 300, 500, 1000, 2000, 5000, speedLimits.high};

} // namespace

TransportBar::TransportBar(Simulation& simulation, ViewModel& view)
    : simulation_(simulation), view_(view), menu_(new QMenu(tr("&Run"), this)),
      editMenu_(new QMenu(tr("&Edit"), this)), speed_(new Slider("speed")), speedText_(new QLabel),
      clock_(named(new QLabel, "clock")) {
    setObjectName("transport");
    HiddenInPresentation::mark(this);
    setMovable(false);
    setIconSize({18, 18});
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addButtons();
    addSeparator();
    addSpeed();
    addSeparator();
    addWidget(newTimeSlider(simulation));
    addClock();
    addSeparator();
    undo_ = addEntry(*editMenu_, "undo", tr("&Undo"), QKeySequence::Undo,
                     [this] { simulation_.undo(); });
    redo_ = addEntry(*editMenu_, "redo", tr("&Redo"), {}, [this] { simulation_.redo(); });
    redo_->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    // These buttons do not take the focus, and the next shortcut would be typed into a box.
    connect(this, &QToolBar::actionTriggered, this, [] {
        if (auto* box = qobject_cast<QLineEdit*>(QApplication::focusWidget()))
            box->clearFocus();
    });
    connect(&simulation, &Simulation::frameReady, this, &TransportBar::showFrame);
}

void TransportBar::addButtons() {
    const auto add = [this](QAction* action, Icon icon, const std::function<void()>& call) {
        action->setIcon(iconOf(icon));
        addAction(addEntry(*menu_, action, call));
        widgetForAction(action)->setFocusPolicy(Qt::TabFocus);
    };
    play_ = newAction(this, "play", tr("&Pause"), Qt::Key_Space, tr("Play or pause"));
    add(play_, Icon::Pause, [this] {
        showPlaying(!playing_);
        simulation_.setPlaying(playing_);
    });
    step_ = newAction(this, "step", tr("&Step"), Qt::Key_S, tr("Pause, and take one step"));
    add(step_, Icon::Step, [this] { simulation_.stepOnce(); });
    add(newAction(this, "restart", tr("&Restart"), Qt::Key_R, tr("Start again from step 0")),
        Icon::Restart, [this] { simulation_.restart(); });
    // As wide as "Pause", so that its neighbours keep their places.
    widgetForAction(play_)->setMinimumWidth(widgetForAction(play_)->sizeHint().width());
}

void TransportBar::addClock() {
    QAction* goTo = newAction(this, "goTo", tr("&Go to a step or a time…"), Qt::CTRL | Qt::Key_J,
                              tr("Click to type a step or a time"));
    connect(goTo, &QAction::triggered, this, [this] {
        if (simulation_.frame())
            askWhereToGo(simulation_, window());
    });
    menu_->insertAction(menu_->actions().at(3), goTo);
    clock_->setIndent(8);
    clock_->setMinimumWidth(fontMetrics().horizontalAdvance("step 00 000    t = 000.00") + 12);
    clock_->setToolTip(goTo->toolTip());
    clock_->setCursor(Qt::PointingHandCursor);
    onEvent(*clock_, QEvent::MouseButtonRelease, [goTo] { goTo->trigger(); });
    addWidget(clock_);
}

void TransportBar::addSpeed() {
    auto* label = new QLabel(tr("Speed"));
    label->setContentsMargins(8, 0, 6, 0);
    speed_->setRange(0, speeds.size() - 1);
    speed_->setPageStep(3);
    speed_->meaningOf = [](int position) { return speeds.at(position); };
    speed_->setFixedWidth(120);
    speed_->setAccessibleName(tr("Speed"));
    speed_->setToolTip(tr("From one step a second to flat out"));
    speedText_->setIndent(6);
    speedText_->setForegroundRole(QPalette::PlaceholderText);
    speedText_->setMinimumWidth(
        fontMetrics().horizontalAdvance(tr("%1 steps/s").arg(countText(5000))) + 14);
    addWidget(label);
    addWidget(speed_);
    addWidget(speedText_);
    connect(speed_, &Slider::valueChanged, this,
            [this](int position) { view_.set(&ViewSettings::speed, speeds[position]); });
    connect(&view_, &ViewModel::changed, this,
            [this](const ViewSettings& view) { showSpeed(view.speed); });
    showSpeed(view_.settings().speed);

    menu_->addSeparator();
    addEntry(*menu_, "faster", tr("&Faster"), Qt::Key_BracketRight,
             [this] { speed_->triggerAction(QSlider::SliderSingleStepAdd); });
    addEntry(*menu_, "slower", tr("S&lower"), Qt::Key_BracketLeft,
             [this] { speed_->triggerAction(QSlider::SliderSingleStepSub); });
}

void TransportBar::showSpeed(double speed) {
    simulation_.setSpeed(speed);
    speed_->display(
        static_cast<int>(std::lower_bound(speeds.begin(), speeds.end(), speed) - speeds.begin()));
    speedText_->setText(speed >= speedLimits.high ? tr("flat out")
                        : speed == 1              ? tr("1 step/s")
                                                  : tr("%1 steps/s").arg(countText(qRound(speed))));
}

QString clockText(const Frame& frame) {
    return tr("step %1    t = %2")
        .arg(countText(frame.step),
             QString::number(frame.time, frame.equation.dt < 1e-4 || frame.time > 1e6 ? 'g' : 'f',
                             frame.time < 100 ? 3 : 2));
}

void TransportBar::showFrame(const Frame& frame) {
    clock_->setText(clockText(frame));
    undo_->setEnabled(frame.canUndo);
    redo_->setEnabled(frame.canRedo);
    play_->setEnabled(!frame.diverged);
    step_->setEnabled(!frame.diverged);
    if (simulation_.isCurrent())
        showPlaying(frame.playing);
}

void TransportBar::showPlaying(bool playing) {
    if (std::exchange(playing_, playing) == playing)
        return;
    play_->setText(playing ? tr("&Pause") : tr("&Play"));
    play_->setIcon(iconOf(playing ? Icon::Pause : Icon::Play));
}

} // namespace d2t4
