#include "core/measure/Sample.h"

#include "core/base/Parallel.h"
#include "core/base/Scaling.h"
#include "core/run/ExactSolution.h"
#include "core/state/CellFields.h"

#include <algorithm>

namespace d2t4 {
namespace {

struct Gap {
    double largest = 0;
    double squared = 0;
    double largestExact = 0;
};

Gap gapBetween(std::span<const double> computed, std::span<const double> exact,
               std::span<const double> areas, double scale) {
    double largest = 0, squared = 0, largestExact = 0;
#pragma omp simd reduction(max : largest, largestExact) reduction(+ : squared)
    for (std::size_t i = 0; i < computed.size(); ++i) {
        const double difference = computed[i] - exact[i];
        largest = std::max(largest, std::abs(difference));
        largestExact = std::max(largestExact, std::abs(exact[i]));
        squared += areas[i] * (scale * difference) * (scale * difference);
    }
    return {largest, squared, largestExact};
}

/// `scale` multiplies the differences before they are squared.
Gap totalGap(const CellFields& fields, const ExactField& exact, Field field, double scale) {
    const CellGrid& grid = fields.grid();
    std::vector<Gap> gaps(grid.blockCount());
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader readComputed = fields.reader(field);
        const BlockReader readExact = BlockReader(exact.read);
        std::vector<double> computed;
        std::vector<double> wanted;
        for (int block = first; block < end; ++block) {
            readComputed(block, computed);
            readExact(block, wanted);
            gaps[block] = gapBetween(computed, wanted, grid.relativeAreas(block), scale);
        }
    });

    Gap total;
    for (const Gap& gap : gaps)
        total = {std::max(total.largest, gap.largest), total.squared + gap.squared,
                 std::max(total.largestExact, gap.largestExact)};
    return total;
}

} // namespace

std::span<const Field> measuredFields(Model model) {
    return descriptionOf(model).measuredFields;
}

FieldError errorOf(const SingleRun& run, const Waves& exact, Field field) {
    return errorOf(run, ExactSolution(run, exact), field);
}

FieldError errorOf(const SingleRun& run, const ExactSolution& exact, Field field) {
    const auto fields = run.fields();
    const ExactField wanted = exact.field(field);
    Gap total = totalGap(*fields, wanted, field, 1);
    const double scale = squaringScale(total.largest);
    if (scale != 1)
        total = totalGap(*fields, wanted, field, scale);

    FieldError error{total.largest, std::sqrt(total.squared * fields->grid().meanArea()) / scale,
                     std::nullopt};
    const double ratio = total.largest / total.largestExact;
    if (total.largestExact > 1e-13 * wanted.bound && std::isfinite(ratio))
        error.relative = ratio;
    return error;
}

std::optional<FieldError> Sample::error(Field field) const {
    const auto index = static_cast<std::size_t>(field);
    return index < errors.size() ? std::optional(errors[index]) : std::nullopt;
}

Sample measure(const SingleRun& run) {
    Sample sample;
    sample.step = run.step();
    sample.time = run.time();
    sample.equation = run.equation();
    sample.totals = run.fields()->totals();
    sample.massAdded = run.massAdded();
    sample.massFromSources = run.massFromSources();
    sample.massThroughWalls = run.massThroughWalls(sample.totals);
    const ExactSolution exact(run);
    sample.probes = readingsAt(run, exact, run.instruments().probes);
    sample.noReference = exact.whyNot(Field::Rho);
    for (const Field field : measuredFields(run.equation().model)) {
        const Field own = fieldOn(sample.equation.lattice, field);
        if (!exact.whyNot(field))
            sample.errors.push_back(own == field ? errorOf(run, exact, field)
                                                 : sample.error(own).value());
    }
    if (run.hasExactFormula() && std::isnan(sample.errors.front().l2)) {
        sample.errors.clear();
        sample.noReference = NoReference::FormulaNotFinite;
    }
    return sample;
}

} // namespace d2t4
