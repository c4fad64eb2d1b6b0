#pragma once

#include "core/measure/Sample.h"

namespace d2t4 {

inline constexpr std::array<int, 3> paperMeshes{10, 20, 40};

/// One column of the paper's tables: a field's relative error on three meshes.
struct PaperColumn {
    int table = 1;
    Model model = Model::Diffusion;
    double coefficient = 0;
    Field field = Field::Rho;
    std::array<double, 3> printed{};
    double printedOrder = 0;

    std::array<double, 3> rates{};
    std::array<double, 3> computed{};

    /// The order of convergence from the coarsest mesh to the finest.
    double computedOrder() const;
};

enum class Verdict : std::uint8_t { Agrees, KnownDifference, Differs };

/// Compares a row (0 to 2) with the paper. Agreement is within 1 %. One printed value is known not
/// to be what the scheme gives.
Verdict verdictOn(const PaperColumn& column, int row);

/// The settings of one of the paper's runs. Throws SettingError if a value is beyond its limits.
Settings paperSettings(Model model, double coefficient, int nx);

/// Runs the experiments of the paper's section 5, and gives the columns of its four tables.
std::vector<PaperColumn> computePaperTables();

} // namespace d2t4
