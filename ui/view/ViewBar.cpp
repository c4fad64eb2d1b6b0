#include "ui/view/ViewBar.h"

#include "ui/render/PaneAnnotations.h"
#include "ui/style/MathText.h"
#include "ui/view/ViewActions.h"
#include "ui/view/ViewBindings.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/HiddenInPresentation.h"

#include <QCheckBox>
#include <QMenu>

namespace d2t4 {

namespace {

constexpr int splitId = 100;

/// A component of the momentum, averaged or not. Other fields stay as they are.
Field withAveraging(Field field, bool averaged) {
    if (field == Field::Jx || field == Field::JxAvg)
        return averaged ? Field::JxAvg : Field::Jx;
    if (field == Field::Jy || field == Field::JyAvg)
        return averaged ? Field::JyAvg : Field::Jy;
    return field;
}

QToolButton* buttonFor(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

} // namespace

ViewBar::ViewBar(ViewModel& view, const ViewActions& actions)
    : view_(view), field_(new SegmentedControl("field")), source_(new SegmentedControl("source")),
      averaged_(new QCheckBox(tr("Averaged"))), fit_(buttonFor(actions.fit())),
      sourceActions_(actions.sources()) {
    setObjectName("viewBar");
    HiddenInPresentation::mark(this);
    int shortcut = 0;
    for (const Field field : ViewActions::mainFields)
        field_->add(
            static_cast<int>(field), toQt(nameOf(field)), symbolOf(field),
            tr("Show the %1 %2 (%3)").arg(meaningOf(field), symbolOf(field)).arg(++shortcut));
    field_->add(static_cast<int>(Field::Intensity), "intensity", tr("Intensity"),
                tr("The mean of ρ² over a period, in which fringes stand still (9)"));
    field_->add(static_cast<int>(Field::TimeStep), "time_step", "Δt",
                tr("The time step that each cell allows (0)"));
    field_->add(splitId, "split", tr("Split"), tr("Show ρ, J_x and J_y together (6)"));
    source_->add(static_cast<int>(Source::Computed), "computed", tr("Computed"),
                 tr("What the scheme gives (C)"));
    source_->add(static_cast<int>(Source::Exact), "exact", tr("Exact"),
                 tr("The solution of the equation (X)"));
    source_->add(static_cast<int>(Source::Difference), "difference", tr("Error"),
                 tr("Computed minus exact (D)"));
    averaged_->setObjectName("field.averaged");
    averaged_->setToolTip(tr("Beyond the paper: J/2 plus a sixth of each neighbour's J, which "
                             "converges at second order (7, 8)"));
    averaged_->hide();
    connect(averaged_, &QCheckBox::clicked, this, [&view](bool on) {
        view.set(&ViewSettings::field, withAveraging(view.settings().field, on));
    });
    connect(field_, &SegmentedControl::chosen, this, [this, &view](int id) {
        ViewSettings settings = view.settings();
        settings.split = id == splitId;
        settings.field = settings.split
                             ? settings.field
                             : withAveraging(static_cast<Field>(id), averaged_->isChecked());
        view.replace(settings);
    });
    setWhenChosen(source_, view, &ViewSettings::source);
    connect(&view, &ViewModel::changed, this, &ViewBar::display);

    QBoxLayout* row = layOutRow(this,
                                {field_, BoxItem::space(6), source_, BoxItem::space(6), averaged_,
                                 BoxItem::stretch(), fit_},
                                {6, 6, 8, 6});
    fit_->hide();
    for (QAction* action : actions.forBar()) {
        buttons_ << buttonFor(action);
        row->addWidget(buttons_.back());
    }
    more_ = textButton("viewMore", tr("More"),
                       tr("More ways to look: contour lines, and the field as a height"));
    more_->setAccessibleName(tr("More ways to look"));
    more_->setAutoRaise(true);
    more_->setPopupMode(QToolButton::InstantPopup);
    more_->setMenu(new QMenu(more_));
    more_->menu()->addActions(actions.forMore());
    row->addWidget(more_);
    row->setSizeConstraint(QLayout::SetNoConstraint);
    for (const QEvent::Type type : {QEvent::Resize, QEvent::LayoutRequest})
        onEvent(*this, type, [this] { hideOverflow(); });
    field_->setButtonVisible(static_cast<int>(Field::Intensity), false);
    field_->setButtonVisible(static_cast<int>(Field::TimeStep), false);
}

QSize ViewBar::minimumSizeHint() const {
    QSize size = layout()->minimumSize();
    if (!source_->isHidden())
        size.rwidth() -= source_->sizeHint().width() + layout()->spacing();
    for (const QToolButton* button : buttons_)
        if (!button->isHidden())
            size.rwidth() -= button->sizeHint().width() + layout()->spacing();
    return size;
}

void ViewBar::hideOverflow() {
    int room =
        width() - minimumSizeHint().width() - source_->sizeHint().width() - layout()->spacing();
    source_->setVisible(room >= 0);
    for (QAction* action : sourceActions_)
        room >= 0 ? more_->menu()->removeAction(action) : more_->menu()->addAction(action);
    for (QToolButton* button : buttons_) {
        room -= button->sizeHint().width() + layout()->spacing();
        button->setVisible(room >= 0);
        more_->menu()->removeAction(button->defaultAction());
        if (room < 0)
            more_->menu()->addAction(button->defaultAction());
    }
}

void ViewBar::display(const ViewSettings& view) {
    const Field plain = withAveraging(view.field, false);
    field_->setCurrent(view.split ? splitId : static_cast<int>(plain));
    field_->setButtonVisible(static_cast<int>(Field::Intensity),
                             hasTone_ || view.field == Field::Intensity);
    field_->setButtonVisible(static_cast<int>(Field::TimeStep), view.field == Field::TimeStep);
    fit_->setVisible(view.surface || view.zoom != 1 || view.pan != Vec2{});
    averaged_->setVisible(hasTriangles_ && !view.split && plain != withAveraging(plain, true));
    averaged_->setChecked(plain != view.field);
    source_->setCurrent(static_cast<int>(noReference_ ? Source::Computed : view.source));
}

void ViewBar::setHasTone(bool hasTone) {
    if (std::exchange(hasTone_, hasTone) != hasTone)
        display(view_.settings());
}

void ViewBar::setHasTriangles(bool hasTriangles) {
    if (std::exchange(hasTriangles_, hasTriangles) != hasTriangles)
        display(view_.settings());
}

void ViewBar::setNoReference(std::optional<NoReference> reason) {
    if (std::exchange(noReference_, reason) == reason)
        return;
    for (const Source source : {Source::Exact, Source::Difference})
        source_->setDisabledReason(
            static_cast<int>(source),
            reason ? tr("No exact solution: %1.").arg(translated(describe(*reason))) : QString());
    display(view_.settings());
}

} // namespace d2t4
