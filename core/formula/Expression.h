#pragma once

#include "core/formula/Vocabulary.h"

#include <initializer_list>
#include <memory>

namespace d2t4 {

/// A formula in any variables, compiled by muParser. Not to be shared between threads.
class Expression {
public:
    /// Throws FormulaError.
    Expression(std::string_view formula, VariableNames variables);
    ~Expression();
    Expression(const Expression&) = delete;
    Expression& operator=(const Expression&) = delete;

    /// `values` are the variables', in their order.
    double evaluate(std::initializer_list<double> values);
    bool usesVariables() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace d2t4
