#pragma once

#include "core/formula/FormulaError.h"
#include "core/lattice/Geometry.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace d2t4 {

class Expression;

/// Values beyond this would overflow when errors are squared.
inline constexpr double largestFormulaValue = 1e100;

/// A function of x and y, typed by the user. Not to be shared between threads.
class Formula {
public:
    /// Reads the text, in which `lx` stands for `width`, the rectangle's. Throws FormulaError if it
    /// is not a formula.
    explicit Formula(std::string_view text, double width = sqrt3);
    ~Formula();
    Formula(const Formula&) = delete;
    Formula& operator=(const Formula&) = delete;

    /// The value at a point of the domain, which may be infinite or NaN.
    double operator()(Vec2 point);
    /// True if the formula is 0 whatever x and y are.
    bool isZero();
    /// The formula's value, if it does not depend on x and y.
    std::optional<double> constant();

private:
    std::unique_ptr<Expression> expression_;
    double width_;
};

/// A sentence if the formula may have been meant otherwise than it is read. Throws FormulaError.
std::optional<std::string> formulaWarning(std::string_view text);

/// A sentence on a formula whose value at a point is not finite, or beyond largestFormulaValue.
std::string describeBadValue(std::string_view name, double value, Vec2 point);

} // namespace d2t4
