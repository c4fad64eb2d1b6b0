#pragma once

#include "core/experiment/Sample.h"

namespace d2t4 {

/// How a run ended.
struct Outcome {
    Sample sample;
    Mesh mesh{2};
    std::int64_t triangles = 0;
    double seconds = 0; ///< Of stepping alone.
    bool diverged = false;
};

/// Measures a run that has ended. `seconds` is the real time that its steps took.
inline Outcome outcomeOf(const Run& run, double seconds) {
    return {measure(run), run.mesh(), run.openCellCount(), seconds, run.diverged()};
}

} // namespace d2t4
