#include "ui/document/Document.h"

#include "core/case/Restart.h"
#include "core/casefile/Embedded.h"
#include "core/casefile/PlotsTable.h"
#include "ui/document/ViewModel.h"

namespace d2t4 {

namespace {

std::string wholeFile(const Path& path) {
    return readFile(path, std::numeric_limits<std::size_t>::max());
}

} // namespace

ViewSettings viewToSave(ViewSettings view, const Frame& frame, RunId selected) {
    const auto hasErrors = [](const History& history) {
        return history.samples().empty() || !history.samples().front().noReference;
    };
    view.plots.pinned.clear();
    for (const auto& [earlier, history] : frame.previousRuns)
        if (hasErrors(*frame.history) && hasErrors(*history) &&
            earlier->settings.model() == frame.equation.model)
            view.plots.pinned.push_back(pinnedText(*earlier,
                                                   history->samples().empty()
                                                       ? earlier->settings.end().value()
                                                       : history->samples().back().step,
                                                   frame.experiment->settings));
    view.plots.run.reset();
    if (frame.second && (view.panel == Panel::Spectrum || view.panel == Panel::Map))
        view.plots.run = selected;
    return view;
}

Document::Document(Case experiment, std::optional<OpenedFile> file)
    : origin_(std::move(experiment)), saved_(origin_), initialEvents_(origin_.events),
      openingView_(origin_.view), shownView_(origin_.view) {
    if (!file || !file->source.bytes || isExport(file->path))
        return;
    path_ = std::move(file->path);
    original_ = source_ = std::move(file->source);
    handWritten_ = isHandWritten(source_);
    if (!origin_.text.empty() && !origin_.view.resume && !origin_.resumeStep)
        form_ = Form::Lesson;
}

Case Document::withTitleAndText(Case experiment) const {
    experiment.title = origin_.title;
    experiment.text = origin_.text;
    return experiment;
}

UnsavedWork Document::unsavedWork(const Case& running) const {
    UnsavedWork work = UnsavedWork::between(saved_, withTitleAndText(running), linked_);
    work.run = work.run && (showing_ == Showing::OwnRun || linkRunHoldsOwnChanges_);
    return work;
}

bool Document::isOnlyRead() const {
    const auto has = [this](const char* part) {
        return origin_.text.find(part) != std::string::npos;
    };
    // A file's text may be just a note on the user's own case.
    const bool teaches =
        path_ ? form_ == Form::Lesson && (has("run:") || has("set:") || has("```question"))
              : !origin_.text.empty();
    return teaches && !authored_;
}

Case Document::content(const ScreenState& screen, Form form, Content content) const {
    if (content == Content::TitleAndText)
        return withTitleAndText(path_ ? source_.experiment : origin_);
    Case experiment = withTitleAndText(*screen.running);
    experiment.view = screen.view;
    if (form == Form::PausedAtStep) {
        if (screen.frame)
            experiment.view = viewToSave(screen.view, *screen.frame, screen.selected);
        return pausedAt(std::move(experiment), screen.step);
    }
    if (content == Content::OwnChanges)
        experiment.view = withViewChanges(openingView_, shownView_, screen.view);
    experiment.view.resume = false;
    return asOpening(std::move(experiment), initialEvents_);
}

Case Document::pausedAt(Case experiment, std::int64_t step) const {
    // The program's own files mark the place with `steps`; an author's `steps` is not its to use.
    const Case& file = source_.experiment;
    if (!handWritten_ && (file.view.resume || !file.settings.end())) {
        const ViewSettings view = experiment.view;
        return savedAt(std::move(experiment), step, view);
    }
    experiment.view.resume = file.view.resume;
    for (const Key key : {Key::Steps, Key::Time})
        if (file.view.resume && file.settings.has(key) && !experiment.settings.end())
            experiment.settings.set(key, file.settings.number(key));
    if (!file.view.resume || experiment.settings.end() != step)
        experiment.resumeStep = step;
    return experiment;
}

void Document::setTitleAndText(std::string title, std::string text, const ScreenState& screen) {
    // A new lesson is about what is on screen, not about what was once opened.
    if (origin_.text.empty() && !text.empty() && showing_ == Showing::OwnRun)
        origin_ = content(screen, Form::Lesson, Content::Screen);
    origin_.title = std::move(title);
    origin_.text = std::move(text);
    authored_ = true;
}

void Document::noteLinkRun(bool holdsOwnChanges) {
    showing_ = Showing::LinkRun;
    linkRunHoldsOwnChanges_ = holdsOwnChanges;
}

void Document::noteAutomaticView(const ViewSettings& before, const ViewSettings& after) {
    openingView_ = withViewChanges(openingView_, shownView_, before);
    shownView_ = after;
}

Document::SavePlan Document::planSave(const SaveRequest& request, const ScreenState& screen) const {
    const Case wanted = content(screen, request.form, request.content);
    RewrittenCase rewritten = rewriteCase(original_, wanted, request.path.parent_path());
    SavePlan plan{
        request, screen, {parseRewritten(rewritten.bytes, wanted), std::move(rewritten.bytes)}, {}};
    std::error_code missing;
    if (!path_ || !std::filesystem::equivalent(*path_, request.path, missing))
        return plan;

    const std::string onDisk = wholeFile(request.path);
    // Events that the user made, saved and took back since opening the file are no loss.
    const auto gone = eventsMissingFrom(source_.experiment.events, plan.written.experiment.events);
    plan.losses = {
        .events = eventsMissingFrom(gone, eventsMissingFrom(gone, initialEvents_)),
        .lines = source_.bytes == original_.bytes
                     ? std::move(rewritten.droppedLines)
                     : rewriteCase(source_, wanted, request.path.parent_path()).droppedLines,
        .layout = rewritten.layoutLost,
        .initialCase = showing_ == Showing::LinkRun && request.content != Content::TitleAndText,
        .outsideEdits = onDisk != source_.bytes && onDisk != plan.written.bytes};
    return plan;
}

std::optional<Path> Document::save(SavePlan plan) {
    const SaveRequest& request = plan.request;
    OutputFile file(request.path);
    file.write(plan.written.bytes.value());
    file.close();
    std::optional<Path> backup;
    if (plan.losses.any()) {
        backup = backupPathFor(request.path);
        writeFile(*backup, wholeFile(request.path));
    }
    file.commit();

    path_ = request.path;
    form_ = request.form;
    authored_ = true;
    source_ = std::move(plan.written);
    handWritten_ = isHandWritten(source_);
    if (!handWritten_)
        original_ = source_;
    origin_ = withTitleAndText(source_.experiment);
    if (request.content != Content::TitleAndText) {
        saved_ = *plan.screen.running;
        showing_ = Showing::OwnRun;
        openingView_ = origin_.view;
        shownView_ = plan.screen.view;
    }
    saved_.title = source_.experiment.title;
    saved_.text = source_.experiment.text;
    return backup;
}

} // namespace d2t4
