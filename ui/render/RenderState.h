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

/// Widens each of `scales` to hold the matching range in `others`. Copies `others` if it is empty.
void widen(std::vector<ColourScale>& scales, const std::vector<ColourScale>& others);

/// Chooses colour ranges. The size of an error, or of what a heater will do, is not known
/// beforehand, so its fixed range is the largest seen so far.
class ColourScaleTracker {
public:
    /// A colour scale for each of the snapshot's layers.
    std::vector<ColourScale> scalesFor(const FieldSnapshot& snapshot, const ViewSettings& view);
    /// Colour scales that suit every run. A run that has blown up is left out, unless all have.
    std::vector<ColourScale>
    scalesFor(std::span<const std::shared_ptr<const FieldSnapshot>> snapshots,
              const ViewSettings& view);
    void reset() {
        largestError_ = largestGrown_ = {};
        wentNegative_ = false;
    }

private:
    std::array<double, fieldNames.size()> largestError_{};
    std::array<double, fieldNames.size()> largestGrown_{}; ///< The peaks of growing fields.
    bool wentNegative_ = false;
    std::ptrdiff_t blownUp_ = 0; ///< How many runs had blown up at the last call.
};

/// All that goes into one rendering of a run, on screen or in a file. Run A's state holds B's.
struct RenderState {
    std::shared_ptr<const FieldSnapshot> snapshot;
    std::vector<ColourScale> colourScales; ///< One for each of the snapshot's layers.
    ViewSettings view;
    PlotStyle plotStyle;
    ViewLayout layout;
    /// A smoothed field for each layer, while the view shows contours or the surface.
    std::vector<std::shared_ptr<const SmoothedField>> smoothedFields{};
    double fullArrow = 1;              ///< The |J| that is drawn as an arrow of full length.
    double arrowPitch = 0;             ///< The least Δx of any run, which sets the arrows' room.
    std::vector<RenderState> second{}; ///< Run B's state, in a comparison.

    /// Takes a snapshot for each run. The view, the style, the layout and the colour scales must be
    /// set by then, since run B shares them.
    void show(std::span<const std::shared_ptr<const FieldSnapshot>> snapshots,
              SmoothedFieldCache& first, SmoothedFieldCache& other);
    /// This state, and run B's if there is one.
    std::vector<const RenderState*> runs() const;
    /// The state of the run whose pane is at a position, or else this state.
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
