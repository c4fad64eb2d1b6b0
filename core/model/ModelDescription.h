#pragma once

#include "core/scheme/Fields.h"
#include "core/scheme/Material.h"
#include "core/scheme/Walls.h"

#include <span>
#include <string>
#include <vector>

namespace d2t4 {

enum class Key : std::uint8_t;
struct Mode;
struct Period;
struct Wave;
struct Waves;

/// Which optional terms the equations of a run have.
struct EquationTerms {
    bool capacity = false;
    bool conductivity = false;
    bool forcing = false;

    bool operator==(const EquationTerms&) const = default;
};

/// The number of cells below which a feature is warned of, and the number that is then advised.
struct CellsNeeded {
    double least = 0;
    double enough = 0;
};

/// All that sets one model apart from the others. Code outside core/models reads this, and never
/// asks which model is running.
///
/// No member has a default, so the compiler warns of each one that a new model leaves out. Texts
/// may hold mathematics such as s_j and c_0^2, and the window translates them.
struct ModelDescription {
    std::string_view name;    ///< The value of the setting `model`.
    std::string_view label;   ///< The name in the window and in captions.
    std::string_view summary; ///< One sentence, for a tool tip.
    /// The equations that the scheme solves, one on each line.
    std::string (*equations)(EquationTerms terms);
    /// What each kind of wall means, in the order of WallKind.
    std::array<std::string_view, wallKinds.size()> wallMeanings;

    /// The settings that may change during a run. A rate that is not listed stays at 0.
    std::vector<Key> parameters;
    /// Follows "zeta belongs to acoustics" when another model's parameter is refused. It begins
    /// with its own punctuation.
    std::string_view parameterAdvice;
    /// The setting for the equations' transport coefficient, such as kappa.
    Key coefficient;
    std::string_view coefficientLabel;
    /// The rate that sets the coefficient.
    double Parameters::*rate;
    /// The moment that this rate relaxes, to fit "… takes the same time to relax on every mesh".
    std::string_view relaxedMoment;
    /// The coefficient is σ λ² Δt times this function of α, where σ = 1/rate − 1/2.
    double (*coefficientFactor)(double alpha);
    /// The rate with which a mesh file opens. Unlike a coefficient, it suits a mesh of any size.
    double meshFileRate;

    /// How many of ρ, Jx and Jy the collision conserves.
    int conservedMoments;
    /// The fields whose errors are measured. They begin with ρ, and follow the order of Field.
    std::vector<Field> measuredFields;
    /// True if waves travel at the speed c₀. Sources are then tones, and modes have frequencies.
    bool carriesSound;
    /// True if ρ obeys a heat equation: J is Fick's flux, ρ keeps within its first range, and an
    /// open wall cools. The warnings on heat then apply.
    bool diffuses;
    /// With the rates held, a process takes nx to this power steps.
    int stepsPower;

    /// Advances one plane wave of wavenumber k by a time, exactly.
    void (*evolve)(Wave& wave, double k, const Equation& equation, double time);
    /// Replaces one wave of a forcing's shape by the field that it drives from rest over `times`.
    void (*respond)(Wave& wave, double k, double frequency, const Equation& equation,
                    Interval times);
    /// The rate at which the equations damp a wave of wavenumber k.
    double (*decayRate)(double k, const Equation& equation);
    /// The start that the setting `mode` gives on the periodic rectangle.
    Waves (*periodicMode)(Period period, Mode mode, const Equation& equation);
    /// True if some s_e gives fourth order on the paper's lattice.
    bool hasQuarticCurve;

    /// An open wall returns the share 2 / (1 + admittance × this) − 1 of what is sent to it. `gap`
    /// is the distance from the cell's centre to its mirror image in the wall.
    double (*wallImpedance)(const Equation& equation, const Material& material, double gap);
    /// The damping rate at the outer edge of an open border of this thickness.
    double (*borderDamping)(const Equation& equation, double thickness);
    /// How many cells thick a spot in the start must be. docs/warnings.md says how to measure it.
    CellsNeeded cellsForSpot;

    /// The coefficient in terms of the rate, for a tool tip.
    std::string_view coefficientFormula;
    /// Stands under the locked slider of a rate that is not among `parameters`.
    std::string_view absentRateNote;
    /// Stands above the equivalent equations on the paper's lattice, and says where they come from.
    std::string_view equivalentEquationsNote;

    bool conservesMomentum() const { return conservedMoments > 1; }
    bool has(Key parameter) const { return std::ranges::count(parameters, parameter) > 0; }
};

/// Every model, in the order of Model.
std::span<const ModelDescription> models();

inline const ModelDescription& descriptionOf(Model model) {
    return models()[static_cast<int>(model)];
}
inline const ModelDescription& descriptionOf(const Equation& equation) {
    return descriptionOf(equation.model);
}
inline Model modelOf(const ModelDescription& description) {
    return static_cast<Model>(&description - models().data());
}

} // namespace d2t4
