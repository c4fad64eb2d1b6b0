#include "ui/tabs/PlotTabs.h"

#include "ui/charts/Plot.h"
#include "ui/document/ViewModel.h"
#include "ui/tabs/PlotPage.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/HiddenInPresentation.h"
#include "ui/worker/Simulation.h"

#include <QStackedWidget>
#include <QStyle>
#include <QTabBar>

namespace d2t4 {

PlotTabs::PlotTabs(Simulation& simulation, ViewModel& view, const std::map<Panel, PlotPage*>& pages)
    : simulation_(simulation), view_(view), tabs_(new QTabBar), header_(new QWidget),
      pages_(new QStackedWidget) {
    named(tabs_, "tabs", tr("Double-click a tab to put it in the picture's place, and back (F7)"),
          tr("Plots"));
    HiddenInPresentation::mark(tabs_);
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setElideMode(Qt::ElideRight);
    connect(tabs_, &QTabBar::tabBarDoubleClicked, this, &PlotTabs::enlargementToggled);
    headerBox_ = layOutRow(header_, {{tabs_, 0, Qt::AlignBottom}}, {6, 0, 8, 0}, 3);
    // Neither a long header nor a hidden page may force the window wider.
    header_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    pages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    pages_->setMinimumHeight(150);
    for (const QEvent::Type type : {QEvent::Resize, QEvent::LayoutRequest})
        onEvent(*header_, type, [this] { wrapHeader(); });
    layOutColumn(this, {header_, {pages_, 1}}, {}, 0);
    for (const auto& [panel, page] : pages)
        add(panel, page);
    followView();

    connect(tabs_, &QTabBar::currentChanged, this, &PlotTabs::choose);
    connect(tabs_, &QTabBar::tabBarClicked, this, &PlotTabs::choose);
    // These come after the pages' own connections, so their offers are already made.
    connect(&view, &ViewModel::changed, this, &PlotTabs::followView);
    connect(&simulation, &Simulation::frameReady, this, &PlotTabs::updateTabs);
    connect(&simulation, &Simulation::frameReady, this, &PlotTabs::dropOldZooms);
}

void PlotTabs::add(Panel panel, PlotPage* page) {
    page->controls()->setContentsMargins(0, 0, 0, 3);
    headerBox_->addWidget(page->controls(), 1);
    page->controls()->hide();
    pages_->addWidget(page);
    tabs_->setTabVisible(tabs_->addTab(page->windowTitle()), page->isAvailable());
    connect(page, &QWidget::windowTitleChanged, this, [this, panel](const QString& title) {
        tabs_->setTabText(static_cast<int>(panel), title);
    });
    for (Plot* plot : page->findChildren<Plot*>()) {
        connect(plot, &Plot::zoomChanged, this, [this, plot] {
            auto zooms = view_.settings().plots.zooms;
            zooms.erase(plot->id());
            if (const auto& zoom = plot->zoom())
                zooms[plot->id()] = *zoom;
            view_.set(&PlotSettings::zooms, zooms);
        });
        connect(&view_, &ViewModel::changed, plot, [plot](const ViewSettings& settings) {
            const auto zoom = settings.plots.zooms.find(plot->id());
            plot->setZoom(zoom != settings.plots.zooms.end() ? std::optional(zoom->second)
                                                             : std::nullopt);
        });
    }
    connect(page, &PlotPage::copied, this, &PlotTabs::copied);
    connect(page, &PlotPage::availabilityChanged, this,
            [this, panel] { recordAvailability(panel); });
}

PlotPage* PlotTabs::pageOf(Panel panel) const {
    return static_cast<PlotPage*>(pages_->widget(static_cast<int>(panel)));
}

void PlotTabs::choose(int index) {
    if (index >= 0)
        view_.set(&ViewSettings::panel, static_cast<Panel>(index));
}

void PlotTabs::followView() {
    if (std::exchange(wanted_, view_.settings().panel) != view_.settings().panel)
        justAvailable_ = justUnavailable_ = std::nullopt;
    PlotPage* page = pageOf(pageOf(wanted_)->isAvailable() ? wanted_ : Panel::Error);
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(pages_->indexOf(page));
    if (page != current())
        current()->controls()->hide();
    pages_->setCurrentWidget(page);
    page->controls()->show();
}

void PlotTabs::recordAvailability(Panel panel) {
    const bool available = pageOf(panel)->isAvailable();
    (available ? justAvailable_ : justUnavailable_) = panel;
    {
        const QSignalBlocker quiet(tabs_);
        tabs_->setTabVisible(static_cast<int>(panel), available);
        tabs_->updateGeometry();
    }
    followView();
    QMetaObject::invokeMethod(this, &PlotTabs::updateTabs, Qt::QueuedConnection);
}

/// A page that the user has just called up is selected. One that came with a case is not, and only
/// the next current frame tells the two apart.
void PlotTabs::updateTabs() {
    if (!simulation_.isCurrent())
        return;
    const auto newcomer = std::exchange(justAvailable_, {});
    const auto leaver = std::exchange(justUnavailable_, {});
    const std::uint64_t generation = simulation_.frame()->generation;
    const bool opened = std::exchange(generation_, generation) != generation;
    if (!opened && newcomer && pageOf(*newcomer)->isAvailable())
        view_.set(&ViewSettings::panel, *newcomer);
    else if (leaver == wanted_ && !pageOf(wanted_)->isAvailable())
        view_.set(&ViewSettings::panel, Panel::Error);
}

/// A new run is plotted whole. A case that has just been opened, and so has no undo, keeps its
/// zooms.
void PlotTabs::dropOldZooms(const Frame& frame) {
    const bool otherModel =
        std::exchange(zoomedModel_, frame.equation.model) != frame.equation.model;
    if (std::exchange(zoomedGeneration_, frame.generation) == frame.generation || !frame.canUndo)
        return;
    auto zooms = view_.settings().plots.zooms;
    std::erase_if(zooms, [otherModel](const auto& zoom) {
        const PlotKind kind = zoom.first.first;
        return otherModel || isAgainstTime(kind) || kind == PlotKind::Profile ||
               kind == PlotKind::Flux;
    });
    view_.set(&PlotSettings::zooms, zooms);
}

void PlotTabs::wrapHeader() {
    const QMargins margins = headerBox_->contentsMargins();
    // Very many tabs get smaller type, rather than lose their names.
    int text = 0;
    int room = header_->width() - margins.left() - margins.right();
    for (int i = 0; i < tabs_->count(); ++i)
        if (tabs_->isTabVisible(i)) {
            text += fontMetrics().horizontalAdvance(tabs_->tabText(i));
            room -= style()->pixelMetric(QStyle::PM_TabBarTabHSpace) + 2;
        }
    QFont small;
    if (text > room && isVisible())
        small.setPixelSize(std::max(8, fontInfo().pixelSize() * room / text));
    tabs_->setFont(small);
    const int needed = margins.left() + tabs_->sizeHint().width() + headerBox_->spacing() +
                       current()->controls()->sizeHint().width() + margins.right();
    headerBox_->setDirection(needed > header_->width() && !tabs_->isHidden()
                                 ? QBoxLayout::TopToBottom
                                 : QBoxLayout::LeftToRight);
}

PlotPage* PlotTabs::current() const {
    return static_cast<PlotPage*>(pages_->currentWidget());
}

void PlotTabs::setCurrent(PlotPage* page) {
    choose(pages_->indexOf(page));
}

void PlotTabs::selectAdjacentTab(int direction) {
    int index = pages_->currentIndex();
    do
        index = (index + direction + pages_->count()) % pages_->count();
    while (!tabs_->isTabVisible(index));
    choose(index);
}

QList<Plot*> PlotTabs::plots() const {
    current()->flush();
    QList<Plot*> plots = current()->findChildren<Plot*>();
    plots.removeIf([this](const Plot* plot) { return !plot->isVisibleTo(current()); });
    return plots;
}

} // namespace d2t4
