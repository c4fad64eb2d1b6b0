#include "core/setup/Start.h"

#include "core/base/Parallel.h"
#include "core/exact/Formula.h"
#include "core/exact/Transform.h"
#include "core/regular/RegularGrid.h"
#include "core/settings/Footprint.h"
#include "core/settings/FormulaSettings.h"
#include "core/settings/MeshedGrids.h"
#include "core/settings/WallRules.h"
#include "core/setup/Eigenmodes.h"
#include "core/setup/Prepared.h"
#include "core/state/CellState.h"
#include "core/streaming/LinkStreaming.h"
#include "core/triangles/TriangleStreaming.h"
#include "core/unstructured/UnstructuredGrid.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

namespace d2t4 {
namespace {

double magnitudeIn(Interval extent) {
    return std::max(-extent.low, extent.high);
}

/// Adds one moment to the whole state, and returns the least interval that holds its values and 0.
Interval addField(CellState& state, Field field, const Parameters& parameters,
                  const BlockReader& reader, const Progress& progress) {
    const CellGrid& grid = state.grid();
    std::vector<Interval> extents(grid.blockCount());
    std::atomic<int> done = 0;
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader read = BlockReader(reader);
        std::vector<double> values;
        for (int block = first; block < end; ++block) {
            if (progress)
                progress(static_cast<double>(done++) / grid.blockCount());
            read(block, values);
            state.addMoment(block, field, values, parameters);
            double low = 0, high = 0;
            const std::size_t count = values.size();
#pragma omp simd reduction(min : low) reduction(max : high)
            for (std::size_t i = 0; i < count; ++i) {
                low = std::min(low, values[i]);
                high = std::max(high, values[i]);
            }
            extents[block] = {low, high};
        }
    });
    return {std::ranges::min(extents, {}, &Interval::low).low,
            std::ranges::max(extents, {}, &Interval::high).high};
}

Interval addSeries(CellState& state, Field field, const Series& series,
                   const Parameters& parameters, const Progress& progress) {
    return series.bound() == 0
               ? Interval()
               : addField(state, field, parameters, state.grid().sampler(series), progress);
}

Interval addFormula(CellState& state, Field field, Key key, const Settings& settings,
                    const Parameters& parameters, const Progress& progress) {
    if (!differsFromDefault(settings, key))
        return {};
    return addField(state, field, parameters, formulaReader(state.grid(), settings, key), progress);
}

/// The largest gap between the state and the waves: a feature may have slipped between the points
/// of the transform.
double mismatchOf(const CellState& state, const Waves& waves, const Parameters& parameters) {
    const CellFields fields(state, parameters);
    const CellGrid& grid = state.grid();
    std::vector<double> gaps(grid.blockCount());
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy}) {
        const BlockReader sampler = grid.sampler(waves.component(field));
        const double unit = field == Field::Rho ? 1 : std::max(1.0, parameters.lambda);
        parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
            const BlockReader readGiven = fields.reader(field);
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
        return isMeshed(settings.domain()) ? NoReference::MeshedDomain
                                           : NoReference::TypedBetweenWalls;
    const double tolerance = referenceTolerance(state.grid().side());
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
    const Interval density = add(Field::Rho, Key::Rho);
    scales.density = magnitudeIn(density);
    scales.hasNegative = density.low < -1e-9 * scales.density;
    scales.gradient =
        8 * scales.density / state.grid().lengthUnit(); // The paper's mode has |k| near 8.
    scales.momentum = magnitudeIn(add(Field::Jx, Key::Jx));
    scales.momentum = std::max(scales.momentum, magnitudeIn(add(Field::Jy, Key::Jy)));
    return {typedReference(state, settings, scales), scales};
}

Start fillStanding(CellState& state, std::shared_ptr<const StandingMode> mode,
                   const Equation& equation, const Progress& progress) {
    const Interval extent =
        addField(state, Field::Rho, equation.parameters, readerOf(mode->density), progress);
    return {mode->planeWave(),
            {magnitudeIn(extent), mode->wavenumber * magnitudeIn(extent), 0, extent.low < -1e-9},
            std::move(mode)};
}

