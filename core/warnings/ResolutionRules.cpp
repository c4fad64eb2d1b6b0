#include "core/meshing/Outline.h"
#include "core/study/Theory.h"
#include "core/warnings/FormulaScales.h"
#include "core/warnings/Rules.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

constexpr CellsNeeded forTone{fewCellsPerWavelength, 10};
constexpr CellsNeeded forMode{4, 10};
constexpr CellsNeeded forLayer{1, 4};

/// Something that the cells must resolve.
struct Feature {
    std::string name; ///< As the subject of a sentence.
    double cells = 0;
    CellsNeeded needed;

    double shortfall() const { return needed.least / cells; }
};

/// Adds how to make the cells small enough, and ends the sentence with the other way out.
Warning withFinerMesh(Warning warning, const Settings& settings, const Feature& feature,
                      std::string_view otherWay) {
    const Key key = meshSizeKey(settings.domain());
    const double factor = feature.needed.enough / feature.cells;
    const double size = key == Key::Refine ? settings.number(key) + std::ceil(std::log2(factor))
                                           : std::ceil(roundedForTyping(settings.nx() * factor));
    const Declaration& declaration = declarationOf(key);
    warning.text += fmt::format(
        " To give it {:g} cells, raise {} to {:g}{}, or {}.", feature.needed.enough,
        declaration.name, size,
        declaration.limits.contains(size) ? "" : ", which is beyond the limit", otherWay);
    if (declaration.limits.contains(size))
        warning.remedy = {fmt::format("Set {} = {:g}", declaration.name, size),
                          Settings().set(key, size)};
    return warning;
}

std::optional<Warning> shortWaveOf(const Run& run) {
    const Settings& settings = run.experiment()->settings;
    const double side = run.grid()->side();
    std::optional<double> driven = run.cellsPerWavelength();
    if (const auto kappa = run.equation().coefficient();
        descriptionOf(run.equation()).diffuses && kappa > 0 && !run.periods().empty())
        driven =
            std::sqrt(4 * pi * *kappa * std::ranges::min(run.periods()) * run.equation().dt) / side;
    if (driven && *driven < forTone.least)
        return withFinerMesh(
            {WarningKind::FewCells, fmt::format("only {:.2g} cells to a wavelength", *driven),
             fmt::format("The shortest wave is only {:.2g} cells long, and below {:g} it is "
                         "visibly too slow and too weak.",
                         *driven, forTone.least)},
            settings, {{}, *driven, forTone}, "lower the frequency");
    const double waveNumber = run.gauge() ? length(run.gauge()->k)
                              : settings.inForce(Key::Mode) && !isMeshed(settings.domain())
                                  ? length(modeWaveVector(settings)) / settings.dx()
                                  : 0;
    if (const double cells = 2 * pi / (waveNumber * side); cells < forMode.least)
        return withFinerMesh(
            {WarningKind::FewCells, fmt::format("only {:.2g} cells to a wavelength", cells),
             fmt::format("This mesh is too coarse to resolve the mode: its wave is only {:.2g} "
                         "cells long, so rho is off by 5 % or more.",
                         cells)},
            settings, {{}, cells, forMode}, "start from a longer wave");
    return std::nullopt;
}

/// As FormulaScales::thickness; none for a half plane.
std::optional<double> thicknessOf(const MediumPatch& patch) {
    if (patch.shape == PatchShape::HalfPlane)
        return std::nullopt;
    if (patch.shape == PatchShape::Brush)
        return 2 * patch.size;
    const Outline outline{{outlineOf(patch)}};
    return 2 * outline.area() / outline.perimeter();
}

std::optional<Feature> thinnestFeatureOf(const Run& run) {
    const Settings& settings = run.experiment()->settings;
    const CellGrid& grid = *run.grid();
    std::optional<Feature> worst;
    const auto consider = [&](std::string_view name, std::optional<double> thickness, Vec2 at,
                              CellsNeeded needed) {
        if (!(thickness > 0))
            return;
        const auto cell = !grid.isRegular() ? grid.cellAt(at) : std::nullopt;
        const double cells = *thickness / (cell ? grid.sideOf(*cell) : grid.side());
        if (needed.least / cells > (worst ? worst->shortfall() : 1 + 1e-9))
            worst = {std::string(name), cells, needed};
    };
    for (const Key key :
         {Key::Rho, Key::Jx, Key::Jy, Key::Forcing, Key::Capacity, Key::Conductivity})
        if (settings.has(key) && settings.inForce(key)) {
            const auto scales = scalesOf(settings, key, grid);
            consider(fmt::format("A spot or layer in {}", declarationOf(key).name),
                     scales->thickness, scales->steepest,
                     isStartFormula(key) ? descriptionOf(settings.model()).cellsForSpot : forLayer);
        }
    for (const Event& event : eventsSoFar(run))
        if (const auto* pulse = std::get_if<Pulse>(&event.action))
            consider("A pulse", 1.6 * pulse->width, pulse->at,
                     descriptionOf(settings.model()).cellsForSpot);
        else if (const auto* patch = std::get_if<MediumPatch>(&event.action);
                 patch != nullptr && patch->material != Material())
            consider("A painted layer", thicknessOf(*patch), patch->points.front(), forLayer);
    return worst;
}

} // namespace

std::optional<Warning> resolutionOf(const Run& run) {
    // First, since a wave that is too short would also pass for a row of thin layers.
    if (auto wave = shortWaveOf(run))
        return wave;
    if (const auto feature = thinnestFeatureOf(run))
        return withFinerMesh(
            {WarningKind::FewCells, "too few cells",
             feature->cells < 1
                 ? fmt::format("{} is thinner than the cells, at {:.2g} of one, so they miss it or "
                               "make it up to {:.2g} times too thick.",
                               feature->name, feature->cells, 1 / feature->cells)
                 : fmt::format("{} is only {:.2g} cells thick, so its sound breaks into ripples "
                               "and is off by 10 % or more.",
                               feature->name, feature->cells)},
            run.experiment()->settings, *feature, "make it wider");
    return std::nullopt;
}

} // namespace d2t4
