#include "core/study/PublishedValues.h"

#include "core/analysis/Fit.h"
#include "core/run/Run.h"
#include "core/setup/Eigenmodes.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

/// The value at a point of the quadratic that best fits the 14 nearest centres.
double fittedDensityAt(const Run& run, Vec2 point) {
    const auto fields = run.fields();
    const CellGrid& grid = fields->grid();
    std::vector<CellId> cells;
    fields->forEachLiveCell([&](CellId cell) { cells.push_back(cell); });
    const auto offsetOf = [&](CellId cell) {
        return (1 / grid.side()) * (grid.centre(PlacedCell::of(cell)) - point);
    };
    std::ranges::sort(cells, {}, [&](CellId cell) { return length(offsetOf(cell)); });
    constexpr int count = 14;
    std::vector<std::vector<double>> powers;
    std::vector<double> densities;
    for (const CellId cell : std::span(cells).first(count)) {
        const auto [x, y] = offsetOf(cell);
        powers.push_back({1, x, y, x * x, x * y, y * y});
        densities.push_back(fields->momentsAt(cell).rho);
    }
    return leastSquares(powers, densities).front();
}

PublishedValue cooledPlate(const Progress& progress) {
    constexpr int nx = 50;
    Settings settings;
    settings.set(Key::Outline, std::string("0,0; 0.6,0; 0.6,1; 0,1"))
        .set(Key::Nx, double{nx})
        .set(Key::Rho, std::string("0"));
    // A low rate makes κ large, so that the plate settles in few steps.
    settings.set(Key::SJ, 0.1)
        .set(Key::SE, 1.9)
        .set(Key::Walls, WallKind::Open)
        .set(Key::Admittance, 750.0 / 52);
    for (const char* rule : {"side1.walls=fixed", "side1.wall_value=100", "side4.walls=reflecting"})
        settings.addToBoundary(rule);
    Run run({settings});
    // Every mode decays at least as quickly as exp(−10κt).
    advanceTo(run, std::llround(1.5 / run.equation().coefficient().value() / run.equation().dt),
              progress);
    return {"NAFEMS T4",
            "rho at (0.6, 0.2)",
            "NAFEMS, The Standard NAFEMS Benchmarks (1990)",
            nx,
            18.3,
            fittedDensityAt(run, {0.6, 0.2})};
}

} // namespace

bool PublishedValue::agrees() const {
    return std::abs(computed - published) <= 0.005 * published;
}

std::vector<PublishedValue> computePublishedValues(const Progress& progress) {
    std::vector<PublishedValue> values;
    const auto add = [&](Domain domain, int nx, const std::string& source,
                         const std::vector<double>& eigenvalues) {
        const Settings settings = Settings()
                                      .set(Key::Domain, domain)
                                      .set(Key::Nx, static_cast<double>(nx))
                                      .set(Key::Walls, WallKind::Fixed);
        const auto modes =
            eigenmodesOf(settings, static_cast<int>(eigenvalues.size()), part(progress, 0, 0));
        for (std::size_t i = 0; i < eigenvalues.size(); ++i)
            values.push_back({std::string(nameOf(domain)), fmt::format("eigenvalue {}", i + 1),
                              source, nx, eigenvalues[i], std::pow(modes->list[i].wavenumber, 2)});
    };
    add(Domain::Disc, 20, "the squares of the zeros of Bessel's functions", {5.783186, 14.681971});
    add(Domain::LShape, 40, "Fox, Henrici and Moler, SIAM J. Numer. Anal. 4 (1967)", {9.6397238});
    for (const Domain drum : {Domain::DrumA, Domain::DrumB})
        add(drum, 20, "Driscoll, SIAM Review 39 (1997)", {2.537944, 3.655510, 5.175559, 6.537557});
    values.push_back(cooledPlate(progress));
    return values;
}

} // namespace d2t4
