#include "ui/render/FieldActor.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTexture.h>
#include <vtkUnsignedCharArray.h>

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

} // namespace

struct UnlitActor {
    vtkNew<vtkPolyData> data;
    vtkNew<vtkUnsignedCharArray> colours;
    vtkNew<vtkActor> actor;

    UnlitActor() {
        vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputData(data);
        mapper->SetColorModeToDirectScalars();
        actor->SetMapper(mapper);
        actor->GetProperty()->LightingOff();
        actor->ForceOpaqueOn();
    }
};

struct FieldActor::Parts {
    UnlitActor polygons;
    UnlitActor rectangle;
    vtkNew<vtkImageData> image;

    std::shared_ptr<const FieldSnapshot> snapshot;
    std::size_t layer = 0;
    ColourScale colourScale;
    QColor paper;
};

FieldActor::FieldActor(vtkRenderer& renderer) : parts_(std::make_unique<Parts>()) {
    vtkNew<vtkTexture> texture;
    texture->SetInputData(parts_->image);
    texture->SetColorModeToDirectScalars();
    texture->RepeatOff();
    texture->EdgeClampOn();
    parts_->rectangle.actor->SetTexture(texture);
    renderer.AddActor(parts_->polygons.actor);
    renderer.AddActor(parts_->rectangle.actor);
}

FieldActor::~FieldActor() = default;

Vec2 FieldActor::origin() const {
    return parts_->snapshot->request.region.centre();
}

void FieldActor::show(const RenderState& state, std::size_t layer) {
    Parts& p = *parts_;
    const FieldSnapshot& snapshot = *state.snapshot;
    if (p.snapshot == state.snapshot && p.layer == layer &&
        p.colourScale == state.colourScales[layer] && p.paper == state.plotStyle.background)
        return;
    const bool sameShape = p.snapshot && p.snapshot->grid == snapshot.grid &&
                           p.snapshot->isRaster == snapshot.isRaster &&
                           p.snapshot->request.region == snapshot.request.region;
    p.polygons.actor->SetVisibility(!snapshot.isRaster);
    p.rectangle.actor->SetVisibility(snapshot.isRaster);
    if (snapshot.isRaster) {
        if (!sameShape)
            shapeRectangle(*p.rectangle.data, snapshot.request.region.size());
        colour(*p.rectangle.colours, state, layer);
        p.image->SetDimensions(snapshot.request.width, snapshot.request.height, 1);
        p.image->GetPointData()->SetScalars(p.rectangle.colours);
    } else {
        if (!sameShape)
            buildPolygons(*p.polygons.data, snapshot);
        colour(*p.polygons.colours, state, layer);
        p.polygons.data->GetCellData()->SetScalars(p.polygons.colours);
    }
    p.snapshot = state.snapshot;
    p.layer = layer;
    p.colourScale = state.colourScales[layer];
    p.paper = state.plotStyle.background;
}

} // namespace d2t4
