#include "core/experiment/Start.h"

#include "core/base/Parallel.h"
#include "core/exact/Formula.h"
#include "core/exact/Transform.h"
#include "core/experiment/Footprint.h"
#include "core/experiment/Prepared.h"
#include "core/tiling/RegularGrid.h"
#include "core/tiling/TiledState.h"
#include "core/triangles/TriangleState.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

namespace d2t4 {
namespace {

/// Adds one moment to the whole state, and returns its largest magnitude. Each thread gets a
/// reader of its own.
double addField(CellState& state, Field field, const Parameters& parameters,
                const std::function<BlockReader()>& makeReader, const Progress& progress) {
    const CellGrid& grid = *state.grid();
    std::vector<double> largest(grid.blockCount());
    std::atomic<int> done = 0;
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader read = makeReader();
        std::vector<double> values;
        for (int block = first; block < end; ++block) {
            if (progress)
                progress(static_cast<double>(done++) / grid.blockCount());
            read(block, values);
            state.addMoment(block, field, values, parameters);
            double top = 0;
#pragma omp simd reduction(max : top)
            for (std::size_t i = 0; i < values.size(); ++i) // NOLINT(modernize-loop-convert): simd
                top = std::max(top, std::abs(values[i]));
            largest[block] = top;
        }
    });
    return *std::max_element(largest.begin(), largest.end());
}

double addSeries(CellState& state, Field field, const Series& series, const Parameters& parameters,
                 const Progress& progress) {
    if (series.bound() == 0)
        return 0;
    const BlockReader read = state.grid()->sampler(series);
    return addField(
        state, field, parameters, [&]() -> const BlockReader& { return read; }, progress);
}

double checked(double value, Key key, Vec2 point) {
    if (std::abs(value) <= largestFormulaValue)
        return value;
    throw SettingError(key,
                       fmt::format("{} is {} at x = {:.6g}, y = {:.6g}.", declarationOf(key).name,
                                   std::isfinite(value) ? "larger than 1e100" : "not finite",
                                   point.x, point.y));
}

double addFormula(CellState& state, Field field, Key key, const Settings& settings,
                  const Parameters& parameters, const Progress& progress) {
    const std::string text = settings.formula(key);
    if (Formula(text).isZero())
        return 0;
    const CellGrid& grid = *state.grid();
    const auto makeReader = [&]() -> BlockReader {
        return [&, formula = std::make_shared<Formula>(text, settings.width())](
                   int block, std::vector<double>& values) {
            values.clear();
            for (int index = 0, count = static_cast<int>(grid.relativeAreas(block).size());
                 index < count; ++index) {
                const Vec2 centre = grid.centre(PlacedCell::of({block, index}));
                values.push_back(checked((*formula)(centre), key, centre));
            }
        };
    };
    return addField(state, field, parameters, makeReader, progress);
}

/// The largest gap between the state and the waves: a feature may have slipped between the points
/// of the transform.
double mismatchOf(const CellState& state, const Waves& waves, const Parameters& parameters) {
    const auto fields = state.fields(parameters);
    const CellGrid& grid = *state.grid();
    std::vector<double> gaps(grid.blockCount());
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy}) {
        const BlockReader sampler = grid.sampler(waves.component(field));
        const double unit = field == Field::Rho ? 1 : std::max(1.0, parameters.lambda);
        parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
            const BlockReader readGiven = fields->reader(field);
            const BlockReader readFound = BlockReader(sampler);
            std::vector<double> given;
            std::vector<double> found;
            for (int block = first; block < end; ++block) {
                readGiven(block, given);
                readFound(block, found);
                for (std::size_t i = 0; i < given.size(); ++i)
                    gaps[block] = std::max(gaps[block], std::abs(given[i] - found[i]) / unit);
            }
        });
    }
    return *std::max_element(gaps.begin(), gaps.end());
}

