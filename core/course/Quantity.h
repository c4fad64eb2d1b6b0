#pragma once

#include "core/run/Run.h"

namespace d2t4 {

/// A number of a run that a question can ask about. docs/lessons.md defines each.
enum class Quantity : std::uint8_t {
    Step,
    Time,
    Dx,
    Nx,
    Cells,
    Alpha,
    SJ,
    SE,
    Kappa,
    Zeta,
    SoundSpeed,
    Radius,
    Wavenumber,
    Crest,
    Trough,
    Mass,
    Probe,
    Error,
    RelativeError,
    MomentumError
};
inline constexpr std::array<std::string_view, 20> quantityNames{
    "step",   "time",  "dx",    "nx",          "cells",          "alpha",         "s_j",
    "s_e",    "kappa", "zeta",  "sound_speed", "radius",         "wavenumber",    "crest",
    "trough", "mass",  "probe", "error",       "relative_error", "momentum_error"};

/// The words that begin a sentence about it.
std::string_view subjectOf(Quantity quantity);

/// Throws InputError if the name is unknown.
Quantity quantityNamed(std::string_view name);

/// At the run's present step. Throws InputError, with the reason, if this run has no such number.
double valueOf(Quantity quantity, const Run& run);

/// A bound on a quantity, such as `error < 1e-4`.
struct Condition {
    enum class Relation : std::uint8_t { AtMost, AtLeast, Below, Above, Equal };

    Quantity quantity = Quantity::Step;
    Relation relation = Relation::Equal;
    double bound = 0;

    /// Equal means to nine digits.
    bool holdsFor(double value) const;
    /// "below 0.0001".
    std::string requirement() const;
};

/// Reads conditions with commas between them. Throws InputError.
std::vector<Condition> parseConditions(std::string_view text);

/// A number to three digits, as prose has it: 0.125, 1600 or 3.2 × 10⁻⁵.
std::string proseNumber(double value);

/// The text with the run's number in place of each {{quantity}}.
std::string withValues(std::string text, const Run& run);

} // namespace d2t4
