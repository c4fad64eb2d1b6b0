#pragma once

#include "ui/render/RenderState.h"
#include "ui/style/Icons.h"

#include <QKeySequence>

class QPainter;
class QWidget;

namespace d2t4 {

class Simulation;
class ViewModel;
struct Frame;

/// The mouse over one pane of a view that has a snapshot. `at` is in the domain's coordinates.
struct PointerEvent {
    const RenderState& state;
    const Pane& pane;
    Vec2 at;
    bool reversed = false; ///< With Shift, or with the right button.
};

/// What the mouse does on the picture. To add one, derive from this and list it in `makeTools`.
class Tool {
public:
    /// The tool's button and menu entry. `name` is the action's object name.
    struct Description {
        QString name;
        QString text;
        QString tip;
        Icon icon;
        QKeySequence keys;
        /// The name of another tool. This one then has a button only while one of the two is in
        /// use.
        QString companionOf{};
    };
    /// A length in the domain's units that the user sets.
    struct Size {
        QString label;
        Interval limits;
        double value = 0;
    };

    explicit Tool(Description description, std::optional<Size> size = {})
        : description(std::move(description)), size(std::move(size)) {}
    virtual ~Tool() = default;
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;

    /// True if the tool uses this mouse button. Any other button pans the picture.
    virtual bool takes(Qt::MouseButton button) const { return button == Qt::LeftButton; }
    virtual void press(const PointerEvent&) {}
    virtual void drag(const PointerEvent&) {}
    virtual void release(const PointerEvent&) {}
    /// The left button, which this tool does not take, was released without a drag.
    virtual void click(const PointerEvent&) {}
    /// The user has picked this tool.
    virtual void activate() {}
    /// Draws a preview at the pointer; by default, the read-out.
    virtual void paint(QPainter& painter, const PointerEvent& pointer, bool held) const;

    /// Draws what belongs to the tool wherever the pointer is.
    virtual void paintSelection(QPainter&, const RenderState&, const Pane&) const {}
    /// True if it has a button with this run, though it is only a companion.
    virtual bool suits(const Frame&) const { return false; }
    /// Makes the tool's own controls, if it has any, to stand above the picture while it is in use.
    virtual QWidget* makeOptions() { return nullptr; }

    const Description description;
    std::optional<Size> size;
};

/// The pointer, or the centre of its cell where that reaches beyond the domain.
Vec2 pointInDomain(const PointerEvent& pointer);
/// True if the pointer has moved too far from a point for a click.
bool isDragged(const PointerEvent& pointer, Vec2 from);
/// The pointer, moved level with `from` or straight above it if it nearly is.
Vec2 snappedToAxes(const PointerEvent& pointer, Vec2 from);

/// Makes every tool, in the order of their buttons; the first is the default.
std::vector<std::unique_ptr<Tool>> makeTools(Simulation& simulation, ViewModel& view,
                                             QWidget& owner);

} // namespace d2t4
