#include "ui/window/Launch.h"

#include "core/experiment/Footprint.h"
#include "ui/view/Photographer.h"
#include "ui/window/Application.h"
#include "ui/window/Documents.h"
#include "ui/window/MainWindow.h"

namespace d2t4 {

void runWindow(Case experiment, const std::optional<std::string>& caseName) {
    requireMemoryFor(experiment.settings.mesh());
    const auto application = startApplication();
    MainWindow window;
    window.documents().show(std::move(experiment),
                            caseName ? std::optional(std::filesystem::absolute(*caseName))
                                     : std::nullopt);
    window.show();
    QApplication::exec();
}

struct Studio::Parts {
    std::unique_ptr<QApplication> application = startApplication();
    QSize pixels;
    std::optional<Photographer> photographer;
};

Studio::Studio(PixelSize size) : parts_(std::make_unique<Parts>()) {
    parts_->pixels = {size.width, size.height};
}

Studio::~Studio() = default;

std::string Studio::png(const Run& run) {
    if (!parts_->photographer)
        parts_->photographer.emplace(Photographer::makeSurface(), parts_->pixels,
                                     run.experiment()->view);
    return encodePng(parts_->photographer->take(run));
}

} // namespace d2t4
