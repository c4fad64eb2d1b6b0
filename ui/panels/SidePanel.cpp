#include "ui/panels/SidePanel.h"

#include "ui/panels/PanelParts.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/CollapsibleSection.h"

namespace d2t4 {

SidePanel::SidePanel(Simulation& simulation) {
    setObjectName("sidePanel");
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QWidget* parameters = makeParameterPanel(simulation);
    auto* domain = new CollapsibleSection("domainFold", tr("Lattice, domain and walls"),
                                          makeDomainPanel(simulation));
    auto* start = new CollapsibleSection(
        "startFold", tr("Start, medium and forcing"),
        columnWidget({makeStartPanel(simulation), makeMediumPanel(simulation)}));
    setWidget(columnWidget({parameters, domain, start, BoxItem::stretch()}, {12, 6, 2, 0}));
    const auto fitWidth = [this] {
        // A presentation leaves out the folds, which are what needs the width.
        const int columns = PlotStyle::of(*this).lineWidth > 1 ? 27 : 31;
        setFixedWidth(fontMetrics().horizontalAdvance('0') * columns + 30);
    };
    fitWidth();
    onEvent(*this, QEvent::FontChange, fitWidth);
}

} // namespace d2t4
