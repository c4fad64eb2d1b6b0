#include "core/case/MediumFills.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/style/MathText.h"
#include "ui/view/Tool.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/SegmentedControl.h"

#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

namespace {

/// Paints a medium with a brush, or drags out a shape of it.
class MediumTool : public Tool {
public:
    explicit MediumTool(Context context)
        : Tool(context,
               {"medium", tr("&Medium"),
                tr("Medium: paint one, or drag out a shape. Shift or the right button paints the "
                   "plain medium back"),
                Icon::Medium, Qt::Key_U, Qt::LeftButton | Qt::RightButton},
               brushSize(0.08)) {}

    void press(const PointerEvent& pointer) override {
        from_ = pointer.at;
        restoresPlain_ = pointer.reversed;
        gesture_ = simulation_.newGesture();
        if (shape_ == PatchShape::Brush)
            simulation_.act(patchTo(pointer), gesture_);
    }

    void drag(const PointerEvent& pointer) override {
        if (shape_ != PatchShape::Brush || pointer.at == from_)
            return;
        simulation_.act(patchTo(pointer), gesture_);
        from_ = pointer.at;
    }

    void release(const PointerEvent& pointer) override {
        if (shape_ != PatchShape::Brush && isDragged(pointer, from_))
            simulation_.act(patchTo(pointer));
    }

    void paint(QPainter& painter, const PointerEvent& pointer, bool held) const override {
        if (shape_ == PatchShape::Brush) {
            paintBrush(painter, pointer);
            return;
        }
        if (!held || !isDragged(pointer, from_)) {
            Tool::paint(painter, pointer, held);
            return;
        }
        QPainterPath path;
        path.addPolygon(polygonOnScreen(
            pointer.state.layout, pointer.pane,
            outlineOf(patchTo(pointer), 10 * pointer.state.snapshot->grid->lengthUnit())));
        path.closeSubpath();
        painter.save();
        painter.setClipRect(pointer.pane.domainRect);
        painter.fillPath(path, QColor(128, 132, 140, 90));
        painter.restore();
        strokeWithRim(painter, pointer.state, pointer.pane, path);
    }

    QWidget* makeOptions() override {
        const std::array labels{tr("Brush"), tr("Half plane"), tr("Disc"), tr("Lens"), tr("Prism")};
        const std::array hints{tr("Drag to paint."), tr("Drag its edge; it lies to your left."),
                               tr("Drag from its centre."), tr("Drag from tip to tip."),
                               tr("Drag from its apex to its base.")};
        auto* shapes = new SegmentedControl("medium.shape");
        for (int i = 0; i < std::ssize(labels); ++i)
            shapes->add(i, toQt(patchShapeNames[i]), labels[i], hints[i]);
        QLabel* hint = oneLineNote(hints.front());
        QObject::connect(shapes, &SegmentedControl::chosen, hint, [this, hint, hints](int id) {
            shape_ = static_cast<PatchShape>(id);
            hint->setText(hints[id]);
        });
        QBoxLayout* row = layOutRow(new QWidget, {shapes});
        addBox(*row, "index", tr("Refractive index"), true, index_, indexLimits);
        addBox(*row, "conductivity", tr("Conductivity"), false, conductivity_, conductivityLimits);
        addBox(*row, "capacity", tr("Capacity"), false, capacity_, capacityLimits);
        row->addWidget(hint, 1);
        return row->parentWidget();
    }

private:
    Material material() const {
        if (restoresPlain_)
            return {};
        return descriptionOf(simulation_.frame()->equation).carriesSound
                   ? Material{index_ * index_, 1}
                   : Material{capacity_, conductivity_};
    }

    /// The shape that the drag so far stands for.
    MediumPatch patchTo(const PointerEvent& pointer) const {
        const Vec2 to = snappedToAxes(pointer, from_);
        const Vec2 way = to - from_;
        const auto limited = [unit = pointer.state.snapshot->grid->lengthUnit()](double size) {
            return std::clamp(size, unit * strokeRadiusLimits.low, unit * strokeRadiusLimits.high);
        };
        switch (shape_) {
        case PatchShape::Disc: return {shape_, {from_}, limited(length(way)), material()};
        case PatchShape::Lens: return {shape_, {from_, to}, limited(0.4 * length(way)), material()};
        case PatchShape::Prism: {
            const Vec2 halfBase = (1 / sqrt3) * Vec2{-way.y, way.x};
            return {shape_, {from_, to - halfBase, to + halfBase}, 0, material()};
        }
        case PatchShape::HalfPlane: return {shape_, {from_, to}, 0, material()};
        case PatchShape::Brush: break;
        }
        return {shape_, pointer.at == from_ ? std::vector{from_} : std::vector{from_, pointer.at},
                size.value().value, material()};
    }

    /// Adds a box that shows only in the models with sound, or only in those without.
    void addBox(QBoxLayout& row, const QString& name, const QString& label, bool forSound,
                double& value, Interval limits) {
        const auto enter = [name = name.toStdString(), &value, limits](NumberBox& box,
                                                                       const std::string& typed) {
            const auto number = evaluateNumber(typed);
            if (const auto key = keyNamed(name); key && number)
                requireMaterialValue(*key, *number, tr("for this tool").toStdString());
            box.display(value = readNumber(name, typed, {limits}));
        };
        NumberBox* box = makeOptionBox(name, label, enter);
        box->display(value);
        for (QWidget* part : QList<QWidget*>{mathLabel(label), box}) {
            row.addWidget(part);
            QObject::connect(&simulation_, &Simulation::frameReady, part, [=](const Frame& frame) {
                part->setVisible(descriptionOf(frame.equation).carriesSound == forSound);
            });
        }
    }

    PatchShape shape_ = PatchShape::Brush;
    double index_ = 1.5;
    double capacity_ = 1;
    double conductivity_ = 0.1;
    bool restoresPlain_ = false;
    Vec2 from_;
    Gesture gesture_;
};

} // namespace

std::unique_ptr<Tool> makeMediumTool(Tool::Context context) {
    return std::make_unique<MediumTool>(context);
}

} // namespace d2t4
