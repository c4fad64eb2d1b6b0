#pragma once

#include "core/experiment/Sample.h"

namespace d2t4 {

/// How a run ended.
struct Outcome {
    Sample sample;
    Mesh mesh{2}; ///< For its nx and its domain. The lattice is the sample's equation's.
    std::int64_t triangles = 0; ///< The open cells, whatever their shape.
    double seconds = 0;         ///< Of stepping alone.
    bool diverged = false;

    double dx() const { return spacingOf(sample.equation.lattice, mesh.nx()); }
};

/// Measures a run that has ended. `seconds` is the real time that its steps took.
inline Outcome outcomeOf(const Run& run, double seconds) {
    return {measure(run), run.mesh(), run.openCellCount(), seconds, run.diverged()};
}

} // namespace d2t4
