#include "core/base/Words.h"
#include "core/formula/FormulaError.h"
#include "core/formula/Number.h"
#include "core/meshing/PointText.h"
#include "core/settings/FormulaSettings.h"
#include "core/settings/Settings.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

constexpr Interval rateLimits{-0.1, 2.5};
constexpr Interval rateSlider{-0.1, 2.1};

std::vector<Declaration> declare() {
    return {
        {.key = Key::Model,
         .name = "model",
         .symbol = "Model",
         .meaning = "The equations that the scheme solves",
         .kind = Kind::Choice,
         .fallback = 0.0,
         .choices = {"diffusion", "acoustics"}},
        {.key = Key::Nx,
         .name = "nx",
         .symbol = "n_x",
         .meaning = "Mesh size: rows of cells per unit length",
         .kind = Kind::Integer,
         .fallback = 20.0,
         .limits = {2, 8192},
         .slider = Interval{2, 1024}},
        {.key = Key::Alpha,
         .name = "alpha",
         .symbol = "α",
         .meaning = "Energy at equilibrium, e = αλ²ρ: how much of the density is moving",
         .kind = Kind::Real,
         .fallback = -1.0,
         .limits = {-4, 2},
         .stable = stableAlpha,
         .slider = Interval{-3.3, 1.3}},
        {.key = Key::Lambda,
         .name = "lambda",
         .symbol = "λ",
         .meaning = "Speed of the particles, Δx/Δt",
         .kind = Kind::Real,
         .fallback = 1.0,
         .limits = {1e-6, 1e6}},
        {.key = Key::SJ,
         .name = "s_j",
         .symbol = "s_j",
         .meaning = "Relaxation rate of the momentum, in diffusion",
         .kind = Kind::Real,
         .limits = rateLimits,
         .stable = stableRates,
         .slider = rateSlider},
        {.key = Key::Kappa,
         .name = "kappa",
         .symbol = "κ",
         .meaning = "Diffusivity, which sets s_j",
         .kind = Kind::Real,
         .fallback = 1e-3,
         .limits = {0, 1e6}},
        {.key = Key::SE,
         .name = "s_e",
         .symbol = "s_e",
         .meaning = "Relaxation rate of the energy",
         .kind = Kind::Real,
         .fallback = 1.9,
         .limits = rateLimits,
         .stable = stableRates,
         .slider = rateSlider},
        {.key = Key::Zeta,
         .name = "zeta",
         .symbol = "ζ",
         .meaning = "Bulk viscosity, which sets s_e in acoustics",
         .kind = Kind::Real,
         .fallback = 1e-3,
         .limits = {0, 1e6}},
        {.key = Key::Mode,
         .name = "mode",
         .symbol = "Mode",
         .meaning = "The two indices of the mode to start from",
         .kind = Kind::Pair,
         .fallback = Mode{},
         .limits = {0, 4096}},
        {.key = Key::Domain,
         .name = "domain",
         .symbol = "Domain",
         .meaning = "The shape that is filled with cells",
         .kind = Kind::Choice,
         .fallback = 0.0,
         .choices = {domainNames.begin(), domainNames.end() - 1}},
        {.key = Key::Walls,
         .name = "walls",
         .symbol = "Walls",
         .meaning = "The rule on the walls: insulated or rigid, held at a value, or open",
         .kind = Kind::Choice,
         .fallback = 0.0,
         .choices = {"reflecting", "fixed", "open"}},
        {.key = Key::WallValue,
         .name = "wall_value",
         .symbol = "ρ_{wall}",
         .meaning = "The density on fixed walls, and beyond open ones",
         .kind = Kind::Formula,
         .fallback = std::string("0")},
        {.key = Key::Rho,
         .name = "rho",
         .symbol = "ρ",
         .meaning = "The density at the start, in place of a mode",
         .kind = Kind::Formula},
        {.key = Key::Jx,
         .name = "jx",
         .symbol = "J_x",
         .meaning = "The momentum along x at the start",
         .kind = Kind::Formula},
        {.key = Key::Jy,
         .name = "jy",
         .symbol = "J_y",
         .meaning = "The momentum along y at the start",
         .kind = Kind::Formula},
        {.key = Key::Start,
         .name = "start",
         .symbol = "Start",
         .meaning = "The other moments at the start: at equilibrium, or as the slow eigenvectors "
                    "have them",
         .kind = Kind::Choice,
         .fallback = 0.0,
         .choices = {"equilibrium", "prepared"}},
        {.key = Key::Steps,
         .name = "steps",
         .symbol = "Steps",
         .meaning = "Steps to run; without it, nx steps, or no end in the window",
         .kind = Kind::Integer,
         .limits = {0, 1e15}},
        {.key = Key::Time,
         .name = "time",
         .symbol = "t",
         .meaning = "Time to run, rounded to the nearest step",
         .kind = Kind::Real,
         .limits = {0, 1e12}},
        {.key = Key::Lattice,
         .name = "lattice",
         .symbol = "Lattice",
         .meaning = "The cells: the paper's triangles (D2T4), squares (D2Q5) or hexagons (D2T7)",
         .kind = Kind::Choice,
         .fallback = 0.0,
         .choices = {latticeNames.begin(), latticeNames.end()}},
        {.key = Key::Admittance,
         .name = "admittance",
         .symbol = "a",
         .meaning =
             "How freely open walls let mass through; 1 absorbs sound that comes straight in",
         .kind = Kind::Real,
         .fallback = 1.0,
         .limits = {0, 1e6}},
        {.key = Key::OpenBorders,
         .name = "open_borders",
         .symbol = "L_{border}",
         .meaning = "Thickness of an absorbing layer along each periodic side; 0 for none",
         .kind = Kind::Real,
         .fallback = 0.0,
         .limits = {0, 0.45}},
        {.key = Key::Capacity,
         .name = "capacity",
         .symbol = "C",
         .meaning = "The medium's capacity, at least 1; in acoustics, its refractive index squared",
         .kind = Kind::Formula,
         .fallback = std::string("1")},
        {.key = Key::Conductivity,
         .name = "conductivity",
         .symbol = "K",
         .meaning = "The medium's conductivity, above 0 and at most 1",
         .kind = Kind::Formula,
         .fallback = std::string("1")},
        {.key = Key::Forcing,
         .name = "forcing",
         .symbol = "S_0",
         .meaning = "The forcing S₀ cos(2πft): mass added for each unit of area and time",
         .kind = Kind::Formula,
         .fallback = std::string("0")},
        {.key = Key::Frequency,
         .name = "frequency",
         .symbol = "f",
         .meaning = "The frequency of the forcing; 0 makes it steady",
         .kind = Kind::Real,
         .fallback = 0.0,
         .limits = {0, 1e9}},
        {.key = Key::Exact,
         .name = "exact",
         .symbol = "ρ_{exact}",
         .meaning = "Your own exact solution for ρ, to measure the error against",
         .kind = Kind::Formula,
         .fallback = std::string()},
        {.key = Key::Outline,
         .name = "outline",
         .symbol = "Outline",
         .meaning = "The corners of the polygon",
         .kind = Kind::Polygon},
        {.key = Key::Holes,
         .name = "holes",
         .symbol = "Holes",
         .meaning = "The corners of each hole in the polygon",
         .kind = Kind::Polygons,
         .fallback = std::string("[]")},
        {.key = Key::Mesh,
         .name = "mesh",
         .symbol = "Mesh",
         .meaning = "A mesh from Gmsh or FreeFEM, in place of a domain",
         .kind = Kind::File},
        {.key = Key::Refine,
         .name = "refine",
         .symbol = "r",
         .meaning = "How often each triangle of the mesh file is cut in four",
         .kind = Kind::Integer,
         .fallback = 0.0,
         .limits = {0, 10},
         .slider = Interval{0, 6}},
        {.key = Key::Eigenmode,
         .name = "eigenmode",
         .symbol = "Eigenmode",
         .meaning = "Start from this mode of the domain, counted from the lowest",
         .kind = Kind::Integer,
         .limits = {1, 60}},
    };
}

