#include "core/case/MediumFills.h"

#include "core/base/Parallel.h"
#include "core/settings/FormulaSettings.h"

#include <fmt/format.h>

#include <atomic>

namespace d2t4 {

namespace {

void addFill(std::vector<CellMedia::Fill>& fills, int index, const Material& material) {
    if (!fills.empty() && fills.back().cells.end == index && fills.back().material == material)
        ++fills.back().cells.end;
    else
        fills.push_back({{index, index + 1}, material});
}

/// A value that is meant to be 1, such as sin² + cos², may miss it by round-off.
double snappedToOne(double value) {
    return std::abs(value - 1) < 1e-14 ? 1 : value;
}

/// Names the place where `badness` is largest, since that decides how to rescale.
template <class Badness>
void requireRange(Key key, double Material::*part, const MediumFills& fills, const CellGrid& grid,
                  Badness badness) {
    double worst = 1;
    CellId where;
    for (int block = 0; block < std::ssize(fills); ++block)
        for (const CellMedia::Fill& fill : fills[block])
            if (badness(fill.material.*part) > badness(worst)) {
                worst = fill.material.*part;
                where = {block, fill.cells.first};
            }
    const Vec2 at = grid.centre(PlacedCell::of(where));
    requireMaterialValue(key, worst, fmt::format("at x = {:.6g}, y = {:.6g}", at.x, at.y));
}

} // namespace

void requireMaterialValue(Key key, double value, std::string_view place) {
    const bool isCapacity = key == Key::Capacity;
    if (std::isfinite(value) && (isCapacity ? value >= 1 : value > 0 && value <= 1))
        return;
    const std::string fault =
        fmt::format("{} is {:.6g} {}, but must be {}.", declarationOf(key).name, value, place,
                    isCapacity ? "at least 1" : "above 0 and at most 1");
    if (!std::isfinite(value) || value <= 0)
        throw SettingError(
            key,
            isCapacity
                ? fault + " Make it positive everywhere, and then divide it by its least value."
                : fault + " For a perfect insulator, draw a wall.");
    // Rounded so that the rescaled medium is within the range.
    const double unit = std::pow(10.0, std::floor(std::log10(value)) - 2);
    const double divisor =
        unit * (isCapacity ? std::floor(value / unit + 1e-13) : std::ceil(value / unit - 1e-13));
    throw SettingError(
        key,
        fmt::format("{0} The plain medium has to be the fastest. Divide every {1} by {2:.4g}. "
                    "To keep the equation, {3} kappa or zeta by {2:.4g}, {4}, and in "
                    "acoustics {3} lambda by {5:.4g}.",
                    fault, declarationOf(key).name, divisor, isCapacity ? "divide" : "multiply",
                    isCapacity ? "divide any forcing and heater by the same"
                               : "in diffusion divide every admittance by the same",
                    std::sqrt(divisor)));
}

MediumFills fillsOf(const MediumPatch& patch, const CellGrid& grid) {
    MediumFills fills(grid.blockCount());
    const Stroke stroke{Brush::Draw, patch.size, patch.points};
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block) {
            if (patch.shape == PatchShape::Brush) {
                for (const Range under : grid.cellsUnder(stroke, block))
                    fills[block].push_back({under, patch.material});
                continue;
            }
            for (int index = 0, count = static_cast<int>(grid.relativeAreas(block).size());
                 index < count; ++index)
                if (covers(patch, grid.centre(PlacedCell::of({block, index}))))
                    addFill(fills[block], index, patch.material);
        }
    });
    return fills;
}

MediumFills fillsOf(const Settings& settings, const CellGrid& grid, const Progress& progress) {
    MediumFills fills(grid.blockCount());
    std::atomic<int> done = 0;
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader readCapacity = formulaReader(grid, settings, Key::Capacity);
        const BlockReader readConductivity = formulaReader(grid, settings, Key::Conductivity);
        std::vector<double> capacities;
        std::vector<double> conductivities;
        for (int block = first; block < end; ++block) {
            report(progress, static_cast<double>(done++) / grid.blockCount());
            readCapacity(block, capacities);
            readConductivity(block, conductivities);
            for (int index = 0; index < std::ssize(capacities); ++index)
                addFill(fills[block], index,
                        {snappedToOne(capacities[index]), snappedToOne(conductivities[index])});
        }
    });
    requireRange(Key::Capacity, &Material::capacity, fills, grid, std::negate());
    requireRange(Key::Conductivity, &Material::conductivity, fills, grid, [](double value) {
        return value > 0 ? value : std::numeric_limits<double>::infinity();
    });
    return fills;
}

} // namespace d2t4
