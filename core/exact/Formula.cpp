#include "core/exact/Formula.h"

#include "core/formula/Expression.h"
#include "core/formula/Translation.h"

namespace d2t4 {

namespace {

constexpr std::array<std::string_view, 3> coordinateNames{"x", "y", "lx"};

} // namespace

struct Formula::Parts : Expression {
    using Expression::Expression;
};

Formula::Formula(std::string_view text, double width)
    : parts_(std::make_unique<Parts>(text, coordinateNames)), width_(width) {}

Formula::~Formula() = default;

double Formula::operator()(Vec2 point) {
    return parts_->evaluate({point.x, point.y, width_});
}

bool Formula::isZero() {
    return !parts_->usesVariables() && (*this)({}) == 0;
}

std::optional<std::string> formulaWarning(std::string_view text) {
    return translate(text, coordinateNames).warning;
}

} // namespace d2t4
