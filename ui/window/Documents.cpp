#include "ui/window/Documents.h"

#include "core/experiment/Footprint.h"
#include "core/io/Lessons.h"
#include "ui/style/Actions.h"
#include "ui/style/Controls.h"
#include "ui/view/ViewModel.h"
#include "ui/window/Banner.h"
#include "ui/window/FileDialogs.h"
#include "ui/window/RecentFiles.h"
#include "ui/window/SaveQuestions.h"
#include "ui/worker/Simulation.h"

#include <QFileInfo>
#include <QMenu>

namespace d2t4 {

Documents::Documents(QWidget& window, Simulation& simulation, ViewModel& view, Banner& banner)
    : QObject(&window), window_(window), simulation_(simulation), view_(view), banner_(banner),
      recent_(new RecentFiles(window, [this](const Path& path) { open(path); })) {
    connect(&simulation, &Simulation::frameReady, this, [this](const Frame& frame) {
        if (frame.experiment != titledFor_)
            showTitle();
    });
    showTitle();
}

void Documents::addTo(QMenu& menu) {
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys,
                         auto call) {
        QAction* action = newAction(this, name, text, keys);
        connect(action, &QAction::triggered, this, call);
        menu.addAction(action);
        return action;
    };
    add("new", tr("&New: the paper's case"), QKeySequence::New,
        [this] { beforeDropping([this] { show({}, {}); }); });
    add("open", tr("&Open a case or a figure…"), QKeySequence::Open, [this] {
        askWhatToOpen(&window_, tr("Open a case, or an exported picture or grid"),
                      tr("Cases and exports (*.toml *.png *.vtu)"),
                      [this](const Path& path) { open(path); });
    });
    menu.addMenu(recent_);
    save_ = add("save", tr("&Save the case"), QKeySequence::Save, [this] { saveAndThen({}); });
    add("saveAs", tr("Save the case &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
        [this] { askWhereToSave(Form::Moment, Content::Screen); });
}

ScreenState Documents::screen() const {
    const FramePtr& frame = simulation_.frame();
    if (!frame)
        return {std::make_shared<const Case>(origin()), 0, view_.settings()};
    return {frame->experiment, frame->target.value_or(frame->step), view_.settings()};
}

UnsavedWork Documents::unsavedWork() const {
    return document_->unsavedWork(*screen().running);
}

UnsavedWork Documents::worthAsking() const {
    UnsavedWork work = unsavedWork();
    work.run = work.run && document_->path();
    work.instruments = work.instruments && document_->path();
    return work;
}

Case Documents::current() const {
    if (document_->showing() == Document::Showing::OwnRun)
        return document_->content(screen(), document_->form(), Content::OwnChanges);
    return document_->content(screen(), Form::Moment,
                              unsavedWork().drawing ? Content::Screen : Content::Words);
}

void Documents::beforeDropping(const Next& next) {
    simulation_.whenCurrent([this, next] { confirmDropping(worthAsking(), next); });
}

void Documents::beforeDroppingRun(const Next& next) {
    simulation_.whenCurrent([this, next] {
        UnsavedWork work = worthAsking();
        work.words = false;
        confirmDropping(work, next);
    });
}

void Documents::confirmDropping(UnsavedWork work, const Next& next) {
    if (work.any())
        askAboutUnsavedWork(
            window_, work, [this, next] { saveAndThen(next); }, next);
    else
        next();
}

void Documents::show(Case experiment, std::optional<OpenedFile> file, const Next& accepted) {
    const std::optional<Path> path = file ? std::optional(file->path) : std::nullopt;
    const auto warnings = file ? warningsOn(file->source) : std::vector<std::string>{};
    const auto candidate = std::make_shared<Document>(experiment, std::move(file));
    const auto done = [this, candidate, path, warnings, accepted](const OpenOutcome& outcome) {
        const QString name = path ? fileNameOf(*path) : tr("the case");
        if (outcome.refusal)
            banner_.say(Banner::Tone::Warning,
                        tr("Cannot open %1: %2").arg(name, outcome.refusal->message));
        else if (!outcome.accepted)
            banner_.say(Banner::Tone::News, tr("Opening %1 was cancelled.").arg(name));
        if (!outcome.accepted)
            return;
        document_ = candidate;
        // What the user did to the view while waiting was meant for the new case.
        view_.replace(withViewChanges(origin().view, viewBeforeOpening_, view_.settings()));
        viewBeforeOpening_ = view_.settings();
        document_->noteAutomaticView(origin().view, view_.settings());
        if (path)
            recent_->note(*path);
        showTitle();
        Q_EMIT shown();
        if (accepted)
            accepted();
        if (!warnings.empty())
            banner_.say(Banner::Tone::Warning,
                        tr("Opened %1, %2").arg(name, QString::fromStdString(warnings.front())));
    };
    viewBeforeOpening_ = view_.settings();
    simulation_.open(std::move(experiment), UndoHistory::Clear, done);
}

void Documents::openLesson(const Lesson& lesson) {
    beforeDropping([this, experiment = lesson.experiment] { show(experiment, {}); });
}

void Documents::open(const Path& path) {
    load(path, [this, path](const CaseSource& source) {
        show(source.experiment, OpenedFile{path, source}, [this, path] {
            banner_.say(Banner::Tone::News, tr("Opened %1").arg(fileNameOf(path)));
        });
    });
}

void Documents::recover(const Path& path, const Next& next) {
    load(path, [this, next](const CaseSource& source) {
        show(source.experiment, {}, [this, next] {
            document_->markUnsaved();
            showTitle();
            next();
        });
    });
}

void Documents::load(const Path& path, const std::function<void(const CaseSource&)>& receiver) {
    const auto read = [this, path]() -> std::optional<CaseSource> {
        try {
            CaseSource source = loadCaseSource(path);
            validate(source.experiment);
            requireMemoryFor(source.experiment.settings.mesh());
            return source;
        } catch (const std::exception& error) {
            banner_.say(Banner::Tone::Warning, error.what());
            return std::nullopt;
        }
    };
    // Once so that a bad file costs no question, and again as the answer may have saved over it.
    if (hasUnsavedWork() && !read())
        return;
    beforeDropping([read, receiver] {
        if (const auto source = read())
            receiver(*source);
    });
}

void Documents::save(const Path& path) {
    save({path, document_->form(), Content::Screen});
}

void Documents::saveAndThen(const Next& next) {
    NumberBox::commitTyping();
    const Form form = document_->form();
    if (!document_->path()) {
        askWhereToSave(form, Content::Screen, next);
        return;
    }
    simulation_.whenCurrent([this, form, next, path = *document_->path(), asked = document_] {
        const auto saving = [=, this](Content content) {
            return [=, this] {
                if (asked == document_)
                    save({path, form, content}, next);
            };
        };
        if (document_->showing() == Document::Showing::OwnRun)
            saving(Content::OwnChanges)();
        else if (const UnsavedWork work = unsavedWork();
                 work.drawing || work.instruments || work.run)
            askAboutOpening(window_, saving(Content::Words), saving(Content::Screen));
        else
            saving(Content::Words)();
    });
}

void Documents::saveAsLesson() {
    const auto saving = [this](Content content) {
        return [this, content] { askWhereToSave(Form::Lesson, content); };
    };
    if (document_->showing() == Document::Showing::LinkRun)
        askAboutOpening(window_, saving(Content::Words), saving(Content::Screen));
    else
        saving(Content::Screen)();
}

void Documents::askWhereToSave(Form form, Content content, const Next& next) {
    const bool lesson = form == Form::Lesson;
    const QString unnamed = lesson ? tr("lesson") : tr("experiment");
    const auto& known = document_->path();
    d2t4::askWhereToSave(&window_, lesson ? tr("Save as a lesson") : tr("Save the case"),
                         known ? QFileInfo(*known).completeBaseName() : unnamed,
                         {{tr("Case"), "toml"}}, [this, form, content, next](const Path& path) {
                             save({path, form, content}, next);
                         });
}

void Documents::save(const Document::SaveRequest& request, const Next& next) {
    simulation_.whenCurrent([this, request, next, asked = document_] {
        if (asked != document_) {
            banner_.say(Banner::Tone::Warning,
                        tr("Nothing was saved, as another case has been opened meanwhile."));
            return;
        }
        try {
            const Document::SavePlan plan = document_->planSave(request, screen());
            if (!plan.losses.any()) {
                carryOut(plan, next);
                return;
            }
            askAboutLosses(
                window_, plan,
                [this, plan, next, asked] {
                    if (asked == document_)
                        carryOut(plan, next);
                },
                [this, request, next] { askWhereToSave(request.form, request.content, next); });
        } catch (const std::exception& error) {
            banner_.say(Banner::Tone::Warning, tr("Nothing was saved. %1").arg(error.what()));
        }
    });
}

void Documents::carryOut(const Document::SavePlan& plan, const Next& next) {
    const Document::SaveRequest& request = plan.request;
    try {
        const std::optional<Path> backup = document_->save(plan);
        if (backup)
            banner_.say(Banner::Tone::News, tr("Saved %1. The earlier file is kept as %2.")
                                                .arg(fromPath(request.path), fileNameOf(*backup)));
        else if (request.content != Content::Words)
            banner_.say(Banner::Tone::News, tr("Saved %1").arg(fromPath(request.path)));
        else
            banner_.say(
                Banner::Tone::News,
                tr("Saved only the title and text of %1. It still opens as before.")
                    .arg(fileNameOf(request.path)),
                {{"saveScreen", tr("Use what is on screen…"), [this, request, asked = document_] {
                      if (asked == document_)
                          save({request.path, request.form, Content::Screen});
                  }}});
    } catch (const std::exception& error) {
        banner_.say(Banner::Tone::Warning, tr("Nothing was saved. %1").arg(error.what()));
        return;
    }
    recent_->note(request.path);
    showTitle();
    Q_EMIT saved();
    if (next)
        next();
}

void Documents::setWords(std::string title, std::string text) {
    document_->setWords(std::move(title), std::move(text), screen());
    showTitle();
    Q_EMIT reworded();
}

void Documents::noteLinkRun() {
    document_->noteLinkRun(false);
    showTitle();
}

void Documents::noteLinkSettings() {
    document_->noteLinkRun(unsavedWork().run);
    showTitle();
}

void Documents::showLinkView(const ViewSettings& view) {
    const ViewSettings before = view_.settings();
    view_.replace(view);
    document_->noteAutomaticView(before, view_.settings());
}

void Documents::showTitle() {
    const auto& path = document_->path();
    QString name =
        path ? fileNameOf(*path) : QString::fromStdString(origin().title).simplified().left(100);
    // Qt puts its mark for unsaved work at [*], and shows two of them as the text itself.
    name.replace("[*]", "[*][*]");
    window_.setWindowTitle(
        name.isEmpty() ? "D2T4 Lab[*]"
                       : tr("%1 – D2T4 Lab").arg(name + (name.endsWith(']') ? " [*]" : "[*]")));
    titledFor_ = screen().running;
    window_.setWindowModified(unsavedWork().any());
}

} // namespace d2t4