/// The mode of the rectangle around a domain that has none in closed form.
Start fillBoxMode(CellState& state, const Settings& settings, const Equation& equation,
                  const Progress& progress) {
    const CellGrid& grid = state.grid();
    const Box box = grid.bounds();
    const Vec2 k{pi * settings.mode().m / box.size().x, pi * settings.mode().n / box.size().y};
    const double phase = settings.walls() == WallKind::Fixed ? pi / 2 : 0;
    const auto read = [&](int block, std::vector<double>& values) {
        values.resize(grid.relativeAreas(block).size());
        for (int index = 0; index < std::ssize(values); ++index) {
            const Vec2 at = grid.centre(PlacedCell::of({block, index})) - box.low;
            values[index] = std::cos(k.x * at.x - phase) * std::cos(k.y * at.y - phase);
        }
    };
    return {NoReference::MeshedDomain,
            {1, length(k), 0,
             addField(state, Field::Rho, equation.parameters, read, progress).low < -1e-9}};
}

Start fillMode(CellState& state, const Settings& settings, const Equation& equation,
               const Progress& progress) {
    if (settings.has(Key::Eigenmode))
        return fillStanding(state, eigenmodeOf(settings, progress), equation, part(progress, 1, 1));
    if (settings.domain() == Domain::Disc)
        return fillStanding(state, discModeOf(settings, state.grid()), equation, progress);
    if (isMeshed(settings.domain()))
        return fillBoxMode(state, settings, equation, progress);
    const Waves waves =
        modeOf(settings.mode(), settings.domain(), settings.walls(), equation, settings.width());
    const auto add = [&](Field field) {
        return addSeries(state, field, waves.component(field), equation.parameters, progress);
    };
    // A mode's amplitude is 1 even where the centres miss its crests.
    const Interval extent = add(Field::Rho);
    const double density = std::max(1.0, magnitudeIn(extent));
    const double k = length(waves.waveVector(waves.list.front()));
    const double jx = magnitudeIn(add(Field::Jx));
    return {waves,
            {density, k * density, std::max(jx, magnitudeIn(add(Field::Jy))), extent.low < -1e-9}};
}

std::unique_ptr<Streaming> makeStreaming(const Settings& settings, const Progress& progress) {
    if (isMeshed(settings.domain())) {
        const auto grid = meshedGridOf(settings, progress);
        return std::make_unique<LinkStreaming>(grid, grid->linkTable());
    }
    if (settings.lattice() == Lattice::Triangles)
        return std::make_unique<TriangleStreaming>(
            State(std::make_shared<const Region>(settings.mesh())));
    const auto grid =
        std::make_shared<const RegularGrid>(settings.lattice(), settings.nx(), settings.domain());
    return std::make_unique<LinkStreaming>(grid,
                                           std::make_shared<const LinkTable>(grid->linkTable()));
}

} // namespace

double referenceTolerance(double side) {
    return std::clamp(0.05 * side * side, 1e-10, 1e-4);
}

Walls wallsOf(const Region& region, const Settings& settings) {
    if (settings.walls() != WallKind::Fixed)
        return {};
    Formula formula(settings.formula(Key::WallValue), settings.width());
    return {region,
            [&](Vec2 point) { return checkedValue(formula(point), Key::WallValue, point); }};
}

CellState makeState(const Settings& settings, const Progress& progress) {
    requireMemoryFor(settings);
    std::unique_ptr<Streaming> streaming = makeStreaming(settings, progress);
    WallTable::Rules walls = wallRulesOf(settings, *streaming->grid());
    try {
        return CellState(std::move(streaming), std::move(walls), settings.model(),
                         settings.number(Key::OpenBorders));
    } catch (const InputError& error) {
        throw SettingError(Key::WallValue, error.what());
    }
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
    // Where walls are open or have rules of their own, the run says why there is no solution.
    if (settings.walls() == WallKind::Fixed && settings.boundaries().empty() &&
        state.conditions().walls->densities() != Interval())
        start.exact = NoReference::WallValue;
    return start;
}

} // namespace d2t4
