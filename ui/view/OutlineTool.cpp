#include "ui/view/OutlineTool.h"

#include "core/meshing/PointText.h"
#include "core/settings/DomainChange.h"
#include "core/settings/DomainShape.h"
#include "core/settings/WallRules.h"
#include "ui/document/ViewModel.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/SegmentedControl.h"
#include "ui/worker/Simulation.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>

namespace d2t4 {
namespace {

/// How near the pointer must come to a corner or a side, in the domain's units.
double gripOf(const RenderState& state) {
    return 0.6 * state.plotStyle.lineHeight() / state.layout.scale();
}

/// The pointer, on the finest grid of round numbers that the hand can hit.
Vec2 snappedToRound(const PointerEvent& pointer) {
    const double step = lengthUnitOf({{}, {gripOf(pointer.state), 0}});
    const auto snapped = [step](double value) {
        return QString::number(std::round(value / step) * step, 'g', 12).toDouble();
    };
    return {snapped(pointer.at.x), snapped(pointer.at.y)};
}

void paintCorners(QPainter& painter, const RenderState& state, const Pane& pane,
                  std::span<const Vec2> corners, bool closed) {
    QPainterPath path;
    path.addPolygon(polygonOnScreen(state.layout, pane, corners));
    if (closed)
        path.closeSubpath();
    const double radius = 0.25 * state.plotStyle.lineHeight();
    for (const Vec2 corner : corners)
        path.addEllipse(state.layout.toScreen(pane, corner), radius, radius);
    strokeWithRim(painter, state, pane, path);
}

} // namespace

OutlineTool::OutlineTool(Simulation& simulation, ViewModel& view)
    : Tool({"outline", tr("O&utline"),
            tr("Outline: draw a polygon and its holes, or move their corners"), Icon::Outline,
            Qt::SHIFT | Qt::Key_O, "outline"}),
      simulation_(simulation), view_(view) {}

bool OutlineTool::suits(const Frame& frame) const {
    return frame.grid->domain() == Domain::Polygon;
}

OutlineTool::Change OutlineTool::unchanged() const {
    const FramePtr frame = simulation_.frame();
    const Domain domain = frame ? frame->grid->domain() : Domain::Rectangle;
    if (!isMeshed(domain) || domain == Domain::Disc || domain == Domain::MeshFile)
        return {};
    Change change{outlineOf(frame->experiment->settings), {}};
    for (const MeshGroup& wall : change.outline.walls())
        change.oldNames.push_back(wall.name);
    return change;
}

void OutlineTool::activate() {
    setTask(unchanged().outline.loops.empty() ? Task::NewOutline : Task::Edit);
    // Room to move a corner outwards.
    if (view_.settings().zoom == 1)
        view_.set(&ViewSettings::zoom, 0.8);
    view_.set(&ViewSettings::surface, false);
}

void OutlineTool::setTask(Task task) {
    task_ = task;
    draft_.clear();
    tasks_->setCurrent(static_cast<int>(task_));
    hint_->setText(
        task_ == Task::Edit
            ? tr("Drag a corner, or a side for a new one. A right click removes one.")
            : tr("Click each corner, and then the first again. A right click takes one back."));
}

std::optional<OutlineTool::Handle> OutlineTool::handleUnder(const PointerEvent& pointer) const {
    const std::vector<Polygon> loops = unchanged().outline.loops;
    std::optional<Handle> nearest;
    for (const bool isSide : {false, true}) {
        double least = gripOf(pointer.state);
        for (std::size_t loop = 0; loop < loops.size(); ++loop)
            for (std::size_t i = 0; i < loops[loop].size(); ++i)
                if (const double distance = isSide ? distanceTo(sideOf(loops[loop], i), pointer.at)
                                                   : length(loops[loop][i] - pointer.at);
                    distance < least) {
                    least = distance;
                    nearest = Handle{loop, i, isSide};
                }
        if (nearest)
            break;
    }
    return nearest;
}

void OutlineTool::press(const PointerEvent& pointer) {
    dragged_.reset();
    if (task_ != Task::NewOutline && unchanged().outline.loops.empty())
        setTask(Task::NewOutline);
    if (task_ != Task::Edit) {
        addToDraft(pointer);
        return;
    }
    const auto handle = handleUnder(pointer);
    if (!handle || (pointer.reversed && handle->isSide))
        return;
    if (pointer.reversed) {
        remove(*handle);
        return;
    }
    from_ = pointer.at;
    grabbed_ = *handle;
    Change& change = dragged_.emplace(unchanged());
    if (!handle->isSide)
        return;
    Polygon& corners = change.outline.loops[handle->loop];
    const auto next = static_cast<std::ptrdiff_t>(++grabbed_.index);
    corners.insert(corners.begin() + next, snappedToRound(pointer));
    if (handle->loop == 0) // Both halves keep the side's rule.
        change.oldNames.insert(change.oldNames.begin() + next,
                               std::string(change.oldNames[handle->index]));
}

void OutlineTool::drag(const PointerEvent& pointer) {
    if (dragged_)
        dragged_->outline.loops[grabbed_.loop][grabbed_.index] = snappedToRound(pointer);
}

void OutlineTool::release(const PointerEvent& pointer) {
    if (const auto change = std::exchange(dragged_, {}); change && isDragged(pointer, from_))
        apply(*change);
}

void OutlineTool::addToDraft(const PointerEvent& pointer) {
    const auto isAt = [&](Vec2 corner) {
        return length(corner - pointer.at) < gripOf(pointer.state);
    };
    if (pointer.reversed) {
        draft_.resize(std::max<std::size_t>(1, draft_.size()) - 1);
    } else if (draft_.empty() || !(isAt(draft_.front()) || isAt(draft_.back()))) {
        draft_.push_back(snappedToRound(pointer));
    } else if (draft_.size() >= 3) {
        Change change = task_ == Task::NewHole ? unchanged() : Change();
        change.outline.loops.push_back(draft_);
        if (apply(change))
            setTask(Task::Edit);
    }
}

void OutlineTool::remove(Handle corner) {
    Change change = unchanged();
    std::vector<Polygon>& loops = change.outline.loops;
    const bool takesHole = corner.loop > 0 && loops[corner.loop].size() == 3;
    if (corner.loop == 0 || takesHole)
        change.oldNames.erase(change.oldNames.begin() +
                              change.outline.wallOf(corner.loop, corner.index));
    if (takesHole)
        loops.erase(loops.begin() + static_cast<std::ptrdiff_t>(corner.loop));
    else
        loops[corner.loop].erase(loops[corner.loop].begin() +
                                 static_cast<std::ptrdiff_t>(corner.index));
    apply(change);
}

bool OutlineTool::apply(const Change& change) {
    if (const auto fault = faultOf(change.outline)) {
        Q_EMIT simulation_.refused({toQt(fault->sentence), {}});
        return false;
    }
    const Settings& settings = simulation_.frame()->experiment->settings;
    // A rule stays with its wall when the walls are numbered afresh.
    const std::vector<MeshGroup> walls = change.outline.walls();
    Boundaries rules;
    for (std::size_t i = 0; i < change.oldNames.size(); ++i)
        if (const auto rule = settings.boundaries().find(change.oldNames[i]);
            rule != settings.boundaries().end())
            rules[walls[i].name] = rule->second;
    Settings changes = withBoundaries(rules);
    changes.set(Key::Domain, Domain::Polygon)
        .set(Key::Outline, formatPolygon(change.outline.loops.front()));
    changes.set(Key::Holes, formatPolygons(std::span(change.outline.loops).subspan(1)));
    simulation_.edit(settings.domain() == Domain::Polygon ? changes
                                                          : suitedToDomain(settings, changes));
    return true;
}

void OutlineTool::paint(QPainter& painter, const PointerEvent& pointer, bool) const {
    const Vec2 at = snappedToRound(pointer);
    if (task_ != Task::Edit)
        paintCorners(painter, pointer.state, pointer.pane,
                     draft_.empty() ? Polygon{at} : Polygon{draft_.back(), at}, false);
    const double extent = pointer.state.layout.visible().size().y;
    paintHint(
        painter, pointer.state,
        QString("x = %1, y = %2").arg(coordinateText(at.x, extent), coordinateText(at.y, extent)));
}

void OutlineTool::paintSelection(QPainter& painter, const RenderState& state,
                                 const Pane& pane) const {
    if (task_ != Task::NewOutline)
        for (const Change shown = dragged_.value_or(unchanged());
             const Polygon& loop : shown.outline.loops)
            paintCorners(painter, state, pane, loop, true);
    paintCorners(painter, state, pane, draft_, false);
}

QWidget* OutlineTool::makeOptions() {
    tasks_ = new SegmentedControl("outline.task");
    tasks_->add(static_cast<int>(Task::Edit), "edit", tr("Edit"),
                tr("Move, add and remove corners"));
    tasks_->add(static_cast<int>(Task::NewOutline), "outline", tr("New outline"),
                tr("Draw another polygon, in place of this domain"));
    tasks_->add(static_cast<int>(Task::NewHole), "hole", tr("New hole"),
                tr("Draw a hole inside the polygon"));
    QObject::connect(tasks_, &SegmentedControl::chosen, tasks_,
                     [this](int id) { setTask(static_cast<Task>(id)); });
    hint_ = noteLabel();
    hint_->setWordWrap(false);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* options = new QWidget;
    auto* row = new QHBoxLayout(options);
    row->setContentsMargins({});
    row->addWidget(tasks_);
    row->addWidget(hint_, 1);
    return options;
}

} // namespace d2t4
