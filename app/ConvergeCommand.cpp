#include "app/Command.h"
#include "app/Report.h"
#include "app/Terminal.h"
#include "core/base/Words.h"
#include "core/formula/Number.h"
#include "core/io/Json.h"
#include "core/io/StudyCsv.h"
#include "ui/window/HeadlessExporter.h"

namespace d2t4 {
namespace {

constexpr Option meshList{
    "meshes", "N,N,...",
    "The values of nx, default 10,20,40; for a mesh file those of refine,\ndefault 0,1,2"};
constexpr Option heldQuantity{"hold", "coefficient|rates", "What stays fixed; default coefficient"};
constexpr Option tableFile{"out", "F.csv", "Write the table"};

constexpr Option plotFile{"image", "F.png|F.pdf|F.svg", "Plot the errors (needs a display)"};

/// For each run that is done.
struct Studies {
    std::vector<ConvergencePlan> plans;
    std::vector<std::vector<ConvergenceRow>> rows;
};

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
    std::ranges::copy_if(measuredFields(equation.model), std::back_inserter(fields),
                         [&](Field field) {
                             return fieldOn(equation.lattice, field) == field &&
                                    (rows.front().outcome.diverged || rows.front().error(field));
                         });
    const auto order = [](std::optional<double> value) {
        return value ? fmt::format("{:.2f}", *value) : std::string();
    };
    fmt::print("Relative maximum errors, each with its order from the mesh above.\n\n");
    const std::string_view size =
        declarationOf(meshSizeKey(rows.front().outcome.mesh.domain())).name;
    fmt::print("{:>5} {:>{}} {:>7} {:>7}", size, "steps", size.size() > 5 ? 7 : 8, "s_j", "s_e");
    for (const Field field : fields)
        fmt::print("  {:<16}", nameOf(field));
    fmt::print("  decay rate\n");
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const ConvergenceRow& row = rows[i];
        const ConvergenceRow& above = rows[i > 0 ? i - 1 : 0];
        const Sample& sample = row.outcome.sample;
        fmt::print("{:>5} {:>8} {:>7.4f} {:>7.4f}", row.outcome.meshSize(), sample.step,
                   sample.equation.parameters.sJ, sample.equation.parameters.sE);
        for (const Field field : fields)
            fmt::print("  {:<10} {:>5}", cell(row.error(field), "diverged"),
                       order(orderBetween(above, row, field)));
        fmt::print("  {:>11} {:>5}\n", cell(row.decayError), order(decayOrderBetween(above, row)));
    }
    fmt::print("{:<30}", "order, first to last");
    for (const Field field : fields)
        fmt::print("  {:>16}", order(orderBetween(rows.front(), rows.back(), field)));
    fmt::print("  {:>17}\n", order(decayOrderBetween(rows.front(), rows.back())));
}

/// Returns false if a mesh diverged.
bool refineRun(const Arguments& arguments, Report& report, RunId id, Studies& done) {
    ConvergencePlan plan{report.caseOf(id)};
    const Key key = meshSizeKey(plan.experiment.settings.domain());
    if (const auto text = arguments.text(meshList))
        plan.meshes = meshesFrom(*text, key);
    else if (key == Key::Refine)
        plan.meshes = {0, 1, 2};
    plan.hold = static_cast<Hold>(arguments.choice(heldQuantity, holdNames).value_or(0));
    std::optional<ProgressLine> line("Converging");
    const auto file = arguments.output(tableFile, id);
    const std::vector<ConvergenceRow> rows = converge(plan, line->progress());
    line.reset();
    done.plans.push_back(plan);
    done.rows.push_back(rows);
    if (file) {
        writeConvergenceCsv(*file, rows);
        file->commit();
    }
    report.add(
        id, [&] { return toJson(rows, plan.hold); }, [&] { printTable(rows); });
    for (const ConvergenceRow& row : rows)
        if (const Sample& sample = row.outcome.sample; row.outcome.diverged) {
            fmt::print(stderr, "d2t4: {}{} = {}: {}\n", report.subject(id), declarationOf(key).name,
                       row.outcome.meshSize(),
                       describeDivergence(sample.step, sample.equation.parameters));
            return false;
        }
    return true;
}

Exit refine(const Arguments& arguments) {
    Report report(arguments, arguments.experiment(), std::array{Key::Nx, Key::Refine});
    std::optional<HeadlessExporter> headless;
    if (const auto name = arguments.text(plotFile)) {
        requireExtension(plotFile, *name, {".png", ".pdf", ".svg"});
        headless.emplace();
    }
    const auto image = arguments.output(plotFile, RunId::A);
    bool stable = true;
    Studies done;
    for (const RunId id : report.runs())
        stable = refineRun(arguments, report, id, done) && stable;
    if (headless) {
        headless->writeConvergence(*image, arguments.experiment(), done.plans, done.rows);
        image->commit();
    }
    return stable ? Exit::Done : Exit::Diverged;
}

} // namespace

Command convergeCommand() {
    return {"converge",
            "Run a case on several meshes, and print the orders of its errors.",
            true,
            {meshList, heldQuantity, tableFile, plotFile, figureOption},
            refine};
}

} // namespace d2t4
