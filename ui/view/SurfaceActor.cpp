#include "ui/view/SurfaceActor.h"

#include "ui/view/Relief.h"
#include "ui/view/Viewpoint.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkLight.h>
#include <vtkLookupTable.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkPolyDataNormals.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

namespace d2t4 {

/// A part of the scene with a colour at each point; unlit at first.
struct Trim {
    vtkNew<vtkPolyData> data;
    vtkNew<vtkPoints> points;
    vtkNew<vtkUnsignedCharArray> colours;
    vtkNew<vtkActor> actor;

    Trim() {
        colours->SetNumberOfComponents(3);
        data->SetPoints(points);
        data->GetPointData()->SetScalars(colours);
        vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputData(data);
        actor->SetMapper(mapper);
        actor->GetProperty()->LightingOff();
    }

    void clear() {
        points->Reset();
        colours->Reset();
        points->Modified();
        colours->Modified();
    }

    int add(Vec2 place, double height, QRgb colour) {
        colours->InsertNextTuple3(qRed(colour), qGreen(colour), qBlue(colour));
        return static_cast<int>(points->InsertNextPoint(place.x, place.y, height));
    }
};

namespace {

/// The base is at 0, or at the nearer end of a range without it. Far off the scale is cut flat.
double heightOf(double value, Interval range) {
    const double base = std::clamp(0.0, range.low, range.high);
    const double full = std::max(range.high - base, base - range.low);
    return Viewpoint::fullHeight * std::clamp((value - base) / full, -2.0, 2.0);
}

template <std::size_t corners>
vtkNew<vtkCellArray> cellsOf(const std::vector<std::array<int, corners>>& list) {
    vtkNew<vtkCellArray> cells;
    for (const auto& cell : list) {
        cells->InsertNextCell(static_cast<int>(corners));
        for (const int node : cell)
            cells->InsertCellPoint(node);
    }
    return cells;
}

void shapeSkin(vtkPolyData& skin, const Relief& relief, Interval range) {
    vtkNew<vtkPoints> points;
    vtkNew<vtkFloatArray> fractions;
    for (std::size_t i = 0; i < relief.values.size(); ++i) {
        const Vec2 node = relief.net->nodes[i];
        const double fraction = (relief.values[i] - range.low) / range.width();
        points->InsertNextPoint(node.x, node.y, heightOf(relief.values[i], range));
        fractions->InsertNextValue(static_cast<float>(std::clamp(fraction, 0.0, 1.0)));
    }
    skin.SetPoints(points);
    skin.GetPointData()->SetScalars(fractions);
}

void fillTable(vtkLookupTable& table, const ColourMap& map) {
    constexpr int count = 511;
    table.SetNumberOfTableValues(count);
    for (int i = 0; i < count; ++i) {
        const QColor colour(map.at(i / (count - 1.0)));
        table.SetTableValue(i, colour.redF(), colour.greenF(), colour.blueF());
    }
}

void shapeBase(Trim& base, const Drawing& drawing) {
    base.clear();
    const std::vector<Vec2> outline = outlineOf(drawing.picture->mesh.domain());
    std::vector<std::array<int, 2>> sides;
    for (const Vec2 corner : outline) {
        const int index = base.add(corner, 0, drawing.ink.quiet.rgb());
        sides.push_back({index, (index + 1) % static_cast<int>(outline.size())});
    }
    base.data->SetLines(cellsOf(sides));
}

void shapeWalls(Trim& walls, const Relief& relief, Interval range) {
    walls.clear();
    const Net& net = *relief.net;
    walls.actor->SetVisibility(!net.walls.empty());
    for (std::size_t i = 0; i < net.nodes.size() && !net.walls.empty(); ++i)
        walls.add(net.nodes[i], heightOf(relief.values[i], range), Drawing::wallColour);
}

/// In a darker shade of the surface. As in the flat view, they fade out as the triangles shrink.
void shapeEdges(Trim& edges, const Relief& relief, const Colouring& colouring, double strength) {
    edges.clear();
    const auto shade = [kept = 0.85 - 0.2 * strength](int channel) {
        return static_cast<int>(kept * channel);
    };
    for (std::size_t i = 0; i < relief.values.size(); ++i) {
        const QRgb rgb = colouring.map->at(relief.values[i], colouring.range);
        edges.add(relief.net->nodes[i], heightOf(relief.values[i], colouring.range),
                  qRgb(shade(qRed(rgb)), shade(qGreen(rgb)), shade(qBlue(rgb))));
    }
}

/// Core OpenGL has no dashes, so they are made by leaving segments out.
void shapeContours(Trim& lines, const Relief& relief, const Colouring& colouring) {
    lines.clear();
    const double period = 4 * relief.net->spacing;
    std::vector<std::array<int, 2>> segments;
    for (const Contour& contour : relief.contours) {
        const double height = heightOf(contour.level, colouring.range);
        const QRgb colour = contourColour(contour.level, colouring);
        double along = 0;
        lines.add(contour.points.front(), height, colour);
        for (std::size_t i = 1; i < contour.points.size(); ++i) {
            const int index = lines.add(contour.points[i], height, colour);
            if (contour.level > 0 || std::fmod(along, period) < 0.55 * period)
                segments.push_back({index - 1, index});
            along += length(contour.points[i] - contour.points[i - 1]);
        }
    }
    lines.data->SetLines(cellsOf(segments));
}

void light(vtkProperty& finish) {
    finish.LightingOn();
    finish.SetAmbient(0.45);
    finish.SetDiffuse(0.55);
    finish.SetSpecular(0.16);
    finish.SetSpecularPower(45);
}

/// The lamps move with the camera.
void addLamp(vtkRenderer& renderer, const Viewpoint::Direction& from, double intensity) {
    vtkNew<vtkLight> lamp;
    lamp->SetLightTypeToCameraLight();
    lamp->SetPosition(from.data());
    lamp->SetIntensity(intensity);
    renderer.AddLight(lamp);
}

} // namespace

struct SurfaceActor::Parts {
    vtkNew<vtkPolyData> skin;
    vtkNew<vtkPolyDataNormals> normals;
    vtkNew<vtkLookupTable> table;
    Trim base;
    Trim walls;
    Trim edges;
    Trim contours;

