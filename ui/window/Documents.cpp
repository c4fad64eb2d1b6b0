#include "ui/window/Documents.h"

#include "core/experiment/Footprint.h"
#include "core/io/CaseFile.h"
#include "ui/style/Actions.h"
#include "ui/view/ViewModel.h"
#include "ui/window/Banner.h"
#include "ui/window/FileDialogs.h"
#include "ui/worker/Simulation.h"

#include <QFileInfo>
#include <QMenu>

namespace d2t4 {

Documents::Documents(QWidget& window, Simulation& simulation, ViewModel& view, Banner& banner)
    : QObject(&window), window_(window), simulation_(simulation), view_(view), banner_(banner) {}

void Documents::addTo(QMenu& menu) {
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys,
                         auto call) {
        QAction* action = newAction(this, name, text, keys);
        connect(action, &QAction::triggered, this, call);
        menu.addAction(action);
    };
    add("new", tr("&New: the paper's case"), QKeySequence::New, [this] { show({}, {}); });
    add("open", tr("&Open a case…"), QKeySequence::Open, [this] {
        askWhatToOpen(&window_, tr("Open a case"), tr("Cases (*.toml)"),
                      [this](const Path& path) { open(path); });
    });
    add("save", tr("&Save the case"), QKeySequence::Save,
        [this] { path_ ? save(*path_) : askWhereToSave(); });
    add("saveAs", tr("Save the case &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
        [this] { askWhereToSave(); });
}

void Documents::askWhereToSave() {
    const QString stem = path_ ? QFileInfo(*path_).completeBaseName() : tr("experiment");
    d2t4::askWhereToSave(&window_, tr("Save the case"), stem, {{tr("Case"), "toml"}},
                         [this](const Path& path) { save(path); });
}

void Documents::show(Case experiment, std::optional<Path> path) {
    view_.replace(experiment.view);
    simulation_.open(std::move(experiment));
    setPath(std::move(path));
}

void Documents::open(const Path& path) {
    try {
        Case experiment = loadCase(path);
        validate(experiment);
        requireMemoryFor(experiment.settings.mesh());
        show(std::move(experiment), path);
    } catch (const std::exception& error) {
        banner_.say(Banner::Tone::Warning, error.what());
    }
}

void Documents::save(const Path& path) {
    const FramePtr frame = simulation_.frame();
    if (!frame)
        return;
    try {
        writeFile(path, formatCase(savedAt(*frame->experiment, frame->target.value_or(frame->step),
                                           view_.settings())));
        banner_.say(Banner::Tone::News, tr("Saved %1").arg(fromPath(path)));
        setPath(path);
    } catch (const std::exception& error) {
        banner_.say(Banner::Tone::Warning, error.what());
    }
}

void Documents::setPath(std::optional<Path> path) {
    path_ = std::move(path);
    window_.setWindowTitle(path_ ? tr("%1 – D2T4 Lab").arg(QFileInfo(*path_).fileName())
                                 : "D2T4 Lab");
}

} // namespace d2t4
