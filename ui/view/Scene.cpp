#include "ui/view/Scene.h"

#include "ui/view/FieldActor.h"

#include <vtkCallbackCommand.h>
#include <vtkCamera.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkNew.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>

#include <array>

namespace d2t4 {

namespace {

constexpr unsigned drawFramebuffer = 0x8CA9; // GL_DRAW_FRAMEBUFFER, without an OpenGL header.

void clearTo(vtkRenderer& renderer, const QColor& colour) {
    renderer.SetBackground(colour.redF(), colour.greenF(), colour.blueF());
    renderer.SetBackgroundAlpha(1);
}

class PaneRenderer {
public:
    PaneRenderer() : field_(*renderer_) {
        renderer_->GetActiveCamera()->ParallelProjectionOn();
        renderer_->DrawOff();
    }

    vtkRenderer* renderer() const { return renderer_; }

    void show(const Drawing& drawing, const Pane& pane, const QRect& tile) {
        const Stage& stage = drawing.stage;
        const auto layer = drawing.layerOf(pane);
        // The viewport cuts the triangles on a periodic seam in half.
        const QRectF shown = stage.inDevicePixels(pane.picture).intersected(tile);
        if (!layer || shown.isEmpty())
            return;
        renderer_->DrawOn();
        clearTo(*renderer_, drawing.ink.paper);
        const QRectF whole = tile;
        renderer_->SetViewport((shown.left() - whole.left()) / whole.width(),
                               (whole.bottom() - shown.bottom()) / whole.height(),
                               (shown.right() - whole.left()) / whole.width(),
                               (whole.bottom() - shown.top()) / whole.height());
        field_.show(drawing, *layer);

        const double ratio = stage.canvas().pixelRatio;
        const Vec2 centre = stage.toWorld(pane, shown.center() / ratio) - field_.origin();
        vtkCamera& camera = *renderer_->GetActiveCamera();
        camera.SetPosition(centre.x, centre.y, 1);
        camera.SetFocalPoint(centre.x, centre.y, 0);
        camera.SetViewUp(0, 1, 0);
        camera.SetClippingRange(0.5, 1.5);
        camera.SetParallelScale(shown.height() / 2 / ratio / stage.scale());
    }

private:
    vtkNew<vtkRenderer> renderer_;
    FieldActor field_;
};

} // namespace

struct Scene::Parts {
    vtkNew<vtkGenericOpenGLRenderWindow> window;
    vtkNew<vtkRenderer> paper;
    std::array<PaneRenderer, 3> panes;
};

Scene::Scene() : parts_(std::make_unique<Parts>()) {
    vtkGenericOpenGLRenderWindow& window = *parts_->window;
    // Unless it is told that its context is current, VTK silently draws nothing.
    vtkNew<vtkCallbackCommand> yes;
    yes->SetCallback(
        [](vtkObject*, unsigned long, void*, void* answer) { *static_cast<bool*>(answer) = true; });
    window.AddObserver(vtkCommand::WindowIsCurrentEvent, yes);
    window.SetMultiSamples(0);
    window.SetFrameBlitModeToNoBlit();
    window.SetReadyForRendering(true);
    window.SetOwnContext(0);
    window.OpenGLInitContext();
    window.AddRenderer(parts_->paper);
    for (const PaneRenderer& pane : parts_->panes)
        window.AddRenderer(pane.renderer());
}

Scene::~Scene() {
    parts_->window->Finalize();
    parts_->window->SetReadyForRendering(false);
}

void Scene::render(const Drawing& drawing, const QRect& tile, unsigned framebuffer) {
    vtkGenericOpenGLRenderWindow& window = *parts_->window;
    vtkOpenGLState& state = *window.GetState();
    state.Reset();
    state.Push();
    window.SetSize(tile.width(), tile.height());
    clearTo(*parts_->paper, drawing.ink.paper);
    const std::vector<Pane>& panes = drawing.stage.panes();
    for (std::size_t i = 0; i < parts_->panes.size(); ++i) {
        parts_->panes[i].renderer()->DrawOff();
        if (i < panes.size())
            parts_->panes[i].show(drawing, panes[i], tile);
    }
    state.vtkglDepthFunc(0x0203); // GL_LEQUAL, which VTK assumes.
    window.Render();
    state.PushDrawFramebufferBinding();
    state.vtkglBindFramebuffer(drawFramebuffer, framebuffer);
    state.vtkglViewport(0, 0, tile.width(), tile.height());
    state.vtkglScissor(0, 0, tile.width(), tile.height());
    window.BlitDisplayFramebuffer();
    state.PopDrawFramebufferBinding();
    state.Pop();
}

} // namespace d2t4
