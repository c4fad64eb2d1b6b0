#pragma once

#include "ui/render/RenderState.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

namespace d2t4 {

/// Draws one layer of a snapshot in a VTK renderer.
class PaneActor {
public:
    virtual ~PaneActor() = default;

    virtual void show(const RenderState& state, std::size_t layer) = 0;
    /// Points the camera so that `centre`, a point of the layout's plane, lies in the middle of the
    /// viewport.
    virtual void aim(vtkCamera& camera, const RenderState& state, Vec2 centre) const = 0;
};

/// Shows the flat field: coloured cells, or a textured rectangle.
std::unique_ptr<PaneActor> makeFieldActor(vtkRenderer& renderer);
/// Shows a lit height surface with its base, walls, edges and contours. It needs the state's
/// smoothed fields.
std::unique_ptr<PaneActor> makeSurfaceActor(vtkRenderer& renderer);

/// A part of the scene that is drawn in the colours that it is given, without lighting.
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

} // namespace d2t4
