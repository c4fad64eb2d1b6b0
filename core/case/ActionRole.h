#pragma once

#include "core/base/Overloaded.h"
#include "core/case/Case.h"

namespace d2t4 {

/// What an action means to restarting, saving and the plots. Code that treats actions differently
/// visits each kind or switches on its role, with no default, so that a new one fails to compile
/// until it is handled.
enum class ActionRole : std::uint8_t { Parameter, Pulse, Wall, Medium, Source, Instrument };

inline ActionRole roleOf(const Action& action) {
    return std::visit(Overloaded{[](const Tune&) { return ActionRole::Parameter; },
                                 [](const Pulse&) { return ActionRole::Pulse; },
                                 [](const Stroke&) { return ActionRole::Wall; },
                                 [](const DrawnWallRule&) { return ActionRole::Wall; },
                                 [](const MediumPatch&) { return ActionRole::Medium; },
                                 [](const PlacedSource&) { return ActionRole::Source; },
                                 [](const RemoveSource&) { return ActionRole::Source; },
                                 [](const Probe&) { return ActionRole::Instrument; },
                                 [](const RemoveProbe&) { return ActionRole::Instrument; },
                                 [](const Profile&) { return ActionRole::Instrument; }},
                      action);
}

/// True for what the mouse's tools make, and Clear the drawing removes.
inline bool isDrawn(const Action& action) {
    switch (roleOf(action)) {
    case ActionRole::Parameter: return false;
    case ActionRole::Pulse:
    case ActionRole::Wall:
    case ActionRole::Medium:
    case ActionRole::Source:
    case ActionRole::Instrument: break;
    }
    return true;
}

/// True if both place the source of one number, so that nothing is left of the earlier.
inline bool replaces(const Action& later, const Action& earlier) {
    const auto* second = std::get_if<PlacedSource>(&later);
    const auto* first = std::get_if<PlacedSource>(&earlier);
    return first != nullptr && second != nullptr && first->number != 0 &&
           first->number == second->number;
}

} // namespace d2t4
