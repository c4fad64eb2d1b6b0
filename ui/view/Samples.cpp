#include "ui/view/Samples.h"

#include <algorithm>

namespace d2t4 {

namespace {

constexpr double reachInSpacings = 3.2;

template <class Visit>
void forEachTriangle(const Picture& picture, const Picture::Layer& layer, Visit&& visit) {
    const std::vector<double>& values = picture.isRaster ? layer.listed : layer.values;
    for (std::size_t i = 0; i < picture.cells.size(); ++i)
        if (std::isfinite(values[i]))
            visit(picture.mesh.centre(picture.cells[i]), values[i]);
}

template <class Visit>
void forEachPixel(const Picture& picture, const Picture::Layer& layer, Visit&& visit) {
    const PictureRequest& request = picture.request;
    const Vec2 pixel{request.region.size().x / request.width,
                     request.region.size().y / request.height};
    auto value = layer.values.begin();
    for (int j = 0; j < request.height; ++j)
        for (int i = 0; i < request.width; ++i, ++value)
            if (std::isfinite(*value))
                visit(request.region.low + Vec2{(i + 0.5) * pixel.x, (j + 0.5) * pixel.y}, *value);
}

void addBlockMeans(Samples& samples, const Picture& picture, const Picture::Layer& layer,
                   double side) {
    struct Block {
        Vec2 place;
        double value = 0;
        int count = 0;
    };
    const Squares squares(picture.request.region, side);
    std::vector<Block> blocks(squares.count());
    const auto add = [&](Vec2 place, double value) {
        Block& block = blocks[squares.at(place)];
        block = {block.place + place, block.value + value, block.count + 1};
    };
    if (picture.isRaster)
        forEachPixel(picture, layer, add);
    else
        forEachTriangle(picture, layer, add);
    for (const Block& block : blocks)
        if (block.count > 0) {
            samples.places.push_back((1.0 / block.count) * block.place);
            samples.values.push_back(block.value / block.count);
        }
}

void continueAcrossSeam(Samples& samples, const Box& bounds, double Vec2::*axis) {
    const double period = bounds.size().*axis;
    const std::size_t count = samples.places.size();
    for (std::size_t i = 0; i < count; ++i)
        for (const double shift : {-period, period}) {
            Vec2 image = samples.places[i];
            image.*axis += shift;
            const double beyond = std::abs(image.*axis - bounds.centre().*axis) - period / 2;
            // A triangle on the seam itself is listed at both ends already.
            if (beyond > 1e-9 && beyond < samples.reach) {
                samples.places.push_back(image);
                samples.values.push_back(samples.values[i]);
            }
        }
}

} // namespace

Samples::Samples(const Picture& picture, const Picture::Layer& layer, int budget) {
    if (!picture.cells.empty() && std::ssize(picture.cells) <= 4 * budget) {
        reach = reachInSpacings * std::sqrt(picture.mesh.cellArea());
        forEachTriangle(picture, layer, [this](Vec2 place, double value) {
            places.push_back(place);
            values.push_back(value);
        });
    } else {
        const Vec2 size = picture.request.region.size();
        const double side =
            std::max(std::sqrt(size.x * size.y / budget), size.y / picture.request.height);
        reach = reachInSpacings * side;
        addBlockMeans(*this, picture, layer, side);
    }
    const Box bounds = boundsOf(picture.mesh.domain());
    if (picture.mesh.periodicInX())
        continueAcrossSeam(*this, bounds, &Vec2::x);
    if (picture.mesh.periodicInY())
        continueAcrossSeam(*this, bounds, &Vec2::y);
}

} // namespace d2t4
