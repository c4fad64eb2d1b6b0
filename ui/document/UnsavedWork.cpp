#include "ui/document/UnsavedWork.h"

#include "core/experiment/ActionRole.h"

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

} // namespace

UnsavedWork UnsavedWork::between(const Case& saved, const Case& present) {
    const std::vector<Action> kept = drawingOf(saved);
    auto next = kept.begin();
    bool drawing = false;
    for (const Action& action : drawingOf(present)) {
        next = std::find(next, kept.end(), action);
        drawing = next == kept.end();
        if (drawing)
            break;
        ++next;
    }
    for (const Key key : {Key::Outline, Key::Holes})
        drawing = drawing || (present.settings.has(key) &&
                              present.settings.inForce(key) != saved.settings.inForce(key));
    // On a mesh they are set one by one, from lists.
    if (const Settings& own = present.settings; isMeshed(own.domain()))
        drawing = drawing ||
                  (!own.boundaries().empty() && own.boundaries() != saved.settings.boundaries()) ||
                  (!own.regions().empty() && own.regions() != saved.settings.regions());
    const Instruments had = instrumentsAfter(saved.events);
    const Instruments has = instrumentsAfter(present.events);
    const auto isNew = [&had](Vec2 probe) { return std::ranges::count(had.probes, probe) == 0; };
    return {drawing,
            std::ranges::any_of(has.probes, isNew) || (has.profile && has.profile != had.profile),
            saved.title != present.title || saved.text != present.text,
            withoutEnd(saved.settings) != withoutEnd(present.settings) ||
                saved.events != present.events || saved.compare != present.compare};
}

} // namespace d2t4
