#include "app/Report.h"
#include "app/RunOutputs.h"
#include "app/Terminal.h"
#include "core/d2t4/Case.h"
#include "core/d2t4/Export.h"
#include "core/d2t4/Measure.h"

#include <fmt/core.h>

namespace d2t4 {
namespace {

void print(const Outcome& outcome) {
    const Sample& sample = outcome.sample;
    const Equation& equation = sample.equation;
    printEquationRows(equation);
    const Domain domain = outcome.mesh.domain();
    printRow("mesh", "{}, {} = {}, {} {}{}, dx = {:.6g}",
             domain == Domain::MeshFile ? "file" : nameOf(domain),
             declarationOf(meshSizeKey(domain)).name, outcome.meshSize(), outcome.pieces,
             nameOf(equation.lattice),
             outcome.pieces != outcome.triangles ? fmt::format(" in {} cells", outcome.triangles)
                                                 : "",
             outcome.dx());
    if (outcome.meshReport)
        for (const std::string& sentence : outcome.meshReport->sentences())
            printRow("", "{}", sentence);
    printRow("steps", "{}, to t = {:.6g} with dt = {:.6g}", sample.step, sample.time, equation.dt);
    printRow("mass", "{:.6g}", sample.totals.mass);
    if (sample.massFromSources != 0 || sample.massThroughWalls != 0)
        printRow("", "{:+.6g} from sources, {:+.6g} through walls", sample.massFromSources,
                 sample.massThroughWalls);
    printRow("norm", "{}", numberOr(sample.totals.norm, "none: it needs -3 < alpha < 1"));
    printRow("seconds", "{:.3g}", outcome.seconds);
    if (sample.noReference) {
        fmt::print("\nNo exact solution: {}.\n", describe(*sample.noReference));
        return;
    }
    fmt::print("\n{:<11}{:<13}{:<13}{}\n", "error", "maximum", "L2", "relative maximum");
    for (const Field field : measuredFields(equation.model))
        if (const auto error = sample.error(field);
            error && fieldOn(equation.lattice, field) == field)
            printRow(nameOf(field), "{:<13}{:<13}{}", cell(error->linf), cell(error->l2),
                     cell(error->relative, "none: the exact field is zero"));
}

/// Returns the seconds spent stepping.
double play(Run& run, std::int64_t end, RunOutputs& outputs) {
    ProgressLine line("Stepping");
    const Progress progress = line.progress();
    const auto fraction = [end](std::int64_t step) {
        return static_cast<double>(step) / static_cast<double>(end);
    };
    double seconds = 0;
    outputs.record(run, part(progress, 0, 0));
    while (run.caseStep() < end && !run.allDiverged()) {
        const std::int64_t next = std::min(end, run.caseStep() + outputs.interval().value_or(end));
        const Stopwatch clock;
        advanceTo(run, next, part(progress, fraction(run.caseStep()), fraction(next)));
        seconds += clock.seconds();
        outputs.record(run, part(progress, fraction(next), fraction(next)));
    }
    return seconds;
}

Exit runCase(const Arguments& arguments) {
    const Case experiment = arguments.experiment();
    ProgressLine starting("Starting");
    if (isMeshed(experiment.settings.domain()))
        meshedGridOf(experiment.settings, starting.progress());
    const std::int64_t end = experiment.settings.end().value_or(experiment.settings.nx());
    RunOutputs outputs(arguments, experiment, end);
    Run run(experiment, starting.progress());
    const double seconds = play(run, end, outputs);
    outputs.finish(run, ProgressLine("Writing").progress());

    Report report(arguments, experiment);
    const std::vector<Warning> warnings = warningsOn(run);
    bool diverged = false;
    for (const RunId id : report.runs()) {
        const Outcome outcome = outcomeOf(run.select(id), seconds);
        std::vector<std::string> sentences;
        for (const Warning& warning : warnings)
            if (warning.run == id)
                sentences.push_back(warning.text);
        report.add(
            id, [&] { return toJson(outcome); }, [&] { print(outcome); }, sentences);
        diverged = diverged || outcome.diverged;
    }
    return outputs.anyFailed() ? Exit::Failed : diverged ? Exit::Diverged : Exit::Done;
}

} // namespace

Command runCommand() {
    return {"run", "Run a case without a window, and print its errors.", runCase,
            RunOutputs::options()};
}

} // namespace d2t4
