#include "core/study/PaperTables.h"

namespace d2t4 {
namespace {

/// Tables 1 to 4 of Dubois and Lallemand (2026).
std::vector<PaperColumn> printedColumns() {
    constexpr Model diffusion = Model::Diffusion;
    constexpr Model acoustics = Model::Acoustics;
    return {
        {1, diffusion, 1e-3, Field::Rho, {1.26e-2, 1.84e-3, 4.82e-4}, 2.35},
        {1, diffusion, 1e-4, Field::Rho, {1.32e-2, 2.88e-3, 6.89e-4}, 2.13},
        {1, diffusion, 1e-5, Field::Rho, {1.29e-2, 2.52e-3, 5.37e-4}, 2.29},
        {2, acoustics, 1e-3, Field::Rho, {1.330e-2, 2.974e-3, 4.523e-4}, 2.44},
        {2, acoustics, 1e-3, Field::Jx, {1.049e-1, 5.230e-2, 2.602e-2}, 1.01},
        {2, acoustics, 1e-3, Field::Jy, {1.049e-1, 5.230e-2, 2.602e-2}, 1.01},
        {3, acoustics, 1e-4, Field::Rho, {1.326e-2, 3.370e-3, 8.275e-4}, 2.00},
        {3, acoustics, 1e-4, Field::Jx, {1.055e-1, 5.265e-2, 2.620e-2}, 1.00},
        {3, acoustics, 1e-4, Field::Jy, {1.055e-1, 5.265e-2, 2.620e-2}, 1.00},
        {4, acoustics, 1e-5, Field::Rho, {1.324e-2, 3.389e-3, 8.330e-4}, 2.00},
        {4, acoustics, 1e-5, Field::Jx, {1.056e-1, 5.269e-2, 2.622e-2}, 1.00},
        {4, acoustics, 1e-5, Field::Jy, {1.056e-1, 5.269e-2, 2.622e-2}, 1.00},
    };
}

bool agree(double a, double b) {
    return std::abs(a - b) <= 0.01 * b;
}

} // namespace

double PaperColumn::computedOrder() const {
    return std::log(computed.front() / computed.back()) / std::log(4.0);
}

Verdict verdictOn(const PaperColumn& column, int row) {
    // What a separate implementation of the scheme gives where the paper prints 1.84e-3.
    constexpr double recomputed = 2.563e-3;
    if (column.table == 1 && column.coefficient == 1e-3 && paperMeshes[row] == 20)
        return agree(column.computed[row], recomputed) ? Verdict::KnownDifference
                                                       : Verdict::Differs;
    return agree(column.computed[row], column.printed[row]) ? Verdict::Agrees : Verdict::Differs;
}

Settings paperSettings(Model model, double coefficient, int nx) {
    Settings settings;
    settings.set(Key::Model, model).set(coefficientKey(model), coefficient);
    return settings.set(Key::Nx, static_cast<double>(nx)).set(Key::Steps, static_cast<double>(nx));
}

std::vector<PaperColumn> computePaperTables() {
    std::vector<PaperColumn> columns = printedColumns();
    for (PaperColumn& column : columns)
        for (std::size_t row = 0; row < paperMeshes.size(); ++row) {
            Run run({paperSettings(column.model, column.coefficient, paperMeshes[row])});
            run.advance(paperMeshes[row]);
            column.rates[row] = valueOf(run.parameters(), rateKey(column.model));
            column.computed[row] =
                errorOf(run, std::get<Waves>(run.exact()), column.field).relative.value();
        }
    return columns;
}

} // namespace d2t4
