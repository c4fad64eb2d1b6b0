#include "ui/render/PaneActor.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkTexture.h>

namespace d2t4 {

namespace {

void buildPolygons(vtkPolyData& data, const FieldSnapshot& snapshot) {
    const Vec2 origin = snapshot.request.region.centre();
    vtkNew<vtkPoints> points;
    vtkNew<vtkCellArray> polygons;
    points->Allocate(3 * std::ssize(snapshot.cells));
    polygons->AllocateExact(std::ssize(snapshot.cells), 3 * std::ssize(snapshot.cells));
    for (const PlacedCell cell : snapshot.cells) {
        const std::vector<Vec2> outline = snapshot.grid->outline(cell);
        polygons->InsertNextCell(static_cast<int>(outline.size()));
        for (const Vec2 corner : outline)
            polygons->InsertCellPoint(
                points->InsertNextPoint(corner.x - origin.x, corner.y - origin.y, 0));
    }
    data.SetPoints(points);
    data.SetPolys(polygons);
}

void shapeRectangle(vtkPolyData& data, Vec2 size) {
    vtkNew<vtkPoints> points;
    vtkNew<vtkFloatArray> coordinates;
    coordinates->SetNumberOfComponents(2);
    for (const Vec2 corner : {Vec2{0, 0}, Vec2{1, 0}, Vec2{1, 1}, Vec2{0, 1}}) {
        points->InsertNextPoint((corner.x - 0.5) * size.x, (corner.y - 0.5) * size.y, 0);
        coordinates->InsertNextTuple2(corner.x, corner.y);
    }
    vtkNew<vtkCellArray> quad;
    quad->InsertNextCell({0, 1, 2, 3});
    data.SetPoints(points);
    data.SetPolys(quad);
    data.GetPointData()->SetTCoords(coordinates);
}

void colour(vtkUnsignedCharArray& colours, const RenderState& state, std::size_t layer) {
    const auto& values = state.snapshot->layers[layer].values;
    const ColourScale colourScale = state.colourScales[layer];
    colours.SetNumberOfComponents(4);
    colours.SetNumberOfTuples(std::ssize(values));
    unsigned char* out = colours.GetPointer(0);
    for (const double value : values) {
        const QRgb rgb = state.colourOf(value, colourScale);
        for (const int channel : {qRed(rgb), qGreen(rgb), qBlue(rgb), 255})
            *out++ = static_cast<unsigned char>(channel);
    }
    colours.Modified();
}

/// Its coordinates are measured from the middle of the view, since OpenGL's floats would blur a
/// deep zoom.
class FieldActor : public PaneActor {
public:
    explicit FieldActor(vtkRenderer& renderer) {
        vtkNew<vtkTexture> texture;
        texture->SetInputData(image_);
        texture->SetColorModeToDirectScalars();
        texture->RepeatOff();
        texture->EdgeClampOn();
        rectangle_.actor->SetTexture(texture);
        renderer.AddActor(polygons_.actor);
        renderer.AddActor(rectangle_.actor);
    }

    void show(const RenderState& state, std::size_t layer) override {
        const FieldSnapshot& snapshot = *state.snapshot;
        if (snapshot_ == state.snapshot && layer_ == layer &&
            colourScale_ == state.colourScales[layer] && paper_ == state.plotStyle.background)
            return;
        const bool sameShape = snapshot_ && snapshot_->grid == snapshot.grid &&
                               snapshot_->isRaster == snapshot.isRaster &&
                               snapshot_->request.region == snapshot.request.region;
        polygons_.actor->SetVisibility(!snapshot.isRaster);
        rectangle_.actor->SetVisibility(snapshot.isRaster);
        if (snapshot.isRaster) {
            if (!sameShape)
                shapeRectangle(*rectangle_.data, snapshot.request.region.size());
            colour(*rectangle_.colours, state, layer);
            image_->SetDimensions(snapshot.request.width, snapshot.request.height, 1);
            image_->GetPointData()->SetScalars(rectangle_.colours);
        } else {
            if (!sameShape)
                buildPolygons(*polygons_.data, snapshot);
            colour(*polygons_.colours, state, layer);
            polygons_.data->GetCellData()->SetScalars(polygons_.colours);
        }
        snapshot_ = state.snapshot;
        layer_ = layer;
        colourScale_ = state.colourScales[layer];
        paper_ = state.plotStyle.background;
    }

    void aim(vtkCamera& camera, const RenderState& state, Vec2 centre) const override {
        const Vec2 focus = centre - state.snapshot->request.region.centre();
        camera.SetPosition(focus.x, focus.y, 1);
        camera.SetFocalPoint(focus.x, focus.y, 0);
        camera.SetViewUp(0, 1, 0);
        camera.SetClippingRange(0.5, 1.5);
    }

private:
    UnlitActor polygons_;
    UnlitActor rectangle_;
    vtkNew<vtkImageData> image_;

    std::shared_ptr<const FieldSnapshot> snapshot_;
    std::size_t layer_ = 0;
    ColourScale colourScale_;
    QColor paper_;
};

} // namespace

std::unique_ptr<PaneActor> makeFieldActor(vtkRenderer& renderer) {
    return std::make_unique<FieldActor>(renderer);
}

} // namespace d2t4
