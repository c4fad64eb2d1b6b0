#include "ui/render/Scene.h"

#include "ui/render/PaneActor.h"

#include <vtkCallbackCommand.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>

#include <array>

namespace d2t4 {

namespace {

constexpr unsigned drawFramebuffer = 0x8CA9; // GL_DRAW_FRAMEBUFFER, without an OpenGL header.

void clearTo(vtkRenderer& renderer, const QColor& colour) {
    renderer.SetBackground(colour.redF(), colour.greenF(), colour.blueF());
    renderer.SetBackgroundAlpha(1);
}

} // namespace

/// VTK loads OpenGL through GLEW, which goes on to look for GLX and reports a failure where Qt uses
/// EGL. By then it has loaded all that is needed, and the version was checked at start-up.
class AnyContextRenderWindow : public vtkGenericOpenGLRenderWindow {
public:
    static AnyContextRenderWindow* New() {
        auto* window = new AnyContextRenderWindow;
        window->InitializeObjectBase();
        return window;
    }

    void OpenGLInitContext() override {
        // An error that has an observer is not printed.
        const auto observer = AddObserver(vtkCommand::ErrorEvent, vtkNew<vtkCallbackCommand>());
        vtkGenericOpenGLRenderWindow::OpenGLInitContext();
        RemoveObserver(observer);
        Initialized = GlewInitValid = true;
    }
};

template <auto makeActor>
class PaneRenderer {
public:
    PaneRenderer() {
        renderer_->GetActiveCamera()->ParallelProjectionOn();
        renderer_->DrawOff();
    }

    vtkRenderer* renderer() const { return renderer_; }

    void show(const RenderState& state, const Pane& pane, const QRect& tile) {
        const ViewLayout& layout = state.layout;
        const auto layer = state.layerOf(pane);
        // The viewport cuts the cells on a periodic seam in half.
        const QRectF shown = layout.inDevicePixels(pane.domainRect).intersected(tile);
        if (!layer || shown.isEmpty())
            return;
        renderer_->DrawOn();
        clearTo(*renderer_, state.plotStyle.background);
        const QRectF whole = tile;
        renderer_->SetViewport((shown.left() - whole.left()) / whole.width(),
                               (whole.bottom() - shown.bottom()) / whole.height(),
                               (shown.right() - whole.left()) / whole.width(),
                               (whole.bottom() - shown.top()) / whole.height());
        actor_->show(state, *layer);

        const double ratio = layout.canvas().pixelRatio;
        vtkCamera& camera = *renderer_->GetActiveCamera();
        actor_->aim(camera, state, layout.toWorld(pane, shown.center() / ratio));
        camera.SetParallelScale(shown.height() / 2 / ratio / layout.scale());
    }

private:
    vtkNew<vtkRenderer> renderer_;
    std::unique_ptr<PaneActor> actor_ = makeActor(*renderer_);
};

struct Scene::Parts {
    vtkNew<AnyContextRenderWindow> window;
    vtkNew<vtkRenderer> background;
    std::array<PaneRenderer<makeFieldActor>, 6> panes; ///< Three fields of two runs.
    std::array<PaneRenderer<makeSurfaceActor>, 6> surfaces;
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
    // A core context refuses wide lines, whatever it claims; this has VTK make them itself.
    window.SetForceMaximumHardwareLineWidth(1);
    window.OpenGLInitContext();
    window.AddRenderer(parts_->background);
    for (const auto& pane : parts_->panes)
        window.AddRenderer(pane.renderer());
    for (const auto& surface : parts_->surfaces)
        window.AddRenderer(surface.renderer());
}

Scene::~Scene() {
    parts_->window->Finalize();
    parts_->window->SetReadyForRendering(false);
}

void Scene::render(const RenderState& state, const QRect& tile, unsigned framebuffer) {
    vtkGenericOpenGLRenderWindow& window = *parts_->window;
    vtkOpenGLState& gl = *window.GetState();
    gl.Reset();
    gl.Push();
    window.SetSize(tile.width(), tile.height());
    // In VTK's own framebuffer, for the surface's outline and lines. Flat colours stay exact.
    window.SetMultiSamples(state.view.surface ? 4 : 0);
    clearTo(*parts_->background, state.plotStyle.background);
    for (std::size_t i = 0; i < parts_->panes.size(); ++i) {
        parts_->panes[i].renderer()->DrawOff();
        parts_->surfaces[i].renderer()->DrawOff();
    }
    std::size_t next = 0;
    for (const RenderState* run : state.runs())
        for (const Pane& pane : run->layout.panes()) {
            if (state.view.surface)
                parts_->surfaces[next++].show(*run, pane, tile);
            else
                parts_->panes[next++].show(*run, pane, tile);
        }

    gl.vtkglDepthFunc(0x0203); // GL_LEQUAL, which VTK assumes.
    window.Render();
    gl.PushDrawFramebufferBinding();
    gl.vtkglBindFramebuffer(drawFramebuffer, framebuffer);
    gl.vtkglViewport(0, 0, tile.width(), tile.height());
    gl.vtkglScissor(0, 0, tile.width(), tile.height());
    window.BlitDisplayFramebuffer();
    gl.PopDrawFramebufferBinding();
    gl.Pop();
}

} // namespace d2t4
