#include "core/base/Overloaded.h"
#include "core/case/ActionRole.h"
#include "core/case/DrawnWalls.h"
#include "core/run/SingleRun.h"
#include "core/settings/DomainShape.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {

// The parts of a run that change its case while it is under way.

namespace {

bool tunesSameParameter(const Action& a, const Action& b) {
    const auto* first = std::get_if<Tune>(&a);
    const auto* second = std::get_if<Tune>(&b);
    return first != nullptr && second != nullptr &&
           (first->key == second->key || areRivals(first->key, second->key));
}

/// One action that does what two in a row do, if there is one. So a slider or a brush that is
/// dragged within one step leaves one event.
std::optional<Action> merged(const Action& earlier, const Action& later) {
    if (tunesSameParameter(earlier, later) || replaces(later, earlier) ||
        (std::holds_alternative<Profile>(earlier) && std::holds_alternative<Profile>(later)))
        return later;
    const auto joined = [](auto whole, const auto& rest) {
        whole.points.insert(whole.points.end(), rest.points.begin() + 1, rest.points.end());
        return Action(std::move(whole));
    };
    if (earlier.index() != later.index())
        return std::nullopt;
    if (const auto* stroke = std::get_if<Stroke>(&later);
        stroke != nullptr && continues(*stroke, std::get<Stroke>(earlier)))
        return joined(std::get<Stroke>(earlier), *stroke);
    const auto* patch = std::get_if<MediumPatch>(&later);
    const auto* before = std::get_if<MediumPatch>(&earlier);
    if (patch != nullptr && patch->shape == PatchShape::Brush && before->shape == patch->shape &&
        before->size == patch->size && before->material == patch->material &&
        before->points.back() == patch->points.front())
        return joined(*before, *patch);
    return std::nullopt;
}

} // namespace

void SingleRun::act(const Action& action) {
    if (diverged_)
        throw InputError("The run has blown up. Go back, or restart it, first.");
    commit(planEdit(action));
}

SingleRun::Edit SingleRun::planEdit(const Action& action) const {
    checkPlace(action, DomainShape(case_->settings));
    requireLivePlace(action);
    Case changed = *case_;
    auto& events = changed.events;
    const auto done = static_cast<std::ptrdiff_t>(eventsDone_);
    events.erase(std::remove_if(
                     events.begin() + done, events.end(),
                     [&](const Event& later) { return tunesSameParameter(later.action, action); }),
                 events.end());
    const auto both = done > 0 && events[done - 1].step == eventStep_
                          ? merged(events[done - 1].action, action)
                          : std::nullopt;
    if (both)
        events[done - 1].action = *both;
    else
        events.insert(events.begin() + done, {eventStep_, action});

    if (const auto* tune = std::get_if<Tune>(&action))
        tuned(equation_, tune->key, tune->value); // Its refusal is clearer than the case's.
    validate(changed);
    return {action, std::make_shared<const Case>(std::move(changed)), !both};
}

void SingleRun::rehearse(const Edit& edit) const {
    const auto* stroke = std::get_if<Stroke>(&edit.action);
    if (stroke != nullptr)
        requireRoomFor(*stroke);
    // Only a wall's formula can still fail, by not being finite on the new wall.
    if (stroke != nullptr ? state_.conditions().walls->hasFormulas()
                          : std::holds_alternative<DrawnWallRule>(edit.action))
        SingleRun(*this).apply(edit.action);
}

void SingleRun::commit(Edit edit) {
    apply(edit.action);
    case_ = std::move(edit.edited);
    eventsDone_ += edit.addsEvent ? 1 : 0;
}

void SingleRun::adopt(Case edited, const Action& action) {
    if (!diverged_) {
        forgetIntensity();
        if (std::holds_alternative<Tune>(action))
            retune(equationAt(edited, step()));
        else
            apply(action);
        eventsDone_ = std::ranges::upper_bound(edited.events, step(), {}, &Event::step) -
                      edited.events.begin();
    }
    case_ = std::make_shared<const Case>(std::move(edited));
}

void SingleRun::requireLivePlace(const Action& action) const {
    const auto require = [this](std::string_view what, Vec2 point) {
        if (!cellNear(point))
            throw InputError(fmt::format("A {} cannot be placed inside a wall.", what));
    };
    std::visit(Overloaded{[&](const Pulse& pulse) { require("pulse", pulse.at); },
                          [&](const Probe& probe) {
                              require("probe", probe.at);
                              Instruments(instruments_).apply(probe);
                          },
                          [&](const PlacedSource& source) {
                              // One that a wall has since covered can still be retuned.
                              const PlacedSource* old = sources_.find(source.number);
                              if (!source.to && (old == nullptr || old->at != source.at))
                                  require("source", source.at);
                          },
                          [](const RemoveSource&) {}, [](const MediumPatch&) {},
                          [](const DrawnWallRule&) {}, [](const Tune&) {}, [](const Stroke&) {},
                          [](const RemoveProbe&) {}, [](const Profile&) {}},
               action);
}

bool SingleRun::leadsTo(const Case& other) const {
    if (other.settings != case_->settings)
        return false;
    const auto done = dynamicEvents(std::span(case_->events).first(eventsDone_));
    const auto wanted = dynamicEvents(other.events);
    const auto [left, next] = std::mismatch(done.begin(), done.end(), wanted.begin(), wanted.end());
    return left == done.end() && (next == wanted.end() || next->step >= eventStep_);
}

void SingleRun::follow(std::shared_ptr<const Case> other) {
    std::size_t toSkip = dynamicEvents(std::span(case_->events).first(eventsDone_)).size();
    case_ = std::move(other);
    for (eventsDone_ = 0; toSkip > 0; ++eventsDone_)
        toSkip -= movesField(case_->events[eventsDone_].action) ? 1 : 0;
    instruments_ = instrumentsAfter(std::span(case_->events).first(eventsDone_));
    applyEventsUntil(diverged_ ? step() - 1 : step());
}

} // namespace d2t4
