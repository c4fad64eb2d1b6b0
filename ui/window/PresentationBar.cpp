#include "ui/window/PresentationBar.h"

#include "ui/panels/EquationCard.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/window/StatusLine.h"
#include "ui/window/TransportBar.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {

PresentationBar::PresentationBar(Simulation& simulation, QAction* play,
                                 const QList<QAction*>& switches)
    : simulation_(simulation), play_(named(newFlatButton(play), "presentation.play")),
      clock_(named(new QLabel, "presentation.clock")),
      equation_(named(mathLabel(), "presentation.equation")),
      light_(named(mathLabel(), "presentation.light")),
      hint_(named(new QLabel, "presentationHint")) {
    setObjectName("presentationBar");
    hint_->setForegroundRole(QPalette::PlaceholderText);
    QBoxLayout* row =
        layOutRow(this, {play_, clock_, {equation_, 3}, {hint_, 2}, light_}, styleMargins);
    row->setContentsMargins(8, 2, 8, 2);
    row->setSpacing(12);
    for (QLabel* middle : {equation_, hint_}) {
        middle->setAlignment(Qt::AlignCenter);
        middle->setWordWrap(true);
        middle->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }
    for (QAction* action : switches)
        row->addWidget(newFlatButton(action));
    hintTimer_.setSingleShot(true);
    connect(&hintTimer_, &QTimer::timeout, this, [this] {
        hint_->hide();
        Q_EMIT hintGone();
    });
    connect(&simulation, &Simulation::frameReady, this, &PresentationBar::showFrame);
    hide();
}

void PresentationBar::showHint(const QString& hint) {
    hint_->setText(hint);
    hint_->show();
    hintTimer_.start(4000);
}

void PresentationBar::showEvent(QShowEvent*) {
    play_->setIconSize(QSize(1, 1) * fontMetrics().height());
    clock_->setMinimumWidth(fontMetrics().horizontalAdvance("step 0 000    t = 00.000"));
    if (simulation_.frame())
        showFrame(*simulation_.frame());
}

void PresentationBar::showFrame(const Frame& frame) {
    if (!isVisible())
        return;
    clock_->setText(clockText(frame));
    QStringList parts = formulaOf(frame.equation.model, frame.terms).split('\n');
    parts << describeSetting(coefficientKey(frame.equation.model), frame.experiment->settings,
                             frame.equation);
    for (QString& part : parts)
        part = mathToHtml(part.replace(' ', QChar::Nbsp));
    equation_->setText(parts.join(", &nbsp; "));
    QStringList lights;
    for (const RunFrame* run : frame.runs())
        lights << stabilityLightOf(frame, *run, PlotStyle::of(*this), LightWords::Short);
    light_->setText(lights.join(" &nbsp; "));
}

} // namespace d2t4
