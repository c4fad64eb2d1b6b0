#include "core/meshing/Outline.h"
#include "core/meshing/PointText.h"
#include "core/settings/DomainChange.h"
#include "core/settings/DomainShape.h"
#include "core/settings/WallRules.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/style/MathText.h"
#include "ui/view/Tool.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/SegmentedControl.h"

#include <QPainter>

namespace d2t4 {
namespace {

/// A corner, or the side that begins at it.
struct OutlineHandle {
    std::size_t loop = 0;
    std::size_t index = 0;
    bool isSide = false;
};
/// An outline that is being changed, and for each of its walls the name that it had.
struct OutlineEdit {
    Outline outline;
    std::vector<std::string> oldNames;
};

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

/// Draws the polygon's outline and holes, and moves, adds and removes their corners.
class OutlineTool : public Tool {
public:
    explicit OutlineTool(Context context)
        : Tool(context,
               {"outline", tr("O&utline"),
                tr("Outline: draw a polygon and its holes, or move their corners"), Icon::Outline,
                Qt::SHIFT | Qt::Key_O, Qt::LeftButton | Qt::RightButton, "outline"}) {}

    bool suits(const Frame& frame) const override {
        return frame.grid->domain() == Domain::Polygon;
    }

    void activate() override {
        setTask(presentOutline().outline.loops.empty() ? Task::NewOutline : Task::Edit);
        // Room to move a corner outwards.
        if (view_.settings().zoom == 1)
            view_.set(&ViewSettings::zoom, 0.8);
        view_.set(&ViewSettings::surface, false);
    }

    void press(const PointerEvent& pointer) override {
        dragged_.reset();
        if (task_ != Task::NewOutline && presentOutline().outline.loops.empty())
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
        OutlineEdit& change = dragged_.emplace(presentOutline());
        if (!handle->isSide)
            return;
        Polygon& corners = change.outline.loops[handle->loop];
        const auto next = static_cast<std::ptrdiff_t>(++grabbed_.index);
        corners.insert(corners.begin() + next, snappedToRound(pointer));
        if (handle->loop == 0) // Both halves keep the side's rule.
            change.oldNames.insert(change.oldNames.begin() + next,
                                   std::string(change.oldNames[handle->index]));
    }

    void drag(const PointerEvent& pointer) override {
        if (dragged_)
            dragged_->outline.loops[grabbed_.loop][grabbed_.index] = snappedToRound(pointer);
    }

    void release(const PointerEvent& pointer) override {
        if (const auto change = std::exchange(dragged_, {}); change && isDragged(pointer, from_))
            apply(*change);
    }

    void paint(QPainter& painter, const PointerEvent& pointer, bool) const override {
        const Vec2 at = snappedToRound(pointer);
        if (task_ != Task::Edit)
            paintCorners(painter, pointer.state, pointer.pane,
                         draft_.empty() ? Polygon{at} : Polygon{draft_.back(), at}, false);
        const double extent = pointer.state.layout.visible().size().y;
        paintHint(painter, pointer.state,
                  QString("x = %1, y = %2")
                      .arg(coordinateText(at.x, extent), coordinateText(at.y, extent)));
    }

    void paintSelection(QPainter& painter, const RenderState& state,
                        const Pane& pane) const override {
        if (task_ != Task::NewOutline)
            for (const OutlineEdit shown = dragged_.value_or(presentOutline());
                 const Polygon& loop : shown.outline.loops)
                paintCorners(painter, state, pane, loop, true);
        paintCorners(painter, state, pane, draft_, false);
    }

    QWidget* makeOptions() override {
        tasks_ = new SegmentedControl("outline.task");
        tasks_->add(static_cast<int>(Task::Edit), "edit", tr("Edit"),
                    tr("Move, add and remove corners"));
        tasks_->add(static_cast<int>(Task::NewOutline), "outline", tr("New outline"),
                    tr("Draw another polygon, in place of this domain"));
        tasks_->add(static_cast<int>(Task::NewHole), "hole", tr("New hole"),
                    tr("Draw a hole inside the polygon"));
        QObject::connect(tasks_, &SegmentedControl::chosen, tasks_,
                         [this](int id) { setTask(static_cast<Task>(id)); });
        return rowWidget({tasks_, {hint_ = oneLineNote(), 1}});
    }

private:
    enum class Task : std::uint8_t { Edit, NewOutline, NewHole };

    /// The domain's present outline. It has no loops unless the domain is a polygon, the L or a
    /// drum.
    OutlineEdit presentOutline() const {
        const FramePtr frame = simulation_.frame();
        const Domain domain = frame ? frame->grid->domain() : Domain::Rectangle;
        if (!isMeshed(domain) || domain == Domain::Disc || domain == Domain::MeshFile)
            return {};
        OutlineEdit change{outlineOf(frame->experiment->settings), {}};
        for (const MeshGroup& wall : change.outline.walls())
            change.oldNames.push_back(wall.name);
        return change;
    }

    std::optional<OutlineHandle> handleUnder(const PointerEvent& pointer) const {
        const std::vector<Polygon> loops = presentOutline().outline.loops;
        std::optional<OutlineHandle> nearest;
        for (const bool isSide : {false, true}) {
            double least = gripOf(pointer.state);
            for (std::size_t loop = 0; loop < loops.size(); ++loop)
                for (std::size_t i = 0; i < loops[loop].size(); ++i)
                    if (const double distance = isSide
                                                    ? distanceTo(sideOf(loops[loop], i), pointer.at)
                                                    : length(loops[loop][i] - pointer.at);
                        distance < least) {
                        least = distance;
                        nearest = OutlineHandle{loop, i, isSide};
                    }
            if (nearest)
                break;
        }
        return nearest;
    }

    void addToDraft(const PointerEvent& pointer) {
        const auto isAt = [&](Vec2 corner) {
            return length(corner - pointer.at) < gripOf(pointer.state);
        };
        if (pointer.reversed) {
            draft_.resize(std::max<std::size_t>(1, draft_.size()) - 1);
        } else if (draft_.empty() || !(isAt(draft_.front()) || isAt(draft_.back()))) {
            draft_.push_back(snappedToRound(pointer));
        } else if (draft_.size() >= 3) {
            OutlineEdit change = task_ == Task::NewHole ? presentOutline() : OutlineEdit();
            change.outline.loops.push_back(draft_);
            if (apply(change))
                setTask(Task::Edit);
        }
    }

    void remove(OutlineHandle corner) {
        OutlineEdit change = presentOutline();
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

    /// Restarts the run on the changed outline. Returns false, having said why, if that has a
    /// fault.
    bool apply(const OutlineEdit& change) {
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

    void setTask(Task task) {
        task_ = task;
        draft_.clear();
        tasks_->setCurrent(static_cast<int>(task_));
        hint_->setText(
            task_ == Task::Edit
                ? tr("Drag a corner, or a side for a new one. A right click removes one.")
                : tr("Click each corner, and then the first again. A right click takes one back."));
    }

    Task task_ = Task::Edit;
    Polygon draft_;
    std::optional<OutlineEdit> dragged_;
    OutlineHandle grabbed_;
    Vec2 from_;
    SegmentedControl* tasks_ = nullptr;
    QLabel* hint_ = nullptr;
};

} // namespace

std::unique_ptr<Tool> makeOutlineTool(Tool::Context context) {
    return std::make_unique<OutlineTool>(context);
}

} // namespace d2t4
