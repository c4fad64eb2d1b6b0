#pragma once

#include "core/scheme/Fields.h"

namespace d2t4 {

enum class Source : std::uint8_t { Computed, Exact, Difference };
inline constexpr std::array<std::string_view, 3> sourceNames{"computed", "exact", "difference"};

/// A fixed range is set by the start, so that decay looks like decay.
enum class RangeRule : std::uint8_t { Fixed, Auto, Manual };
inline constexpr std::array<std::string_view, 3> rangeRuleNames{"fixed", "auto", "manual"};

inline constexpr Interval zoomLimits{0.25, 8192};
/// Steps per second. The upper end means flat out.
inline constexpr Interval speedLimits{1, 10000};

/// How a case is shown. None of this changes its numbers.
struct ViewSettings {
    Field field = Field::Rho;
    Source source = Source::Computed;
    bool split = false; ///< ρ, Jx and Jy together.
    bool edges = true;
    bool arrows = false;
    RangeRule range = RangeRule::Fixed;
    Interval manualRange{-1, 1};
    double zoom = 1; ///< 1 fits the domain.
    Vec2 pan;        ///< From the domain's centre.
    double speed = 20;
    bool logScale = true;
    bool relativeError = false;
    bool resume = false; ///< Open paused at the last step, rather than playing from the first.

    bool operator==(const ViewSettings&) const = default;
};

/// Shows each view setting to a visitor, with its key in a case file.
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
    visit("resume", view.resume);
}

} // namespace d2t4
