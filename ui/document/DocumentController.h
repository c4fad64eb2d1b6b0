#pragma once

#include "ui/document/Document.h"
#include "ui/worker/Task.h"

#include <functional>

class QAction;
class QMenu;

namespace d2t4 {

class Banner;
struct Lesson;
class Simulation;
class ViewModel;

/// Owns the open Document, and keeps the window's title. Another case becomes the document only in
/// the frame that shows that the run has accepted it; until then, and if it is refused or
/// cancelled, the document and the view stay as they are.
class DocumentController : public QObject {
    Q_OBJECT

public:
    using Next = std::function<void()>;
    /// A link's run discards only the run, and leaves the title and the text alone.
    enum class Discarding : std::uint8_t { Everything, RunOnly };

    DocumentController(QWidget& window, Simulation& simulation, ViewModel& view, Banner& banner);

    void addTo(QMenu& menu);

    /// Opens a case without asking about unsaved work. Calls `accepted` if the run takes the case.
    void openCase(Case experiment, std::optional<OpenedFile> file, const Next& accepted = {});
    void open(const Path& path);
    void openLesson(const Lesson& lesson);
    /// Opens a copy left by a crash, as unsaved work. `next` follows if it was opened.
    void openAutosave(const Path& path, const Next& next);

    /// Saves all that is on screen under this name.
    void save(const Path& path);
    void saveAsLesson();
    /// File › Save, for other windows that should take its shortcut.
    QAction* saveAction() const { return save_; }

    UnsavedWork unsavedWork() const;
    /// True if there is work that the user should be asked about before it is dropped. For a case
    /// with no file, settings alone are not worth a question; in a lesson, nor is what it asks
    /// its reader to do.
    bool hasUnsavedWork() const { return workToConfirm().any(); }
    /// Calls `next` at once if no work would be lost, and otherwise when the user has agreed.
    void confirmDiscard(const Next& next, Discarding what = Discarding::Everything);

    /// The case on screen, with its title and text, as crash recovery keeps it.
    Case current() const;
    const Document& document() const { return *document_; }
    const Case& origin() const { return document_->origin(); }
    void setTitleAndText(std::string title, std::string text);
    /// Records that the run on screen is a link's, or is being set up for one.
    void noteLinkRun(const std::optional<Settings>& linked = {});
    /// Records that a link has moved some settings. The run keeps the user's other changes.
    void noteLinkSettings(const Settings& changes);
    /// Changes the view, but not the view that a lesson opens with.
    void showLinkView(const ViewSettings& view);

Q_SIGNALS:
    /// Another document has taken the place of the last.
    void documentChanged();
    /// The title or the text has been edited.
    void titleOrTextChanged();
    /// The file is about to be written, and will open with this case.
    void aboutToSave(const d2t4::Case& opening);
    void saved();

private:
    using Form = Document::Form;
    using Content = Document::Content;
    using SourceReceiver = std::function<void(const CaseSource&)>;

    ScreenState screen() const;
    UnsavedWork workToConfirm() const;
    /// Reads a case, asks about unsaved work, and then calls `receiver`.
    void readAndConfirm(const Path& path, const SourceReceiver& receiver);
    /// Reads a case and calls `receiver`, later if it has a large mesh. A fault goes to the banner.
    void read(const Path& path, const SourceReceiver& receiver);
    void saveAndThen(const Next& next);
    void askWhereToSave(Form form, Content content, const Next& next = {});
    /// Calls `next` once no case is opening, if `asked` is still the document. An opening case has
    /// read its file, and would mistake a save over that for another program's change.
    void whenReadyToSave(const std::shared_ptr<Document>& asked, const Next& next);
    void save(const Document::SaveRequest& request, const Next& next = {});
    void writePlanned(const Document::SavePlan& plan, const Next& next);
    void showTitle();

    QWidget& window_;
    Simulation& simulation_;
    ViewModel& view_;
    Banner& banner_;
    QAction* save_ = nullptr;
    /// Shared with a save that waits for an answer, which must not act on a later document.
    std::shared_ptr<Document> document_ = std::make_shared<Document>();
    ViewSettings viewBeforeOpening_;
    int saves_ = 0;
    Task reading_;
    std::shared_ptr<const Case> titledFor_; ///< The running case when the title was last set.
};

} // namespace d2t4
