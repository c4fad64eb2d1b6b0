#include "ui/view/Drawing.h"

#include "ui/style/Ticks.h"

namespace d2t4 {

std::vector<Colouring> RangeKeeper::colouringsFor(const Picture& picture,
                                                  const ViewSettings& view) {
    const bool difference = picture.source() == Source::Difference;
    std::vector<Colouring> colourings;
    for (const Picture::Layer& layer : picture.layers) {
        double top = layer.scale;
        if (view.range == RangeRule::Auto) {
            top = layer.largest;
        } else if (difference) {
            double& seen = largestSeen_[static_cast<int>(layer.field)];
            seen = std::max(seen, layer.largest);
            top = std::max(seen, 1e-12 * layer.scale);
        }
        top = top > 1e-300 ? roundedUp(top) : 1;
        Colouring colouring = layer.field == Field::Speed && !difference
                                  ? Colouring{&ColourMap::sequential(), {0, top}}
                                  : Colouring{&ColourMap::diverging(), {-top, top}};
        if (view.range == RangeRule::Manual)
            colouring.range = view.manualRange;
        colourings.push_back(colouring);
    }
    return colourings;
}

std::optional<std::size_t> Drawing::layerOf(const Pane& pane) const {
    for (std::size_t i = 0; picture && i < picture->layers.size(); ++i)
        if (picture->layers[i].field == pane.field || stage.panes().size() == 1)
            return i;
    return std::nullopt;
}

} // namespace d2t4
