#pragma once

#include "ui/style/ColourMap.h"
#include "ui/view/Stage.h"

#include <QStringList>

#include <memory>

namespace d2t4 {

struct Relief;

/// How one layer's values become colours.
struct Colouring {
    const ColourMap* map = &ColourMap::diverging();
    Interval range{-1, 1};

    bool operator==(const Colouring&) const = default;
};

/// Chooses colour ranges. The size of an error is not known beforehand, so its fixed range is the
/// largest seen so far.
class RangeKeeper {
public:
    std::vector<Colouring> colouringsFor(const Picture& picture, const ViewSettings& view);
    void forget() { largestSeen_ = {}; }

private:
    std::array<double, fieldNames.size()> largestSeen_{};
};

/// All that goes into one rendering, on screen or in a file.
struct Drawing {
    std::shared_ptr<const Picture> picture;
    std::vector<Colouring> colourings; ///< One for each of the picture's layers.
    ViewSettings view;
    Ink ink;
    Stage stage;
    /// One for each layer, while the view shows contours or the surface.
    std::vector<std::shared_ptr<const Relief>> reliefs{};

    /// The picture that this view needs.
    PictureRequest request() const;
    /// From 0 to 1: the mesh's edges fade out as the triangles shrink.
    double edgeStrength() const;

    /// A pane's layer; none while the picture still shows other fields.
    std::optional<std::size_t> layerOf(const Pane& pane) const;
    /// Of a number, `outside` or `solid`.
    QRgb colourOf(double value, const Colouring& colouring) const {
        if (std::isfinite(value))
            return colouring.map->at(value, colouring.range);
        return value == solid ? wallColour : ink.paper.rgb();
    }

    static constexpr QRgb wallColour = 0xff59606b;
};

} // namespace d2t4
