#include "ui/inspector/PhaseBar.h"

#include "ui/document/SlowMotion.h"
#include "ui/style/Icons.h"
#include "ui/widgets/SegmentedControl.h"

#include <QBoxLayout>
#include <QToolButton>

namespace d2t4 {

QToolButton* iconButton(const QString& name, Icon icon, const QString& text, const QString& tip) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setIcon(iconOf(icon));
    button->setIconSize({18, 18});
    button->setText(text);
    button->setAccessibleName(text);
    button->setToolTip(tip);
    button->setAutoRaise(true);
    return button;
}

PhaseBar::PhaseBar(SlowMotion& motion) {
    auto* phases = new SegmentedControl("phase");
    phases->setAccessibleName(tr("Phase of the step"));
    const auto add = [phases](Phase phase, const char* name, const QString& label,
                              const QString& tip) {
        phases->add(static_cast<int>(phase), name, label, tip);
    };
    add(Phase::Incoming, "incoming", tr("In"), tr("The incoming populations"));
    add(Phase::Moments, "moments", tr("Moments"), tr("Their sums: ρ, J and e"));
    add(Phase::Relaxation, "relaxation", tr("Relax"), tr("Relaxation towards equilibrium"));
    add(Phase::Outgoing, "outgoing", tr("Out"), tr("The outgoing populations"));
    add(Phase::Swap, "swap", tr("Swap"), tr("Streaming: the swap across each edge"));
    auto* previous = iconButton("phase.previous.button", Icon::Previous, tr("Previous phase"),
                                tr("Previous phase (,)"));
    auto* next = iconButton("phase.next.button", Icon::Next, tr("Next"),
                            tr("Next phase (.). After the swap, the run takes the step"));
    next->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    next->setAutoRaise(false);
    auto* play = iconButton("phase.auto.button", Icon::Play, tr("Auto-play"),
                            tr("Go through the phases automatically"));
    play->setCheckable(true);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(3);
    for (QWidget* part : std::initializer_list<QWidget*>{previous, phases, next, play})
        row->addWidget(part);
    row->addStretch();

    connect(previous, &QToolButton::clicked, &motion, &SlowMotion::previous);
    connect(next, &QToolButton::clicked, &motion, &SlowMotion::next);
    connect(play, &QToolButton::clicked, &motion, &SlowMotion::setAutomatic);
    connect(phases, &SegmentedControl::chosen, &motion,
            [&motion](int id) { motion.enter(static_cast<Phase>(id)); });
    connect(&motion, &SlowMotion::changed, this, [&motion, phases, play] {
        phases->setCurrent(static_cast<int>(motion.phasePosition().phase));
        play->setChecked(motion.isAutomatic());
        play->setIcon(iconOf(motion.isAutomatic() ? Icon::Pause : Icon::Play));
    });
}

} // namespace d2t4
