#include "ui/render/SmoothedField.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// A node for every few pixels each way.
int nodeBudget(const SnapshotRequest& request) {
    return static_cast<int>(std::clamp(request.width / 4.0 * request.height / 4, 2e3, 6e4));
}

/// Carries the values on a wall's sides into it, so that the surface has no hole there.
void fillWallNodes(const DisplayMesh& displayMesh, std::vector<double>& values) {
    if (displayMesh.walls.empty())
        return;
    std::vector<int> known(values.size());
    for (const DisplayMesh::Face& face : displayMesh.faces)
        for (const int node : face)
            known[node] = 1;
    std::vector<DisplayMesh::Face> open = displayMesh.walls;
    // Each pass fills one more row of nodes. The middle of a very thick wall stays at 0.
    for (int pass = 1; pass <= 16; ++pass) {
        const auto isKnown = [&](int node) { return known[node] > 0 && known[node] <= pass; };
        std::erase_if(open, [&](const DisplayMesh::Face& face) {
            return std::ranges::all_of(face, isKnown);
        });
        for (const DisplayMesh::Face& face : open)
            if (const auto from = std::ranges::find_if(face, isKnown); from != face.end())
                for (const int node : face)
                    if (known[node] == 0) {
                        values[node] = values[*from];
                        known[node] = pass + 1;
                    }
    }
}

} // namespace

std::vector<std::shared_ptr<const SmoothedField>>
SmoothedFieldCache::fieldsFor(const RenderState& state) {
    if (!state.snapshot || !(state.view.contours || state.view.surface)) {
        *this = {};
        return {};
    }
    if (snapshot_ == state.snapshot && colourScales_ == state.colourScales &&
        contours_ == state.view.contours)
        return smoothedFields_;
    const FieldSnapshot& snapshot = *state.snapshot;
    const int budget = nodeBudget(snapshot.request);
    if (snapshot_ &&
        (snapshot_->grid != snapshot.grid || nodeBudget(snapshot_->request) != budget ||
         snapshot_->request.region != snapshot.request.region))
        smoother_.reset();
    snapshot_ = state.snapshot;
    colourScales_ = state.colourScales;
    contours_ = state.view.contours;
    smoothedFields_.clear();
    for (std::size_t i = 0; i < snapshot.layers.size(); ++i) {
        const ScatteredValues samples(snapshot, snapshot.layers[i], budget);
        if (!smoother_ || samples.points != points_) {
            const FieldSnapshot::Layer& layer = snapshot.layers.front(); // All have the same walls.
            points_ = samples.points;
            displayMesh_ = std::make_shared<const DisplayMesh>(snapshot, layer, budget);
            smoother_.emplace(*displayMesh_, samples, snapshot, layer);
        }
        SmoothedField smoothed{displayMesh_, smoother_.value().valuesFrom(samples), {}};
        fillWallNodes(*displayMesh_, smoothed.values);
        if (contours_)
            smoothed.contours =
                traceContours(*displayMesh_, smoothed.values, colourScales_[i].range);
        smoothedFields_.push_back(std::make_shared<const SmoothedField>(std::move(smoothed)));
    }
    return smoothedFields_;
}

} // namespace d2t4
