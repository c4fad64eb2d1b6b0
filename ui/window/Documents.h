#pragma once

#include "core/experiment/Case.h"
#include "core/io/Files.h"

#include <QObject>

class QMenu;

namespace d2t4 {

class Banner;
struct Lesson;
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
    /// `path` is where Save will write.
    void show(Case experiment, std::optional<Path> path);
    void open(const Path& path);
    void openLesson(const Lesson& lesson);
    void save(const Path& path) { save(path, form_); }
    void askWhereToSave(Form form);

    /// What Save would write.
    Case current() const { return inForm(form_); }
    /// The case as it was opened or last saved, with the present title and text. A lesson's links
    /// start from it.
    const Case& origin() const { return origin_; }
    void setWords(std::string title, std::string text);

Q_SIGNALS:
    /// Another document has taken the place of the last.
    void shown();
    /// The title or the text has been edited.
    void reworded();

private:
    Case inForm(Form form) const;
    void save(const Path& path, Form form);
    void showTitle();

    QWidget& window_;
    Simulation& simulation_;
    ViewModel& view_;
    Banner& banner_;
    std::optional<Path> path_;
    Form form_ = Form::Moment;
    Case origin_;
};

} // namespace d2t4
