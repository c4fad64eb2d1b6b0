#include "ui/panels/SidePanel.h"

#include "ui/panels/DomainPanel.h"
#include "ui/panels/MediumPanel.h"
#include "ui/panels/ParameterPanel.h"
#include "ui/panels/StartPanel.h"
#include "ui/style/Theme.h"
#include "ui/widgets/CollapsibleSection.h"

#include <QEvent>
#include <QVBoxLayout>

namespace d2t4 {

SidePanel::SidePanel(Simulation& simulation) {
    setObjectName("sidePanel");
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(12, 6, 2, 0);
    column->addWidget(new ParameterPanel(simulation));
    column->addWidget(new CollapsibleSection("domainFold", tr("Lattice, domain and walls"),
                                             new DomainPanel(simulation)));
    auto* problem = new QWidget;
    auto* parts = new QVBoxLayout(problem);
    parts->setContentsMargins({});
    parts->addWidget(new StartPanel(simulation));
    parts->addWidget(new MediumPanel(simulation));
    column->addWidget(
        new CollapsibleSection("startFold", tr("Start, medium and forcing"), problem));
    column->addStretch();
    setWidget(content);
    fitWidth();
}

void SidePanel::changeEvent(QEvent* event) {
    QScrollArea::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        fitWidth();
}

void SidePanel::fitWidth() {
    // A presentation leaves out the folds, which are what needs the width.
    const int columns = PlotStyle::of(*this).lineWidth > 1 ? 27 : 31;
    setFixedWidth(fontMetrics().horizontalAdvance('0') * columns + 30);
}

} // namespace d2t4
