#include "ui/lessons/LinkHandler.h"

#include "core/course/Lessons.h"
#include "core/settings/Footprint.h"
#include "ui/document/DocumentController.h"
#include "ui/document/ViewModel.h"
#include "ui/lessons/LessonDialogs.h"
#include "ui/lessons/LinkDescription.h"
#include "ui/lessons/Quiz.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Banner.h"
#include "ui/worker/Simulation.h"

#include <utility>

namespace d2t4 {
LinkHandler::LinkHandler(QWidget& owner, Simulation& simulation, ViewModel& view,
                         DocumentController& documents, Banner& banner)
    : QObject(&owner), owner_(owner), simulation_(simulation), view_(view), documents_(documents),
      banner_(banner), quiz_(new Quiz(owner, simulation, documents)) {
    connect(quiz_, &Quiz::runWanted, this, &LinkHandler::follow);
    connect(quiz_, &Quiz::failed, this,
            [this](const QString& message) { banner_.warn(fault_ = message); });
    connect(&simulation, &Simulation::frameReady, this, &LinkHandler::startStudies);
    connect(&simulation, &Simulation::refused, this, [this] { studies_.clear(); });
    connect(&documents, &DocumentController::documentChanged, this, [this] { studies_.clear(); });
}

void LinkHandler::showGlossary(const QString& term) {
    if (glossary_ == nullptr)
        glossary_ = newGlossary(owner_.window());
    glossary_->window()->show();
    if (term.isEmpty())
        return;
    glossary_->window()->raise();
    glossary_->scrollToHeading(term);
}

Link LinkHandler::parse(const QString& address) const {
    Link link = parseLink(address.toStdString(), documents_.origin(), view_.settings());
    if (std::holds_alternative<WebLink>(link) && QUrl(address).host().isEmpty())
        throw InputError(tr("%1 is not a web address.").arg(address).toStdString());
    return link;
}

QString LinkHandler::errorIn(const QString& address) const {
    try {
        if (address.startsWith("term:"))
            termAt(address);
        else if (!address.startsWith("question:"))
            parse(address);
        return {};
    } catch (const InputError& error) {
        return error.what();
    }
}

QString LinkHandler::explain(const QString& address) const {
    try {
        if (address.startsWith("term:"))
            return describeTerm(address);
        if (address.startsWith("question:"))
            return Quiz::explain(address);
        return describeLink(parse(address), view_.settings());
    } catch (const InputError& error) {
        return "<qt>" + tr("This link is broken. %1").arg(QString(error.what()).toHtmlEscaped());
    }
}

void LinkHandler::follow(const QString& address) {
    studies_.clear();
    banner_.withdraw(std::exchange(fault_, {}));
    try {
        if (address.startsWith("term:"))
            showGlossary(toQt(termAt(address).name));
        else if (address.startsWith("question:"))
            quiz_->follow(address);
        else
            std::visit([this](auto&& link) { apply(std::forward<decltype(link)>(link)); },
                       parse(address));
    } catch (const std::exception& error) {
        banner_.warn(fault_ = error.what());
    }
}

void LinkHandler::apply(RunLink link) {
    requireMemoryFor(link.experiment.settings);
    ViewSettings& view = link.experiment.view;
    // A run is there to be watched, unless slow motion is to take over at its end.
    view.resume = view.resume && view.slowMotion;
    const auto opened = [this, experiment = link.experiment](const OpenOutcome& outcome) {
        if (outcome.refusal)
            banner_.warn(outcome.refusal->message);
        if (!outcome.accepted) {
            studies_.clear();
            return;
        }
        documents_.noteLinkRun(experiment.settings);
        documents_.showLinkView(experiment.view);
    };
    const auto open = [this, opened, link = std::move(link)] {
        simulation_.open(link.experiment, UndoHistory::Keep, opened);
        press(link.buttons);
    };
    documents_.confirmDiscard(open, DocumentController::Discarding::RunOnly);
}

void LinkHandler::apply(const SetLink& link) {
    const auto tunes = asTunes(link.settings);
    if (!tunes)
        simulation_.edit(link.settings);
    else if (!tunes->empty())
        simulation_.tune(*tunes);
    if (!link.compare.isEmpty())
        simulation_.compare(link.compare);
    if (link.settings != Settings{} || !link.compare.isEmpty())
        documents_.noteLinkSettings(link.settings);
    documents_.showLinkView(link.view);
    press(link.buttons);
}

void LinkHandler::apply(const LessonLink& link) {
    documents_.openLesson(*lessonNamed(link.name));
}

void LinkHandler::apply(const WebLink& link) {
    askToOpenInBrowser(owner_.window(), QUrl(toQt(link.address)));
}

void LinkHandler::press(const std::vector<Button>& buttons) {
    for (const Button button : buttons)
        switch (button) {
        case Button::Play: simulation_.setPlaying(true); break;
        case Button::Pause: simulation_.setPlaying(false); break;
        case Button::Step: simulation_.stepOnce(); break;
        case Button::Restart: simulation_.restart(); break;
        case Button::Converge:
        case Button::ConvergeRates:
        case Button::PaperTables: studies_.push_back(button); break;
        }
    startStudies();
}

void LinkHandler::startStudies() {
    if (!simulation_.isCurrent())
        return;
    for (const Button study : std::exchange(studies_, {}))
        Q_EMIT studyRequested(study);
}

} // namespace d2t4
