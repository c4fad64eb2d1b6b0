#include "core/setup/StandingMode.h"

#include "core/base/Parallel.h"
#include "core/base/RecentCache.h"
#include "core/exact/Bessel.h"
#include "core/settings/MeshedGrids.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

// A sweep starts thousands of runs from one mode, and Bessel's functions are slow.
RecentCache<StandingMode> knownDiscModes(1);

} // namespace

Waves StandingMode::planeWave() const {
    return wavenumber > 0 ? Waves{{1, 1, 2 * pi / wavenumber}, {{1, 0, 1.0}}}
                          : Waves{{}, {{0, 0, 1.0}}};
}

BlockReader readerOf(const StandingMode::Blocks& blocks, double factor) {
    return [&blocks, factor](int block, std::vector<double>& values) {
        values = blocks[block];
        for (double& value : values)
            value *= factor;
    };
}

ExactField StandingMode::exactField(const Waves& now, const Equation& equation, Field field) const {
    if (field == Field::Speed) {
        ExactField speed = exactField(now, equation, Field::Jx);
        speed.read = magnitudeOf(speed.read, exactField(now, equation, Field::Jy).read);
        return speed;
    }
    const bool isMomentum = field != Field::Rho && field != Field::E;
    const Complex amplitude =
        d2t4::exactField(now, equation, isMomentum ? Field::Jx : field).terms.front().amplitude;
    // The plane wave's momentum is a multiple of its gradient, which is ik times itself.
    ExactField result(!isMomentum
                          ? readerOf(density, amplitude.real())
                          : readerOf(gradient.value()[unaveraged(field) == Field::Jx ? 0 : 1],
                                     wavenumber > 0 ? amplitude.imag() / wavenumber : 0));
    result.bound = std::abs(amplitude);
    return result;
}

std::shared_ptr<const StandingMode> discModeOf(const Settings& settings, const CellGrid& grid) {
    const Mode indices = settings.mode();
    return knownDiscModes.get(
        fmt::format("{} {} {} {}", gridKeyOf(settings), indices.m, indices.n,
                    settings.walls() == WallKind::Fixed),
        [&] {
            const BesselMode bessel(indices, settings.walls());
            const StandingMode::Blocks empty(grid.blockCount());
            auto mode = std::make_shared<StandingMode>(
                StandingMode{bessel.wavenumber(), empty, {{empty, empty}}});
            parallelFor(grid.blockCount(), 100 * grid.cellCount(), [&](int first, int end) {
                for (int block = first; block < end; ++block)
                    for (int index = 0; index < std::ssize(grid.relativeAreas(block)); ++index) {
                        const BesselMode::Value value =
                            bessel.at(grid.centre(PlacedCell::of({block, index})));
                        mode->density[block].push_back(value.density);
                        (*mode->gradient)[0][block].push_back(value.gradient.x);
                        (*mode->gradient)[1][block].push_back(value.gradient.y);
                    }
            });
            return mode;
        });
}

void releaseUnusedDiscModes() {
    knownDiscModes.release();
}

} // namespace d2t4
