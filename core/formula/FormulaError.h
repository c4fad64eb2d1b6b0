#pragma once

#include "core/base/Errors.h"

#include <cstddef>
#include <string>

namespace d2t4 {

/// The longest formula, in characters and not in bytes.
inline constexpr std::size_t maxFormulaLength = 1000;

/// A formula that cannot be read. The message is a clause that names the cause.
class FormulaError : public InputError {
public:
    FormulaError(const std::string& cause, std::size_t position)
        : InputError(cause), position(position) {}

    std::size_t position; ///< Where the fault is, in characters from 0.
};

} // namespace d2t4
