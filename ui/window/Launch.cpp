#include "ui/window/Launch.h"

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

#include <atomic>
#include <csignal>

namespace d2t4 {
namespace {

std::atomic<bool> toldToEnd = false;

void noteEnd(int signal) {
    toldToEnd = true;
    std::signal(signal, SIG_DFL); // A second one ends a program that is stuck.
}

} // namespace

void runWindow(Case experiment, const std::optional<std::string>& caseName) {
    requireMemoryFor(experiment.settings.mesh());
    const auto application = startApplication();
    MainWindow window;
    window.documents().show(std::move(experiment),
                            caseName ? std::optional(std::filesystem::absolute(*caseName))
                                     : std::nullopt);
    window.show();
    const Recovery recovery(window);

    // Ctrl-C leaves by way of the destructors, which clear drafts away and keep unsaved work.
    std::signal(SIGINT, noteEnd);
    std::signal(SIGTERM, noteEnd);
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, [] {
        if (toldToEnd)
            QApplication::exit();
    });
    watch.start(200);
    QApplication::exec();
    if (toldToEnd)
        throw Cancelled();
}

struct Studio::Parts {
    std::unique_ptr<QApplication> application = startApplication();
    QSize pixels;
    std::optional<Film> film;
};

Studio::Studio(PixelSize size) : parts_(std::make_unique<Parts>()) {
    parts_->pixels = {size.width, size.height};
}

Studio::~Studio() = default;

std::string Studio::png(const Run& run) {
    const Case& experiment = *run.experiment();
    Photographer photographer(Photographer::makeSurface(), parts_->pixels, experiment.view);
    return pngWithCase(encodePng(photographer.take(run)),
                       formatCase(savedAt(experiment, run.step(), experiment.view)));
}

void Studio::loadFilm(const Path& path, int framesPerSecond) {
    parts_->film.emplace(path, Film::Format{parts_->pixels, framesPerSecond});
}

void Studio::shoot(const Case& experiment, const FramePlan& plan, const Progress& progress) {
    parts_->film->shoot(experiment, plan, Photographer::makeSurface(), progress);
}

} // namespace d2t4
