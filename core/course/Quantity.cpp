#include "core/course/Quantity.h"

#include "core/analysis/Spectrum.h"
#include "core/base/Words.h"
#include "core/formula/Number.h"
#include "core/formula/Tokens.h"
#include "core/measure/Sample.h"
#include "core/setup/StandingMode.h"
#include "core/state/CellFields.h"
#include "core/study/ParameterLists.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

/// The largest of sign·ρ.
double extremeDensity(const Run& run, double sign) {
    const auto fields = run.fields();
    double extreme = -std::numeric_limits<double>::infinity();
    fields->forEachLiveCell(
        [&](CellId cell) { extreme = std::max(extreme, sign * fields->momentsAt(cell).rho); });
    return extreme;
}

std::optional<double> wavenumberIn(const Run& run) {
    if (run.standingMode() != nullptr)
        return run.standingMode()->wavenumber;
    return run.gauge() ? std::optional(length(run.gauge()->k)) : std::nullopt;
}

std::optional<double> densityAtProbe(const Run& run) {
    const std::vector<Reading> probes = measure(run).probes;
    return probes.empty() || !probes[0].computed ? std::nullopt
                                                 : std::optional(probes[0].computed->rho);
}

Quantity errorQuantity(std::string_view name, std::string_view subject, Field field,
                       bool relative) {
    const auto read = [=](const Run& run) -> std::optional<double> {
        const auto error = measure(run).error(field);
        return !error ? std::nullopt : relative ? error->relative : error->linf;
    };
    return {name, subject, read, "an exact solution"};
}

std::vector<Quantity> listQuantities() {
    std::vector<Quantity> all{
        {"step", "The step", &Run::step},
        {"time", "The time", &Run::time},
        {"dx", "Δx", [](const Run& run) { return run.grid()->stepLength(); }},
        {"nx", "n_x", [](const Run& run) { return run.experiment()->settings.nx(); }},
        {"cells", "The number of cells", &Run::liveCellCount}};
    for (const Key key : heldParameters())
        all.push_back({declarationOf(key).name, declarationOf(key).symbol,
                       [key](const Run& run) { return valueOf(run.parameters(), key); }});
    for (const Key key : keysWhere(&Declaration::standsFor))
        all.push_back({declarationOf(key).name, declarationOf(key).symbol, [key](const Run& run) {
                           const Equation& equation = run.equation();
                           return coefficientKey(equation.model) == key ? equation.coefficient()
                                                                        : std::nullopt;
                       }});
    all.insert(
        all.end(),
        {{"sound_speed", "The speed of sound",
          [](auto& run) { return run.equation().soundSpeed(); }},
         {"radius", "The largest eigenvalue's size",
          [](auto& run) { return spectralRadius(run.parameters(), run.equation().lattice); }},
         {"wavenumber", "The wavenumber", wavenumberIn, "a mode as its start"},
         {"crest", "The highest ρ", [](auto& run) { return extremeDensity(run, 1); }},
         {"trough", "The lowest ρ", [](auto& run) { return -extremeDensity(run, -1); }},
         {"mass", "The mass", [](auto& run) { return measure(run).totals.mass; }},
         {"probe", "ρ at the probe", densityAtProbe, "a probe"},
         errorQuantity("error", "The error", Field::Rho, false),
         errorQuantity("relative_error", "The relative error", Field::Rho, true),
         errorQuantity("momentum_error", "The relative error of J_x", Field::Jx, true)});
    return all;
}

const std::vector<Quantity>& quantities() {
    static const std::vector<Quantity> all = listQuantities();
    return all;
}

Condition parseCondition(std::string_view text) {
    // A sign stands before any that is a part of it.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> relations{
        {{"<=", "at most "}, {">=", "at least "}, {"<", "below "}, {">", "above "}, {"=", ""}}};
    for (const auto& [sign, words] : relations)
        if (const std::size_t at = text.find(sign); at != std::string_view::npos) {
            const std::string_view name = trimmed(text.substr(0, at));
            return {&quantityNamed(name), sign, words,
                    readNumber(fmt::format("The bound on {}", name),
                               trimmed(text.substr(at + sign.size())), {{-1e100, 1e100}})};
        }
    throw InputError(
        fmt::format("A condition is written like error < 1e-4, not {}.", inQuotes(trimmed(text))));
}

} // namespace

const Quantity& quantityNamed(std::string_view name) {
    const auto names = namesIn(quantities());
    if (const auto index = indexOf(name, names))
        return quantities()[*index];
    throw InputError(fmt::format("Unknown quantity {}. A question can ask about {}.",
                                 inQuotes(name), listed(names)));
}

double Quantity::valueIn(const Run& run) const {
    if (const auto value = read(run))
        return *value;
    throw InputError(fmt::format("This run has no {}: that needs {}.", name, need));
}

bool Condition::holdsFor(double value) const {
    return (sign.starts_with('<') && value < bound) || (sign.starts_with('>') && value > bound) ||
           (sign.ends_with('=') && std::abs(value - bound) <= 1e-9 * std::abs(bound));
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
    std::string text = sign + scientific.substr(0, 4) + " × 10";
    for (const char digit : std::to_string(std::stoi(scientific.substr(5))))
        text += raisedSigns[loweredSigns.find(digit)];
    return text;
}

std::string withValues(std::string text, const Run& run) {
    for (const Quantity& quantity : quantities()) {
        const std::string mark = "{{" + std::string(quantity.name) + "}}";
        std::size_t at = text.find(mark);
        const std::string value = at == std::string::npos ? "" : proseNumber(quantity.valueIn(run));
        for (; at != std::string::npos; at = text.find(mark, at))
            text.replace(at, mark.size(), value);
    }
    return text;
}

} // namespace d2t4
