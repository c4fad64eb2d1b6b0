#include "ui/render/RenderState.h"

#include "ui/style/Ticks.h"

namespace d2t4 {

std::vector<ColourScale> ColourScaleTracker::scalesFor(const FieldSnapshot& snapshot,
                                                       const ViewSettings& view) {
    const bool difference = snapshot.source() == Source::Difference;
    std::vector<ColourScale> colourScales;
    for (const FieldSnapshot::Layer& layer : snapshot.layers) {
        double top = layer.scale;
        if (view.range == RangeRule::Auto) {
            top = layer.largest;
        } else if (difference) {
            double& seen = largestSeen_[static_cast<int>(layer.field)];
            seen = std::max(seen, layer.largest);
            top = std::max(seen, 1e-12 * layer.scale);
        }
        top = top > 1e-300 ? roundedUp(top) : 1;
        ColourScale colourScale =
            layer.field == Field::Speed && !difference
                ? ColourScale{&ColourMap::forMagnitudes(view.palette), {0, top}}
                : ColourScale{&ColourMap::forSigned(view.palette), {-top, top}};
        if (view.range == RangeRule::Manual)
            colourScale.range = view.manualRange;
        colourScales.push_back(colourScale);
    }
    return colourScales;
}

SnapshotRequest RenderState::request() const {
    SnapshotRequest wanted = layout.request(view);
    if (view.surface) {
        // Fixed, so that turning and zooming need no new snapshot.
        const double pixelsPerUnit = view.split ? 280 : 400;
        wanted.width = qRound(pixelsPerUnit * wanted.region.size().x);
        wanted.height = qRound(pixelsPerUnit * wanted.region.size().y);
        wanted.arrowSpacing.reset();
    }
    return wanted;
}

double RenderState::edgeStrength() const {
    return view.edges ? std::clamp((snapshot->grid->side() * layout.scale() - 8) / 24, 0.0, 1.0)
                      : 0;
}

std::optional<std::size_t> RenderState::layerOf(const Pane& pane) const {
    for (std::size_t i = 0; snapshot && i < snapshot->layers.size(); ++i)
        if (snapshot->layers[i].field == pane.field || layout.panes().size() == 1)
            return i;
    return std::nullopt;
}

} // namespace d2t4
