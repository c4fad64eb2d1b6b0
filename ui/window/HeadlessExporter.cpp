#include "ui/window/HeadlessExporter.h"

#include "core/base/Memory.h"
#include "core/io/CaseFile.h"
#include "core/io/Embedded.h"
#include "ui/export/AnimationExporter.h"
#include "ui/render/OffscreenRenderer.h"
#include "ui/window/Application.h"

namespace d2t4 {

struct HeadlessExporter::Parts {
    std::unique_ptr<QApplication> application = startApplication();
    QSize pixels;
};

HeadlessExporter::HeadlessExporter(PixelSize size) : parts_(std::make_unique<Parts>()) {
    parts_->pixels = {size.width, size.height};
    requireMemory(OffscreenRenderer::bytesFor(parts_->pixels), "A picture of this size");
}

HeadlessExporter::~HeadlessExporter() = default;

std::string HeadlessExporter::png(const Run& run) {
    const Case& experiment = *run.experiment();
    OffscreenRenderer renderer(OffscreenSurface::make(), parts_->pixels, experiment);
    return pngWithCase(encodePng(renderer.render(run)), formatCaseAt(experiment, run.caseStep()));
}

RunOutput HeadlessExporter::animation(const Path& path, int framesPerSecond, const Case& experiment,
                                      const FramePlan& plan) {
    const auto animation = std::make_shared<AnimationExporter>(
        path, AnimationExporter::Format{parts_->pixels, framesPerSecond}, experiment, plan,
        OffscreenSurface::make());
    return {
        [animation](const Run& run, const Progress& progress) { animation->add(run, progress); },
        [animation](const Run&, const Progress& progress) { animation->finish(progress); }};
}

} // namespace d2t4
