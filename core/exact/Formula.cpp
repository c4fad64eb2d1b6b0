#include "core/exact/Formula.h"

#include "core/formula/Expression.h"
#include "core/formula/Translation.h"

#include <fmt/format.h>

namespace d2t4 {

namespace {

constexpr std::array<std::string_view, 3> coordinateNames{"x", "y", "lx"};

} // namespace

Formula::Formula(std::string_view text, double width)
    : expression_(std::make_unique<Expression>(text, coordinateNames)), width_(width) {}

Formula::~Formula() = default;

double Formula::operator()(Vec2 point) {
    return expression_->evaluate({point.x, point.y, width_});
}

bool Formula::isZero() {
    return constant() == 0.0;
}

std::optional<double> Formula::constant() {
    return expression_->usesVariables() ? std::nullopt : std::optional((*this)({}));
}

std::string describeBadValue(std::string_view name, double value, Vec2 point) {
    return fmt::format("{} is {} at x = {:.6g}, y = {:.6g}.", name,
                       std::isfinite(value) ? "larger than 1e100" : "not finite", point.x, point.y);
}

std::optional<std::string> formulaWarning(std::string_view text) {
    return translate(text, coordinateNames).warning;
}

} // namespace d2t4
