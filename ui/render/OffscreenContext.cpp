#include "ui/render/OffscreenContext.h"

#include "core/base/Errors.h"
#include "ui/render/Scene.h"

#include <QCoreApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>
#include <QOpenGLFunctions>
#include <QThread>

#include <future>

namespace d2t4 {

/// Its context is made at the first rendering, on the thread that renders.
class OffscreenContext::Renderer {
public:
    explicit Renderer(std::shared_ptr<QOffscreenSurface> surface) : surface_(std::move(surface)) {}
    ~Renderer() {
        if (!scene_)
            return;
        if (context_->makeCurrent(surface_.get()))
            scene_.reset();
        else // VTK would free its objects in whichever context is current.
            std::ignore = scene_.release();
        context_->doneCurrent();
    }
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    QImage render(const RenderState& state, const QRect& tile) {
        if (!context_)
            context_.emplace().create();
        require(surface_->isValid() && context_->isValid(), "no context could be made");
        require(context_->makeCurrent(surface_.get()), "its context was lost");
        if (!scene_)
            scene_ = std::make_unique<Scene>();

        QOpenGLFramebufferObject target(tile.size());
        require(target.isValid() && target.bind(), "it has no framebuffer of that size");
        // The scene is opaque, so what stays transparent was never drawn.
        context_->functions()->glClearColor(0, 0, 0, 0);
        context_->functions()->glClear(GL_COLOR_BUFFER_BIT);
        target.release();
        scene_->render(state, tile, target.handle());
        QImage image = target.toImage();
        require(!image.isNull() && qAlpha(image.pixel(0, 0)) > 0, "nothing came out");
        return image;
    }

private:
    static void require(bool holds, const char* cause) {
        if (!holds)
            throw SystemError(std::string("OpenGL could not draw the picture: ") + cause +
                              ". Try starting d2t4 with LIBGL_ALWAYS_SOFTWARE=1.");
    }

    std::shared_ptr<QOffscreenSurface> surface_;
    std::optional<QOpenGLContext> context_;
    std::unique_ptr<Scene> scene_;
};

OffscreenSurface OffscreenSurface::make() {
    std::shared_ptr<QOffscreenSurface> surface(new QOffscreenSurface,
                                               [](QOffscreenSurface* old) { old->deleteLater(); });
    surface->create();
    return {std::move(surface), QOpenGLContext::supportsThreadedOpenGL()};
}

OffscreenContext::OffscreenContext(OffscreenSurface surface)
    : onWindowThread_(!surface.threaded && QThread::currentThread() != qApp->thread()),
      renderer_(new Renderer(std::move(surface.surface)),
                [posted = onWindowThread_](Renderer* old) {
                    if (!posted)
                        delete old;
                    else if (qApp != nullptr)
                        QMetaObject::invokeMethod(
                            qApp, [old] { delete old; }, Qt::QueuedConnection);
                }) {}

QImage OffscreenContext::render(const RenderState& state, const QRect& tile,
                                const Progress& progress) {
    if (!onWindowThread_)
        return renderer_->render(state, tile);
    const auto task = std::make_shared<std::packaged_task<QImage()>>(
        [renderer = renderer_, state, tile] { return renderer->render(state, tile); });
    std::future<QImage> image = task->get_future();
    QMetaObject::invokeMethod(
        qApp, [task] { (*task)(); }, Qt::QueuedConnection);
    // Not a blocking call: a window that is closing waits for this thread.
    while (image.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready)
        report(progress, 0);
    return image.get();
}

} // namespace d2t4
