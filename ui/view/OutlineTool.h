#pragma once

#include "core/meshing/Outline.h"
#include "core/settings/Settings.h"
#include "ui/view/Tool.h"

#include <QCoreApplication>

class QLabel;

namespace d2t4 {

class SegmentedControl;

/// Draws the polygon's outline and holes, and moves, adds and removes their corners.
class OutlineTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(d2t4::OutlineTool)

public:
    OutlineTool(Simulation& simulation, ViewModel& view);

    bool takes(Qt::MouseButton button) const override {
        return button == Qt::LeftButton || button == Qt::RightButton;
    }
    bool suits(const Frame& frame) const override;
    void activate() override;
    void press(const PointerEvent& pointer) override;
    void drag(const PointerEvent& pointer) override;
    void release(const PointerEvent& pointer) override;
    void paint(QPainter& painter, const PointerEvent& pointer, bool held) const override;
    void paintSelection(QPainter& painter, const RenderState& state,
                        const Pane& pane) const override;
    QWidget* makeOptions() override;

private:
    enum class Task : std::uint8_t { Edit, NewOutline, NewHole };

    /// A corner, or the side that begins at it.
    struct Handle {
        std::size_t loop = 0;
        std::size_t index = 0;
        bool isSide = false;
    };
    /// An outline that is being changed, and for each of its walls the name that it had.
    struct Change {
        Outline outline;
        std::vector<std::string> oldNames;
    };

    /// With no loops unless the domain is a polygon, the L or a drum.
    Change unchanged() const;
    std::optional<Handle> handleUnder(const PointerEvent& pointer) const;
    void addToDraft(const PointerEvent& pointer);
    void remove(Handle corner);
    /// Returns false, having said why, if it is no outline.
    bool apply(const Change& change);
    void setTask(Task task);

    Simulation& simulation_;
    ViewModel& view_;
    Task task_ = Task::Edit;
    Polygon draft_;
    std::optional<Change> dragged_;
    Handle grabbed_;
    Vec2 from_;
    SegmentedControl* tasks_ = nullptr;
    QLabel* hint_ = nullptr;
};

} // namespace d2t4
