#include "ui/document/DocumentController.h"

#include "core/course/Lessons.h"
#include "core/settings/Footprint.h"
#include "ui/document/RecentFiles.h"
#include "ui/document/SaveQuestions.h"
#include "ui/document/ViewModel.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/worker/Simulation.h"

#include <QFileInfo>

namespace d2t4 {

DocumentController::DocumentController(QWidget& window, Simulation& simulation, ViewModel& view,
                                       Banner& banner)
    : QObject(&window), window_(window), simulation_(simulation), view_(view), banner_(banner) {
    connect(&simulation, &Simulation::frameReady, this, [this](const Frame& frame) {
        if (frame.experiment != titledFor_)
            showTitle();
    });
    connect(&reading_, &Task::failed, this, [this](const QString& why) { banner_.warn(why); });
    showTitle();
}

void DocumentController::addTo(QMenu& menu) {
    const auto openFile = [this](const Path& path) { open(path); };
    addEntry(menu, "new", tr("&New: the paper's case"), QKeySequence::New,
             [this] { confirmDiscard([this] { openCase({}, {}); }); });
    addEntry(menu, "open", tr("&Open a case, a figure or a mesh…"), QKeySequence::Open, [=, this] {
        askWhatToOpen(&window_, tr("Open a case, a mesh, or an exported picture or grid"),
                      tr("Cases, meshes and exports (*.toml *.msh *.png *.pdf *.svg *.vtu)"),
                      openFile);
    });
    menu.addMenu(newRecentFilesMenu(&window_, openFile));
    save_ = addEntry(menu, "save", tr("&Save the case"), QKeySequence::Save,
                     [this] { saveAndThen({}); });
    addEntry(menu, "saveAs", tr("Save the case &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
             [this] { askWhereToSave(Form::PausedAtStep, Content::Screen); });
}

ScreenState DocumentController::screen() const {
    const FramePtr& frame = simulation_.frame();
    if (!frame)
        return {std::make_shared<const Case>(origin()), 0, view_.settings()};
    return {frame->experiment, frame->target.value_or(frame->step), view_.settings(), frame,
            simulation_.selected()};
}

UnsavedWork DocumentController::unsavedWork() const {
    return document_->unsavedWork(*screen().running);
}

UnsavedWork DocumentController::workToConfirm() const {
    UnsavedWork work = unsavedWork();
    if (document_->isOnlyRead() && !work.titleOrText)
        return {.drawing = work.construction};
    work.run = work.run && document_->path();
    work.instruments = work.instruments && document_->path();
    return work;
}

Case DocumentController::current() const {
    if (document_->showing() == Document::Showing::OwnRun)
        return document_->content(screen(), document_->form(), Content::OwnChanges);
    return document_->content(screen(), Form::PausedAtStep,
                              unsavedWork().drawing ? Content::Screen : Content::TitleAndText);
}

void DocumentController::confirmDiscard(const Next& next, Discarding what) {
    simulation_.whenCurrent([this, next, what] {
        UnsavedWork work = workToConfirm();
        work.titleOrText = work.titleOrText && what == Discarding::Everything;
        const auto saveFirst = [this, next] { saveAndThen(next); };
        work.any() ? askAboutUnsavedWork(window_, work, saveFirst, next) : next();
    });
}

void DocumentController::openCase(Case experiment, std::optional<OpenedFile> file,
                                  const Next& accepted) {
    reading_.cancel();
    const std::optional<Path> path = file ? std::optional(file->path) : std::nullopt;
    const auto warnings = file ? warningsOn(file->source) : std::vector<std::string>{};
    const auto candidate = std::make_shared<Document>(experiment, std::move(file));
    const auto done = [this, candidate, path, warnings, accepted](const OpenOutcome& outcome) {
        const QString name = path ? fileNameOf(*path) : tr("the case");
        if (outcome.refusal)
            banner_.warn(tr("Cannot open %1: %2").arg(name, outcome.refusal->message));
        else if (!outcome.accepted)
            banner_.inform(tr("Opening %1 was cancelled.").arg(name));
        if (!outcome.accepted)
            return;
        document_ = candidate;
        // What the user did to the view while waiting was meant for the new case.
        view_.replace(withViewChanges(origin().view, viewBeforeOpening_, view_.settings()));
        viewBeforeOpening_ = view_.settings();
        if (const auto run = origin().view.plots.run)
            simulation_.select(*run);
        document_->noteAutomaticView(origin().view, view_.settings());
        if (path)
            noteRecentFile(*path);
        showTitle();
        Q_EMIT documentChanged();
        if (accepted)
            accepted();
        if (!warnings.empty())
            banner_.warn(tr("Opened %1, %2").arg(name, QString::fromStdString(warnings.front())));
    };
    viewBeforeOpening_ = view_.settings();
    // A lesson waits at its start for the reader.
    if (!experiment.text.empty() && !experiment.view.resume && !experiment.resumeStep &&
        !isFromGallery(experiment))
        experiment.resumeStep = 0;
    simulation_.open(std::move(experiment), UndoHistory::Clear, done);
}

void DocumentController::openLesson(const Lesson& lesson) {
    confirmDiscard([this, experiment = lesson.experiment] { openCase(experiment, {}); });
}

void DocumentController::open(const Path& path) {
    readAndConfirm(path, [this, path](const CaseSource& source) {
        openCase(source.experiment, OpenedFile{path, source},
                 [this, path] { banner_.inform(tr("Opened %1").arg(fileNameOf(path))); });
    });
}

void DocumentController::openAutosave(const Path& path, const Next& next) {
    readAndConfirm(path, [this, next](const CaseSource& source) {
        openCase(source.experiment, {}, [this, next] {
            document_->markUnsaved();
            showTitle();
            next();
        });
    });
}

void DocumentController::readAndConfirm(const Path& path, const SourceReceiver& receiver) {
    // First so that a bad file costs no question, and again if the answer has saved over it.
    const auto stampOf = [path] {
        std::error_code ignored;
        return std::pair(std::filesystem::last_write_time(path, ignored),
                         std::filesystem::file_size(path, ignored));
    };
    read(path, [=, this, stamp = stampOf(), savesBefore = saves_](const CaseSource& source) {
        confirmDiscard([=, this] {
            if (saves_ == savesBefore && stampOf() == stamp)
                receiver(source);
            else
                read(path, receiver);
        });
    });
}

void DocumentController::read(const Path& path, const SourceReceiver& receiver) {
    const auto checked = [path](const Progress& progress) {
        CaseSource source = loadCaseSource(path, progress);
        validate(source.experiment);
        requireMemoryFor(source.experiment.settings);
        return source;
    };
    reading_.cancel();
    std::optional<CaseSource> source;
    try {
        source = checked([](double) { throw Cancelled(); });
    } catch (const Cancelled&) { // It has a large mesh, for which the window must not wait.
        banner_.inform(tr("Reading %1…").arg(fileNameOf(path)),
                       {{"cancelReading", tr("Cancel"), [this] { reading_.cancel(); }}});
        reading_.start([=, this, savesBefore = saves_](const Task::Context& context) {
            context.deliver([=, this, source = checked(context.progress)] {
                saves_ == savesBefore ? receiver(source) : read(path, receiver);
            });
        });
    } catch (const std::exception& error) {
        banner_.warn(error.what());
    }
    if (source)
        receiver(*source);
}

void DocumentController::save(const Path& path) {
    save({path, document_->form(), Content::Screen});
}

void DocumentController::saveAndThen(const Next& next) {
    NumberBox::commitTyping();
    if (!document_->path()) {
        askWhereToSave(document_->form(), Content::Screen, next);
        return;
    }
    simulation_.whenCurrent([this, next, asked = document_] {
        const auto saving = [=, this](Content content) {
            return [=, this] {
                // The path is read only now, as a Save as may have come between.
                if (asked == document_)
                    save({*asked->path(), asked->form(), content}, next);
            };
        };
        if (document_->showing() == Document::Showing::OwnRun)
            saving(Content::OwnChanges)();
        else if (const UnsavedWork work = unsavedWork();
                 work.drawing || work.instruments || work.run)
            askAboutInitialCase(window_, saving(Content::TitleAndText), saving(Content::Screen));
        else
            saving(Content::TitleAndText)();
    });
}

void DocumentController::saveAsLesson() {
    const auto saving = [this](Content content) {
        return [this, content] { askWhereToSave(Form::Lesson, content); };
    };
    if (document_->showing() == Document::Showing::LinkRun)
        askAboutInitialCase(window_, saving(Content::TitleAndText), saving(Content::Screen));
    else
        saving(Content::Screen)();
}

void DocumentController::askWhereToSave(Form form, Content content, const Next& next) {
    const bool lesson = form == Form::Lesson;
    const QString unnamed = lesson ? tr("lesson") : tr("experiment");
    const auto& known = document_->path();
    d2t4::askWhereToSave(&window_, lesson ? tr("Save as a lesson") : tr("Save the case"),
                         known ? QFileInfo(*known).completeBaseName() : unnamed,
                         {{tr("Case"), "toml"}}, [this, form, content, next](const Path& path) {
                             save({path, form, content}, next);
                         });
}

void DocumentController::whenReadyToSave(const std::shared_ptr<Document>& asked, const Next& next) {
    const auto proceed = [this, asked, next] {
        if (asked == document_)
            next();
        else
            banner_.warn(tr("Nothing was saved, as another case has been opened meanwhile."));
    };
    // A save whose turn has come does not queue again, behind a later one.
    simulation_.isCurrent() ? proceed() : simulation_.whenCurrent(proceed);
}

void DocumentController::save(const Document::SaveRequest& request, const Next& next) {
    whenReadyToSave(document_, [this, request, next, asked = document_] {
        try {
            Q_EMIT aboutToSave(document_->content(screen(), request.form, request.content));
            const Document::SavePlan plan = document_->planSave(request, screen());
            const auto write = [=, this] { writePlanned(plan, next); };
            const auto saveElsewhere = [=, this] {
                askWhereToSave(request.form, request.content, next);
            };
            if (plan.losses.any())
                askAboutLosses(
                    window_, plan, [=, this] { whenReadyToSave(asked, write); }, saveElsewhere);
            else
                write();
        } catch (const std::exception& error) {
            banner_.warn(tr("Nothing was saved. %1").arg(error.what()));
        }
    });
}

void DocumentController::writePlanned(const Document::SavePlan& plan, const Next& next) {
    const Document::SaveRequest& request = plan.request;
    try {
        const std::optional<Path> backup = document_->save(plan);
        if (backup)
            banner_.inform(tr("Saved %1. The earlier file is kept as %2.")
                               .arg(fromPath(request.path), fileNameOf(*backup)));
        else if (request.content != Content::TitleAndText)
            banner_.inform(tr("Saved %1").arg(fromPath(request.path)));
        else
            banner_.inform(tr("Saved only the title and text of %1. It still opens as before.")
                               .arg(fileNameOf(request.path)),
                           {{"saveScreen", tr("Use what is on screen…"), [this, asked = document_] {
                                 if (asked == document_)
                                     save({*asked->path(), asked->form(), Content::Screen});
                             }}});
    } catch (const std::exception& error) {
        banner_.warn(tr("Nothing was saved. %1").arg(error.what()));
        return;
    }
    ++saves_;
    noteRecentFile(request.path);
    showTitle();
    Q_EMIT saved();
    if (next)
        next();
}

void DocumentController::setTitleAndText(std::string title, std::string text) {
    document_->setTitleAndText(std::move(title), std::move(text), screen());
    showTitle();
    Q_EMIT titleOrTextChanged();
}

void DocumentController::noteLinkRun(const std::optional<Settings>& linked) {
    if (linked)
        document_->linkedSettings() = *linked;
    document_->noteLinkRun(false);
    showTitle();
}

void DocumentController::noteLinkSettings(const Settings& changes) {
    document_->linkedSettings().overlay(changes);
    document_->noteLinkRun(unsavedWork().run);
    showTitle();
}

void DocumentController::showLinkView(const ViewSettings& view) {
    const ViewSettings before = view_.settings();
    view_.replace(view);
    document_->noteAutomaticView(before, view_.settings());
}

void DocumentController::showTitle() {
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
