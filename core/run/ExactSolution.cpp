#include "core/run/ExactSolution.h"

#include "core/base/Parallel.h"
#include "core/base/Words.h"
#include "core/exact/Formula.h"
#include "core/settings/FormulaSettings.h"
#include "core/setup/StandingMode.h"

namespace d2t4 {

ExactSolution::ExactSolution(const SingleRun& run) : run_(run) {
    if (run.hasExactFormula())
        return;
    if (run.standingMode() != nullptr && run.standingMode()->gradient)
        standing_ = run.standingMode();
    waves_ = standing_ != nullptr ? run.exactAmplitudes() : run.exact();
}

std::optional<NoReference> ExactSolution::whyNot(Field field) const {
    if (const auto* reason = waves_ ? std::get_if<NoReference>(&*waves_) : nullptr)
        return *reason;
    if (field == Field::Intensity || field == Field::TimeStep)
        return field == Field::Intensity ? NoReference::Intensity : NoReference::TimeStep;
    return waves_ || field == Field::Rho ? std::nullopt : std::optional(NoReference::OnlyDensity);
}

ExactField ExactSolution::field(Field field) const {
    if (standing_ != nullptr)
        return standing_->exactField(std::get<Waves>(waves_.value()), run_.equation(), field);
    if (waves_)
        return {*run_.grid(), std::get<Waves>(*waves_), run_.equation(), field};
    return ExactField(
        [fields = std::shared_ptr(run_.fields()), atStart = run_.step() == 0,
         formula =
             exactReader(*run_.grid(), run_.experiment()->settings, run_.equation(), run_.time()),
         all = std::vector<double>()](int block, std::vector<double>& values) mutable {
            formula(block, all);
            values.assign(all.size(), 0.0);
            for (const Range live : fields->liveRanges(block))
                for (int i = live.first; i < live.end; ++i) {
                    // Many solutions of the heat equation reach their start only in the limit.
                    values[i] = std::abs(all[i]) <= largestFormulaValue ? all[i]
                                : atStart ? fields->momentsAt({block, i}).rho
                                          : outsideMark;
                }
        });
}

void checkExactFormula(const SingleRun& run) {
    const Equation& equation = run.equation();
    if (!run.hasExactFormula() || !equation.parameters.inStableRange() || !equation.coefficient())
        return;
    const std::string formula = normalised(run.experiment()->settings.formula(Key::Exact));
    std::string hint;
    for (const ModelDescription& other : models())
        if (const std::string name(declarationOf(other.coefficient).name);
            other.coefficient != coefficientKey(equation.model) &&
            formula.find(name) != std::string::npos)
            hint = " This model has no " + name + ".";
    const auto fields = run.fields();
    const CellGrid& grid = fields->grid();
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader read =
            exactReader(grid, run.experiment()->settings, equation, equation.dt);
        std::vector<double> values;
        for (int block = first; block < end; ++block) {
            read(block, values);
            for (const Range live : fields->liveRanges(block))
                for (int i = live.first; i < live.end; ++i)
                    if (!(std::abs(values[i]) <= largestFormulaValue))
                        throw SettingError(
                            Key::Exact, describeBadValue("exact", values[i],
                                                         grid.centre(PlacedCell::of({block, i}))) +
                                            hint);
        }
    });
}

} // namespace d2t4
