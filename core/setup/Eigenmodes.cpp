#include "core/setup/Eigenmodes.h"

#include "core/analysis/LowestModes.h"
#include "core/base/RecentCache.h"
#include "core/case/MediumFills.h"
#include "core/settings/Footprint.h"
#include "core/settings/FormulaSettings.h"
#include "core/settings/MeshedGrids.h"
#include "core/setup/Start.h"
#include "core/state/CellState.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

RecentCache<Eigenmodes> knownEigenmodes(1);

/// The matrix of the conductances Y, and the cells' capacities times their areas.
ModeProblem problemOf(const CellState& state, const Settings& settings, const Progress& progress) {
    const CellGrid& grid = state.grid();
    const CellFields cells(state, {});
    const CellMedia media =
        hasMedium(settings)
            ? CellMedia(grid).painted(state.streaming(), fillsOf(settings, grid, progress))
            : CellMedia(grid);
    const WallTable& walls = *state.conditions().walls;
    std::vector<int> firstOf{0};
    for (int block = 0; block < grid.blockCount(); ++block)
        firstOf.push_back(firstOf.back() + static_cast<int>(grid.relativeAreas(block).size()));

    ModeProblem problem;
    const auto conductanceOf = [&](CellId cell, int j) {
        const CellMedia::Block& medium = media.block(cell.block);
        return 4 * problem.masses[firstOf[cell.block] + cell.index] * medium.qAt(cell.index) *
               medium.shareAt(cell.index, j, grid.edgeCount(cell.block)) /
               std::pow(grid.stepLength(), 2);
    };
    cells.forEachLiveCell([&](CellId cell) {
        const int row = firstOf[cell.block] + cell.index;
        problem.masses.push_back(media.block(cell.block).materialAt(cell.index).capacity *
                                 grid.meanArea() * grid.relativeAreas(cell.block)[cell.index]);
        double diagonal = 0;
        for (int j = 1; j <= grid.edgeCount(cell.block); ++j)
            if (const auto other = grid.neighbourAcross(cell, j); other && other != cell) {
                diagonal += conductanceOf(cell, j);
                if (const int column = firstOf[other->block] + other->index; column < row)
                    problem.entries.push_back({row, column, -conductanceOf(cell, j)});
            }
        problem.entries.push_back({row, row, diagonal});
    });
    for (int block = 0; block < grid.blockCount(); ++block)
        for (const WallTable::Edge& wall : walls.edges(block)) {
            // The air adds its resistance to that of the half cell before the wall.
            const double cooling =
                descriptionOf(settings.model()).diffuses ? wall.admittance * wall.gap : 0;
            const double share =
                wall.kind == WallKind::Fixed
                    ? 1
                    : cooling /
                          (cooling + 2 * media.block(block).materialAt(wall.index).conductivity);
            problem.entries.push_back({firstOf[block] + wall.index, firstOf[block] + wall.index,
                                       2 * share * conductanceOf({block, wall.index}, wall.j)});
        }
    return problem;
}

/// A smooth positive function with no symmetry, which is another for each number.
std::vector<double> probeOn(const CellFields& cells, int number) {
    const Box bounds = cells.grid().bounds();
    const double angle = 2.1 + 1.3 * number;
    const Vec2 slope =
        (9 + number) / length(bounds.size()) * Vec2{std::cos(angle), std::sin(angle)};
    std::vector<double> values;
    cells.forEachLiveCell([&](CellId cell) {
        values.push_back(std::exp(dot(slope, cells.grid().pointInside(cell) - bounds.centre())));
    });
    return values;
}

StandingMode inBlocks(const DiscreteMode& mode, const CellGrid& grid) {
    const double largest =
        std::abs(std::ranges::max(mode.shape, {}, [](double value) { return std::abs(value); }));
    StandingMode result{std::sqrt(std::max(0.0, mode.eigenvalue)),
                        StandingMode::Blocks(grid.blockCount())};
    auto next = mode.shape.begin();
    for (int block = 0; block < grid.blockCount(); ++block)
        for (std::size_t i = 0; i < grid.relativeAreas(block).size(); ++i)
            result.density[block].push_back(*next++ / largest);
    return result;
}

} // namespace

std::string eigenmodeKeyOf(const Settings& settings) {
    std::string key = isMeshed(settings.domain())
                          ? gridKeyOf(settings)
                          : fmt::format("{} {}", nameOf(settings.domain()), settings.nx());
    const auto add = [&](Key each, const Value& value) {
        if (each != Key::WallValue)
            key +=
                fmt::format("\n{}={}", declarationOf(each).name, declarationOf(each).format(value));
    };
    for (const Key each :
         {Key::Lattice, Key::Walls, Key::Admittance, Key::Capacity, Key::Conductivity})
        if (const auto value = settings.inForce(each))
            add(each, *value);
    for (const Boundaries* parts : {&settings.boundaries(), &settings.regions()})
        for (const auto& [name, keys] : *parts) {
            key += '\n' + name;
            for (const auto& [each, value] : keys)
                add(each, value);
        }
    if (settings.walls() == WallKind::Open || !settings.boundaries().empty())
        add(Key::Model, settings.number(Key::Model));
    return key;
}

std::shared_ptr<const Eigenmodes> eigenmodesOf(const Settings& settings, int count,
                                               const Progress& progress) {
    count = (count + eigenmodeBatch - 1) / eigenmodeBatch * eigenmodeBatch;
    if (const std::int64_t cells = cellCountFor(settings); cells > maxEigenmodeCells)
        throw SettingError(Key::Eigenmode,
                           fmt::format("Eigenmodes are computed on at most {} cells, and this mesh "
                                       "has about {}. Take a coarser one.",
                                       maxEigenmodeCells, cells));
    const auto held =
        isMeshed(settings.domain()) ? meshedGridOf(settings, part(progress, 0, 0.1)) : nullptr;
    return knownEigenmodes.get(fmt::format("{} {}", count, eigenmodeKeyOf(settings)), [&] {
        const CellState state = makeState(settings);
        const CellFields cells(state, {});
        auto modes = std::make_shared<Eigenmodes>(Eigenmodes{state.streaming().grid(), {}});
        for (const DiscreteMode& mode : lowestModes(
                 problemOf(state, settings, part(progress, 0.1, 0.1)), count,
                 [&](int number) { return probeOn(cells, number); }, part(progress, 0.1, 1)))
            modes->list.push_back(inBlocks(mode, *modes->grid));
        return modes;
    });
}

std::shared_ptr<const StandingMode> eigenmodeOf(const Settings& settings,
                                                const Progress& progress) {
    const auto number = static_cast<int>(settings.number(Key::Eigenmode));
    const auto modes = eigenmodesOf(settings, number, progress);
    if (number > std::ssize(modes->list))
        throw SettingError(
            Key::Eigenmode,
            fmt::format("This mesh has only {} cells, and as many modes.", modes->list.size()));
    return {modes, &modes->list[number - 1]};
}

void releaseUnusedEigenmodes() {
    knownEigenmodes.release();
}

} // namespace d2t4
