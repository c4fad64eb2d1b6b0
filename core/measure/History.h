#pragma once

#include "core/measure/Sample.h"

namespace d2t4 {

/// Samples in order of step.
class History {
public:
    static constexpr std::size_t capacity = 4096;

    enum class Detail : std::uint8_t {
        /// When full it is thinned, keeping in each stretch of time the samples at which some curve
        /// is highest or lowest. That draws the same picture, but is no longer the data.
        Peaks,
        /// Nothing is dropped. `record` throws InputError before the memory runs out.
        Every
    };

    History() = default;
    explicit History(Detail detail) : detail_(detail) {}

    /// Adds a sample, and drops whatever was recorded from its step on.
    void record(Sample sample);
    /// Drops the samples of later steps.
    void dropAfter(std::int64_t step);

    const std::vector<Sample>& samples() const { return samples_; }

private:
    void thin();

    Detail detail_ = Detail::Peaks;
    std::vector<Sample> samples_;
};

} // namespace d2t4
