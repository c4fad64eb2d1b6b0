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
                                  ? Colouring{&ColourMap::forMagnitudes(view.palette), {0, top}}
                                  : Colouring{&ColourMap::forSigned(view.palette), {-top, top}};
        if (view.range == RangeRule::Manual)
            colouring.range = view.manualRange;
        colourings.push_back(colouring);
    }
    return colourings;
}

PictureRequest Drawing::request() const {
    PictureRequest wanted = stage.request(view);
    if (view.surface) {
        // Fixed, so that turning and zooming need no new picture.
        const double pixelsPerUnit = view.split ? 280 : 400;
        wanted.width = qRound(pixelsPerUnit * wanted.region.size().x);
        wanted.height = qRound(pixelsPerUnit * wanted.region.size().y);
        wanted.arrowSpacing.reset();
    }
    return wanted;
}

double Drawing::edgeStrength() const {
    return view.edges ? std::clamp((picture->mesh.side() * stage.scale() - 8) / 24, 0.0, 1.0) : 0;
}

std::optional<std::size_t> Drawing::layerOf(const Pane& pane) const {
    for (std::size_t i = 0; picture && i < picture->layers.size(); ++i)
        if (picture->layers[i].field == pane.field || stage.panes().size() == 1)
            return i;
    return std::nullopt;
}

} // namespace d2t4
