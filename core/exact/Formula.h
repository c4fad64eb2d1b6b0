#pragma once

#include "core/base/Errors.h"
#include "core/lattice/Geometry.h"

#include <memory>
#include <string>
#include <string_view>

namespace d2t4 {

inline constexpr std::size_t maxFormulaLength = 1000;

/// Values beyond this would overflow when errors are squared.
inline constexpr double largestFormulaValue = 1e100;

class FormulaError : public InputError {
public:
    FormulaError(const std::string& cause, std::size_t position)
        : InputError(cause), position(position) {}

    std::size_t position; ///< From 0. All before it is ASCII, so bytes count as characters.
};

/// A function of x and y, typed by the user. Not to be shared between threads.
class Formula {
public:
    /// Throws FormulaError.
    explicit Formula(std::string_view text);
    ~Formula();
    Formula(const Formula&) = delete;
    Formula& operator=(const Formula&) = delete;

    double operator()(Vec2 point);
    /// True if it is 0 whatever x and y are.
    bool isZero();

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
