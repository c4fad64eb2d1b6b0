#include "ui/render/PaneActor.h"
#include "ui/render/SmoothedField.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkLight.h>
#include <vtkLookupTable.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyDataNormals.h>

namespace d2t4 {

namespace {

/// A part of the scene with a colour at each point.
struct ColouredActor : UnlitActor {
    vtkNew<vtkPoints> points;
    SurfaceFrame frame;

    ColouredActor() {
        colours->SetNumberOfComponents(3);
        data->SetPoints(points);
        data->GetPointData()->SetScalars(colours);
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

class SurfaceActor : public PaneActor {
public:
    explicit SurfaceActor(vtkRenderer& renderer) {
        normals_->SetInputData(surfaceData_);
        normals_->SplittingOff();
        normals_->ConsistencyOff();
        vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputConnection(normals_->GetOutputPort());
        mapper->SetLookupTable(table_);
        mapper->InterpolateScalarsBeforeMappingOn();
        vtkNew<vtkActor> actor;
        actor->SetMapper(mapper);
        actor->ForceOpaqueOn();
        enableLighting(*actor->GetProperty());
        enableLighting(*edges_.actor->GetProperty());
        renderer.AddActor(actor);
        for (const ColouredActor* trim : {&base_, &walls_, &edges_, &contours_})
            renderer.AddActor(trim->actor);
        addLamp(renderer, {-0.6, 0.55, 0.7}, 0.72);
        addLamp(renderer, {0.6, 0.3, 1}, 0.35);
        addLamp(renderer, {0, -1, 0.1}, 0.5); // For the underside.
    }

    void show(const RenderState& state, std::size_t layer) override {
        const SmoothedField& smoothed = *state.smoothedFields[layer];
        const ColourScale& colourScale = state.colourScales[layer];
        for (ColouredActor* trim : {&base_, &walls_, &edges_, &contours_})
            trim->frame = state.layout.surfaceFrame();
        if (std::exchange(map_, colourScale.map) != colourScale.map)
            fillTable(*table_, *colourScale.map);
        if (!smoothed_ || smoothed_->displayMesh != smoothed.displayMesh) {
            surfaceData_->SetPolys(cellsOf(smoothed.displayMesh->faces));
            edges_.data->SetLines(cellsOf(smoothed.displayMesh->edges));
            walls_.data->SetPolys(cellsOf(smoothed.displayMesh->walls));
        }
        if (std::exchange(smoothed_, state.smoothedFields[layer]) != state.smoothedFields[layer]) {
            fillSurface(*surfaceData_, smoothed, colourScale.range, state.layout.surfaceFrame());
            shapeWalls(walls_, smoothed, colourScale.range);
            shapeContours(contours_, smoothed, colourScale);
        }
        shapeBase(base_, state);
        const double strength = state.edgeStrength();
        edges_.actor->SetVisibility(strength > 0);
        if (strength > 0) {
            shapeEdges(edges_, smoothed, colourScale, strength);
            normals_->Update();
            edges_.data->GetPointData()->SetNormals(
                normals_->GetOutput()->GetPointData()->GetNormals());
        }

        // Moved towards the eye, a line stays where it is on screen but clear of the surface.
        const SurfaceCamera::Direction eye = SurfaceCamera(state.view).towardsEye;
        const double weight = state.plotStyle.lineWidth * state.layout.canvas().pixelRatio;
        const auto lay = [&](const ColouredActor& trim, double width, double pixels) {
            const double lift = pixels * state.plotStyle.lineWidth / state.layout.scale();
            trim.actor->GetProperty()->SetLineWidth(static_cast<float>(width * weight));
            trim.actor->SetPosition(lift * eye[0], lift * eye[1], lift * eye[2]);
        };
        lay(edges_, 0.7, 2);
        lay(contours_, 1, 3);
        lay(base_, 1.6, 4);
    }

    void aim(vtkCamera& camera, const RenderState& state, Vec2 centre) const override {
        constexpr double distance = 20;
        const SurfaceCamera viewpoint(state.view);
        SurfaceCamera::Direction focus{};
        SurfaceCamera::Direction eye{};
        for (std::size_t i = 0; i < focus.size(); ++i) {
            focus[i] = centre.x * viewpoint.right[i] + centre.y * viewpoint.up[i];
            eye[i] = focus[i] + distance * viewpoint.towardsEye[i];
        }
        camera.SetPosition(eye.data());
        camera.SetFocalPoint(focus.data());
        camera.SetViewUp(viewpoint.up.data());
        camera.SetClippingRange(distance - 4, distance + 4);
    }

private:
    vtkNew<vtkPolyData> surfaceData_;
    vtkNew<vtkPolyDataNormals> normals_;
    vtkNew<vtkLookupTable> table_;
    ColouredActor base_;
    ColouredActor walls_;
    ColouredActor edges_;
    ColouredActor contours_;

    std::shared_ptr<const SmoothedField> smoothed_;
    const ColourMap* map_ = nullptr;
};

} // namespace

std::unique_ptr<PaneActor> makeSurfaceActor(vtkRenderer& renderer) {
    return std::make_unique<SurfaceActor>(renderer);
}

} // namespace d2t4
