#include "core/measure/History.h"

#include "core/base/Memory.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace d2t4 {
namespace {

/// The values of a sample that get plotted, each always at the same position.
void listCurves(const Sample& sample, std::vector<double>& values) {
    constexpr double missing = std::numeric_limits<double>::quiet_NaN();
    values = {sample.totals.norm.value_or(missing),
              sample.noReference ? sample.totals.mass : missing};
    for (const Field field : measuredFields(sample.equation.model)) {
        const auto error = sample.error(field);
        values.push_back(error ? error->linf : missing);
        values.push_back(error ? error->relative.value_or(missing) : missing);
    }
    for (const Reading& probe : sample.probes)
        for (const Field field : {Field::Rho, Field::Jx, Field::Jy})
            values.push_back(probe.computed ? componentOf(*probe.computed, field) : missing);
}

struct Extremes {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
    std::optional<std::size_t> lowAt;
    std::optional<std::size_t> highAt;

    void see(double value, std::size_t at) {
        if (value < low) {
            low = value;
            lowAt = at;
        }
        if (value > high) {
            high = value;
            highAt = at;
        }
    }
};

std::vector<bool> peaksOf(const std::vector<Sample>& samples, std::int64_t stretch) {
    std::vector<bool> keep(samples.size());
    keep.front() = keep.back() = true;
    std::vector<double> values;
    for (std::size_t i = 0; i < samples.size();) {
        std::vector<Extremes> curves;
        const std::int64_t current = samples[i].step / stretch;
        for (; i < samples.size() && samples[i].step / stretch == current; ++i) {
            listCurves(samples[i], values);
            curves.resize(std::max(curves.size(), values.size()));
            for (std::size_t c = 0; c < values.size(); ++c)
                curves[c].see(values[c], i);
        }
        for (const Extremes& curve : curves)
            for (const auto at : {curve.lowAt, curve.highAt})
                if (at)
                    keep[*at] = true;
    }
    return keep;
}

} // namespace

void History::record(Sample sample) {
    dropAfter(sample.step - 1);
    if (samples_.size() > capacity && samples_.size() == samples_.capacity())
        requireMemory(samples_.size() *
                          (3 * sizeof(Sample) + sample.probes.size() * sizeof(Reading)),
                      "A plot with every step");
    samples_.push_back(std::move(sample));
    if (detail_ == Detail::Peaks && samples_.size() >= capacity)
        thin();
}

void History::dropAfter(std::int64_t step) {
    while (!samples_.empty() && samples_.back().step > step)
        samples_.pop_back();
}

void History::thin() {
    // Powers of two, so that later stretches are unions of earlier ones.
    std::int64_t stretch = 2;
    while (stretch * static_cast<std::int64_t>(capacity / 2) < samples_.back().step)
        stretch *= 2;
    std::vector<bool> keep = peaksOf(samples_, stretch);
    while (static_cast<std::size_t>(std::count(keep.begin(), keep.end(), true)) > capacity * 3 / 4)
        keep = peaksOf(samples_, stretch *= 2);

    std::vector<Sample> kept;
    kept.reserve(capacity);
    bool gap = false;
    for (std::size_t i = 0; i < samples_.size(); ++i) {
        gap = gap || samples_[i].followsGap;
        if (keep[i])
            kept.emplace_back(std::move(samples_[i])).followsGap = std::exchange(gap, false);
    }
    samples_ = std::move(kept);
}

} // namespace d2t4
