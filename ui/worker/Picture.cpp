#include "ui/worker/Picture.h"

#include "ui/worker/Raster.h"

#include <algorithm>
#include <utility>

namespace d2t4 {
namespace {

/// Down to this many pixels a side, triangles are listed beside the raster, for the read-out.
constexpr double smallestPointedSide = 3;

Box overlap(const Box& a, const Box& b) {
    return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
            {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

/// In order of strip and row.
std::vector<Cell> cellsIn(const Mesh& mesh, const Box& region) {
    const Box box = overlap(region, boundsOf(mesh.domain()));
    const auto floor = [](double value) { return static_cast<int>(std::floor(value)); };
    const int firstColumn = std::max(mesh.columns().first, floor(box.low.x / mesh.columnWidth()));
    const int lastColumn = std::min(mesh.columns().end - 1, floor(box.high.x / mesh.columnWidth()));
    std::vector<Cell> cells;
    for (int column = firstColumn; column <= lastColumn; ++column)
        for (const Side side : {Side::Left, Side::Right}) {
            const Strip strip{column, side};
            const double shift = 0.5 * strip.stagger() - 0.5;
            const int last = floor(box.high.y * mesh.nx() - shift - 1e-9);
            for (int row = floor(box.low.y * mesh.nx() - shift); row <= last; ++row)
                if (mesh.fold({strip, row}))
                    cells.push_back({strip, row});
        }
    return cells;
}

/// Reads a strip once for each unbroken series of its cells.
std::vector<double> valuesAt(const Mesh& mesh, FieldSource source, const std::vector<Cell>& cells) {
    std::vector<double> values;
    values.reserve(cells.size());
    std::vector<double> strip;
    std::optional<Strip> loaded;
    for (const Cell unfolded : cells) {
        const Cell cell = mesh.fold(unfolded).value();
        if (loaded != cell.strip)
            source.read(cell.strip, strip);
        loaded = cell.strip;
        values.push_back(strip[cell.row - mesh.rows(cell.strip).first]);
    }
    return values;
}

double largestOf(const std::vector<double>& values) {
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (std::size_t i = 0; i < values.size(); ++i) { // NOLINT(modernize-loop-convert): simd
        const double size = std::abs(values[i]);
        largest = std::max(largest, size < solid ? size : 0);
    }
    return largest;
}

/// One arrow in each triangle if there is room, and otherwise in every n-th left triangle.
std::vector<Cell> arrowCells(const Mesh& mesh, const Box& region, double spacing) {
    const Box box = overlap(region, boundsOf(mesh.domain()));
    std::vector<Cell> cells;
    if (mesh.dx() >= spacing) {
        cells = cellsIn(mesh, box);
    } else {
        const int stride = static_cast<int>(std::ceil(spacing / mesh.side()));

        const auto index = [&](double position, double unit) {
            return static_cast<int>(std::floor(position / unit / stride));
        };
        for (int i = index(box.low.x, mesh.columnWidth());
             i <= index(box.high.x, mesh.columnWidth()); ++i)
            for (int j = index(box.low.y, mesh.side()); j <= index(box.high.y, mesh.side()); ++j) {
                const Strip strip{i * stride + stride / 2, Side::Left};
                cells.push_back({strip, j * stride + (i & 1) * (stride - strip.stagger()) / 2});
            }
    }
    std::erase_if(cells, [&](Cell cell) {
        return mesh.fold(cell) != cell || !box.contains(mesh.centre(cell));
    });
    return cells;
}

std::vector<Picture::Arrow> arrowsOf(const Run& run, const Exact& exact,
                                     const PictureRequest& request) {
    const Mesh& mesh = run.mesh();
    const std::vector<Cell> cells = arrowCells(mesh, request.region, *request.arrowSpacing);
    // An arrow that stands for many triangles must not show only what left ones have in common.
    std::vector<Cell> partners = cells;
    if (mesh.dx() < *request.arrowSpacing)
        for (Cell& cell : partners)
            cell = run.state().region().neighbour(cell, 1).value_or(cell);
    const auto mean = [&](Field field) {
        const FieldSource source(run, exact, field, request.source);
        std::vector<double> values = valuesAt(mesh, source, cells);
        const std::vector<double> others = valuesAt(mesh, source, partners);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = (values[i] + others[i]) / 2;
        return values;
    };
    const auto jx = mean(Field::Jx);
    const auto jy = mean(Field::Jy);
    std::vector<Picture::Arrow> arrows;
    for (std::size_t i = 0; i < cells.size(); ++i)
        if (std::isfinite(jx[i]))
            arrows.push_back({mesh.centre(cells[i]), {jx[i], jy[i]}});
    return arrows;
}

} // namespace

double Picture::valueAt(const Layer& layer, Vec2 point) const {
    const Box& region = request.region;
    if (!region.contains(point) || !mesh.cellAt(point))
        return outside;
    if (isRaster) {
        const auto pixel = [](double fraction, int count) {
            return std::min<std::size_t>(count - 1, static_cast<std::size_t>(fraction * count));
        };
        const Vec2 from = point - region.low;
        return layer.values[pixel(from.y / region.size().y, request.height) * request.width +
                            pixel(from.x / region.size().x, request.width)];
    }
    return triangleValueAt(layer, point).value_or(outside);
}

std::optional<double> Picture::triangleValueAt(const Layer& layer, Vec2 point) const {
    if (cells.empty())
        return std::nullopt;
    if (!request.region.contains(point) || !mesh.cellAt(point))
        return outside;
    const std::vector<double>& values = isRaster ? layer.listed : layer.values;
    const Cell cell = mesh.latticeCellAt(point);
    const auto order = [this](Cell each) { return std::pair(mesh.indexOf(each.strip), each.row); };
    const auto found = std::partition_point(cells.begin(), cells.end(),
                                            [&](Cell each) { return order(each) < order(cell); });
    return found != cells.end() && *found == cell ? values[found - cells.begin()] : outside;
}

Picture takePicture(const Run& run, const PictureRequest& request) {
    Picture picture;
    picture.request = request;
    picture.mesh = run.mesh();
    picture.densityScale = run.scaleOf(Field::Rho);
    picture.instruments = run.instruments();
    if (request.width <= 0 || request.height <= 0)
        return picture;

    const Exact exact = request.source == Source::Computed ? Exact(Waves{}) : run.exact();
    if (const auto* reason = std::get_if<NoReference>(&exact))
        picture.noReference = *reason;
    const double side = run.mesh().side() * request.height / request.region.size().y;
    picture.isRaster = side < smallestListedSide;
    picture.fade = fadeToMeans(side);
    if (side >= smallestPointedSide)
        picture.cells = cellsIn(run.mesh(), request.region);
    picture.particles =
        particlesOf(run.state(), run.parameters(), request.particles, picture.cells);
    for (const Field field : request.fields) {
        const FieldSource source(run, exact, field, request.source);
        Picture::Layer layer;
        layer.field = field;
        layer.values = valuesAt(run.mesh(), source, picture.cells);
        if (picture.isRaster)
            layer.listed = std::exchange(layer.values, rasterise(run.mesh(), source, request));
        layer.largest = largestOf(layer.values);
        layer.scale = run.scaleOf(field);
        picture.layers.push_back(std::move(layer));
    }
    if (request.arrowSpacing)
        picture.arrows = arrowsOf(run, exact, request);
    picture.arrowScale = run.scaleOf(Field::Speed);
    return picture;
}

} // namespace d2t4
