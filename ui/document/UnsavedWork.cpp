#include "ui/document/UnsavedWork.h"

#include "core/case/ActionRole.h"

namespace d2t4 {
namespace {

/// Without their steps, which a restart changes.
std::vector<Action> drawingOf(const Case& experiment) {
    std::vector<Action> drawn;
    for (const Event& event : experiment.events)
        if (movesField(event.action) && isDrawn(event.action))
            drawn.push_back(event.action);
    return drawn;
}

bool hasNew(const std::vector<Action>& present, const std::vector<Action>& kept) {
    auto next = kept.begin();
    for (const Action& action : present) {
        next = std::find(next, kept.end(), action);
        if (next == kept.end())
            return true;
        ++next;
    }
    return false;
}

std::vector<Action> wallsAndMediaAmong(std::vector<Action> drawn) {
    std::erase_if(drawn, [](const Action& action) {
        return roleOf(action) != ActionRole::Wall && roleOf(action) != ActionRole::Medium;
    });
    return drawn;
}

std::size_t sourceCountAfter(const std::vector<Action>& drawn) {
    Sources sources;
    for (const Action& action : drawn)
        if (const auto* placed = std::get_if<PlacedSource>(&action))
            sources.apply(*placed);
        else if (const auto* removal = std::get_if<RemoveSource>(&action))
            sources.apply(*removal);
    return sources.list().size();
}

bool isReshaped(const Settings& present, const Settings& saved) {
    for (const Key key : {Key::Outline, Key::Holes})
        if (present.has(key) && present.inForce(key) != saved.inForce(key))
            return true;
    // On a mesh they are set one by one, from lists.
    return isMeshed(present.domain()) &&
           ((!present.boundaries().empty() && present.boundaries() != saved.boundaries()) ||
            (!present.regions().empty() && present.regions() != saved.regions()));
}

} // namespace

UnsavedWork UnsavedWork::between(const Case& saved, const Case& present, const Settings& linked) {
    const std::vector<Action> kept = drawingOf(saved);
    const std::vector<Action> drawn = drawingOf(present);
    const bool reshaped =
        isReshaped(present.settings, saved.settings) && isReshaped(present.settings, linked);
    const Instruments had = instrumentsAfter(saved.events);
    const Instruments has = instrumentsAfter(present.events);
    const auto isNew = [&had](Vec2 probe) { return std::ranges::count(had.probes, probe) == 0; };
    return {reshaped || hasNew(drawn, kept),
            std::ranges::any_of(has.probes, isNew) || (has.profile && has.profile != had.profile),
            saved.title != present.title || saved.text != present.text,
            withoutEnd(saved.settings) != withoutEnd(present.settings) ||
                saved.events != present.events || saved.compare != present.compare,
            reshaped || hasNew(wallsAndMediaAmong(drawn), wallsAndMediaAmong(kept)) ||
                sourceCountAfter(drawn) > sourceCountAfter(kept) + 1};
}

} // namespace d2t4
