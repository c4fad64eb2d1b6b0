#pragma once

#include "core/case/Instruments.h"
#include "core/case/MediumPatch.h"
#include "core/case/Sources.h"
#include "core/case/WarningKind.h"
#include "core/display/ViewSettings.h"
#include "core/exact/Pulse.h"
#include "core/settings/Settings.h"

namespace d2t4 {

class DomainShape;

/// One of alpha, s_j, s_e, kappa or zeta takes a new value.
struct Tune {
    Key key = Key::SJ;
    double value = 0;

    bool operator==(const Tune&) const = default;
};

/// Gives the drawn wall that passes through a point a rule of its own.
struct DrawnWallRule {
    Vec2 at;
    WallRule rule;

    bool operator==(const DrawnWallRule&) const = default;
};

/// Everything that can happen to a run between two steps.
using Action = std::variant<Tune, Pulse, Stroke, Probe, RemoveProbe, Profile, PlacedSource,
                            RemoveSource, MediumPatch, DrawnWallRule>;

/// An event at step n acts as soon as the run is at step n, before the step n → n + 1.
struct Event {
    std::int64_t step = 0;
    Action action;

    bool operator==(const Event&) const = default;
};

// Within these limits, every case fits in a file that can be read again.
inline constexpr std::size_t maxEvents = 100'000;
inline constexpr std::size_t maxWallPoints = 200'000;
inline constexpr std::size_t maxWallRules = 200;
inline constexpr std::size_t maxTitleBytes = 1000;
inline constexpr std::size_t maxTextBytes = 100'000;

/// A run is a pure function of its case's settings and events.
struct Case {
    Settings settings;
    std::vector<Event> events{}; ///< In order of step.
    ViewSettings view{};
    std::string title{};
    std::string text{};
    /// The window opens paused at this step. Unlike `view.resume`, it leaves the run's end alone.
    std::optional<std::int64_t> resumeStep{};
    /// The settings in which a second run, B, differs; none for one run. See Comparison.h.
    std::optional<Settings> compare{};
    /// The faults that the case shows on purpose, as a lesson may.
    std::vector<WarningKind> expectedWarnings{};

    bool operator==(const Case&) const = default;
};

/// Throws InputError if the settings and events do not make a run.
void validate(const Case& experiment);

/// Throws InputError if the case has more events, wall points, title or text than the limits above.
void checkSize(const Case& experiment);

/// Throws InputError if a wall with its own settings is not one of the domain's, or has no use for
/// one.
void checkBoundaries(const Settings& settings);

/// Throws InputError if a region with its own settings is not one of the mesh file's.
void checkRegions(const Settings& settings);
/// Throws InputError if the action is beyond its limits, or outside the domain.
void checkPlace(const Action& action, const DomainShape& domain);
/// Checks an action against the domain of a mesh of the paper's lattice.
void checkPlace(const Action& action, const Mesh& mesh);

/// The probes and the profile after these events.
Instruments instrumentsAfter(std::span<const Event> events);

/// The sources that are on after these events.
Sources sourcesAfter(std::span<const Event> events);

/// The equation in force at a step.
Equation equationAt(const Case& experiment, std::int64_t step);

/// What stays as it is when the mesh, and so Δt, changes.
enum class Hold : std::uint8_t { Coefficient, Rates };
inline constexpr std::array<std::string_view, 2> holdNames{"coefficient", "rates"};

/// The case for a fresh start with the parameters in force at `step`. It gives κ or ζ if that is to
/// be held and can be, and otherwise the rates. Walls, media, sources, instruments and the pulses
/// of step 0 stay.
Case restarted(Case experiment, std::int64_t step, Hold hold);

/// The s_j with which a mesh file opens by itself. Unlike a κ it suits any scale.
inline constexpr double meshFileRate = 1.2;

/// The case with some settings changed, and without whatever no longer fits them.
Case edited(Case experiment, const Settings& changes);

/// The settings as changes to a run that goes on; none if one of them needs a restart.
std::optional<std::vector<Tune>> asTunes(Settings settings);

/// The settings without `steps` and `time`.
Settings withoutEnd(Settings settings);

/// The case that brings a run back as it is at `step`, and as it is shown.
Case savedAt(Case experiment, std::int64_t step, const ViewSettings& view);

/// True if the action changes the populations, and false if it only watches the run.
bool movesField(const Action& action);

/// The events for which movesField is true.
std::vector<Event> dynamicEvents(std::span<const Event> events);

/// True if two cases give the same populations at every step, in each of their runs.
bool sameDynamics(const Case& a, const Case& b);

} // namespace d2t4
