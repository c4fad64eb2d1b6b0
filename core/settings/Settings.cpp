#include "core/settings/Settings.h"

#include "core/settings/MeshedGrids.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

bool belongsTo(Key key, Model model) {
    return model == Model::Diffusion ? key != Key::Zeta : key != Key::SJ && key != Key::Kappa;
}

double rateGiving(const Equation& equation, double coefficient) {
    if (const auto rate = equation.rateFor(coefficient))
        return *rate;
    const Key key = coefficientKey(equation.model);
    const std::string_view rate = declarationOf(rateKey(equation.model)).name;
    throw SettingError(
        key, fmt::format("No {0} gives {1} = {2} when alpha = {3}: that needs alpha {4}. "
                         "Change alpha, or give {0} instead of {1}.",
                         rate, declarationOf(key).name, coefficient, equation.parameters.alpha,
                         equation.model == Model::Diffusion ? "above -3" : "below 1"));
}

} // namespace

bool areRivals(Key a, Key b) {
    constexpr auto pairs = std::to_array<std::pair<Key, Key>>({{Key::SJ, Key::Kappa},
                                                               {Key::SE, Key::Zeta},
                                                               {Key::Steps, Key::Time},
                                                               {Key::Mode, Key::Rho},
                                                               {Key::Mode, Key::Jx},
                                                               {Key::Mode, Key::Jy},
                                                               {Key::Eigenmode, Key::Mode},
                                                               {Key::Eigenmode, Key::Rho},
                                                               {Key::Eigenmode, Key::Jx},
                                                               {Key::Eigenmode, Key::Jy},
                                                               {Key::Mesh, Key::Domain},
                                                               {Key::Mesh, Key::Outline},
                                                               {Key::Mesh, Key::Holes}});
    return std::any_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
        return pair == std::pair(a, b) || pair == std::pair(b, a);
    });
}

bool isTunable(Key key) {
    constexpr std::array tunable{Key::Alpha, Key::SJ, Key::SE, Key::Kappa, Key::Zeta};
    return std::find(tunable.begin(), tunable.end(), key) != tunable.end();
}

void requireTunable(Key key) {
    if (!isTunable(key))
        throw SettingError(key, fmt::format("{} cannot change during a run; only alpha, s_j, s_e, "
                                            "kappa and zeta can.",
                                            declarationOf(key).name));
}

void requireInModel(Key key, double value, Model model) {
    if (belongsTo(key, model) || (key == Key::SJ && value == 0))
        return;
    throw SettingError(
        key, model == Model::Diffusion
                 ? "zeta belongs to acoustics. In diffusion give kappa, s_j or s_e."
                 : fmt::format("{} belongs to diffusion: acoustics conserves momentum, so s_j is "
                               "0. Give zeta or s_e.",
                               declarationOf(key).name));
}

Settings& Settings::set(Key key, Value value) {
    declarationOf(key).check(value);
    if (const Kind kind = declarationOf(key).kind; kind == Kind::Polygon || kind == Kind::Polygons)
        value = declarationOf(key).parse(
            std::get<std::string>(value)); // One spelling, so that equal outlines compare equal.
    clear(key);
    for (const Declaration& other : declarations())
        if (areRivals(key, other.key))
            clear(other.key);
    given_[static_cast<int>(key)] = std::move(value);
    return *this;
}

void Settings::clear(Key key) {
    given_[static_cast<int>(key)].reset();
    if (key == Key::Mesh) {
        meshes_.file.reset();
        meshes_.path.clear();
    }
}

void Settings::add(Key key, Value value) {
    const std::string_view name = declarationOf(key).name;
    if (has(key))
        throw SettingError(key, fmt::format("{} is given twice.", name));
    for (const Declaration& other : declarations())
        if (has(other.key) && areRivals(key, other.key))
            throw SettingError(key,
                               fmt::format("Give either {} or {}, not both.", other.name, name));
    set(key, std::move(value));
}

void Settings::overlay(const Settings& other) {
    overlayWalls(other);
    overlayDomain(other);
    if (other.has(Key::Model) && other.model() != model())
        for (const Declaration& declaration : declarations())
            if (!belongsTo(declaration.key, other.model()) || declaration.key == Key::SJ)
                clear(declaration.key);
    for (const Declaration& declaration : declarations())
        if (other.has(declaration.key))
            set(declaration.key, other.valueOrDefault(declaration.key));
    if (other.has(Key::Mesh))
        meshes_ = other.meshes_;
}

Value Settings::valueOrDefault(Key key) const {
    const auto& given = given_[static_cast<int>(key)];
    return given            ? *given
           : key == Key::Nx ? defaultNxOf(*this)
                            : declarationOf(key).fallback.value();
}

std::optional<Value> Settings::inForce(Key key) const {
    if (!belongsTo(key, model()) || !isUsedByWalls(key))
        return std::nullopt;
    if ((key == Key::Nx || key == Key::Refine) && key != meshSizeKey(domain()))
        return std::nullopt;
    if (key == Key::Holes && domain() != Domain::Polygon)
        return std::nullopt;
    if (key == Key::Domain && domain() == Domain::Polygon)
        return static_cast<double>(Domain::Polygon);
    if (has(key) || key == Key::Nx)
        return valueOrDefault(key);
    if (key == Key::SE && model() == Model::Acoustics)
        return std::nullopt;
    for (const Declaration& other : declarations())
        if (has(other.key) && areRivals(key, other.key))
            return std::nullopt;
    return declarationOf(key).fallback;
}

double Settings::number(Key key) const {
    return std::get<double>(valueOrDefault(key));
}

Mode Settings::mode() const {
    return std::get<Mode>(valueOrDefault(Key::Mode));
}

std::string Settings::formula(Key key) const {
    return has(key) || declarationOf(key).fallback ? std::get<std::string>(valueOrDefault(key))
                                                   : "0";
}

Equation Settings::equation(double dx) const {
    const double lambda = number(Key::Lambda);
    Equation result{model(), {lambda, number(Key::Alpha), 0, 0}, dx / lambda, lattice()};
    for (const Key key : {Key::SJ, Key::Kappa, Key::SE, Key::Zeta})
        if (has(key) || inForce(key))
            result = tuned(result, key, number(key));
    return result;
}

std::optional<std::int64_t> Settings::end() const {
    if (has(Key::Steps))
        return static_cast<std::int64_t>(number(Key::Steps));
    if (!has(Key::Time))
        return std::nullopt;
    const double steps = std::round(number(Key::Time) * number(Key::Lambda) / dx());
    const Interval limits = declarationOf(Key::Steps).limits;
    if (!limits.contains(steps))
        throw SettingError(Key::Time, fmt::format("time = {} would take more than {:g} steps.",
                                                  number(Key::Time), limits.high));
    return static_cast<std::int64_t>(steps);
}

Equation tuned(Equation equation, Key key, double value) {
    requireTunable(key);
    declarationOf(key).check(value);
    requireInModel(key, value, equation.model);
    Parameters& p = equation.parameters;
    switch (key) {
    case Key::Alpha: p.alpha = value; break;
    case Key::SJ: p.sJ = value; break;
    case Key::SE: p.sE = value; break;
    case Key::Kappa: p.sJ = rateGiving(equation, value); break;
    case Key::Zeta: p.sE = rateGiving(equation, value); break;
    default: throw std::logic_error("A tunable setting is missing from tuned().");
    }
    return equation;
}

double valueOf(const Parameters& parameters, Key key) {
    switch (key) {
    case Key::SJ: return parameters.sJ;
    case Key::SE: return parameters.sE;
    default: return parameters.alpha;
    }
}

} // namespace d2t4