Exact typedReference(const CellState& state, const Settings& settings, const Scales& scales) {
    const std::array formulas{settings.formula(Key::Rho), settings.formula(Key::Jx),
                              settings.formula(Key::Jy)};
    if (std::all_of(formulas.begin(), formulas.end(),
                    [](const auto& text) { return Formula(text).isZero(); }))
        return Waves{periodOf(settings.domain(), settings.width()), {}};
    if (settings.domain() != Domain::Rectangle)
        return NoReference::TypedBetweenWalls;
    // The reference must be far better than the scheme, whose error goes as the side squared.
    const double side = state.grid()->side();
    const double tolerance = std::clamp(0.05 * side * side, 1e-10, 1e-4);
    const auto transform = transformOf(formulas, settings.width());
    if (transform->roughness > tolerance ||
        mismatchOf(state, transform->waves, settings.equation().parameters) >
            tolerance * std::max(scales.density, scales.momentum))
        return NoReference::Rough;
    return transform->waves;
}

Start fillTyped(CellState& state, const Settings& settings, const Equation& equation,
                const Progress& progress) {
    const auto add = [&](Field field, Key key) {
        return addFormula(state, field, key, settings, equation.parameters, progress);
    };
    Scales scales;
    scales.density = add(Field::Rho, Key::Rho);
    scales.gradient = 8 * scales.density; // About that of the paper's mode.
    scales.momentum = add(Field::Jx, Key::Jx);
    scales.momentum = std::max(scales.momentum, add(Field::Jy, Key::Jy));
    return {typedReference(state, settings, scales), scales};
}

Start fillMode(CellState& state, const Settings& settings, const Equation& equation,
               const Progress& progress) {
    const Waves waves =
        modeOf(settings.mode(), settings.domain(), settings.walls(), equation, settings.width());
    const auto add = [&](Field field) {
        return addSeries(state, field, waves.component(field), equation.parameters, progress);
    };
    // A mode's amplitude is 1 even where the centres miss its crests.
    const double density = std::max(1.0, add(Field::Rho));
    const double k = length(waves.waveVector(waves.list.front()));
    const double jx = add(Field::Jx);
    return {waves, {density, k * density, std::max(jx, add(Field::Jy))}};
}

} // namespace

WallRule wallRuleOf(const Settings& settings) {
    if (!hasWallValue(settings.walls()))
        return {settings.walls(), {}};
    const auto formula =
        std::make_shared<Formula>(settings.formula(Key::WallValue), settings.width());
    return {settings.walls(),
            [formula](Vec2 point) { return checked((*formula)(point), Key::WallValue, point); }};
}

Walls wallsOf(const Region& region, const Settings& settings) {
    return wallsOf(region, wallRuleOf(settings));
}

std::unique_ptr<CellState> makeState(const Settings& settings) {
    requireMemoryFor(settings);
    std::unique_ptr<CellState> state;
    if (settings.lattice() == Lattice::Triangles) {
        state =
            std::make_unique<TriangleState>(State(std::make_shared<const Region>(settings.mesh())));
    } else {
        const auto grid = std::make_shared<const RegularGrid>(settings.lattice(), settings.nx(),
                                                              settings.domain());
        state = std::make_unique<TiledState>(grid, grid->tiling());
    }
    state->setWalls(wallRuleOf(settings));
    return state;
}

Start fillStart(State& state, const Settings& settings, const Equation& equation,
                const Progress& progress) {
    TriangleState cells(state);
    Start start = fillStart(cells, settings, equation, progress);
    state = std::move(cells.state());
    return start;
}

Start fillStart(CellState& state, const Settings& settings, const Equation& equation,
                const Progress& progress) {
    Start start = (settings.isTyped() ? fillTyped : fillMode)(state, settings, equation, progress);
    if (settings.start() == StartKind::Prepared) {
        if (const auto* reason = std::get_if<NoReference>(&start.exact))
            throw SettingError(
                Key::Start,
                fmt::format("A prepared start is made from the waves of an exact "
                            "solution, and there is none: {}. Start at equilibrium instead.",
                            describe(*reason)));
        prepare(state, std::get<Waves>(start.exact), equation, progress);
    }
    if (state.largestWallDensity() > 0)
        start.exact = NoReference::WallValue;
    return start;
}

} // namespace d2t4
