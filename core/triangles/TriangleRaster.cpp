#include "core/base/Parallel.h"
#include "core/triangles/TriangleGrid.h"

#include <algorithm>

namespace d2t4 {
namespace {

/// The values of the two strips that meet at one vertical line, each blended with the other.
class StripPair {
public:
    StripPair(const Mesh& mesh, BlockReader source, double blend)
        : mesh_(mesh), source_(std::move(source)), blend_(blend) {}

    /// Loads the left triangles of a column, and the right ones of the next.
    void load(int column) {
        if (column == column_)
            return;
        column_ = column;
        read({column, Side::Left}, left_);
        read({column + 1, Side::Right}, right_);
    }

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

        double at(int row) const {
            return rows.contains(row) ? list[row - rows.first] : outsideMark;
        }
    };

    void read(Strip strip, Values& values) {
        if (mesh_.periodicInX())
            strip.column = wrapped(strip.column, mesh_.columns().size());
        values.rows = mesh_.columns().contains(strip.column) ? mesh_.rows(strip) : Range{};
        if (values.rows.size() > 0)
            source_(mesh_.indexOf(strip), values.list);
    }

    Mesh mesh_;
    BlockReader source_;
    double blend_;
    std::optional<int> column_;
    Values left_;
    Values right_;
};

/// Where a row of pixels crosses the strips of one stagger. It is the same in every column.
struct Crossing {
    int row = 0;
    double reach = 0; ///< How far into its column a left triangle begins there, from 0 to 1.
};

std::vector<Crossing> crossings(const Mesh& mesh, const Raster& raster, int stagger) {
    const double pixel = raster.region.size().y / raster.height;
    std::vector<Crossing> list(raster.height);
    for (int j = 0; j < raster.height; ++j) {
        const double y = (raster.region.low.y + (j + 0.5) * pixel) / mesh.side() - 0.5 * stagger;
        const double row = std::floor(y + 0.5);
        list[j] = {static_cast<int>(row), 2 * std::abs(y - row)};
    }
    return list;
}

/// The depth in its column of a pixel, if the column's pixels were spread evenly across it. Left
/// and right then get equal shares of every column, whose width would otherwise beat with the
/// pixels.
double evenDepth(double depth, double pixelsPerColumn) {
    const double before = std::floor(depth * pixelsPerColumn);
    const double rest = std::ceil((1 - depth) * pixelsPerColumn);
    return (before + 0.5) / std::max(1.0, before + rest);
}

} // namespace

std::vector<double> TriangleGrid::rasterise(const BlockReader& field, const Raster& raster) const {
    const Mesh& mesh = mesh_;
    const Box& region = raster.region;
    const Box bounds = boundsOf(mesh.domain());
    const Vec2 pixel{region.size().x / raster.width, region.size().y / raster.height};
    const double side = mesh.side() / pixel.y;
    const double blend = 0.5 * fadeToMeans(side);
    const double evenness = std::min(1.0, 8 * fadeToMeans(side));
    const std::array rows{crossings(mesh, raster, 0), crossings(mesh, raster, 1)};

    std::vector<double> values(static_cast<std::size_t>(raster.width) * raster.height, outsideMark);
    parallelFor(raster.width, std::ssize(values), [&](int first, int end) {
        std::array<StripPair, 2> pairs{StripPair(mesh, field, blend),
                                       StripPair(mesh, field, blend)};
        for (int i = first; i < end; ++i) {
            const double x = region.low.x + (i + 0.5) * pixel.x;
            const int column = static_cast<int>(std::floor(x / mesh.columnWidth()));
            double depth = x / mesh.columnWidth() - column;
            // Triangles within a pixel have no shape to show, so the nearer line's will do, and
            // half as much is read from memory.
            if (side < 1)
                depth = depth < 0.5 ? -1 : 2;
            else if (side > fullyBlendedSide)
                depth += evenness * (evenDepth(depth, mesh.columnWidth() / pixel.x) - depth);
            for (int j = 0; j < raster.height; ++j) {
                if (!bounds.contains({x, region.low.y + (j + 0.5) * pixel.y}))
                    continue;
                const bool left = rows[column & 1][j].reach <= depth;
                const int line = left ? column : column - 1;
                StripPair& pair = pairs[line & 1];
                pair.load(line);
                values[static_cast<std::size_t>(j) * raster.width + i] =
                    pair.at(left ? Side::Left : Side::Right, rows[line & 1][j].row);
            }
        }
    });
    return values;
}

} // namespace d2t4
