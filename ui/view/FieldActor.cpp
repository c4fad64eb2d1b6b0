#include "ui/view/FieldActor.h"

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

void shapeTriangles(vtkPolyData& data, const Picture& picture) {
    const Vec2 origin = picture.request.region.centre();
    vtkNew<vtkPoints> points;
    vtkNew<vtkCellArray> triangles;
    points->Allocate(3 * std::ssize(picture.cells));
    triangles->AllocateExact(std::ssize(picture.cells), 3 * std::ssize(picture.cells));
    for (const Cell cell : picture.cells) {
        triangles->InsertNextCell(3);
        for (const Vec2 corner : picture.mesh.corners(cell))
            triangles->InsertCellPoint(
                points->InsertNextPoint(corner.x - origin.x, corner.y - origin.y, 0));
    }
    data.SetPoints(points);
    data.SetPolys(triangles);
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

void colour(vtkUnsignedCharArray& colours, const Drawing& drawing, std::size_t layer) {
    const auto& values = drawing.picture->layers[layer].values;
    const Colouring colouring = drawing.colourings[layer];
    colours.SetNumberOfComponents(4);
    colours.SetNumberOfTuples(std::ssize(values));
    unsigned char* out = colours.GetPointer(0);
    for (const double value : values) {
        const QRgb rgb = drawing.colourOf(value, colouring);
        for (const int channel : {qRed(rgb), qGreen(rgb), qBlue(rgb), 255})
            *out++ = static_cast<unsigned char>(channel);
    }
    colours.Modified();
}

} // namespace

struct Flat {
    vtkNew<vtkPolyData> data;
    vtkNew<vtkUnsignedCharArray> colours;
    vtkNew<vtkActor> actor;

    Flat() {
        vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputData(data);
        mapper->SetColorModeToDirectScalars();
        actor->SetMapper(mapper);
        actor->GetProperty()->LightingOff();
        actor->ForceOpaqueOn();
    }
};

struct FieldActor::Parts {
    Flat triangles;
    Flat rectangle;
    vtkNew<vtkImageData> image;

    std::shared_ptr<const Picture> picture;
    std::size_t layer = 0;
    Colouring colouring;
    QColor paper;
};

FieldActor::FieldActor(vtkRenderer& renderer) : parts_(std::make_unique<Parts>()) {
    vtkNew<vtkTexture> texture;
    texture->SetInputData(parts_->image);
    texture->SetColorModeToDirectScalars();
    texture->RepeatOff();
    texture->EdgeClampOn();
    parts_->rectangle.actor->SetTexture(texture);
    renderer.AddActor(parts_->triangles.actor);
    renderer.AddActor(parts_->rectangle.actor);
}

FieldActor::~FieldActor() = default;

Vec2 FieldActor::origin() const {
    return parts_->picture->request.region.centre();
}

void FieldActor::show(const Drawing& drawing, std::size_t layer) {
    Parts& p = *parts_;
    const Picture& picture = *drawing.picture;
    if (p.picture == drawing.picture && p.layer == layer &&
        p.colouring == drawing.colourings[layer] && p.paper == drawing.ink.paper)
        return;
    const bool sameShape = p.picture && p.picture->mesh == picture.mesh &&
                           p.picture->isRaster == picture.isRaster &&
                           p.picture->request.region == picture.request.region;
    p.triangles.actor->SetVisibility(!picture.isRaster);
    p.rectangle.actor->SetVisibility(picture.isRaster);
    if (picture.isRaster) {
        if (!sameShape)
            shapeRectangle(*p.rectangle.data, picture.request.region.size());
        colour(*p.rectangle.colours, drawing, layer);
        p.image->SetDimensions(picture.request.width, picture.request.height, 1);
        p.image->GetPointData()->SetScalars(p.rectangle.colours);
    } else {
        if (!sameShape)
            shapeTriangles(*p.triangles.data, picture);
        colour(*p.triangles.colours, drawing, layer);
        p.triangles.data->GetCellData()->SetScalars(p.triangles.colours);
    }
    p.picture = drawing.picture;
    p.layer = layer;
    p.colouring = drawing.colourings[layer];
    p.paper = drawing.ink.paper;
}

} // namespace d2t4
