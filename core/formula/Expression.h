#pragma once

#include "core/formula/Vocabulary.h"

#include <initializer_list>
#include <memory>

namespace d2t4 {

/// A formula in any variables, compiled by muParser. Not to be shared between threads.
class Expression {
public:
    /// Throws FormulaError if the text is not a formula in these variables.
    Expression(std::string_view formula, VariableNames variables);
    ~Expression();
    Expression(const Expression&) = delete;
    Expression& operator=(const Expression&) = delete;

    /// The formula's value when the variables have these values, in their order.
    double evaluate(std::initializer_list<double> values);
    bool usesVariables() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
