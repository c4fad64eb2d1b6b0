#pragma once

#include "ui/document/ViewModel.h"
#include "ui/render/RenderState.h"
#include "ui/style/Icons.h"
#include "ui/worker/Simulation.h"

#include <QCoreApplication>
#include <QKeySequence>

class QPainter;
class QWidget;

namespace d2t4 {

class NumberBox;

/// The mouse over one pane of a view that has a snapshot. `at` is in the domain's coordinates.
struct PointerEvent {
    const RenderState& state;
    const Pane& pane;
    Vec2 at;
    bool reversed = false; ///< True with Shift, or with the right button.
};

/// What the mouse does on the picture. To add one, derive from this and list it in `makeTools`.
class Tool {
    Q_DECLARE_TR_FUNCTIONS(d2t4::Tool)

public:
    /// What every tool acts on. `owner` is the parent of any dialog.
    struct Context {
        Simulation& simulation;
        ViewModel& view;
        QWidget& owner;
    };
    /// The tool's button and menu entry. `name` is the action's object name.
    struct Description {
        QString name;
        QString text;
        QString tip;
        Icon icon;
        QKeySequence keys;
        Qt::MouseButtons buttons = Qt::LeftButton; ///< The mouse buttons that work the tool.
        /// The name of another tool. This tool has a button only while one of the two is in use.
        QString companionOf{};
    };
    /// A length in the domain's units that the user sets.
    struct Size {
        QString label;
        Interval limits;
        double value = 0;
    };

    Tool(Context context, Description description, std::optional<Size> size = {})
        : description(std::move(description)), size(std::move(size)),
          simulation_(context.simulation), view_(context.view), owner_(context.owner) {}
    virtual ~Tool() = default;
    Q_DISABLE_COPY(Tool)

    /// True if the tool uses this mouse button. Any other button pans the picture.
    bool takes(Qt::MouseButton button) const { return description.buttons.testAnyFlag(button); }
    virtual void press(const PointerEvent&) {}
    virtual void drag(const PointerEvent&) {}
    virtual void release(const PointerEvent&) {}
    /// Called on a click of the left button, if the tool leaves that button's drags to panning.
    virtual void click(const PointerEvent&) {}
    /// Called when the user picks this tool.
    virtual void activate() {}
    /// Draws a preview at the pointer; by default, the read-out.
    virtual void paint(QPainter& painter, const PointerEvent& pointer, bool held) const;

    /// Draws what belongs to the tool wherever the pointer is.
    virtual void paintSelection(QPainter&, const RenderState&, const Pane&) const {}
    /// True if a companion tool keeps its button for this run, whichever tool is in use.
    virtual bool suits(const Frame&) const { return false; }
    /// Makes the tool's own controls, if it has any, to stand above the picture while it is in use.
    virtual QWidget* makeOptions() { return nullptr; }

    const Description description;
    std::optional<Size> size;

protected:
    static Size brushSize(double radius) {
        return {tr("Radius of the brush"), {0.004, 0.4}, radius};
    }
    /// Draws the circle that a brush of the tool's size covers.
    void paintBrush(QPainter& painter, const PointerEvent& pointer) const;
    /// Makes a box for one of the tool's options. If `enter` throws InputError, the simulation
    /// reports a refusal.
    NumberBox* makeOptionBox(const QString& name, const QString& label,
                             std::function<void(NumberBox&, const std::string& typed)> enter) const;

    Simulation& simulation_;
    ViewModel& view_;
    QWidget& owner_;
};

/// The pointer's position, or its cell's centre if the pointer lies outside the domain.
Vec2 pointInDomain(const PointerEvent& pointer);
/// True if the pointer has moved too far from a point for a click.
bool isDragged(const PointerEvent& pointer, Vec2 from);
/// The pointer's position, moved onto the horizontal or vertical through `from` if it is close.
Vec2 snappedToAxes(const PointerEvent& pointer, Vec2 from);

/// Makes every tool, in the order of their buttons; the first is the default.
std::vector<std::unique_ptr<Tool>> makeTools(Tool::Context context);

// The larger tools, each of which has a file of its own.
std::unique_ptr<Tool> makeMediumTool(Tool::Context context);
std::unique_ptr<Tool> makeOutlineTool(Tool::Context context);
std::unique_ptr<Tool> makeSourceTool(Tool::Context context);
std::unique_ptr<Tool> makeWallRuleTool(Tool::Context context);

} // namespace d2t4
