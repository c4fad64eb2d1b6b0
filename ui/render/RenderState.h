#pragma once

#include "ui/render/ViewLayout.h"
#include "ui/style/ColourMap.h"

#include <memory>

namespace d2t4 {

struct SmoothedField;
class SmoothedFieldCache;

/// The dark colour of marks that are drawn over the field.
inline constexpr QColor inkColour(0x14, 0x17, 0x1c);

/// How one layer's values become colours.
struct ColourScale {
    const ColourMap* map = &ColourMap::diverging();
    Interval range{-1, 1};

    bool operator==(const ColourScale&) const = default;
};

/// Widens each of `scales` to hold the range of the other; takes them all if there are none yet.
void widen(std::vector<ColourScale>& scales, const std::vector<ColourScale>& others);

/// Chooses colour ranges. The size of an error, or of what a heater will do, is not known
/// beforehand, so its fixed range is the largest seen so far.
class ColourScaleTracker {
public:
    /// A colour scale for each of the snapshot's layers.
    std::vector<ColourScale> scalesFor(const FieldSnapshot& snapshot, const ViewSettings& view);
    /// Scales that suit every run. One that has blown up is left out, unless all have.
    std::vector<ColourScale>
    scalesFor(std::span<const std::shared_ptr<const FieldSnapshot>> snapshots,
              const ViewSettings& view);
    void reset() {
        largestError_ = largestGrown_ = {};
        wentNegative_ = false;
    }

private:
    std::array<double, fieldNames.size()> largestError_{};
    std::array<double, fieldNames.size()> largestGrown_{}; ///< Of fields that outgrow their scales.
    bool wentNegative_ = false;
    std::ptrdiff_t blownUp_ = 0; ///< How many runs had, when last asked.
};

/// All that goes into one rendering, on screen or in a file. It is that of run A, and holds B's.
struct RenderState {
    std::shared_ptr<const FieldSnapshot> snapshot;
    std::vector<ColourScale> colourScales; ///< One for each of the snapshot's layers.
    ViewSettings view;
    PlotStyle plotStyle;
    ViewLayout layout;
    /// One for each layer, while the view shows contours or the surface.
    std::vector<std::shared_ptr<const SmoothedField>> smoothedFields{};
    double fullArrow = 1;              ///< The |J| that is drawn as an arrow of full length.
    double arrowPitch = 0;             ///< The least Δx of any run, which that length must suit.
    std::vector<RenderState> second{}; ///< That of run B, in a comparison.

    /// Takes a snapshot for each run. The view, the style, the layout and the colour scales must be
    /// set by then, since run B shares them.
    void show(std::span<const std::shared_ptr<const FieldSnapshot>> snapshots,
              SmoothedFieldCache& first, SmoothedFieldCache& other);
    /// This, and that of run B if there is one.
    std::vector<const RenderState*> runs() const;
    /// That of the run whose pane is at a position; else this.
    const RenderState& runAt(QPointF position) const;

    /// What a snapshot must hold for this view.
    SnapshotRequest request() const;
    /// The opacity of the mesh's edges, from 0 to 1. They fade out as the cells shrink.
    double edgeStrength() const;

    /// The index of a pane's layer; none while the snapshot still holds other fields.
    std::optional<std::size_t> layerOf(const Pane& pane) const;
    /// The colour of a number, of `outsideMark` or of `solidMark`.
    QRgb colourOf(double value, const ColourScale& colourScale) const {
        if (std::isfinite(value))
            return colourScale.map->at(value, colourScale.range);
        return value == solidMark ? wallColour : plotStyle.background.rgb();
    }

    static constexpr QRgb wallColour = 0xff59606b;
};

} // namespace d2t4
