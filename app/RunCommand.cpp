#include "app/Report.h"
#include "app/RunOutputs.h"
#include "app/Terminal.h"
#include "core/cells/CellGrid.h"
#include "core/experiment/FormulaSettings.h"
#include "core/experiment/MeshedGrids.h"
#include "core/io/Json.h"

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
    for (const Field field : measuredFields(equation.model)) {
        if (fieldOn(equation.lattice, field) != field || !sample.error(field))
            continue;
        const FieldError error = sample.error(field).value();
        printRow(nameOf(field), "{:<13}{:<13}{}", cell(error.linf), cell(error.l2),
                 cell(error.relative, "none: the exact field is zero"));
    }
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

/// Says on standard error what the table does not.
void warnAbout(const Run& run, const Outcome& outcome, const std::string& subject) {
    for (const Reading& probe : outcome.sample.probes)
        if (!probe.computed)
            printMessage(
                fmt::format("{}the probe at ({:g}, {:g}) is inside a wall, and reads nothing.",
                            subject, probe.at.x, probe.at.y));
    if (const auto cells = run.cellsPerWavelength(); cells && *cells < fewCellsPerWavelength)
        printMessage(fmt::format("{}the shortest wave is only {:.2g} cells long, and should be {} "
                                 "or more; raise nx or lower the frequency.",
                                 subject, *cells, fewCellsPerWavelength));
    if (const Settings& given = run.experiment()->settings;
        given.walls() == WallKind::Open && run.grid()->periodicInX() &&
        run.openCellCount() == run.grid()->cellCount())
        printMessage(subject + "the periodic rectangle has no walls to open; open_borders = 0.2 "
                               "gives it absorbing borders.");
    if (const Settings& given = run.experiment()->settings;
        given.number(Key::Frequency) > 0 && !differsFromDefault(given, Key::Forcing))
        printMessage(subject +
                     "frequency does nothing without a forcing. A placed source has its own.");
    if (run.diverged()) {
        printMessage(subject + describeDivergence(run.step(), run.parameters()));
        return;
    }
    if (const Settings& settings = run.experiment()->settings;
        settings.inForce(Key::Mode) && !isMeshed(settings.domain()) &&
        2 * std::max(settings.mode().m, settings.mode().n) >= settings.nx())
        printMessage(subject + "this mesh is too coarse to resolve the mode; raise nx.");
    for (const Key key : unstableParameters(run.parameters()))
        printMessage(fmt::format("{}{} is outside its stable range; a longer run will diverge.",
                                 subject, declarationOf(key).name));
}

Exit execute(const Arguments& arguments) {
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
    bool diverged = false;
    for (const RunId id : report.runs()) {
        const Outcome outcome = outcomeOf(run.select(id), seconds);
        report.add(
            id, [&] { return toJson(outcome); }, [&] { print(outcome); });
        warnAbout(run.select(id), outcome, report.subject(id));
        diverged = diverged || outcome.diverged;
    }
    return outputs.anyFailed() ? Exit::Failed : diverged ? Exit::Diverged : Exit::Done;
}

} // namespace

Command runCommand() {
    return {"run", "Run a case without a window, and print its errors.", true,
            RunOutputs::options(), execute};
}

} // namespace d2t4
