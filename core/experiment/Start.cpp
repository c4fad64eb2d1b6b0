#include "core/experiment/Start.h"

#include "core/base/Parallel.h"
#include "core/exact/Formula.h"
#include "core/exact/Transform.h"
#include "core/experiment/Prepared.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

namespace d2t4 {
namespace {

using StripReader = std::function<void(Strip, std::vector<double>&)>;

/// Adds one moment to the whole state, and returns its largest magnitude. Each thread gets a
/// reader of its own.
double addField(State& state, Field field, const Parameters& parameters,
                const std::function<StripReader()>& makeReader, const Progress& progress) {
    const Mesh& mesh = state.mesh();
    std::vector<double> largest(mesh.stripCount());
    std::atomic<int> done = 0;
    parallelFor(mesh.stripCount(), mesh.cellCount(), [&](int first, int end) {
        const StripReader read = makeReader();
        std::vector<double> values;
        for (int index = first; index < end; ++index) {
            if (progress)
                progress(static_cast<double>(done++) / mesh.stripCount());
            read(mesh.strip(index), values);
            addMoment(state, mesh.strip(index), field, values, parameters);
            double top = 0;
#pragma omp simd reduction(max : top)
            for (std::size_t i = 0; i < values.size(); ++i) // NOLINT(modernize-loop-convert): simd
                top = std::max(top, std::abs(values[i]));
            largest[index] = top;
        }
    });
    return *std::max_element(largest.begin(), largest.end());
}

double addSeries(State& state, Field field, const Series& series, const Parameters& parameters,
                 const Progress& progress) {
    if (series.bound() == 0)
        return 0;
    const SeriesSampler sampler(state.mesh(), series);
    const StripReader read = [&](Strip strip, std::vector<double>& values) {
        sampler.read(strip, values);
    };
    return addField(
        state, field, parameters, [&]() -> const StripReader& { return read; }, progress);
}

double checked(double value, Key key, Vec2 point) {
    if (std::abs(value) <= largestFormulaValue)
        return value;
    throw SettingError(key,
                       fmt::format("{} is {} at x = {:.6g}, y = {:.6g}.", declarationOf(key).name,
                                   std::isfinite(value) ? "larger than 1e100" : "not finite",
                                   point.x, point.y));
}

double addFormula(State& state, Field field, Key key, const Settings& settings,
                  const Parameters& parameters, const Progress& progress) {
    const std::string text = settings.formula(key);
    if (Formula(text).isZero())
        return 0;
    const Mesh& mesh = state.mesh();
    const auto makeReader = [&]() -> StripReader {
        return [&, formula = std::make_shared<Formula>(text)](Strip strip,
                                                              std::vector<double>& values) {
            values.clear();
            for (int row = mesh.rows(strip).first; row < mesh.rows(strip).end; ++row) {
                const Vec2 centre = mesh.centre({strip, row});
                values.push_back(checked((*formula)(centre), key, centre));
            }
        };
    };
    return addField(state, field, parameters, makeReader, progress);
}

/// The largest gap between the state and the waves: a feature may have slipped between the points
/// of the transform.
double mismatchOf(const State& state, const Waves& waves, double lambda) {
    const Mesh& mesh = state.mesh();
    std::vector<double> gaps(mesh.stripCount());
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy}) {
        const SeriesSampler sampler(mesh, waves.component(field));
        const double unit = field == Field::Rho ? 1 : std::max(1.0, lambda);
        parallelFor(mesh.stripCount(), mesh.cellCount(), [&](int first, int end) {
            FieldReader reader(state, lambda);
            std::vector<double> given;
            std::vector<double> found;
            for (int index = first; index < end; ++index) {
                reader.read(mesh.strip(index), field, given);
                sampler.read(mesh.strip(index), found);
                for (std::size_t i = 0; i < given.size(); ++i)
                    gaps[index] = std::max(gaps[index], std::abs(given[i] - found[i]) / unit);
            }
        });
    }
    return *std::max_element(gaps.begin(), gaps.end());
}

Exact typedReference(const State& state, const Settings& settings, const Scales& scales) {
    const std::array formulas{settings.formula(Key::Rho), settings.formula(Key::Jx),
                              settings.formula(Key::Jy)};
    if (std::all_of(formulas.begin(), formulas.end(),
                    [](const auto& text) { return Formula(text).isZero(); }))
        return Waves{periodOf(settings.domain()), {}};
    if (settings.domain() != Domain::Rectangle)
        return NoReference::TypedBetweenWalls;
    // The reference must be far better than the scheme, whose error goes as the side squared.
    const double side = state.mesh().side();
    const double tolerance = std::clamp(0.05 * side * side, 1e-10, 1e-4);
    const auto transform = transformOf(formulas);
    if (transform->roughness > tolerance ||
        mismatchOf(state, transform->waves, settings.number(Key::Lambda)) >
            tolerance * std::max(scales.density, scales.momentum))
        return NoReference::Rough;
    return transform->waves;
}

Start fillTyped(State& state, const Settings& settings, const Equation& equation,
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

Start fillMode(State& state, const Settings& settings, const Equation& equation,
               const Progress& progress) {
    const Waves waves = modeOf(settings.mode(), settings.domain(), settings.walls(), equation);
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

Walls wallsOf(const Region& region, const Settings& settings) {
    switch (settings.walls()) {
    case WallKind::Reflecting: return {};
    case WallKind::Fixed: break;
    }
    Formula formula(settings.formula(Key::WallValue));
    return {region,
            [&formula](Vec2 point) { return checked(formula(point), Key::WallValue, point); }};
}

Start fillStart(State& state, const Settings& settings, const Equation& equation,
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
    if (state.walls().largestDensity() > 0)
        start.exact = NoReference::WallValue;
    return start;
}

} // namespace d2t4
