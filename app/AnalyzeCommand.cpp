#include "app/Command.h"
#include "app/Report.h"
#include "app/Terminal.h"
#include "core/d2t4/Case.h"
#include "core/d2t4/Export.h"
#include "core/d2t4/Studies.h"

#include <fmt/ranges.h>

namespace d2t4 {
namespace {

constexpr Option waveVector{"k-dx", "A,B", "The wave vector times dx; default the mode's"};

Vec2 waveVectorFrom(const Arguments& arguments, const Settings& settings) {
    const auto text = arguments.text(waveVector);
    if (!text)
        return modeWaveVector(settings);
    const std::vector<double> numbers = evaluateNumbers(*text);
    if (numbers.size() != 2 || !Box{{-100, -100}, {100, 100}}.contains({numbers[0], numbers[1]}))
        throw InputError(
            fmt::format("--k-dx must be two numbers from -100 to 100, as in 0.5,0.2, not {}.",
                        inQuotes(*text)));
    return {numbers[0], numbers[1]};
}

void printEquation(const EquivalentEquation& equivalent) {
    fmt::print("\nequivalent equation, to fourth order\n");
    for (const EquationLine& line : linesOf(equivalent)) {
        fmt::print("  {} ={}", line.left, line.terms.empty() ? " 0" : "");
        for (std::size_t i = 0; i < line.terms.size(); ++i) {
            const EquationTerm& term = line.terms[i];
            if (i > 0 && term.order != line.terms[i - 1].order)
                fmt::print("\n        ");
            fmt::print(" {} {:.6g} {}", term.coefficient < 0 ? '-' : '+',
                       std::abs(term.coefficient), term.text);
        }
        fmt::print("\n");
    }
}

void printTheory(const Theory& theory) {
    printEquationRows(theory.equation);
    printRow("radius", "{:.7f} over all k: {}", theory.radius,
             isStableRadius(theory.radius) ? "stable" : "unstable");
    if (theory.quartic)
        printRow("quartic", "s_e = {:.9g} gives fourth order", *theory.quartic);
    printRow("k dx", "{:.6g}, {:.6g}", theory.kDx.x, theory.kDx.y);
    if (std::isfinite(theory.propagation.decay))
        printRow("decay rate", "{:.7g}{}", theory.propagation.decay,
                 theory.decayError && theory.equivalent
                     ? ", off the equation's by a share of " + cell(theory.decayError)
                     : "");
    if (descriptionOf(theory.equation).carriesSound)
        printRow("speed", "{:.7g}", theory.propagation.speed);
    fmt::print("\n{:<31}modulus\n", "eigenvalues of G(k)");
    const auto shown = [](double part) { return std::abs(part) < 5e-10 ? 0 : part; };
    for (const Complex value : theory.eigenvalues)
        fmt::print("  {:12.9f} {:+12.9f}i   {:.9f}\n", shown(value.real()), shown(value.imag()),
                   std::abs(value));
    if (theory.equivalent)
        printEquation(*theory.equivalent);
    if (theory.laplacianEigenvalues && !theory.laplacianEigenvalues->empty())
        fmt::print("\neigenvalues of the Laplacian on this mesh\n  {:.7g}\n",
                   fmt::join(*theory.laplacianEigenvalues, "\n  "));
    for (const std::string& note : theory.notes)
        fmt::print("\n{}\n", note);
}

void addEigenvalues(Theory& theory, const Settings& settings) {
    constexpr std::size_t count = 10;
    theory.notes.emplace_back("The spectrum and the equivalent equation are those of the regular "
                              "lattice with the same dx.");
    std::vector<double>& eigenvalues = theory.laplacianEigenvalues.emplace();
    try {
        const auto modes =
            eigenmodesOf(settings, count, ProgressLine("Finding the modes").progress());
        for (const StandingMode& mode :
             std::span(modes->list).first(std::min(count, modes->list.size())))
            eigenvalues.push_back(mode.wavenumber * mode.wavenumber);
    } catch (const SettingError& error) {
        if (error.key != Key::Eigenmode)
            throw;
        theory.notes.emplace_back(error.what());
    }
}

Exit analyze(const Arguments& arguments) {
    Report report(arguments, arguments.experiment());
    for (const RunId id : report.runs()) {
        const Settings settings = report.caseOf(id).settings;
        Theory theory(settings.equation(), waveVectorFrom(arguments, settings));
        if (isMeshed(settings.domain()))
            addEigenvalues(theory, settings);
        report.add(
            id, [&] { return toJson(theory); }, [&] { printTheory(theory); });
    }
    return Exit::Done;
}

} // namespace

Command analyzeCommand() {
    return {"analyze",
            "Print the spectrum, the stability and the equivalent equation.",
            analyze,
            {waveVector}};
}

} // namespace d2t4
