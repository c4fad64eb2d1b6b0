#pragma once

#include "core/io/Files.h"
#include "ui/window/UnsavedWork.h"

#include <QObject>

class QMenu;

namespace d2t4 {

class Banner;
struct Lesson;
class RecentFiles;
class Simulation;
class ViewModel;

/// Opens and saves cases, and keeps the window's title. The case's title and text are held here,
/// out of the reach of undo.
class Documents : public QObject {
    Q_OBJECT

public:
    /// How a saved case will open: paused where it is now, or playing from the start.
    enum class Form : std::uint8_t { Moment, Lesson };

    Documents(QWidget& window, Simulation& simulation, ViewModel& view, Banner& banner);

    void addTo(QMenu& menu);
    using Next = std::function<void()>;

    /// Replaces the case without a question. `path` is where it came from.
    void show(Case experiment, std::optional<Path> path);
    void open(const Path& path);
    void openLesson(const Lesson& lesson);
    /// Opens a copy left by a crash, as unsaved work. `next` follows if it was opened.
    void recover(const Path& path, const Next& next);
    void save(const Path& path) { save(path, form_); }
    /// `next` follows if it was saved.
    void askWhereToSave(Form form, const Next& next = {});

    UnsavedWork unsavedWork() const { return UnsavedWork::between(saved_, worded(running())); }
    bool hasUnsavedWork() const { return unsavedWork().any(); }
    /// Goes on at once if nothing would be lost, and otherwise when the user has agreed.
    void beforeDropping(const Next& next) { beforeDropping(unsavedWork(), next); }
    void beforeDropping(UnsavedWork work, const Next& next);

    /// What Save would write.
    Case current() const { return inForm(form_); }
    /// The case as it was opened or last saved, with the present title and text. A lesson's links
    /// start from it.
    const Case& origin() const { return origin_; }
    void setWords(std::string title, std::string text);
    /// With the present title and text.
    Case worded(Case experiment) const;

Q_SIGNALS:
    /// Another document has taken the place of the last.
    void shown();
    /// The title or the text has been edited.
    void reworded();

private:
    Case inForm(Form form) const;
    const Case& running() const;
    void load(const Path& path, const std::function<void(Case)>& receiver);
    void saveAndThen(const Next& next);
    bool save(const Path& path, Form form);
    void showTitle();

    QWidget& window_;
    Simulation& simulation_;
    ViewModel& view_;
    Banner& banner_;
    RecentFiles* recent_;
    std::optional<Path> path_;
    Form form_ = Form::Moment;
    Case origin_;
    Case saved_;
    bool opening_ = true; ///< The newest frame is still that of the last document.
};

} // namespace d2t4