    std::shared_ptr<const Relief> relief;
    const ColourMap* map = nullptr;
};

SurfaceActor::SurfaceActor(vtkRenderer& renderer) : parts_(std::make_unique<Parts>()) {
    Parts& p = *parts_;
    p.normals->SetInputData(p.skin);
    p.normals->SplittingOff();
    p.normals->ConsistencyOff();
    vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetInputConnection(p.normals->GetOutputPort());
    mapper->SetLookupTable(p.table);
    mapper->InterpolateScalarsBeforeMappingOn();
    vtkNew<vtkActor> actor;
    actor->SetMapper(mapper);
    actor->ForceOpaqueOn();
    light(*actor->GetProperty());
    light(*p.edges.actor->GetProperty());
    renderer.AddActor(actor);
    for (const Trim* trim : {&p.base, &p.walls, &p.edges, &p.contours})
        renderer.AddActor(trim->actor);
    addLamp(renderer, {-0.6, 0.55, 0.7}, 0.72);
    addLamp(renderer, {0.6, 0.3, 1}, 0.35);
    addLamp(renderer, {0, -1, 0.1}, 0.5); // For the underside.
}

SurfaceActor::~SurfaceActor() = default;

void SurfaceActor::show(const Drawing& drawing, std::size_t layer) {
    Parts& p = *parts_;
    const Relief& relief = *drawing.reliefs[layer];
    const Colouring& colouring = drawing.colourings[layer];
    if (std::exchange(p.map, colouring.map) != colouring.map)
        fillTable(*p.table, *colouring.map);
    if (!p.relief || p.relief->net != relief.net) {
        p.skin->SetPolys(cellsOf(relief.net->faces));
        p.edges.data->SetLines(cellsOf(relief.net->edges));
        p.walls.data->SetPolys(cellsOf(relief.net->walls));
    }
    if (std::exchange(p.relief, drawing.reliefs[layer]) != drawing.reliefs[layer]) {
        shapeSkin(*p.skin, relief, colouring.range);
        shapeWalls(p.walls, relief, colouring.range);
        shapeContours(p.contours, relief, colouring);
    }
    shapeBase(p.base, drawing);
    const double strength = drawing.edgeStrength();
    p.edges.actor->SetVisibility(strength > 0);
    if (strength > 0) {
        shapeEdges(p.edges, relief, colouring, strength);
        p.normals->Update();
        p.edges.data->GetPointData()->SetNormals(
            p.normals->GetOutput()->GetPointData()->GetNormals());
    }

    // Moved towards the eye, a line stays where it is on screen but clear of the surface.
    const Viewpoint::Direction eye = Viewpoint(drawing.view).towardsEye;
    const double weight = drawing.ink.weight * drawing.stage.canvas().pixelRatio;
    const auto lay = [&](const Trim& trim, double width, double pixels) {
        const double lift = pixels * drawing.ink.weight / drawing.stage.scale();
        trim.actor->GetProperty()->SetLineWidth(static_cast<float>(width * weight));
        trim.actor->SetPosition(lift * eye[0], lift * eye[1], lift * eye[2]);
    };
    lay(p.edges, 0.7, 2);
    lay(p.contours, 1, 3);
    lay(p.base, 1.6, 4);
}

} // namespace d2t4
