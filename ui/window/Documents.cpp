#include "ui/window/Documents.h"

#include "core/experiment/Footprint.h"
#include "core/io/CaseFile.h"
#include "core/io/Lessons.h"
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
        [this] { path_ ? save(*path_) : askWhereToSave(form_); });
    add("saveAs", tr("Save the case &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
        [this] { askWhereToSave(Form::Moment); });
}

void Documents::askWhereToSave(Form form) {
    const bool lesson = form == Form::Lesson;
    const QString unnamed = lesson ? tr("lesson") : tr("experiment");
    d2t4::askWhereToSave(&window_, lesson ? tr("Save as a lesson") : tr("Save the case"),
                         path_ ? QFileInfo(*path_).completeBaseName() : unnamed,
                         {{tr("Case"), "toml"}},
                         [this, form](const Path& path) { save(path, form); });
}

void Documents::show(Case experiment, std::optional<Path> path) {
    origin_ = experiment;
    path_ = std::move(path);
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
    show(lesson.experiment, {});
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

Case Documents::inForm(Form form) const {
    const FramePtr frame = simulation_.frame();
    if (!frame)
        return origin_;
    Case experiment = *frame->experiment;
    experiment.title = origin_.title;
    experiment.text = origin_.text;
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

void Documents::save(const Path& path, Form form) {
    try {
        Case experiment = inForm(form);
        writeFile(path, formatCase(experiment));
        origin_ = std::move(experiment);
        path_ = path;
        form_ = form;
        showTitle();
        banner_.say(Banner::Tone::News, tr("Saved %1").arg(fromPath(path)));
    } catch (const std::exception& error) {
        banner_.say(Banner::Tone::Warning, error.what());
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
