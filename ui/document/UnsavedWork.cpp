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
