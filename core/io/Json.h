#pragma once

#include "core/study/PaperTables.h"

namespace d2t4 {

/// How a run ended.
struct Outcome {
    Sample sample;
    Mesh mesh{2};
    std::int64_t triangles = 0;
    double seconds = 0; ///< Of stepping alone.
    bool diverged = false;
};

std::string toJson(const Outcome& outcome);
std::string toJson(std::span<const PaperColumn> tables);

} // namespace d2t4
