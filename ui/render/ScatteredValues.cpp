#include "ui/render/ScatteredValues.h"

#include "ui/render/DisplayMesh.h"

#include <algorithm>

namespace d2t4 {

namespace {

constexpr double reachInSpacings = 3.2;

template <class Visit>
void forEachListedCell(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer,
                       Visit&& visit) {
    const std::vector<double>& values = snapshot.isRaster ? layer.cellValues : layer.values;
    for (std::size_t i = 0; i < snapshot.cells.size(); ++i)
        if (std::isfinite(values[i]))
            visit(snapshot.grid->centre(snapshot.cells[i]), values[i]);
}

template <class Visit>
void forEachPixel(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, Visit&& visit) {
    const SnapshotRequest& request = snapshot.request;
    const Vec2 pixel{request.region.size().x / request.width,
                     request.region.size().y / request.height};
    auto value = layer.values.begin();
    for (int j = 0; j < request.height; ++j)
        for (int i = 0; i < request.width; ++i, ++value)
            if (std::isfinite(*value))
                visit(request.region.low + Vec2{(i + 0.5) * pixel.x, (j + 0.5) * pixel.y}, *value);
}

void addBlockMeans(ScatteredValues& samples, const FieldSnapshot& snapshot,
                   const FieldSnapshot::Layer& layer, double side) {
    struct Block {
        Vec2 place;
        double value = 0;
        int count = 0;
    };
    const SquareBins squares(snapshot.request.region, side);
    std::vector<Block> blocks(squares.count());
    const auto add = [&](Vec2 place, double value) {
        Block& block = blocks[squares.at(place)];
        block = {block.place + place, block.value + value, block.count + 1};
    };
    if (snapshot.isRaster)
        forEachPixel(snapshot, layer, add);
    else
        forEachListedCell(snapshot, layer, add);
    for (const Block& block : blocks)
        if (block.count > 0) {
            samples.points.push_back((1.0 / block.count) * block.place);
            samples.values.push_back(block.value / block.count);
        }
}

void continueAcrossSeam(ScatteredValues& samples, const Box& bounds, double Vec2::*axis) {
    const double period = bounds.size().*axis;
    const std::size_t count = samples.points.size();
    for (std::size_t i = 0; i < count; ++i)
        for (const double shift : {-period, period}) {
            Vec2 image = samples.points[i];
            image.*axis += shift;
            const double beyond = std::abs(image.*axis - bounds.centre().*axis) - period / 2;
            // A cell on the seam itself is listed at both ends already.
            if (beyond > 1e-9 && beyond < samples.supportRadius) {
                samples.points.push_back(image);
                samples.values.push_back(samples.values[i]);
            }
        }
}

} // namespace

ScatteredValues::ScatteredValues(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer,
                                 int budget) {
    if (listsFewCells(snapshot, budget)) {
        supportRadius = reachInSpacings * std::sqrt(snapshot.grid->meanArea());
        forEachListedCell(snapshot, layer, [this](Vec2 place, double value) {
            points.push_back(place);
            values.push_back(value);
        });
    } else {
        const Vec2 size = snapshot.request.region.size();
        const double side =
            std::max(std::sqrt(size.x * size.y / budget), size.y / snapshot.request.height);
        supportRadius = reachInSpacings * side;
        addBlockMeans(*this, snapshot, layer, side);
    }
    const Box bounds = snapshot.grid->bounds();
    if (snapshot.grid->periodicInX())
        continueAcrossSeam(*this, bounds, &Vec2::x);
    if (snapshot.grid->periodicInY())
        continueAcrossSeam(*this, bounds, &Vec2::y);
}

} // namespace d2t4
