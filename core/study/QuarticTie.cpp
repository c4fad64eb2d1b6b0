#include "core/study/QuarticTie.h"

#include "core/analysis/Equivalent.h"

namespace d2t4 {

std::optional<Tune> ontoQuartic(const Equation& equation) {
    const auto rate = quarticRate(equation);
    const bool isOff = rate && std::abs(*rate - equation.parameters.sE) > 1e-9;
    return isOff ? std::optional(Tune{Key::SE, *rate}) : std::nullopt;
}

bool leavesQuartic(const Equation& equation, Hold hold) {
    const auto rate = quarticRate(equation);
    return hold == Hold::Coefficient && rate && std::abs(*rate - equation.parameters.sE) < 1e-4;
}

} // namespace d2t4
