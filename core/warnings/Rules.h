#pragma once

// The rules behind `warningsOn`. Each judges one run, not its run B.

#include "core/warnings/Warnings.h"

namespace d2t4 {

/// Warns if the flux follows the gradient so late that heat travels as a wave.
std::optional<Warning> fluxLagOf(const Run& run);
/// Warns if the energy follows the density so late that sound has the wrong speed and damping.
std::optional<Warning> energyLagOf(const Run& run);
/// Warns if a jump in the start leaves wiggles.
std::optional<Warning> ringingOf(const Run& run);
/// Warns if a wave, a spot or a layer has too few cells.
std::optional<Warning> resolutionOf(const Run& run);

/// The step at which the user wants the run's answer; none for a run that just goes on, or whose
/// `steps` only marks where it was saved.
inline std::optional<std::int64_t> wantedEndOf(const Case& experiment) {
    const auto end = experiment.view.resume ? std::nullopt : experiment.settings.end();
    return end > 0 ? end : std::nullopt;
}

/// The events that have happened by the run's present step.
inline std::span<const Event> eventsSoFar(const Run& run) {
    const std::vector<Event>& events = run.experiment()->events;
    return {events.begin(), std::ranges::upper_bound(events, run.caseStep(), {}, &Event::step)};
}

/// Rounds to two digits, for a value that a user is to type.
double roundedForTyping(double value);

} // namespace d2t4
