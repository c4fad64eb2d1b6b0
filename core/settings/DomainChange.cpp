#include "core/settings/DomainChange.h"

#include "core/settings/MeshedGrids.h"

namespace d2t4 {

std::optional<ReadyStart> readyStartOf(const Settings& settings) {
    for (int index = 0; settings.isTyped() && index <= static_cast<int>(ReadyStart::Nothing);
         ++index) {
        const auto start = static_cast<ReadyStart>(index);
        const Settings ready = readyStart(start, settings, settings.equation());
        if (std::ranges::all_of(std::array{Key::Rho, Key::Jx, Key::Jy}, [&](Key key) {
                return ready.formula(key) == settings.formula(key);
            }))
            return start;
    }
    return std::nullopt;
}

Settings suitedToDomain(const Settings& settings, Settings changes) {
    const Domain domain = changes.domain();
    if (domain == Domain::MeshFile && settings.lattice() != Lattice::Triangles)
        changes.set(Key::Lattice, Lattice::Triangles);
    if (isMeshed(domain) && settings.start() == StartKind::Prepared)
        changes.set(Key::Start, StartKind::Equilibrium);
    if (settings.number(Key::Refine) > 0)
        changes.set(Key::Refine, 0.0);
    Settings after = settings;
    after.overlay(changes);
    const double triangles = isMeshed(domain) ? expectedTriangles(after) : 0;
    if (domain != Domain::MeshFile && triangles > quickTriangles)
        changes.set(Key::Nx, std::max(2.0, std::floor(settings.nx() *
                                                      std::sqrt(quickTriangles / triangles))));

    if (const auto ready = readyStartOf(settings)) // Or a spot would be left outside.
        changes.overlay(readyStart(*ready, after, settings.equation()));
    else if (settings.isTyped())
        return changes;
    // Between reflecting walls the first eigenmode is flat.
    else if (isMeshed(domain) && domain != Domain::Disc &&
             (domain != Domain::MeshFile || triangles <= quickTriangles))
        changes.set(Key::Eigenmode, settings.has(Key::Eigenmode) ? settings.number(Key::Eigenmode)
                                    : settings.walls() == WallKind::Fixed ? 1.0
                                                                          : 2.0);
    else if (isMeshed(domain) || isMeshed(settings.domain()))
        changes.set(Key::Mode, Mode());
    return changes;
}

} // namespace d2t4
