#include "core/course/Quantity.h"

#include "core/analysis/Spectrum.h"
#include "core/base/Words.h"
#include "core/formula/Number.h"
#include "core/measure/Sample.h"
#include "core/setup/StandingMode.h"
#include "core/state/CellFields.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

/// The largest of sign·ρ.
double extremeDensity(const Run& run, double sign) {
    const auto fields = run.fields();
    double extreme = -std::numeric_limits<double>::infinity();
    fields->forEachOpenCell(
        [&](CellId cell) { extreme = std::max(extreme, sign * fields->momentsAt(cell).rho); });
    return extreme;
}

std::optional<double> valueIfAny(Quantity quantity, const Run& run) {
    const Equation& equation = run.equation();
    const auto coefficientIn = [&](Key key) {
        return coefficientKey(equation.model) == key ? equation.coefficient() : std::nullopt;
    };
    const auto errorIn = [&](Field field, bool relative) -> std::optional<double> {
        const auto error = measure(run).error(field);
        return !error ? std::nullopt : relative ? error->relative : error->linf;
    };
    switch (quantity) {
    case Quantity::Step: return static_cast<double>(run.step());
    case Quantity::Time: return run.time();
    case Quantity::Dx: return run.grid()->stepLength();
    case Quantity::Nx: return run.experiment()->settings.nx();
    case Quantity::Cells: return static_cast<double>(run.openCellCount());
    case Quantity::Alpha: return run.parameters().alpha;
    case Quantity::SJ: return run.parameters().sJ;
    case Quantity::SE: return run.parameters().sE;
    case Quantity::Kappa: return coefficientIn(Key::Kappa);
    case Quantity::Zeta: return coefficientIn(Key::Zeta);
    case Quantity::SoundSpeed: return equation.soundSpeed();
    case Quantity::Radius: return spectralRadius(run.parameters(), equation.lattice);
    case Quantity::Wavenumber:
        if (run.standingMode() != nullptr)
            return run.standingMode()->wavenumber;
        return run.gauge() ? std::optional(length(run.gauge()->k)) : std::nullopt;
    case Quantity::Crest: return extremeDensity(run, 1);
    case Quantity::Trough: return -extremeDensity(run, -1);
    case Quantity::Mass: return measure(run).totals.mass;
    case Quantity::Probe: {
        const std::vector<Reading> probes = measure(run).probes;
        return probes.empty() || !probes[0].computed ? std::nullopt
                                                     : std::optional(probes[0].computed->rho);
    }
    case Quantity::Error: return errorIn(Field::Rho, false);
    case Quantity::RelativeError: return errorIn(Field::Rho, true);
    case Quantity::MomentumError: return errorIn(Field::Jx, true);
    }
    return std::nullopt;
}

Condition parseCondition(std::string_view text) {
    // In the order of Relation, which puts <= before <.
    constexpr std::array<std::string_view, 5> signs{"<=", ">=", "<", ">", "="};
    for (std::size_t i = 0; i < signs.size(); ++i)
        if (const std::size_t at = text.find(signs[i]); at != std::string_view::npos) {
            const std::string_view name = trimmed(text.substr(0, at));
            return {quantityNamed(name), static_cast<Condition::Relation>(i),
                    readNumber(fmt::format("The bound on {}", name),
                               trimmed(text.substr(at + signs[i].size())), {{-1e100, 1e100}})};
        }
    throw InputError(
        fmt::format("A condition is written like error < 1e-4, not {}.", inQuotes(trimmed(text))));
}

} // namespace

std::string_view subjectOf(Quantity quantity) {
    constexpr std::array<std::string_view, quantityNames.size()> subjects{
        "The step",
        "The time",
        "Δx",
        "n_x",
        "The number of cells",
        "α",
        "s_j",
        "s_e",
        "κ",
        "ζ",
        "The speed of sound",
        "The largest eigenvalue's size",
        "The wavenumber",
        "The highest ρ",
        "The lowest ρ",
        "The mass",
        "ρ at the probe",
        "The error",
        "The relative error",
        "The relative error of J_x"};
    return subjects[static_cast<std::size_t>(quantity)];
}

Quantity quantityNamed(std::string_view name) {
    if (const auto index = indexOf(name, quantityNames))
        return static_cast<Quantity>(*index);
    throw InputError(fmt::format("Unknown quantity {}. A question can ask about {}.",
                                 inQuotes(name), listed(quantityNames)));
}

double valueOf(Quantity quantity, const Run& run) {
    if (const auto value = valueIfAny(quantity, run))
        return *value;
    const char* need = quantity >= Quantity::Error        ? "an exact solution"
                       : quantity == Quantity::Probe      ? "a probe"
                       : quantity == Quantity::Wavenumber ? "a mode as its start"
                                                          : "the model that has one";
    throw InputError(fmt::format("This run has no {}: that needs {}.",
                                 quantityNames[static_cast<std::size_t>(quantity)], need));
}

bool Condition::holdsFor(double value) const {
    const bool equal = std::abs(value - bound) <= 1e-9 * std::abs(bound);
    switch (relation) {
    case Relation::AtMost: return value < bound || equal;
    case Relation::AtLeast: return value > bound || equal;
    case Relation::Below: return value < bound;
    case Relation::Above: return value > bound;
    case Relation::Equal: break;
    }
    return equal;
}

std::string Condition::requirement() const {
    constexpr std::array<std::string_view, 5> words{"at most ", "at least ", "below ", "above ",
                                                    ""};
    return fmt::format("{}{:g}", words[static_cast<std::size_t>(relation)], bound);
}

std::vector<Condition> parseConditions(std::string_view text) {
    std::vector<Condition> conditions;
    for (const std::string_view part : splitAtCommas(text))
        conditions.push_back(parseCondition(part));
    return conditions;
}

std::string proseNumber(double value) {
    const double size = std::abs(value);
    const std::string sign = value < 0 ? "−" : "";
    if (size >= 100 && size < 1e7)
        return sign + fmt::format("{:.0f}", size);
    if (size == 0 || !std::isfinite(size) || (size >= 1e-3 && size < 100))
        return sign + fmt::format("{:.3g}", size);
    const std::string scientific = fmt::format("{:.2e}", size);
    constexpr std::array<std::string_view, 10> raised{"⁰", "¹", "²", "³", "⁴",
                                                      "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text = sign + scientific.substr(0, 4) + " × 10";
    for (const char digit : std::to_string(std::stoi(scientific.substr(5))))
        text += digit == '-' ? "⁻" : raised[digit - '0'];
    return text;
}

std::string withValues(std::string text, const Run& run) {
    for (std::size_t i = 0; i < quantityNames.size(); ++i) {
        const std::string mark = "{{" + std::string(quantityNames[i]) + "}}";
        std::size_t at = text.find(mark);
        const std::string value =
            at == std::string::npos ? "" : proseNumber(valueOf(static_cast<Quantity>(i), run));
        for (; at != std::string::npos; at = text.find(mark, at))
            text.replace(at, mark.size(), value);
    }
    return text;
}

} // namespace d2t4