[[noreturn]] void refuse(const Declaration& declaration, std::string_view given,
                         std::string_view hint = {}) {
    throw SettingError(declaration.key, fmt::format("{} must be {}, not {}.{}", declaration.name,
                                                    declaration.allowed(), given, hint));
}

bool isWhole(double value) {
    return value == std::floor(value);
}

NumberRule ruleOf(const Declaration& declaration) {
    return {declaration.limits,
            declaration.kind == Kind::Real ? NumberKind::Real : NumberKind::Whole};
}

void checkFormula(const Declaration& declaration, const std::string& text) {
    try {
        readFormula(declaration.key, text);
    } catch (const FormulaError& error) {
        const std::string_view cause = error.what();
        throw SettingError(declaration.key,
                           fmt::format("{} = {}, at character {}: {}{}", declaration.name,
                                       inQuotes(text), error.position + 1, cause,
                                       cause.ends_with('?') ? "" : "."),
                           error.position);
    }
}

Mode parsePair(const Declaration& declaration, std::string_view text) {
    const std::vector<double> indices = evaluateNumbers(text);
    const NumberRule rule = ruleOf(declaration);
    if (indices.size() == 2 && rule.allows(indices[0]) && rule.allows(indices[1]))
        return {static_cast<int>(indices[0]), static_cast<int>(indices[1])};
    refuse(declaration, inQuotes(text));
}

} // namespace

