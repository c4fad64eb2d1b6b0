#include "ui/view/MediumTool.h"

#include "core/base/Errors.h"
#include "core/case/MediumFills.h"
#include "core/formula/Number.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/SegmentedControl.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

MediumTool::MediumTool(Simulation& simulation)
    : Tool({"medium", tr("&Medium"),
            tr("Medium: paint one, or drag out a shape. Shift or the right button paints the plain "
               "medium back"),
            Icon::Medium, Qt::Key_U},
           Size{tr("Radius of the brush"), {0.004, 0.4}, 0.08}),
      simulation_(simulation) {}

Material MediumTool::material() const {
    if (restoresPlain_)
        return {};
    return simulation_.frame()->equation.model == Model::Acoustics
               ? Material{index_ * index_, 1}
               : Material{capacity_, conductivity_};
}

MediumPatch MediumTool::patchTo(const PointerEvent& pointer) const {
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

void MediumTool::press(const PointerEvent& pointer) {
    from_ = pointer.at;
    restoresPlain_ = pointer.reversed;
    gesture_ = simulation_.newGesture();
    if (shape_ == PatchShape::Brush)
        simulation_.act(patchTo(pointer), gesture_);
}

void MediumTool::drag(const PointerEvent& pointer) {
    if (shape_ != PatchShape::Brush || pointer.at == from_)
        return;
    simulation_.act(patchTo(pointer), gesture_);
    from_ = pointer.at;
}

void MediumTool::release(const PointerEvent& pointer) {
    if (shape_ != PatchShape::Brush && isDragged(pointer, from_))
        simulation_.act(patchTo(pointer));
}

void MediumTool::paint(QPainter& painter, const PointerEvent& pointer, bool held) const {
    if (shape_ == PatchShape::Brush) {
        paintToolRadius(painter, pointer.state, pointer.pane, pointer.at,
                        std::max(size.value().value, pointer.state.snapshot->cellSpacing() / 2));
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

void MediumTool::addBox(QBoxLayout& row, const QString& name, const QString& label, Model model,
                        double& value, Interval limits) {
    auto* box = new NumberBox;
    box->setObjectName("medium." + name);
    box->setAccessibleName(label);
    box->setColumns(5);
    box->display(value);
    QLabel* text = mathLabel(label);
    row.addWidget(text);
    row.addWidget(box);
    QObject::connect(
        box, &NumberBox::entered, box, [this, box, name, &value, limits](const QString& typed) {
            try {
                const auto number = evaluateNumber(typed.toStdString());
                if (const auto key = keyNamed(name.toStdString()); key && number)
                    requireMaterialValue(*key, *number, tr("for this tool").toStdString());
                value = readNumber(name.toStdString(), typed.toStdString(), {limits});
                box->display(value);
            } catch (const InputError& error) {
                Q_EMIT simulation_.refused({error.what(), {}});
            }
        });
    QObject::connect(&simulation_, &Simulation::frameReady, box,
                     [box, text, model](const Frame& frame) {
                         box->setVisible(frame.equation.model == model);
                         text->setVisible(frame.equation.model == model);
                     });
}

QWidget* MediumTool::makeOptions() {
    const std::array labels{tr("Brush"), tr("Half plane"), tr("Disc"), tr("Lens"), tr("Prism")};
    const std::array hints{tr("Drag to paint."), tr("Drag its edge; it lies to your left."),
                           tr("Drag from its centre."), tr("Drag from tip to tip."),
                           tr("Drag from its apex to its base.")};
    auto* shapes = new SegmentedControl("medium.shape");
    for (int i = 0; i < std::ssize(labels); ++i)
        shapes->add(i, toQt(patchShapeNames[i]), labels[i], hints[i]);
    shapes->setCurrent(0);
    QLabel* hint = noteLabel(hints.front());
    hint->setWordWrap(false);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QObject::connect(shapes, &SegmentedControl::chosen, hint, [this, hint, hints](int id) {
        shape_ = static_cast<PatchShape>(id);
        hint->setText(hints[id]);
    });
    auto* options = new QWidget;
    auto* row = new QHBoxLayout(options);
    row->setContentsMargins({});
    row->addWidget(shapes);
    addBox(*row, "index", tr("Refractive index"), Model::Acoustics, index_, indexLimits);
    addBox(*row, "conductivity", tr("Conductivity"), Model::Diffusion, conductivity_,
           conductivityLimits);
    addBox(*row, "capacity", tr("Capacity"), Model::Diffusion, capacity_, capacityLimits);
    row->addWidget(hint, 1);
    return options;
}

} // namespace d2t4
