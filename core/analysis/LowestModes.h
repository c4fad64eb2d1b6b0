#pragma once

#include "core/base/Progress.h"

#include <span>
#include <vector>

namespace d2t4 {

/// The problem L v = λ M v, where M is diagonal and positive, and L is sparse, symmetric and has no
/// negative eigenvalue.
struct ModeProblem {
    /// Entries at the same place add up.
    struct Entry {
        int row = 0;
        int column = 0; ///< No larger than the row.
        double value = 0;
    };
    std::vector<Entry> entries;
    std::vector<double> masses;
};

struct DiscreteMode {
    double eigenvalue = 0;
    std::vector<double> shape;
};

/// The modes with the smallest eigenvalues, in order; all of them if there are fewer than `count`.
/// Throws InputError if they are not found. A mode's sign, and the basis of a repeated eigenvalue,
/// are chosen to resemble `probe(0)`, `probe(1)` and so on, which are any unrelated vectors. So
/// they do not depend on the solver.
std::vector<DiscreteMode> lowestModes(const ModeProblem& problem, int count,
                                      const std::function<std::vector<double>(int)>& probe,
                                      const Progress& progress = {});

} // namespace d2t4
