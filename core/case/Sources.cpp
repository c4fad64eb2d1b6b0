#include "core/case/Sources.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/model/ModelDescription.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {

const PlacedSource* Sources::find(int number) const {
    const auto found = std::ranges::find(list_, number, &PlacedSource::number);
    return found == list_.end() ? nullptr : &*found;
}

int Sources::lowestFreeNumber() const {
    int number = 1;
    while (find(number) != nullptr)
        ++number;
    return number;
}

int Sources::apply(PlacedSource source) {
    if (source.number == 0)
        source.number = lowestFreeNumber();
    if (source.number > maxSources)
        throw InputError(
            fmt::format("There can be at most {} sources. Remove one first.", maxSources));
    apply(RemoveSource{source.number});
    list_.insert(std::ranges::upper_bound(list_, source.number, {}, &PlacedSource::number), source);
    return source.number;
}

void Sources::apply(const RemoveSource& removal) {
    std::erase_if(list_, [&](const PlacedSource& each) { return each.number == removal.number; });
}

PlacedSource usualSource(const Equation& equation, double side, double unit) {
    const auto toOneDigit = [](double value, double most) {
        return parseNumber(fmt::format("{:.0e}", 0.85 * std::clamp(value, 1e-20, most)))
            .value_or(1);
    };
    PlacedSource source;
    if (!descriptionOf(equation).carriesSound)
        source.amplitude =
            toOneDigit(4.7 * equation.coefficient().value_or(1e-3), sourceAmplitudeLimits.high);
    else
        source.frequency = toOneDigit(
            equation.soundSpeed().value_or(0.5) * std::min(1 / (8 * side), 10 / unit), 1e9);
    return source;
}

} // namespace d2t4
