#include "app/Command.h"
#include "app/Report.h"
#include "app/Terminal.h"
#include "core/d2t4/Case.h"
#include "core/d2t4/Export.h"

namespace d2t4 {
namespace {

constexpr Option measured{"measure", "NAME", "error (default), decay_rate or radius"};
constexpr Option measuredField{"field", "NAME",
                               "Whose error: rho (default), jx, jy, jx_avg or jy_avg"};
constexpr Option gridFile{"out", "F.csv", "Write the points to a file, and print only a summary"};

void printPoints(const SweepPlan& plan, const SweepResult& result) {
    for (const SweepAxis& axis : plan.axes)
        fmt::print("{:<13}", declarationOf(axis.key).name);
    fmt::print("{:<13}\n", fmt::join(sweepColumns(plan), " "));
    for (int row = 0; row < result.rows; ++row)
        for (int column = 0; column < result.columns; ++column) {
            fmt::print("{:<13.6g}", plan.axes.front().value(column));
            if (plan.axes.size() > 1)
                fmt::print("{:<13.6g}", plan.axes.back().value(row));
            const SweepCell& point = result.at(column, row);
            std::vector<std::string> cells;
            for (const auto value : sweepValues(plan, point))
                cells.push_back(plan.measure == SweepMeasure::Radius
                                    ? fmt::format("{:.7f}", point.value)
                                    : cell(value));
            if (point.status != SweepCell::Status::Done)
                cells = {std::string(sweepStatusNames[static_cast<int>(point.status)])};
            fmt::print("{:<13}\n", fmt::join(cells, " "));
        }
}

void printSummary(const SweepResult& result) {
    const auto countOf = [&](SweepCell::Status status) {
        return std::ranges::count(result.cells, status, &SweepCell::status);
    };
    fmt::print("{} points: {} done, {} diverged, {} undefined.\n", result.cells.size(),
               countOf(SweepCell::Status::Done), countOf(SweepCell::Status::Diverged),
               countOf(SweepCell::Status::Undefined));
}

Option varied() {
    static const std::string help = "Once or twice: " + listed(sweptNames());
    return {"vary", "KEY=FROM:TO:COUNT", help, 2};
}

void sweepRun(const Arguments& arguments, const std::vector<SweepAxis>& axes, Report& report,
              RunId id) {
    SweepPlan plan{report.caseOf(id), axes};
    for (const SweepAxis& axis : axes)
        Settings(arguments.settings).add(axis.key, axis.span.low); // Refuses a rival flag.
    plan.measure =
        static_cast<SweepMeasure>(arguments.choice(measured, sweepMeasureNames).value_or(0));
    const auto fields = std::span(fieldNames).first(static_cast<int>(Field::JyAvg) + 1);
    plan.field = static_cast<Field>(arguments.choice(measuredField, fields).value_or(0));
    std::optional<ProgressLine> line("Sweeping");
    const auto file = arguments.output(gridFile, id);
    const SweepResult result = sweep(plan, line->progress());
    line.reset();
    if (file) {
        writeSweepCsv(*file, plan, result);
        file->commit();
    }
    std::vector<std::string> warnings;
    if (!result.whyUndefined.empty())
        warnings.push_back("some points are undefined. " + result.whyUndefined);
    report.add(
        id, [&] { return toJson(plan, result); },
        [&] { file ? printSummary(result) : printPoints(plan, result); }, warnings);
}

Exit runSweepCommand(const Arguments& arguments) {
    std::vector<SweepAxis> axes;
    std::vector<Key> keys;
    for (const std::string& text : arguments.texts(varied()))
        keys.push_back(axes.emplace_back(SweepAxis::parse(text)).key);
    Report report(arguments, arguments.experiment(), keys);
    for (const RunId id : report.runs())
        sweepRun(arguments, axes, report, id);
    return Exit::Done;
}

} // namespace

Command sweepCommand() {
    return {"sweep",
            "Measure a case over a grid of one or two settings.",
            runSweepCommand,
            {varied(), measured, measuredField, gridFile}};
}

} // namespace d2t4
