#pragma once

#include "core/display/PlotSettings.h"
#include "core/scheme/Fields.h"

namespace d2t4 {

/// Whether the picture shows the computed field, the exact one, or computed minus exact.
enum class Source : std::uint8_t { Computed, Exact, Difference };
inline constexpr std::array<std::string_view, 3> sourceNames{"computed", "exact", "difference"};

/// How the colour bar's ends are chosen. A fixed range is set by the start, so that decay looks
/// like decay.
enum class RangeRule : std::uint8_t { Fixed, Auto, Manual };
inline constexpr std::array<std::string_view, 3> rangeRuleNames{"fixed", "auto", "manual"};

/// The colour map. Automatic is blue to red for signed fields, and viridis for magnitudes.
enum class Palette : std::uint8_t { Automatic, BlueRed, PurpleOrange, Viridis, Cividis, Grey };
inline constexpr std::array<std::string_view, 6> paletteNames{
    "automatic", "blue_red", "purple_orange", "viridis", "cividis", "grey"};

/// The tab below the picture.
enum class Panel : std::uint8_t {
    Error,
    Spectrum,
    Convergence,
    Map,
    Equations,
    Probes,
    Profile,
    Triangle,
    Mesh,
    Modes,
    Particles,
    Flux
};
inline constexpr std::array<std::string_view, 12> panelNames{
    "error",   "spectrum", "convergence", "map",   "equations", "probes",
    "profile", "triangle", "mesh",        "modes", "particles", "flux"};

/// The plot of the Spectrum tab: the only one if the tab is small, and otherwise the third beside
/// the eigenvalues and the decay rate.
enum class SpectrumPlot : std::uint8_t { Automatic, Speed, Direction, Radius, Eigenvalues, Decay };
inline constexpr std::array<std::string_view, 6> spectrumPlotNames{
    "automatic", "speed", "direction", "radius", "eigenvalues", "decay"};

/// Where the plots are. Beside needs a wide window, and is otherwise below. Alone takes the
/// picture's place.
enum class PlotPlace : std::uint8_t { Below, Beside, Alone, Hidden };
inline constexpr std::array<std::string_view, 4> plotPlaceNames{"below", "beside", "alone",
                                                                "hidden"};

/// The two parameters of the map. Acoustics always has the last pair.
enum class MapAxes : std::uint8_t { SjSe, SjAlpha, SeAlpha };
inline constexpr std::array<std::string_view, 3> mapAxesNames{"s_j_s_e", "s_j_alpha", "s_e_alpha"};

/// What a sweep or the map computes at each point.
enum class SweepMeasure : std::uint8_t { Error, DecayRate, Radius };
inline constexpr std::array<std::string_view, 3> sweepMeasureNames{"error", "decay_rate", "radius"};

/// The limits of the height surface's angles in degrees: about the vertical, and from straight
/// down.
inline constexpr Interval turnLimits{-180, 180};
inline constexpr Interval tiltLimits{0, 85};
inline constexpr Interval zoomLimits{0.25, 8192};
inline constexpr Interval particleLimits{1, 20000};
/// The limits of the speed, in steps per second. The upper end means as fast as possible.
inline constexpr Interval speedLimits{1, 10000};

/// How a case is shown. None of this changes its numbers.
struct ViewSettings {
    Field field = Field::Rho;
    Source source = Source::Computed;
    bool split = false; ///< Shows ρ, Jx and Jy together.
    bool edges = true;
    bool arrows = false;
    RangeRule range = RangeRule::Fixed;
    Interval manualRange{-1, 1};
    double zoom = 1; ///< 1 fits the domain.
    Vec2 pan;        ///< The view's offset from the domain's centre.
    double speed = 20;
    bool logScale = true;
    bool relativeError = false;
    Palette palette = Palette::Automatic;
    bool contours = false;
    bool surface = false; ///< Shows the field as a height.
    double turn = -25;
    double tilt = 55;
    bool types = false; ///< Marks left and right triangles.
    bool bipoints = false;
    bool path = false; ///< Shows the path of a particle.
    bool inspect = false;
    Vec2 inspected{0.6, 0.3}; ///< A point in the cell that is inspected.
    bool slowMotion = false;
    Panel panel = Panel::Error;
    bool averagedError = false; ///< Plots the error of the averaged momentum too.
    bool naive = false;         ///< Lays the one-triangle analyses over the true one.
    SweepMeasure mapMeasure = SweepMeasure::Error;
    bool resume = false; ///< Open paused at the last step, rather than playing from the first.

    SpectrumPlot spectrumPlot = SpectrumPlot::Automatic;
    MapAxes mapAxes = MapAxes::SjSe;
    Field mapField = Field::Rho; ///< Whose error the map shows: ρ, or in acoustics Jx or Jy.
    bool mapRelative = false;
    PlotPlace plotPlace = PlotPlace::Below;
    bool sidePanel = true;
    FigureSettings figure{}; ///< A case file has these in its [figure] table.
    double particles = 100;  ///< How many particles hop in the Particles tab.
    PlotSettings plots{};    ///< A case file has these in its [plots] table.

    bool operator==(const ViewSettings&) const = default;
};

/// Shows each view setting but the figure's and the plots' to a visitor, with its key in a case
/// file.
template <class View, class Visitor>
void visitViewSettings(View& view, Visitor&& visit) {
    visit("field", view.field, std::span<const std::string_view>(fieldNames));
    visit("source", view.source, std::span<const std::string_view>(sourceNames));
    visit("split", view.split);
    visit("edges", view.edges);
    visit("arrows", view.arrows);
    visit("range", view.range, std::span<const std::string_view>(rangeRuleNames));
    visit("manual_range", view.manualRange);
    visit("zoom", view.zoom, zoomLimits);
    visit("pan", view.pan);
    visit("speed", view.speed, speedLimits);
    visit("log_scale", view.logScale);
    visit("relative_error", view.relativeError);
    visit("colours", view.palette, std::span<const std::string_view>(paletteNames));
    visit("contours", view.contours);
    visit("surface", view.surface);
    visit("turn", view.turn, turnLimits);
    visit("tilt", view.tilt, tiltLimits);
    visit("types", view.types);
    visit("bipoints", view.bipoints);
    visit("path", view.path);
    visit("inspect", view.inspect);
    visit("inspected", view.inspected);
    visit("slow_motion", view.slowMotion);
    visit("panel", view.panel, std::span<const std::string_view>(panelNames));
    visit("averaged_error", view.averagedError);
    visit("naive", view.naive);
    visit("spectrum_plot", view.spectrumPlot, std::span<const std::string_view>(spectrumPlotNames));
    visit("map_measure", view.mapMeasure, std::span<const std::string_view>(sweepMeasureNames));
    visit("map_axes", view.mapAxes, std::span<const std::string_view>(mapAxesNames));
    visit("map_field", view.mapField, std::span<const std::string_view>(fieldNames).first(3));
    visit("map_relative", view.mapRelative);
    visit("plot_place", view.plotPlace, std::span<const std::string_view>(plotPlaceNames));
    visit("side_panel", view.sidePanel);
    visit("particles", view.particles, particleLimits);
    visit("resume", view.resume);
}

} // namespace d2t4
