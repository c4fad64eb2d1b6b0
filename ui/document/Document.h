#pragma once

#include "core/casefile/CaseText.h"
#include "ui/document/UnsavedWork.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// A file that was opened, as it was read.
struct OpenedFile {
    Path path;
    CaseSource source;
};

/// What the window shows at one instant.
struct ScreenState {
    std::shared_ptr<const Case> running;
    std::int64_t step = 0;
    ViewSettings view;
    FramePtr frame{}; ///< For the earlier runs in its error plot.
    RunId selected = RunId::A;
};

/// Adds to a view what the plots show besides the run: the earlier runs in the error plot, and
/// which run of a comparison the spectrum or the map is of.
ViewSettings viewToSave(ViewSettings view, const Frame& frame, RunId selected);

/// The case that is open: its file, its title and text, and what Save would write. It knows no
/// widget. The title and text are held here, out of the reach of undo.
class Document {
public:
    /// How a saved case opens: paused where it was, or playing from the start.
    enum class Form : std::uint8_t { PausedAtStep, Lesson };
    /// Whose run is on screen. A link's run is never saved over the document's own unasked.
    enum class Showing : std::uint8_t { OwnRun, LinkRun };
    /// What a save takes: only the title and text; also what the user has changed; or all that is
    /// on screen.
    enum class Content : std::uint8_t { TitleAndText, OwnChanges, Screen };

    struct SaveRequest {
        Path path;
        Form form = Form::PausedAtStep;
        Content content = Content::OwnChanges;
    };

    /// What a save would take from the file that it replaces.
    struct Losses {
        std::vector<Event> events;
        std::vector<std::string> lines;
        bool layout = false;       ///< The comments and the order of the lines are lost.
        bool initialCase = false;  ///< A link's run takes the place of the file's.
        bool outsideEdits = false; ///< Another program has changed the file since it was read.

        bool any() const {
            return !events.empty() || !lines.empty() || layout || initialCase || outsideEdits;
        }
    };

    struct SavePlan {
        SaveRequest request;
        ScreenState screen;
        CaseSource written;
        Losses losses;
    };

    /// `experiment` is the file's case, with any flags laid over it.
    explicit Document(Case experiment = {}, std::optional<OpenedFile> file = {});

    /// The TOML file that the case came from or was saved to; none if there is no such file yet.
    const std::optional<Path>& path() const { return path_; }
    Form form() const { return form_; }
    Showing showing() const { return showing_; }
    /// The case as it was opened or last saved, with the present title and text. A lesson's links
    /// start from it.
    const Case& origin() const { return origin_; }
    Case withTitleAndText(Case experiment) const;
    UnsavedWork unsavedWork(const Case& running) const;
    /// True for a lesson or an experiment of the gallery that the user has neither edited nor
    /// saved.
    bool isOnlyRead() const;
    Case content(const ScreenState& screen, Form form, Content content) const;

    void setTitleAndText(std::string title, std::string text, const ScreenState& screen);
    /// Makes the whole case count as unsaved work, as a copy left by a crash must.
    void markUnsaved() { saved_ = {}; }
    /// Records that the run on screen is a link's, or is being set up for one. It may still hold
    /// changes of the user's own that are not saved.
    void noteLinkRun(bool holdsOwnChanges);
    /// The settings that links have set. They do not count as the user's work.
    Settings& linkedSettings() { return linked_; }
    /// Records a change of the view that the user did not make, so a lesson is not saved with it.
    void noteAutomaticView(const ViewSettings& before, const ViewSettings& after);

    /// Works out a save's bytes and losses, and writes nothing. Throws InputError if the case is
    /// too large for a file.
    SavePlan planSave(const SaveRequest& request, const ScreenState& screen) const;
    /// Writes the file. If anything is lost, it keeps a backup first and returns its path. Throws
    /// SystemError.
    std::optional<Path> save(SavePlan plan);

private:
    Case pausedAt(Case experiment, std::int64_t step) const;

    std::optional<Path> path_;
    CaseSource source_; ///< The file as it was last read or written.
    /// The file as it was opened. Every save edits this, so that a line that comes back, after an
    /// undo, comes back as it was typed.
    CaseSource original_;
    bool handWritten_ = false;
    bool linkRunHoldsOwnChanges_ = false;
    bool authored_ = false; ///< The user has edited the text, or saved.
    Settings linked_;
    Form form_ = Form::PausedAtStep;
    Showing showing_ = Showing::OwnRun;
    Case origin_;
    Case saved_;                       ///< The running case when it was last opened or saved.
    std::vector<Event> initialEvents_; ///< The events that the case was opened with.
    /// A lesson opens with `openingView_`, and what the user has changed since `shownView_`.
    ViewSettings openingView_;
    ViewSettings shownView_;
};

} // namespace d2t4
