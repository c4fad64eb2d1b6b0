#pragma once

// The constants and functions that a formula may name.

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace d2t4 {

/// The names of a formula's variables, in lower case.
using VariableNames = std::span<const std::string_view>;

struct FormulaFunction {
    const char* name;
    double (*call)(const double* arguments, int count);
    int fewestArguments = 1;
    int mostArguments = fewestArguments;
};

inline constexpr std::size_t formulaFunctionCount = 38;
std::span<const FormulaFunction, formulaFunctionCount> formulaFunctions();

/// Finds a function by its own name, or by one that C or NumPy uses. Null if there is none.
const FormulaFunction* functionNamed(std::string_view name);

std::optional<double> constantNamed(std::string_view name);

/// What to write in place of an unknown name, as a clause. It corrects slips of the fingers, but
/// never offers one function for another. `isCalled` says that a bracket follows the name.
std::string hintForUnknownName(std::string_view name, bool isCalled, VariableNames variables);

} // namespace d2t4
