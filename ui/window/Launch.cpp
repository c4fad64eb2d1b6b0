#include "ui/window/Launch.h"

#include "core/base/Interrupts.h"
#include "core/settings/Footprint.h"
#include "ui/document/DocumentController.h"
#include "ui/window/Application.h"
#include "ui/window/CrashRecovery.h"
#include "ui/window/MainWindow.h"

#include <QTimer>

namespace d2t4 {
void runWindow(Case experiment, const std::optional<Path>& path, const CaseSource& source) {
    requireMemoryFor(experiment.settings);
    const auto application = startApplication();
    MainWindow window;
    const bool cameForSomething = path || !experiment.text.empty();
    window.documents().openCase(std::move(experiment),
                                path ? std::optional(OpenedFile{absolutePath(*path), source})
                                     : std::nullopt);
    window.show();
    const CrashRecovery recovery(window);
    if (!cameForSomething)
        window.inviteOnce();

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

} // namespace d2t4
