#include "ui/worker/Raster.h"

#include "core/base/Parallel.h"

#include <algorithm>

namespace d2t4 {
namespace {

constexpr double fullyBlendedSide = 3;

/// The values of the two strips that meet at one vertical line, each blended with the other.
class Bipoints {
public:
    Bipoints(const Mesh& mesh, const FieldSource& source, double blend)
        : mesh_(mesh), source_(source), blend_(blend) {}

    /// Loads the left triangles of a column, and the right ones of the next.
    void load(int column) {
        if (column == column_)
            return;
        column_ = column;
        read({column, Side::Left}, left_);
        read({column + 1, Side::Right}, right_);
    }

    bool holds(int column) const { return column_ == column; }

    double at(Side side, int row) const {
        if (mesh_.periodicInY() && row == mesh_.nx())
            row = 0;
        else if (mesh_.periodicInY() && row < 0)
            row = mesh_.nx() - 1;
        const double own = (side == Side::Left ? left_ : right_).at(row);
        const double other = (side == Side::Left ? right_ : left_).at(row);
        const double gap = other - own;
        return std::isfinite(gap) ? own + blend_ * gap : own;
    }

private:
    struct Values {
        Range rows;
        std::vector<double> list;

        double at(int row) const { return rows.contains(row) ? list[row - rows.first] : outside; }
    };

    void read(Strip strip, Values& values) {
        if (mesh_.periodicInX())
            strip.column = wrapped(strip.column, mesh_.columns().size());
        values.rows = mesh_.columns().contains(strip.column) ? mesh_.rows(strip) : Range{};
        if (values.rows.size() > 0)
            source_.read(strip, values.list);
    }

    Mesh mesh_;
    FieldSource source_;
    double blend_;
    std::optional<int> column_;
    Values left_;
    Values right_;
};

} // namespace

std::vector<double> rasterise(const Mesh& mesh, const FieldSource& source,
                              const PictureRequest& request) {
    const Box& region = request.region;
    const Box domain = boundsOf(mesh.domain());
    const Vec2 pixel{region.size().x / request.width, region.size().y / request.height};
    const double side = mesh.side() / pixel.y;
    const double blend =
        0.5 *
        std::clamp((smallestListedSide - side) / (smallestListedSide - fullyBlendedSide), 0.0, 1.0);

    std::vector<double> values(static_cast<std::size_t>(request.width) * request.height, outside);
    parallelFor(request.width, std::ssize(values), [&](int first, int end) {
        std::array<Bipoints, 2> pairs{Bipoints(mesh, source, blend), Bipoints(mesh, source, blend)};
        for (int i = first; i < end; ++i)
            for (int j = 0; j < request.height; ++j) {
                const Vec2 point = region.low + Vec2{(i + 0.5) * pixel.x, (j + 0.5) * pixel.y};
                if (!domain.contains(point))
                    continue;
                const Cell cell = mesh.latticeCellAt(point);
                const int column = cell.strip.column - (cell.strip.side == Side::Left ? 0 : 1);
                Bipoints& pair = pairs[column & 1];
                pair.load(column);
                values[static_cast<std::size_t>(j) * request.width + i] =
                    pair.at(cell.strip.side, cell.row);
            }
    });
    return values;
}

} // namespace d2t4
