#include "core/exact/Reference.h"

#include "core/exact/Forcing.h"
#include "core/model/ModelDescription.h"

#include <algorithm>

namespace d2t4 {
namespace {

std::optional<NoReference> faultOf(const Equation& equation) {
    const ModelDescription& model = descriptionOf(equation);
    if (!equation.coefficient())
        return model.rate == &Parameters::sJ ? NoReference::InfiniteKappa
                                             : NoReference::InfiniteZeta;
    if (model.carriesSound && !equation.soundSpeed())
        return NoReference::NoSound;
    return std::nullopt;
}

bool isModerate(const Wave& wave) {
    return std::norm(wave.rho) + std::norm(wave.along) < 1e250;
}

} // namespace

std::string_view describe(NoReference reason) {
    switch (reason) {
    case NoReference::InfiniteKappa: return "s_j = 0 makes κ infinite";
    case NoReference::InfiniteZeta: return "s_e = 0 makes ζ infinite";
    case NoReference::NoSound: return "α ≤ −3 makes c₀² ≤ 0, so there is no sound";
    case NoReference::Backwards: return "with a negative κ or ζ only single modes have one";
    case NoReference::Rough:
        return "the start is too rough, or does not join up across the periodic sides";
    case NoReference::TypedBetweenWalls:
        return "a typed start has one only on the periodic rectangle";
    case NoReference::WallValue: return "the walls are fixed at a value other than 0";
    case NoReference::DrawnWalls: return "walls have been drawn";
    case NoReference::PulseInHexagon: return "a pulse in the hexagon has none in closed form";
    case NoReference::Medium: return "there is a medium";
    case NoReference::Sources: return "a source has been placed";
    case NoReference::WallRules: return "the walls are open, or differ in their rules";
    case NoReference::OpenBorders: return "the borders are open";
    case NoReference::ForcingBetweenWalls:
        return "a forcing has one only on the periodic rectangle";
    case NoReference::RoughForcing:
        return "the forcing is too rough, or does not join up across the periodic sides";
    case NoReference::FormulaNotFinite: return "the formula for it is not finite at this time";
    case NoReference::OnlyDensity: return "the formula for it gives only ρ";
    case NoReference::Intensity: return "the intensity has none";
    case NoReference::MeshedDomain: return "none is known on this domain";
    case NoReference::PulseOnMesh: return "a pulse on this domain has none in closed form";
    case NoReference::ComputedMode: return "an eigenmode is itself computed on the mesh";
    case NoReference::NotPlaneWaves: return "a mode of the disc is not made of plane waves";
    case NoReference::TimeStep: return "the time step has none";
    case NoReference::Overflow: break;
    }
    return "with a negative κ or ζ it has grown beyond all bounds";
}

Reference::Reference(Exact start, const Equation& equation)
    : known_(std::make_shared<const Exact>(std::move(start))), equation_(equation) {}

Exact Reference::at(double time) const {
    const auto* waves = std::get_if<Waves>(known_.get());
    if (waves == nullptr)
        return *known_;
    if (const auto fault = faultOf(equation_))
        return *fault;
    if (time == since_)
        return *waves;
    if ((waves->truncated || forcing_) && *equation_.coefficient() < 0)
        return NoReference::Backwards;
    Waves now = evolved(*waves, equation_, time - since_);
    if (forcing_)
        now = sumOf(std::move(now), responseTo(*forcing_, frequency_, equation_, {since_, time}));
    if (!std::all_of(now.list.begin(), now.list.end(), isModerate))
        return NoReference::Overflow;
    return now;
}

void Reference::carryTo(double time) {
    // Parameters that were in force for no time at all cannot spoil the solution.
    if (time != since_)
        known_ = std::make_shared<const Exact>(at(time));
    since_ = time;
}

void Reference::retune(double time, const Equation& equation) {
    carryTo(time);
    equation_ = equation;
}

void Reference::add(double time, const Exact& more) {
    carryTo(time);
    const auto* waves = std::get_if<Waves>(known_.get());
    const auto* added = std::get_if<Waves>(&more);
    if (waves != nullptr)
        known_ = std::make_shared<const Exact>(added != nullptr ? sumOf(*waves, *added) : more);
}

void Reference::force(std::shared_ptr<const Waves> shape, double frequency) {
    forcing_ = std::move(shape);
    frequency_ = frequency;
}

} // namespace d2t4
