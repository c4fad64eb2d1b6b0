#pragma once

#include "core/base/Errors.h"

#include <cstddef>
#include <string>

namespace d2t4 {

/// In characters, not bytes.
inline constexpr std::size_t maxFormulaLength = 1000;

/// A formula that cannot be read. The message is a clause that names the cause.
class FormulaError : public InputError {
public:
    FormulaError(const std::string& cause, std::size_t position)
        : InputError(cause), position(position) {}

    std::size_t position; ///< Of the fault, in characters from 0.
};

} // namespace d2t4
