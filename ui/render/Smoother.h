#pragma once

#include "ui/render/DisplayMesh.h"

namespace d2t4 {

/// A layer's values outside walls, at scattered places: the triangles' centres, or if those are too
/// many the means of square blocks. They continue a little way beyond a periodic seam.
struct ScatteredValues {
    /// Takes at most about four times `budget` values.
    ScatteredValues(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, int budget);

    double supportRadius = 1; ///< A disc of this radius holds about thirty points.
    std::vector<Vec2> points;
    std::vector<double> values;
};

/// Carries scattered values to a display mesh's nodes by moving least squares: each node takes its
/// value from the quadratic that best fits the values around it. Unlike a mean, that keeps peaks
/// and has no bias at the boundary. The weights serve for as long as the points stay where they
/// are.
class Smoother {
public:
    Smoother(const DisplayMesh& displayMesh, const ScatteredValues& samples,
             const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer);

    /// A value for each node; 0 deep inside a wall.
    std::vector<double> valuesFrom(const ScatteredValues& samples) const;

private:
    struct Term {
        int sample = 0;
        float weight = 0;
    };

    void addNode(Vec2 node, const std::vector<int>& near, const ScatteredValues& samples,
                 double radius);

    std::vector<Term> terms_;
    std::vector<std::size_t> ends_; ///< Where each node's terms end.
};

} // namespace d2t4
