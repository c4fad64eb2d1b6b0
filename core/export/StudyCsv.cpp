#include "core/export/StudyCsv.h"

#include "core/export/Csv.h"
#include "core/study/ParameterLists.h"

namespace d2t4 {

std::vector<std::string> sweepColumns(const SweepPlan& plan) {
    if (plan.measure != SweepMeasure::Error)
        return {plan.measure == SweepMeasure::Radius ? "spectral_radius" : "decay_rate_error"};
    const std::string field(nameOf(plan.field));
    return {field + "_linf", field + "_l2", field + "_relative_linf"};
}

std::vector<std::optional<double>> sweepValues(const SweepPlan& plan, const SweepCell& cell) {
    std::vector<std::optional<double>> values{cell.value};
    if (plan.measure == SweepMeasure::Error)
        values.insert(values.end(), {cell.error.l2, cell.error.relative});
    if (cell.status != SweepCell::Status::Done)
        values.assign(values.size(), std::nullopt);
    return values;
}

void writeSweepCsv(OutputFile& file, const SweepPlan& plan, const SweepResult& result) {
    CsvRow line;
    for (const SweepAxis& axis : plan.axes)
        line.add(declarationOf(axis.key).name);
    line.add("status");
    for (const std::string& name : sweepColumns(plan))
        line.add(name);
    line.writeTo(file);
    for (int row = 0; row < result.rows; ++row)
        for (int column = 0; column < result.columns; ++column) {
            const SweepCell& cell = result.at(column, row);
            line.add(plan.axes.front().value(column));
            if (plan.axes.size() > 1)
                line.add(plan.axes.back().value(row));
            line.add(sweepStatusNames[static_cast<int>(cell.status)]);
            for (const auto value : sweepValues(plan, cell))
                line.add(value);
            line.writeTo(file);
        }
}

void writeConvergenceCsv(OutputFile& file, std::span<const ConvergenceRow> rows) {
    const auto fields = measuredFields(rows.front().outcome.sample.equation.model);
    CsvRow line;
    line.add(declarationOf(meshSizeKey(rows.front().outcome.mesh.domain())).name);
    line.add("steps").add("time");
    for (const Key rate : relaxationRates())
        line.add(declarationOf(rate).name);
    for (const Field field : fields)
        line.add(nameOf(field));
    line.add("decay_rate_error").writeTo(file);
    for (const ConvergenceRow& row : rows) {
        const Sample& sample = row.outcome.sample;
        line.add(row.outcome.meshSize()).add(static_cast<double>(sample.step)).add(sample.time);
        for (const Key rate : relaxationRates())
            line.add(valueOf(sample.equation.parameters, rate));
        for (const Field field : fields)
            line.add(row.error(field));
        line.add(row.decayError).writeTo(file);
    }
}

} // namespace d2t4
