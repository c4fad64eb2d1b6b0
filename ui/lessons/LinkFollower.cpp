#include "ui/lessons/LinkFollower.h"

#include "core/experiment/Footprint.h"
#include "core/io/Lessons.h"
#include "ui/lessons/LinkWords.h"
#include "ui/lessons/WebDialog.h"
#include "ui/style/MathText.h"
#include "ui/view/ViewModel.h"
#include "ui/window/Banner.h"
#include "ui/window/Documents.h"
#include "ui/worker/Simulation.h"

#include <QAction>
#include <QUrl>

#include <utility>

namespace d2t4 {
namespace {

/// The settings as changes to a run that goes on, unless one of them needs a restart.
std::optional<std::vector<Tune>> asTunes(Settings settings) {
    std::vector<Tune> tunes;
    for (const Key key : {Key::Alpha, Key::SJ, Key::Kappa, Key::SE, Key::Zeta})
        if (settings.has(key)) {
            tunes.push_back({key, settings.number(key)});
            settings.clear(key);
        }
    return settings == Settings{} ? std::optional(tunes) : std::nullopt;
}

} // namespace

LinkFollower::LinkFollower(QWidget& owner, Simulation& simulation, ViewModel& view,
                           Documents& documents, Banner& banner)
    : QObject(&owner), owner_(owner), simulation_(simulation), view_(view), documents_(documents),
      banner_(banner) {
    connect(&simulation, &Simulation::frameReady, this, &LinkFollower::startStudies);
    connect(&simulation, &Simulation::refused, this, [this] { studies_.clear(); });
    connect(&documents, &Documents::shown, this, [this] { studies_.clear(); });
}

Link LinkFollower::parse(const QString& address) const {
    Link link = parseLink(address.toStdString(), documents_.origin(), view_.settings());
    if (std::holds_alternative<WebLink>(link) && QUrl(address).host().isEmpty())
        throw InputError(tr("%1 is not a web address.").arg(address).toStdString());
    return link;
}

QString LinkFollower::faultIn(const QString& address) const {
    try {
        parse(address);
        return {};
    } catch (const InputError& error) {
        return error.what();
    }
}

QString LinkFollower::explain(const QString& address) const {
    try {
        return explained(parse(address), view_.settings());
    } catch (const InputError& error) {
        return "<qt>" + tr("This link is broken. %1").arg(QString(error.what()).toHtmlEscaped());
    }
}

void LinkFollower::follow(const QString& address) {
    studies_.clear();
    try {
        std::visit([this](auto&& link) { take(std::forward<decltype(link)>(link)); },
                   parse(address));
    } catch (const std::exception& error) {
        banner_.say(Banner::Tone::Warning, error.what());
    }
}

void LinkFollower::take(RunLink link) {
    requireMemoryFor(link.experiment.settings.mesh());
    ViewSettings& view = link.experiment.view;
    // A run is there to be watched, unless slow motion is to take over at its end.
    view.resume = view.resume && view.slowMotion;
    documents_.beforeDroppingRun([this, link = std::move(link)] {
        simulation_.open(link.experiment, UndoHistory::Keep,
                         [this, view = link.experiment.view](const OpenOutcome& outcome) {
                             if (outcome.refusal)
                                 banner_.say(Banner::Tone::Warning, outcome.refusal->message);
                             if (!outcome.accepted) {
                                 studies_.clear();
                                 return;
                             }
                             documents_.noteLinkRun();
                             documents_.showLinkView(view);
                         });
        press(link.buttons);
    });
}

void LinkFollower::take(const SetLink& link) {
    const auto tunes = asTunes(link.settings);
    if (!tunes)
        simulation_.edit(link.settings);
    else if (!tunes->empty())
        simulation_.tune(*tunes);
    if (link.settings != Settings{})
        documents_.noteLinkSettings();
    documents_.showLinkView(link.view);
    press(link.buttons);
}

void LinkFollower::take(const LessonLink& link) {
    documents_.openLesson(*lessonNamed(link.name));
}

void LinkFollower::take(const WebLink& link) {
    (new WebDialog(QUrl(toQt(link.address)), owner_.window()))->open();
}

void LinkFollower::press(const std::vector<Button>& buttons) {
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

void LinkFollower::startStudies() {
    if (!simulation_.isCurrent())
        return;
    for (const Button study : std::exchange(studies_, {}))
        if (auto* action = owner_.window()->findChild<QAction*>(
                toQt(buttonNames[static_cast<std::size_t>(study)])))
            action->trigger();
}

} // namespace d2t4
