#pragma once

#include "core/display/FigureSettings.h"
#include "core/lattice/Geometry.h"

#include <map>
#include <optional>

namespace d2t4 {

enum class Hold : std::uint8_t;
enum class RunId : std::uint8_t;

/// Identifies one plot. A split view has a plot of the probes and of the profile for each of ρ, Jx
/// and Jy.
using PlotId = std::pair<PlotKind, Field>;

/// True for a panel that needs the run's history.
constexpr bool isAgainstTime(const FigurePanel& panel) {
    return panel == FigurePanel(PlotKind::Error) || panel == FigurePanel(PlotKind::Totals) ||
           panel == FigurePanel(PlotKind::Probes);
}

/// The convergence study that a case keeps.
struct StudySettings {
    std::vector<int> meshes{}; ///< Empty until a study has been run.
    std::optional<Hold> hold{};
    /// The meshes replay the case's events. Otherwise they start with the parameters and the
    /// drawing of the step that is shown.
    bool replaysEvents = false;

    bool operator==(const StudySettings&) const = default;
};

/// What the plots show besides the run, so that a figure reopens as itself.
struct PlotSettings {
    // As an aggregate, it makes GCC 12 warn of uninitialised vectors in `SweepPlan plan{{}, …}`.
    PlotSettings() = default;

    StudySettings study{};
    /// The time at which the study and the map stop, since `steps` marks a saved case's place.
    std::optional<double> endTime{};
    std::optional<double> mapTime{}; ///< The time at which the map stops, if one was typed for it.
    int paperTable = 0;              ///< The paper's table that the Convergence tab shows, or 0.
    /// The spectrum's direction in degrees and its |k|Δx; none to follow the start's mode.
    std::optional<Vec2> wave{};
    std::optional<RunId> run{}; ///< The run whose spectrum and map are shown; by default A.
    /// The field whose probes or profile a figure of a split view shows.
    std::optional<Field> splitField{};
    std::map<PlotId, Box> zooms{};
    std::optional<Box> pictureZoom{}; ///< The part of the domain that a figure must show.
    /// The cases of the earlier runs in the error plot, as TOML, oldest first.
    std::vector<std::string> pinned{};

    bool operator==(const PlotSettings&) const = default;
};

} // namespace d2t4
