#include "app/Command.h"
#include "app/Report.h"
#include "app/Terminal.h"
#include "core/d2t4/Case.h"
#include "core/d2t4/Export.h"
#include "core/d2t4/Measure.h"
#include "core/d2t4/Studies.h"
#include "ui/window/HeadlessExporter.h"

namespace d2t4 {
namespace {

constexpr Option meshList{"meshes", "N,N,...",
                          "The values of nx, default 10,20,40; for a mesh file those of "
                          "refine,\ndefault 0,1,2. A case that keeps a study gives its own"};
constexpr Option heldQuantity{"hold", "coefficient|rates", "What stays fixed; default coefficient"};
constexpr Option tableFile{"out", "F.csv", "Write the table"};

constexpr Option plotFile{"image", "F.png|F.pdf|F.svg", "Plot the errors (needs a display)"};

std::vector<int> meshesFrom(const std::string& text, Key key) {
    std::vector<int> meshes;
    for (const double nx : evaluateNumbers(text)) {
        declarationOf(key).check(nx);
        meshes.push_back(static_cast<int>(nx));
    }
    if (meshes.empty())
        throw InputError(fmt::format("--meshes must be like 10,20,40, not {}.", inQuotes(text)));
    return meshes;
}

void printTable(std::span<const ConvergenceRow> rows) {
    const Equation& equation = rows.front().outcome.sample.equation;
    std::vector<Field> fields;
    for (const Field field : measuredFields(equation.model))
        if (fieldOn(equation.lattice, field) == field &&
            (rows.front().outcome.diverged || rows.front().error(field)))
            fields.push_back(field);
    const auto order = [](std::optional<double> value) {
        return value ? fmt::format("{:.2f}", *value) : std::string();
    };
    fmt::print("Relative maximum errors, each with its order from the mesh above.\n\n");
    const std::string_view size =
        declarationOf(meshSizeKey(rows.front().outcome.mesh.domain())).name;
    fmt::print("{:>5} {:>{}}", size, "steps", size.size() > 5 ? 7 : 8);
    for (const Key rate : relaxationRates())
        fmt::print(" {:>7}", declarationOf(rate).name);
    for (const Field field : fields)
        fmt::print("  {:<16}", nameOf(field));
    fmt::print("  decay rate\n");
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const ConvergenceRow& row = rows[i];
        const ConvergenceRow& above = rows[i > 0 ? i - 1 : 0];
        const Sample& sample = row.outcome.sample;
        fmt::print("{:>5} {:>8}", row.outcome.meshSize(), sample.step);
        for (const Key rate : relaxationRates())
            fmt::print(" {:>7.4f}", valueOf(sample.equation.parameters, rate));
        for (const Field field : fields)
            fmt::print("  {:<10} {:>5}", cell(row.error(field), "diverged"),
                       order(orderBetween(above, row, field)));
        fmt::print("  {:>11} {:>5}\n", cell(row.decayError), order(decayOrderBetween(above, row)));
    }
    fmt::print("{:<{}}", "order, first to last", 14 + 8 * relaxationRates().size());
    for (const Field field : fields)
        fmt::print("  {:>16}", order(orderBetween(rows.front(), rows.back(), field)));
    fmt::print("  {:>17}\n", order(decayOrderBetween(rows.front(), rows.back())));
}

/// The case, with the study that the flags and the case's own ask for.
Case caseWithStudy(const Arguments& arguments) {
    Case experiment = arguments.experiment();
    PlotSettings& plots = experiment.view.plots;
    const Key key = meshSizeKey(experiment.settings.domain());
    if (plots.study.meshes.empty()) {
        plots.study.meshes =
            key == Key::Refine ? usualMeshes(Domain::MeshFile) : ConvergencePlan().meshes;
        plots.study.replaysEvents = true;
    }
    if (const auto text = arguments.text(meshList))
        plots.study.meshes = meshesFrom(*text, key);
    if (const auto hold = arguments.choice(heldQuantity, holdNames))
        plots.study.hold = static_cast<Hold>(*hold);
    if (arguments.settings.has(Key::Steps) || arguments.settings.has(Key::Time))
        plots.endTime.reset();
    return experiment;
}

/// Why the table's orders cannot be trusted, if they cannot.
std::vector<std::string> warningsOnStudy(const ConvergencePlan& plan,
                                         std::span<const ConvergenceRow> rows) {
    const Key key = meshSizeKey(plan.experiment.settings.domain());
    for (const ConvergenceRow& row : rows)
        if (const Sample& sample = row.outcome.sample; row.outcome.diverged)
            return {fmt::format("{} = {}: {}", declarationOf(key).name, row.outcome.meshSize(),
                                describeDivergence(sample.step, sample.equation.parameters))};
    if (const auto warning = warningOn(plan, rows))
        return {warning->text + (warning->remedy ? " The flag is --hold rates." : "")};
    return {};
}

Exit runStudy(const Arguments& arguments) {
    const Case experiment = caseWithStudy(arguments);
    Report report(arguments, experiment, std::array{Key::Nx, Key::Refine});
    std::optional<HeadlessExporter> headless;
    if (const auto name = arguments.text(plotFile)) {
        requireExtension(plotFile, *name, {".png", ".pdf", ".svg"});
        headless.emplace();
    }
    const auto image = arguments.output(plotFile, RunId::A);
    const std::int64_t savedStep =
        experiment.resumeStep.value_or(arguments.source.experiment.settings.end().value_or(0));
    const std::vector<ConvergencePlan> plans =
        studyPlans(experiment, savedStep, experiment.view.plots);
    std::vector<std::vector<ConvergenceRow>> done;
    bool diverged = false;
    for (const RunId id : report.runs()) {
        const ConvergencePlan& plan = plans[std::min(done.size(), plans.size() - 1)];
        const auto file = arguments.output(tableFile, id);
        const auto& rows = done.emplace_back(converge(plan, ProgressLine("Converging").progress()));
        if (file) {
            writeConvergenceCsv(*file, rows);
            file->commit();
        }
        report.add(
            id, [&] { return toJson(rows, plan.hold); }, [&] { printTable(rows); },
            warningsOnStudy(plan, rows));
        diverged =
            diverged || std::ranges::any_of(rows, [](auto& row) { return row.outcome.diverged; });
    }
    if (headless) {
        headless->writeConvergence(*image, experiment, savedStep, done);
        image->commit();
    }
    return diverged ? Exit::Diverged : Exit::Done;
}

} // namespace

Command convergeCommand() {
    return {"converge",
            "Run a case on several meshes, and print the orders of its errors.",
            runStudy,
            {meshList, heldQuantity, tableFile, plotFile, figureOption}};
}

} // namespace d2t4
