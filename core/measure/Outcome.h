#pragma once

#include "core/measure/Sample.h"
#include "core/meshing/MeshReport.h"

namespace d2t4 {

/// How a run ended.
struct Outcome {
    Sample sample;
    Mesh mesh{2}; ///< For its nx and its domain. The lattice is the sample's equation's.
    std::int64_t triangles = 0; ///< The live cells, whatever their shape.
    double seconds = 0;         ///< Of stepping alone.
    bool diverged = false;

    std::optional<MeshReport> meshReport{}; ///< On a meshed domain.
    std::int64_t pieces = 0;                ///< The triangles that the live cells were merged from.

    double dx() const {
        return meshReport ? meshReport->dx : spacingOf(sample.equation.lattice, mesh.nx());
    }
    /// The value of the setting that sizes the cells: nx, or refine for a mesh file.
    int meshSize() const {
        return mesh.domain() == Domain::MeshFile ? meshReport.value().refinements : mesh.nx();
    }
    /// Inversely proportional to the cells' size.
    double fineness() const {
        return mesh.domain() == Domain::MeshFile ? 1 << meshSize() : meshSize();
    }
};

/// Measures a run that has ended. `seconds` is the real time that its steps took.
Outcome outcomeOf(const SingleRun& run, double seconds);

} // namespace d2t4
