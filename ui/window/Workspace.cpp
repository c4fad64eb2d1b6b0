#include "ui/window/Workspace.h"

#include "ui/document/ViewModel.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"

#include <QActionGroup>
#include <QSplitter>

namespace d2t4 {

Workspace::Workspace(ViewModel& view, const Parts& parts)
    : view_(view), parts_(parts), sideWithHandle_(new QWidget), handle_(new QToolButton),
      splitter_(new QSplitter(Qt::Vertical)), upper_(new QWidget), main_(new QWidget) {
    makeActions();
    handle_->setObjectName("sideHandle");
    handle_->setAccessibleName(tr("Fold or unfold the side panel"));
    handle_->setToolTip(showSide_->toolTip());
    handle_->setAutoRaise(true);
    handle_->setFixedWidth(10);
    handle_->setIconSize({7, 7});
    handle_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    connect(handle_, &QToolButton::clicked, showSide_, &QAction::trigger);
    removeGaps(layOutRow(sideWithHandle_, {parts.side, handle_}, styleMargins));
    removeGaps(layOutRow(upper_, {{parts.picture, 1}}, styleMargins));
    splitter_->setObjectName("splitter");
    splitter_->addWidget(upper_);
    splitter_->addWidget(parts.plots);
    splitter_->setChildrenCollapsible(false);
    removeGaps(layOutRow(main_, {sideWithHandle_, {splitter_, 1}}, styleMargins));
    auto* row = new QWidget;
    removeGaps(layOutRow(row, {{main_, 1}, parts.lesson}, styleMargins));
    removeGaps(layOutColumn(this, {{row, 1}}, styleMargins));
    // The parts make room for each other, and never widen the window.
    main_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    main_->setMinimumWidth(380);
    onEvent(*main_, QEvent::Resize, [this] { arrange(); });
    connect(&view, &ViewModel::changed, this, &Workspace::followView);
    arrange();
}

void Workspace::makeActions() {
    showSide_ = newAction(this, "sidePanelShown", tr("&Side panel"), Qt::Key_F9,
                          tr("Fold the sliders away, or bring them back"));
    showSide_->setIconText(tr("Sliders"));
    showPlots_ = newAction(this, "plotsShown", tr("P&lots"), Qt::Key_F8,
                           tr("Hide the plots, or bring them back"));
    for (QAction* action : {showSide_, showPlots_})
        action->setCheckable(true);
    connect(showSide_, &QAction::triggered, this, [this](bool on) {
        if (sideGivesWay_)
            view_.set(&ViewSettings::plotPlace, PlotPlace::Below);
        presentsSide_ = on;
        if (!presenting_)
            view_.set(&ViewSettings::sidePanel, on);
        arrange();
    });
    connect(showPlots_, &QAction::triggered, this, [this](bool on) {
        if (!presenting_ || view_.settings().plotPlace == PlotPlace::Hidden)
            view_.set(&ViewSettings::plotPlace, on ? PlotPlace::Below : PlotPlace::Hidden);
        presentsPlots_ = on;
        arrange();
    });
    places_ = new QActionGroup(this);
    const std::array labels{tr("Plots &below the picture"), tr("Plots b&eside the picture"),
                            tr("Plots &in place of the picture")};
    const std::array<QKeySequence, 3> keys{QKeySequence(), Qt::Key_F6, Qt::Key_F7};
    for (int i = 0; i < std::ssize(labels); ++i) {
        QAction* action =
            newAction(places_, "plots." + toQt(plotPlaceNames[i]), labels[i], keys[i]);
        action->setCheckable(true);
        connect(action, &QAction::triggered, this, [this, place = static_cast<PlotPlace>(i)] {
            // Its key again goes back.
            view_.set(&ViewSettings::plotPlace,
                      view_.settings().plotPlace == place ? PlotPlace::Below : place);
        });
    }
}

void Workspace::addHeader(QWidget* header) {
    static_cast<QBoxLayout*>(layout())->insertWidget(0, header);
}

void Workspace::addTo(QMenu& menu) {
    menu.addActions({showSide_, showPlots_});
    menu.addSeparator();
    menu.addActions(places_->actions());
    parts_.plots->addActions(places_->actions());
    parts_.plots->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void Workspace::togglePlotsAlone() {
    places_->actions().at(static_cast<int>(PlotPlace::Alone))->trigger();
}

void Workspace::setPresenting(bool presenting) {
    presenting_ = presenting;
    presentsSide_ = false;
    const ViewSettings& view = view_.settings();
    presentsPlots_ = view.panel != Panel::Error || view.plotPlace != PlotPlace::Below;
    arrange();
}

void Workspace::followView(const ViewSettings& view) {
    const ViewSettings before = std::exchange(followed_, view);
    if (view.panel != before.panel || view.plotPlace != before.plotPlace)
        presentsPlots_ = true;
    if (view.sidePanel != before.sidePanel)
        presentsSide_ = view.sidePanel;
    arrange();
}

void Workspace::arrange() {
    const ViewSettings& view = view_.settings();
    const int line = fontMetrics().height();
    const bool isNarrow = main_->width() - parts_.side->width() < 36 * line && isVisible();
    sideGivesWay_ = isNarrow && view.plotPlace == PlotPlace::Alone;
    const bool hasSide = (presenting_ ? presentsSide_ : view.sidePanel) && !sideGivesWay_;
    const int room = main_->width() - (hasSide ? parts_.side->width() : 0);
    const bool isWide = room >= 56 * line;
    PlotPlace place = presenting_ && !presentsPlots_ ? PlotPlace::Hidden : view.plotPlace;
    if (place == PlotPlace::Beside && !isWide)
        place = PlotPlace::Below;

    showSide_->setChecked(hasSide);
    showPlots_->setChecked(place != PlotPlace::Hidden);
    QAction* beside = places_->actions().at(static_cast<int>(PlotPlace::Beside));
    beside->setEnabled(isWide || view.plotPlace == PlotPlace::Beside);
    beside->setText(isWide ? tr("Plots b&eside the picture")
                           : tr("Plots b&eside the picture (needs more width)"));
    places_->actions()
        .at(static_cast<int>(view.plotPlace == PlotPlace::Hidden ? PlotPlace::Below
                                                                 : view.plotPlace))
        ->setChecked(true);
    handle_->setArrowType(hasSide ? Qt::LeftArrow : Qt::RightArrow);
    handle_->setVisible(!presenting_ || hasSide);
    parts_.side->setVisible(hasSide);
    parts_.plots->setVisible(place != PlotPlace::Hidden);
    upper_->setVisible(place != PlotPlace::Alone);

    // In a narrow place the plots need the width below the sliders too.
    const bool isCramped = place == PlotPlace::Below && hasSide && isNarrow;
    if (QWidget* host = isCramped ? upper_ : main_; sideWithHandle_->parentWidget() != host) {
        static_cast<QBoxLayout*>(host->layout())->insertWidget(0, sideWithHandle_);
        if (splitter_->orientation() == Qt::Vertical) // A narrow picture has no use for height.
            splitter_->setSizes(isCramped ? QList{5400, 4600} : QList{6300, 3700});
    }
    const Qt::Orientation orientation = place == PlotPlace::Beside ? Qt::Horizontal : Qt::Vertical;
    if (orientation == splitter_->orientation())
        return;
    const QList<int> sizes = std::exchange(sizesBelow_, splitter_->sizes());
    splitter_->setOrientation(orientation);
    splitter_->setSizes(orientation == Qt::Horizontal ? QList{5000, 5000}
                        : sizes.contains(0)           ? QList{6300, 3700}
                                                      : sizes);
}

} // namespace d2t4
