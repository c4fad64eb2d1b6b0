#pragma once

#include "ui/worker/FieldSnapshot.h"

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

/// Numbers the squares of a grid over a box. What lies beyond it goes to the nearest square.
class SquareBins {
public:
    SquareBins(const Box& box, double side)
        : low_(box.low), perUnit_(1 / side), columns_(static_cast<int>(box.size().x / side) + 1),
          rows_(static_cast<int>(box.size().y / side) + 1) {}

    int count() const { return columns_ * rows_; }
    int column(double x) const { return within((x - low_.x) * perUnit_, columns_); }
    int row(double y) const { return within((y - low_.y) * perUnit_, rows_); }
    int at(int column, int row) const { return row * columns_ + column; }
    int at(Vec2 point) const { return at(column(point.x), row(point.y)); }

private:
    static int within(double index, int count) {
        return index <= 0 ? 0 : index >= count ? count - 1 : static_cast<int>(index);
    }

    Vec2 low_;
    double perUnit_;
    int columns_;
    int rows_;
};

} // namespace d2t4
