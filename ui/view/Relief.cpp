#include "ui/view/Relief.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// A node for every few pixels each way.
int nodeBudget(const PictureRequest& request) {
    return static_cast<int>(std::clamp(request.width / 4.0 * request.height / 4, 2e3, 6e4));
}

/// Carries the values on a wall's sides into it, so that the surface has no hole there.
void bridgeWalls(const Net& net, std::vector<double>& values) {
    if (net.walls.empty())
        return;
    std::vector<int> known(values.size());
    for (const Net::Face& face : net.faces)
        for (const int node : face)
            known[node] = 1;
    std::vector<Net::Face> open = net.walls;
    // Each pass fills one more row of nodes. The middle of a very thick wall stays at 0.
    for (int pass = 1; pass <= 16; ++pass) {
        const auto isKnown = [&](int node) { return known[node] > 0 && known[node] <= pass; };
        std::erase_if(open,
                      [&](const Net::Face& face) { return std::ranges::all_of(face, isKnown); });
        for (const Net::Face& face : open)
            if (const auto from = std::ranges::find_if(face, isKnown); from != face.end())
                for (const int node : face)
                    if (known[node] == 0) {
                        values[node] = values[*from];
                        known[node] = pass + 1;
                    }
    }
}

} // namespace

std::vector<std::shared_ptr<const Relief>> Surveyor::reliefsFor(const Drawing& drawing) {
    if (!drawing.picture || !(drawing.view.contours || drawing.view.surface)) {
        *this = {};
        return {};
    }
    if (picture_ == drawing.picture && colourings_ == drawing.colourings &&
        contours_ == drawing.view.contours)
        return reliefs_;
    const Picture& picture = *drawing.picture;
    const int budget = nodeBudget(picture.request);
    if (picture_ && (picture_->mesh != picture.mesh || nodeBudget(picture_->request) != budget ||
                     picture_->request.region != picture.request.region))
        smoother_.reset();
    picture_ = drawing.picture;
    colourings_ = drawing.colourings;
    contours_ = drawing.view.contours;
    reliefs_.clear();
    for (std::size_t i = 0; i < picture.layers.size(); ++i) {
        const Samples samples(picture, picture.layers[i], budget);
        if (!smoother_ || samples.places != places_)
            fitTo(picture, samples, budget);
        Relief relief{net_, smoother_.value().valuesFrom(samples), {}};
        bridgeWalls(*net_, relief.values);
        if (contours_)
            relief.contours = traceContours(*net_, relief.values, colourings_[i].range);
        reliefs_.push_back(std::make_shared<const Relief>(std::move(relief)));
    }
    return reliefs_;
}

void Surveyor::fitTo(const Picture& picture, const Samples& samples, int budget) {
    // Every layer has the same walls.
    const Picture::Layer& layer = picture.layers.front();
    places_ = samples.places;
    net_ = std::make_shared<const Net>(picture, layer, budget);
    smoother_.emplace(*net_, samples, picture, layer);
}

} // namespace d2t4
