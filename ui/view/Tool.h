#pragma once

#include "ui/style/Icons.h"
#include "ui/view/Drawing.h"

#include <QKeySequence>

class QPainter;

namespace d2t4 {

class Simulation;
class ViewModel;

/// The pointer over one pane of a drawing that has a picture.
struct Touch {
    const Drawing& drawing;
    const Pane& pane;
    Vec2 at;
    bool reversed = false; ///< With Shift, or with the right button.
};

/// What the mouse does on the picture. To add one, derive from this and list it in `makeTools`.
class Tool {
public:
    struct Face {
        QString name;
        QString text;
        QString tip;
        Glyph glyph;
        QKeySequence keys;
    };
    /// A length in the domain's units that the user sets.
    struct Size {
        QString label;
        Interval limits;
        double value = 0;
    };

    explicit Tool(Face face, std::optional<Size> size = {})
        : face(std::move(face)), size(std::move(size)) {}
    virtual ~Tool() = default;
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;

    /// A button that the tool does not take pans the picture.
    virtual bool takes(Qt::MouseButton button) const { return button == Qt::LeftButton; }
    virtual void press(const Touch&) {}
    virtual void drag(const Touch&) {}
    virtual void release(const Touch&) {}
    /// The left button, which this tool does not take, was released without a drag.
    virtual void click(const Touch&) {}
    /// The user has picked this tool.
    virtual void takeUp() {}
    /// Draws a preview at the pointer; by default, the read-out.
    virtual void paint(QPainter& painter, const Touch& touch, bool held) const;

    const Face face;
    std::optional<Size> size;
};

/// In the order of the strip; the first is the default.
std::vector<std::unique_ptr<Tool>> makeTools(Simulation& simulation, ViewModel& view);

} // namespace d2t4
