#include "ui/window/Documents.h"

#include "core/experiment/Footprint.h"
#include "core/io/CaseFile.h"
#include "core/io/Embedded.h"
#include "core/io/Lessons.h"
#include "ui/style/Actions.h"
#include "ui/view/ViewModel.h"
#include "ui/window/Banner.h"
#include "ui/window/FileDialogs.h"
#include "ui/window/RecentFiles.h"
#include "ui/worker/Simulation.h"

#include <QFileInfo>
#include <QMenu>

namespace d2t4 {

Documents::Documents(QWidget& window, Simulation& simulation, ViewModel& view, Banner& banner)
    : QObject(&window), window_(window), simulation_(simulation), view_(view), banner_(banner),
      recent_(new RecentFiles(window, [this](const Path& path) { open(path); })) {
    connect(&simulation, &Simulation::frameReady, this, [this] { opening_ = false; });
}

void Documents::addTo(QMenu& menu) {
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys,
                         auto call) {
        QAction* action = newAction(this, name, text, keys);
        connect(action, &QAction::triggered, this, call);
        menu.addAction(action);
    };
    add("new", tr("&New: the paper's case"), QKeySequence::New,
        [this] { beforeDropping([this] { show({}, {}); }); });
    add("open", tr("&Open a case or a figure…"), QKeySequence::Open, [this] {
        askWhatToOpen(&window_, tr("Open a case, or an exported picture or grid"),
                      tr("Cases and exports (*.toml *.png *.vtu)"),
                      [this](const Path& path) { open(path); });
    });
    menu.addMenu(recent_);
    add("save", tr("&Save the case"), QKeySequence::Save, [this] { saveAndThen({}); });
    add("saveAs", tr("Save the case &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
        [this] { askWhereToSave(Form::Moment); });
}

void Documents::beforeDropping(UnsavedWork work, const Next& next) {
    if (work.any())
        work.ask(
            window_, [this, next] { saveAndThen(next); }, next);
    else
        next();
}

void Documents::saveAndThen(const Next& next) {
    if (!path_)
        askWhereToSave(form_, next);
    else if (save(*path_, form_) && next)
        next();
}

void Documents::askWhereToSave(Form form, const Next& next) {
    const bool lesson = form == Form::Lesson;
    const QString unnamed = lesson ? tr("lesson") : tr("experiment");
    d2t4::askWhereToSave(&window_, lesson ? tr("Save as a lesson") : tr("Save the case"),
                         path_ ? QFileInfo(*path_).completeBaseName() : unnamed,
                         {{tr("Case"), "toml"}}, [this, form, next](const Path& path) {
                             if (save(path, form) && next)
                                 next();
                         });
}

void Documents::show(Case experiment, std::optional<Path> path) {
    origin_ = saved_ = experiment;
    opening_ = true;
    if (path)
        recent_->note(*path);
    path_ = path && !isExport(*path) ? std::move(path) : std::nullopt;
    const bool lesson = !origin_.text.empty();
    form_ = lesson && path_ && !origin_.view.resume ? Form::Lesson : Form::Moment;
    view_.replace(experiment.view);
    simulation_.open(std::move(experiment));
    // A lesson's text speaks of its own curves only.
    if (lesson)
        simulation_.clearEarlier();
    showTitle();
    Q_EMIT shown();
}

void Documents::openLesson(const Lesson& lesson) {
    beforeDropping([this, experiment = lesson.experiment] { show(experiment, {}); });
}

void Documents::open(const Path& path) {
    load(path, [this, path](Case experiment) {
        show(std::move(experiment), path);
        banner_.say(Banner::Tone::News, tr("Opened %1").arg(QFileInfo(path).fileName()));
    });
}

void Documents::recover(const Path& path, const Next& next) {
    load(path, [this, next](Case experiment) {
        show(std::move(experiment), {});
        saved_ = {};
        next();
    });
}

void Documents::load(const Path& path, const std::function<void(Case)>& receiver) {
    try {
        const Case experiment = loadCase(path);
        validate(experiment);
        requireMemoryFor(experiment.settings.mesh());
        beforeDropping([receiver, experiment] { receiver(experiment); });
    } catch (const std::exception& error) {
        banner_.say(Banner::Tone::Warning, error.what());
    }
}

const Case& Documents::running() const {
    return opening_ ? origin_ : *simulation_.frame()->experiment;
}

Case Documents::worded(Case experiment) const {
    experiment.title = origin_.title;
    experiment.text = origin_.text;
    return experiment;
}

Case Documents::inForm(Form form) const {
    if (opening_)
        return origin_;
    const FramePtr frame = simulation_.frame();
    Case experiment = worded(running());
    const std::int64_t step = frame->target.value_or(frame->step);
    if (form == Form::Moment)
        return savedAt(std::move(experiment), step, view_.settings());
    // As with Restart: events that came with the case play again, and the user's own are folded in.
    if (experiment.events != origin_.events)
        experiment = restarted(std::move(experiment), step, simulation_.hold());
    experiment.view = view_.settings();
    experiment.view.resume = false;
    return experiment;
}

bool Documents::save(const Path& path, Form form) {
    try {
        Case experiment = inForm(form);
        writeFile(path, formatCase(experiment));
        saved_ = worded(running());
        origin_ = std::move(experiment);
        recent_->note(path);
        path_ = path;
        form_ = form;
        showTitle();
        banner_.say(Banner::Tone::News, tr("Saved %1").arg(fromPath(path)));
        return true;
    } catch (const std::exception& error) {
        banner_.say(Banner::Tone::Warning, error.what());
        return false;
    }
}

void Documents::setWords(std::string title, std::string text) {
    // A new lesson is about what is on screen, not about what was once opened.
    if (origin_.text.empty() && !text.empty())
        origin_ = inForm(Form::Lesson);
    origin_.title = std::move(title);
    origin_.text = std::move(text);
    showTitle();
    Q_EMIT reworded();
}

void Documents::showTitle() {
    QString name = path_ ? QFileInfo(*path_).fileName()
                         : QString::fromStdString(origin_.title).simplified().left(100);
    name.replace("[*]", "[*][*]"); // Qt's mark for unsaved work.
    window_.setWindowTitle(name.isEmpty() ? "D2T4 Lab" : tr("%1 – D2T4 Lab").arg(name));
}

} // namespace d2t4
