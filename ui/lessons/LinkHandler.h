#pragma once

#include "core/course/Link.h"

#include <QObject>

namespace d2t4 {

class Banner;
class DocumentController;
class LessonText;
class Quiz;
class Simulation;
class ViewModel;

/// Does what a lesson's links ask, by the same calls as the window's controls.
class LinkHandler : public QObject {
    Q_OBJECT

public:
    LinkHandler(QWidget& owner, Simulation& simulation, ViewModel& view,
                DocumentController& documents, Banner& banner);

    Quiz& quiz() const { return *quiz_; }
    /// Shows the glossary, and scrolls to a term if one is named. The window stays in use.
    void showGlossary(const QString& term = {});

    /// Does what a link asks. If the link is wrong, the banner says why.
    void follow(const QString& address);
    /// What following a link would do, in HTML.
    QString explain(const QString& address) const;
    /// What is wrong with a link, as plain text; empty if nothing is.
    QString errorIn(const QString& address) const;

Q_SIGNALS:
    /// A link has pressed one of the buttons that start a convergence study.
    void studyRequested(d2t4::Button study);

private:
    Link parse(const QString& address) const;
    void apply(RunLink link);
    void apply(const SetLink& link);
    void apply(const LessonLink& link);
    void apply(const WebLink& link);
    void press(const std::vector<Button>& buttons);
    void startStudies();

    QWidget& owner_;
    Simulation& simulation_;
    ViewModel& view_;
    DocumentController& documents_;
    Banner& banner_;
    Quiz* quiz_;
    LessonText* glossary_ = nullptr; ///< Null until the glossary is first shown.
    QString fault_;                  ///< What was wrong with the last link, if anything.
    std::vector<Button> studies_;    ///< Studies that wait for a frame of their case.
};

} // namespace d2t4
