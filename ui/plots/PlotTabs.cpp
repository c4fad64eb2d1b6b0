#include "ui/plots/PlotTabs.h"

#include "ui/plots/Plot.h"
#include "ui/plots/PlotPage.h"

#include <QBoxLayout>
#include <QStackedWidget>
#include <QTabBar>

namespace d2t4 {

PlotTabs::PlotTabs(QWidget* parent)
    : QWidget(parent), tabs_(new QTabBar), header_(new QWidget), pages_(new QStackedWidget) {
    tabs_->setObjectName("tabs");
    tabs_->setAccessibleName(tr("Plots"));
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    auto* row = new QHBoxLayout(header_);
    row->setContentsMargins(6, 0, 8, 0);
    row->addWidget(tabs_, 0, Qt::AlignBottom);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(header_);
    column->addWidget(pages_, 1);
    connect(tabs_, &QTabBar::currentChanged, this, &PlotTabs::showPage);
}

void PlotTabs::add(PlotPage* page) {
    page->controls()->setContentsMargins(0, 0, 0, 3);
    static_cast<QHBoxLayout*>(header_->layout())->addWidget(page->controls(), 1);
    page->controls()->hide();
    pages_->addWidget(page);
    const int index = tabs_->addTab(page->windowTitle());
    tabs_->setTabVisible(index, page->isOffered());
    connect(page, &PlotPage::offerChanged, this, [this, page, index] {
        if (current() == page)
            tabs_->setCurrentIndex(0);
        tabs_->setTabVisible(index, page->isOffered());
        tabs_->updateGeometry();
        if (page->isOffered())
            setCurrent(page);
    });
}

void PlotTabs::showPage(int index) {
    current()->controls()->hide();
    pages_->setCurrentIndex(index);
    current()->controls()->show();
}

PlotPage* PlotTabs::current() const {
    return static_cast<PlotPage*>(pages_->currentWidget());
}

void PlotTabs::setCurrent(PlotPage* page) {
    tabs_->setCurrentIndex(pages_->indexOf(page));
}

QList<Plot*> PlotTabs::plots() const {
    current()->flush();
    QList<Plot*> plots = current()->findChildren<Plot*>();
    plots.removeIf([this](const Plot* plot) { return !plot->isVisibleTo(current()); });
    return plots;
}

} // namespace d2t4
