#pragma once

#include "core/experiment/Run.h"

namespace d2t4 {

/// One field of a run: computed, exact or their difference. A copy can go to another thread.
class FieldSource {
public:
    /// Without an exact solution it gives the computed field.
    FieldSource(const Run& run, const Exact& exact, Field field, Source source);

    /// A value for each of the strip's rows, `solid` in walls.
    void read(Strip strip, std::vector<double>& values);

private:
    const Region& region_;
    FieldReader computed_;
    std::shared_ptr<const ExactSampler> exact_;
    Field field_;
    Source source_;
    std::vector<double> scratch_;
};

} // namespace d2t4
