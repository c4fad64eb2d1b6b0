#pragma once

#include "core/experiment/Sample.h"

namespace d2t4 {

/// Samples in order of step, in bounded memory. When full it is thinned, keeping in each stretch
/// of time the samples at which some curve is highest or lowest.
class History {
public:
    static constexpr std::size_t capacity = 4096;

    /// Adds a sample, and drops whatever was recorded from its step on.
    void record(Sample sample);
    /// Drops the samples of later steps.
    void dropAfter(std::int64_t step);

    const std::vector<Sample>& samples() const { return samples_; }

private:
    void thin();

    std::vector<Sample> samples_;
};

} // namespace d2t4
