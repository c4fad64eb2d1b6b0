#include "ui/render/SurfaceActor.h"

#include "ui/render/SmoothedField.h"
#include "ui/render/SurfaceCamera.h"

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
struct ColouredActor {
    vtkNew<vtkPolyData> data;
    vtkNew<vtkPoints> points;
    vtkNew<vtkUnsignedCharArray> colours;
    vtkNew<vtkActor> actor;
    SurfaceFrame frame;

    ColouredActor() {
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
        place = frame.place(place);
        colours->InsertNextTuple3(qRed(colour), qGreen(colour), qBlue(colour));
        return static_cast<int>(points->InsertNextPoint(place.x, place.y, height));
    }
};

namespace {

/// The base is at 0, or at the nearer end of a range without it. Far off the scale is cut flat.
double heightOf(double value, Interval range) {
    const double base = std::clamp(0.0, range.low, range.high);
    const double full = std::max(range.high - base, base - range.low);
    return SurfaceCamera::fullHeight * std::clamp((value - base) / full, -2.0, 2.0);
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

void fillSurface(vtkPolyData& surfaceData, const SmoothedField& smoothed, Interval range,
                 const SurfaceFrame& frame) {
    vtkNew<vtkPoints> points;
    vtkNew<vtkFloatArray> fractions;
    for (std::size_t i = 0; i < smoothed.values.size(); ++i) {
        const Vec2 node = frame.place(smoothed.displayMesh->nodes[i]);
        const double fraction = (smoothed.values[i] - range.low) / range.width();
        points->InsertNextPoint(node.x, node.y, heightOf(smoothed.values[i], range));
        fractions->InsertNextValue(static_cast<float>(std::clamp(fraction, 0.0, 1.0)));
    }
    surfaceData.SetPoints(points);
    surfaceData.GetPointData()->SetScalars(fractions);
}

void fillTable(vtkLookupTable& table, const ColourMap& map) {
    constexpr int count = 511;
    table.SetNumberOfTableValues(count);
    for (int i = 0; i < count; ++i) {
        const QColor colour(map.at(i / (count - 1.0)));
        table.SetTableValue(i, colour.redF(), colour.greenF(), colour.blueF());
    }
}

void shapeBase(ColouredActor& base, const RenderState& state) {
    base.clear();
    std::vector<std::array<int, 2>> sides;
    for (const std::vector<Vec2>& border : state.snapshot->grid->borders()) {
        const auto first = static_cast<int>(sides.size());
        for (const Vec2 corner : border) {
            const int index = base.add(corner, 0, state.plotStyle.mutedText.rgb());
            sides.push_back({index, index + 1});
        }
        sides.back()[1] = first;
    }
    base.data->SetLines(cellsOf(sides));
}

void shapeWalls(ColouredActor& walls, const SmoothedField& smoothed, Interval range) {
    walls.clear();
    const DisplayMesh& displayMesh = *smoothed.displayMesh;
    walls.actor->SetVisibility(!displayMesh.walls.empty());
    for (std::size_t i = 0; i < displayMesh.nodes.size() && !displayMesh.walls.empty(); ++i)
        walls.add(displayMesh.nodes[i], heightOf(smoothed.values[i], range),
                  RenderState::wallColour);
}

/// In a darker shade of the surface. As in the flat view, they fade out as the cells shrink.
void shapeEdges(ColouredActor& edges, const SmoothedField& smoothed, const ColourScale& colourScale,
                double strength) {
    edges.clear();
    const auto shade = [kept = 0.85 - 0.2 * strength](int channel) {
        return static_cast<int>(kept * channel);
    };
    for (std::size_t i = 0; i < smoothed.values.size(); ++i) {
        const QRgb rgb = colourScale.map->at(smoothed.values[i], colourScale.range);
        edges.add(smoothed.displayMesh->nodes[i], heightOf(smoothed.values[i], colourScale.range),
                  qRgb(shade(qRed(rgb)), shade(qGreen(rgb)), shade(qBlue(rgb))));
    }
}

/// Core OpenGL has no dashes, so they are made by leaving segments out.
void shapeContours(ColouredActor& lines, const SmoothedField& smoothed,
                   const ColourScale& colourScale) {
    lines.clear();
    const double period = 4 * smoothed.displayMesh->spacing;
    std::vector<std::array<int, 2>> segments;
    for (const Contour& contour : smoothed.contours) {
        const double height = heightOf(contour.level, colourScale.range);
        const QRgb colour = contourColour(contour.level, colourScale);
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

void enableLighting(vtkProperty& finish) {
    finish.LightingOn();
    finish.SetAmbient(0.45);
    finish.SetDiffuse(0.55);
    finish.SetSpecular(0.16);
    finish.SetSpecularPower(45);
}

/// The lamps move with the camera.
void addLamp(vtkRenderer& renderer, const SurfaceCamera::Direction& from, double intensity) {
    vtkNew<vtkLight> light;
    light->SetLightTypeToCameraLight();
    light->SetPosition(from.data());
    light->SetIntensity(intensity);
    renderer.AddLight(light);
}

} // namespace

struct SurfaceActor::Parts {
    vtkNew<vtkPolyData> surfaceData;
    vtkNew<vtkPolyDataNormals> normals;
    vtkNew<vtkLookupTable> table;
    ColouredActor base;
    ColouredActor walls;
    ColouredActor edges;
    ColouredActor contours;

    std::shared_ptr<const SmoothedField> smoothed;
    const ColourMap* map = nullptr;
};

SurfaceActor::SurfaceActor(vtkRenderer& renderer) : parts_(std::make_unique<Parts>()) {
    Parts& p = *parts_;
    p.normals->SetInputData(p.surfaceData);
    p.normals->SplittingOff();
    p.normals->ConsistencyOff();
    vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetInputConnection(p.normals->GetOutputPort());
    mapper->SetLookupTable(p.table);
    mapper->InterpolateScalarsBeforeMappingOn();
    vtkNew<vtkActor> actor;
    actor->SetMapper(mapper);
    actor->ForceOpaqueOn();
    enableLighting(*actor->GetProperty());
    enableLighting(*p.edges.actor->GetProperty());
    renderer.AddActor(actor);
    for (const ColouredActor* trim : {&p.base, &p.walls, &p.edges, &p.contours})
        renderer.AddActor(trim->actor);
    addLamp(renderer, {-0.6, 0.55, 0.7}, 0.72);
    addLamp(renderer, {0.6, 0.3, 1}, 0.35);
    addLamp(renderer, {0, -1, 0.1}, 0.5); // For the underside.
}

SurfaceActor::~SurfaceActor() = default;

void SurfaceActor::show(const RenderState& state, std::size_t layer) {
    Parts& p = *parts_;
    const SmoothedField& smoothed = *state.smoothedFields[layer];
    const ColourScale& colourScale = state.colourScales[layer];
    for (ColouredActor* trim : {&p.base, &p.walls, &p.edges, &p.contours})
        trim->frame = state.layout.surfaceFrame();
    if (std::exchange(p.map, colourScale.map) != colourScale.map)
        fillTable(*p.table, *colourScale.map);
    if (!p.smoothed || p.smoothed->displayMesh != smoothed.displayMesh) {
        p.surfaceData->SetPolys(cellsOf(smoothed.displayMesh->faces));
        p.edges.data->SetLines(cellsOf(smoothed.displayMesh->edges));
        p.walls.data->SetPolys(cellsOf(smoothed.displayMesh->walls));
    }
    if (std::exchange(p.smoothed, state.smoothedFields[layer]) != state.smoothedFields[layer]) {
        fillSurface(*p.surfaceData, smoothed, colourScale.range, state.layout.surfaceFrame());
        shapeWalls(p.walls, smoothed, colourScale.range);
        shapeContours(p.contours, smoothed, colourScale);
    }
    shapeBase(p.base, state);
    const double strength = state.edgeStrength();
    p.edges.actor->SetVisibility(strength > 0);
    if (strength > 0) {
        shapeEdges(p.edges, smoothed, colourScale, strength);
        p.normals->Update();
        p.edges.data->GetPointData()->SetNormals(
            p.normals->GetOutput()->GetPointData()->GetNormals());
    }

    // Moved towards the eye, a line stays where it is on screen but clear of the surface.
    const SurfaceCamera::Direction eye = SurfaceCamera(state.view).towardsEye;
    const double weight = state.plotStyle.lineWidth * state.layout.canvas().pixelRatio;
    const auto lay = [&](const ColouredActor& trim, double width, double pixels) {
        const double lift = pixels * state.plotStyle.lineWidth / state.layout.scale();
        trim.actor->GetProperty()->SetLineWidth(static_cast<float>(width * weight));
        trim.actor->SetPosition(lift * eye[0], lift * eye[1], lift * eye[2]);
    };
    lay(p.edges, 0.7, 2);
    lay(p.contours, 1, 3);
    lay(p.base, 1.6, 4);
}

} // namespace d2t4
