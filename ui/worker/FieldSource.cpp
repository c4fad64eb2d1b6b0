#include "ui/worker/FieldSource.h"

#include "ui/worker/Picture.h"

#include <algorithm>

namespace d2t4 {

FieldSource::FieldSource(const Run& run, const Exact& exact, Field field, Source source)
    : region_(run.state().region()), computed_(run.state(), run.parameters().lambda), field_(field),
      source_(std::holds_alternative<Waves>(exact) ? source : Source::Computed) {
    if (source_ != Source::Computed)
        exact_ = std::make_shared<const ExactSampler>(run.mesh(), std::get<Waves>(exact),
                                                      run.equation(), field);
}

void FieldSource::read(Strip strip, std::vector<double>& values) {
    if (source_ == Source::Exact)
        exact_->read(strip, values);
    else
        computed_.read(strip, field_, values);
    if (source_ == Source::Difference) {
        exact_->read(strip, scratch_);
        std::transform(values.begin(), values.end(), scratch_.begin(), values.begin(),
                       std::minus());
    }

    const int first = region_.mesh().rows(strip).first;
    auto gap = values.begin();
    for (const Range live : region_.live(strip)) {
        std::fill(gap, values.begin() + (live.first - first), solid);
        gap = values.begin() + (live.end - first);
    }
    std::fill(gap, values.end(), solid);
}

} // namespace d2t4
