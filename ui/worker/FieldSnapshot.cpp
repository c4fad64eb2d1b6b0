#include "ui/worker/FieldSnapshot.h"

#include "core/run/ExactSolution.h"
#include "core/run/Intensity.h"
#include "core/state/CellFields.h"
#include "ui/style/Captions.h"

#include <algorithm>
#include <utility>

namespace d2t4 {
namespace {

/// Down to this many pixels a side, cells are listed beside the raster, for the read-out.
constexpr double smallestPointedSide = 3;

/// Null if the request wants only what was computed, or there is no exact solution for it.
std::unique_ptr<const ExactSolution> exactFor(const Run& run, const SnapshotRequest& request,
                                              std::optional<NoReference>& whyNot) {
    if (request.source == Source::Computed)
        return nullptr;
    auto exact = std::make_unique<const ExactSolution>(run);
    for (const Field field : request.fields)
        whyNot = whyNot ? whyNot : exact->whyNot(field);
    return whyNot ? nullptr : std::move(exact);
}

/// The time step that each cell would allow by itself.
BlockReader allowedTimeSteps(const CellGrid& grid, double dt) {
    return [&grid, dt](int block, std::vector<double>& values) {
        values.assign(grid.relativeAreas(block).size(), dt);
        if (const double* q = grid.plainWeights(block)[0])
            for (std::size_t i = 0; i < values.size(); ++i)
                values[i] /= std::sqrt(q[i]);
    };
}

/// One field of a run: computed, exact or their difference, with `solidMark` in walls. Without an
/// exact solution it is the computed one.
BlockReader shownField(const Run& run, const CellFields& fields, const ExactSolution* exact,
                       Field field, Source source) {
    BlockReader shown = field == Field::TimeStep
                            ? allowedTimeSteps(fields.grid(), run.equation().dt)
                            : fields.reader(field);
    BlockReader subtracted;
    if (field == Field::Intensity)
        shown = [&mean = run.intensity()](int block, std::vector<double>& values) {
            values = mean.blocks[block];
        };
    if (exact != nullptr)
        (source == Source::Exact ? shown : subtracted) = exact->field(field).read;
    return [&fields, shown, subtracted,
            scratch = std::vector<double>()](int block, std::vector<double>& values) mutable {
        shown(block, values);
        if (subtracted) {
            subtracted(block, scratch);
            std::transform(values.begin(), values.end(), scratch.begin(), values.begin(),
                           std::minus());
        }
        fillClosed(fields.liveRanges(block), solidMark, values);
    };
}

/// Reads a block once for each unbroken series of its cells.
std::vector<double> valuesAt(const BlockReader& read, const std::vector<PlacedCell>& cells) {
    std::vector<double> values;
    values.reserve(cells.size());
    std::vector<double> block;
    std::optional<int> loaded;
    for (const PlacedCell cell : cells) {
        if (std::exchange(loaded, cell.block) != cell.block)
            read(cell.block, block);
        values.push_back(block[cell.index]);
    }
    return values;
}

double largestOf(const std::vector<double>& values) {
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (std::size_t i = 0; i < values.size(); ++i) { // NOLINT(modernize-loop-convert): simd
        const double size = std::abs(values[i]);
        largest = std::max(largest, size < solidMark ? size : 0);
    }
    return largest;
}

std::vector<FieldSnapshot::Arrow> arrowsOf(const Run& run, const CellFields& fields,
                                           const ExactSolution* exact,
                                           const SnapshotRequest& request) {
    if (exact != nullptr && exact->whyNot(Field::Jx))
        return {};
    std::vector<PlacedCell> cells;
    std::vector<PlacedCell> partners;
    for (const ArrowSite& site : fields.grid().arrowSites(request.region, *request.arrowSpacing)) {
        cells.push_back(PlacedCell::of(site.cell));
        partners.push_back(PlacedCell::of(fields.isLive(site.partner) ? site.partner : site.cell));
    }
    const auto mean = [&](Field field) {
        const BlockReader read = shownField(run, fields, exact, field, request.source);
        std::vector<double> values = valuesAt(read, cells);
        const std::vector<double> others = valuesAt(read, partners);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = (values[i] + others[i]) / 2;
        return values;
    };
    const auto jx = mean(Field::Jx);
    const auto jy = mean(Field::Jy);
    std::vector<FieldSnapshot::Arrow> arrows;
    for (std::size_t i = 0; i < cells.size(); ++i)
        if (std::isfinite(jx[i]))
            arrows.push_back({fields.grid().centre(cells[i]), {jx[i], jy[i]}});
    return arrows;
}

} // namespace

double FieldSnapshot::valueAt(const Layer& layer, Vec2 point) const {
    const Box& region = request.region;
    if (!region.contains(point) || !grid->cellAt(point))
        return outsideMark;
    if (isRaster) {
        const auto pixel = [](double fraction, int count) {
            return std::min<std::size_t>(count - 1, static_cast<std::size_t>(fraction * count));
        };
        const Vec2 from = point - region.low;
        return layer.values[pixel(from.y / region.size().y, request.height) * request.width +
                            pixel(from.x / region.size().x, request.width)];
    }
    return cellValueAt(layer, point).value_or(outsideMark);
}

std::optional<double> FieldSnapshot::cellValueAt(const Layer& layer, Vec2 point) const {
    if (cells.empty())
        return std::nullopt;
    if (!request.region.contains(point) || !grid->cellAt(point))
        return outsideMark;
    const std::vector<double>& values = isRaster ? layer.cellValues : layer.values;
    const auto cell = grid->placedAt(point);
    const auto found = cell ? std::lower_bound(cells.begin(), cells.end(), *cell) : cells.end();
    return found != cells.end() && *found == cell ? values[found - cells.begin()] : outsideMark;
}

FieldSnapshot takeSnapshot(const Run& run, const SnapshotRequest& request) {
    FieldSnapshot snapshot;
    snapshot.request = request;
    snapshot.grid = run.grid();
    snapshot.dt = run.equation().dt;
    snapshot.cellSide = snapshot.grid->side();
    snapshot.densityScale = run.scaleOf(Field::Rho);
    snapshot.instruments = run.instruments();
    if (request.width <= 0 || request.height <= 0)
        return snapshot;

    const auto exact = exactFor(run, request, snapshot.noReference);
    snapshot.conditions = conditionsOf(run, {request.region, request.width, request.height});
    const auto fields = run.fields();
    const CellGrid& grid = *snapshot.grid;
    snapshot.cellSide = grid.sideIn(request.region);
    const double side = snapshot.cellSide * request.height / request.region.size().y;
    snapshot.isRaster = side < smallestListedSide;
    snapshot.blendToMeans = grid.typeNames().empty() ? 0 : fadeToMeans(side);
    if (side >= smallestPointedSide)
        snapshot.cells = grid.cellsIn(request.region);
    snapshot.populations =
        populationsOf(run, request.populations, snapshot.cells, snapshot.cellSpacing());
    for (const Field field : request.fields) {
        const BlockReader read = shownField(run, *fields, exact.get(), field, request.source);
        FieldSnapshot::Layer layer;
        layer.field = field;
        layer.values = valuesAt(read, snapshot.cells);
        if (snapshot.isRaster)
            layer.cellValues = std::exchange(
                layer.values,
                grid.rasterise(read, {request.region, request.width, request.height}));
        layer.largest = largestOf(layer.values);
        layer.scale = run.scaleOf(field);
        layer.outgrowsScale = run.outgrowsScales();
        const double floor = -0.1 * std::max(layer.scale, layer.largest);
        layer.isPositive =
            field == Field::Rho && run.staysPositive() &&
            std::ranges::none_of(layer.values, [floor](double value) { return value < floor; });
        if (field == Field::Intensity)
            snapshot.intensityIsAveraged = run.intensity().averaged;
        snapshot.layers.push_back(std::move(layer));
    }
    if (request.arrowSpacing)
        snapshot.arrows = arrowsOf(run, *fields, exact.get(), request);
    snapshot.arrowScale = run.scaleOf(Field::Speed);
    return snapshot;
}

std::vector<std::shared_ptr<const FieldSnapshot>> takeSnapshots(const Run& run,
                                                                const SnapshotRequest& request) {
    if (run.second() == nullptr)
        return {std::make_shared<const FieldSnapshot>(takeSnapshot(run, request))};
    SnapshotRequest possible = request;
    std::optional<NoReference> noReference;
    if (!exactFor(run, request, noReference) || !exactFor(*run.second(), request, noReference))
        possible.source = Source::Computed;
    std::vector<std::shared_ptr<const FieldSnapshot>> snapshots;
    for (const RunId id : {RunId::A, RunId::B}) {
        FieldSnapshot snapshot = takeSnapshot(run.select(id), possible);
        snapshot.request = request;
        snapshot.noReference = noReference;
        snapshot.instruments = run.instruments();
        snapshot.runId = id;
        snapshot.runName = describeRun(run, id);
        if (run.select(id).diverged())
            snapshot.blownUpAt = run.select(id).step();
        snapshots.push_back(std::make_shared<const FieldSnapshot>(std::move(snapshot)));
    }
    return snapshots;
}

} // namespace d2t4