std::span<const Declaration> declarations() {
    static const std::vector<Declaration> all = declare();
    return all;
}

const Declaration& declarationOf(Key key) {
    return declarations()[static_cast<int>(key)];
}

std::vector<std::string_view> settingNames() {
    std::vector<std::string_view> names;
    for (const Declaration& declaration : declarations())
        names.push_back(declaration.name);
    return names;
}

std::optional<Key> keyNamed(std::string_view name) {
    const auto index = indexOf(name, settingNames());
    return index ? std::optional(static_cast<Key>(*index)) : std::nullopt;
}

std::string Declaration::allowed() const {
    switch (kind) {
    case Kind::Choice: return listed(choices);
    case Kind::Pair:
        return fmt::format("two whole numbers from {:g} to {:g}", limits.low, limits.high);
    case Kind::Formula:
        return key == Key::Exact ? "a formula in x, y and t, which may use kappa, zeta and c0"
                                 : "a formula in x and y";
    case Kind::Polygon: return "a list of corners, such as [[0, 0], [1, 0], [0.5, 1]]";
    case Kind::Polygons:
        return "a list of lists of corners, such as [[[0.4, 0.2], [0.6, 0.2], [0.5, 0.5]]]";
    case Kind::File: return "the name of a .msh file";
    case Kind::Integer:
    case Kind::Real: break;
    }
    return ruleOf(*this).description();
}

std::string Declaration::format(const Value& value) const {
    if (const auto* mode = std::get_if<Mode>(&value))
        return fmt::format("{},{}", mode->m, mode->n);
    if (const auto* text = std::get_if<std::string>(&value))
        return *text;
    const double number = std::get<double>(value);
    if (kind == Kind::Choice && number >= 0 && number < static_cast<double>(choices.size()))
        return std::string(choices[static_cast<int>(number)]);
    return fmt::format("{}", number);
}

Value Declaration::parse(std::string_view text) const {
    if (kind == Kind::Pair)
        return parsePair(*this, text);
    if (kind == Kind::Formula) {
        checkFormula(*this, std::string(text));
        return std::string(text);
    }
    if (kind == Kind::Choice) {
        if (const auto index = indexOf(text, choices))
            return static_cast<double>(*index);
        refuse(*this, inQuotes(text), suggestion(text, choices));
    }
    if (kind == Kind::File)
        return std::string(text);
    try {
        if (kind == Kind::Polygon || kind == Kind::Polygons)
            return kind == Kind::Polygon ? formatPolygon(parsePolygon(text))
                                         : formatPolygons(parsePolygons(text));
        return readNumber(name, text, ruleOf(*this));
    } catch (const InputError& error) {
        throw SettingError(key, error.what());
    }
}

std::optional<std::string> Declaration::warningOn(std::string_view text) const {
    if (kind == Kind::Integer)
        return thousandsWarning(name, text);
    const auto warning = kind == Kind::Formula ? readFormula(key, text) : std::nullopt;
    return warning ? std::optional(fmt::format("{} = {}: {}", name, inQuotes(text), *warning))
                   : std::nullopt;
}

void Declaration::check(const Value& value) const {
    const auto* number = std::get_if<double>(&value);
    const auto* mode = std::get_if<Mode>(&value);
    bool fits = false;
    switch (kind) {
    case Kind::Choice:
        fits = number != nullptr && isWhole(*number) && *number >= 0 &&
               *number < static_cast<double>(choices.size());
        break;
    case Kind::Integer:
    case Kind::Real: fits = number != nullptr && ruleOf(*this).allows(*number); break;
    case Kind::Pair:
        fits = mode != nullptr && limits.contains(mode->m) && limits.contains(mode->n);
        break;
    case Kind::Polygon:
    case Kind::Polygons:
    case Kind::File:
        fits = std::holds_alternative<std::string>(value) &&
               !std::get<std::string>(parse(std::get<std::string>(value))).empty();
        break;
    case Kind::Formula:
        fits = std::holds_alternative<std::string>(value);
        if (fits)
            checkFormula(*this, std::get<std::string>(value));
        break;
    }
    if (!fits)
        refuse(*this, format(value));
}

} // namespace d2t4
