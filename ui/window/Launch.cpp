#include "ui/window/Launch.h"

#include "core/base/Interrupts.h"
#include "core/base/Memory.h"
#include "core/experiment/Footprint.h"
#include "core/io/CaseFile.h"
#include "core/io/Embedded.h"
#include "ui/film/Film.h"
#include "ui/view/Photographer.h"
#include "ui/window/Application.h"
#include "ui/window/Documents.h"
#include "ui/window/MainWindow.h"
#include "ui/window/Recovery.h"

#include <QTimer>

namespace d2t4 {
void runWindow(Case experiment, const std::optional<Path>& path, const CaseSource& source) {
    requireMemoryFor(experiment.settings.mesh());
    const auto application = startApplication();
    MainWindow window;
    window.documents().show(std::move(experiment),
                            path ? std::optional(OpenedFile{absolutePath(*path), source})
                                 : std::nullopt);
    window.show();
    const Recovery recovery(window);

    // Ctrl-C leaves by way of the destructors, which clear drafts away and keep unsaved work.
    catchInterrupts();
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, [] {
        if (wasInterrupted())
            QApplication::exit();
    });
    watch.start(200);
    QApplication::exec();
    if (wasInterrupted())
        throw Cancelled();
}

struct Studio::Parts {
    std::unique_ptr<QApplication> application = startApplication();
    QSize pixels;
};

Studio::Studio(PixelSize size) : parts_(std::make_unique<Parts>()) {
    parts_->pixels = {size.width, size.height};
    requireMemory(Photographer::bytesFor(parts_->pixels), "A picture of this size");
}

Studio::~Studio() = default;

std::string Studio::png(const Run& run) {
    const Case& experiment = *run.experiment();
    Photographer photographer(OffscreenSurface::make(), parts_->pixels, experiment);
    return pngWithCase(encodePng(photographer.take(run)), formatCaseAt(experiment, run.step()));
}

RunOutput Studio::film(const Path& path, int framesPerSecond, const Case& experiment,
                       const FramePlan& plan) {
    const auto film = std::make_shared<Film>(path, Film::Format{parts_->pixels, framesPerSecond},
                                             experiment, plan, OffscreenSurface::make());
    return {[film](const Run& run, const Progress& progress) { film->add(run, progress); },
            [film](const Run&, const Progress& progress) { film->finish(progress); }};
}

} // namespace d2t4
