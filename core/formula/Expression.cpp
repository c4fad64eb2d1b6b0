#include "core/formula/Expression.h"

#include "core/formula/FormulaError.h"
#include "core/formula/Translation.h"

#include <muParser.h>

#include <algorithm>
#include <vector>

namespace d2t4 {

namespace {

/// Values, with a position in `comparisonSigns` between each two.
double chain(const double* parts, int count) {
    for (int i = 0; i + 2 < count; i += 2) {
        const double a = parts[i];
        const double b = parts[i + 2];
        const std::array holds{(a < b), (a <= b), (a > b), (a >= b), (a == b), (a != b)};
        if (!holds[static_cast<std::size_t>(parts[i + 1])])
            return 0;
    }
    return 1;
}

template <std::size_t index, class... Arguments>
double callFunction(Arguments... arguments) {
    return formulaFunctions()[index].call(std::array{arguments...}.data(), sizeof...(arguments));
}

/// muParser folds a call on constants only if the function has a fixed number of arguments. That
/// decides the last bit of 4*pi*x/sqrt(3), and saved cases replay bit for bit.
template <std::size_t... index>
void defineFunctions(mu::Parser& parser, std::index_sequence<index...>) {
    const auto define = [&parser](const FormulaFunction& function, int count, auto call) {
        if (count >= function.fewestArguments && count <= function.mostArguments)
            parser.DefineFun(callName(function, count), call);
    };
    const auto all = formulaFunctions();
    (define(all[index], 1, callFunction<index, double>), ...);
    (define(all[index], 2, callFunction<index, double, double>), ...);
    (define(all[index], 3, callFunction<index, double, double, double>), ...);
    for (const FormulaFunction& function : all)
        define(function, 4, function.call);
}

} // namespace

struct Expression::Parts {
    mu::Parser parser;
    std::vector<double> variables;
    bool usesVariables = false;
};

Expression::Expression(std::string_view formula, VariableNames variables)
    : parts_(std::make_unique<Parts>()) {
    const Translation translation = translate(formula, variables);
    parts_->usesVariables = translation.usesVariables;
    parts_->variables.resize(variables.size());
    mu::Parser& parser = parts_->parser;
    try {
        parser.ClearFun();
        parser.DefineFun("chain", chain);
        defineFunctions(parser, std::make_index_sequence<formulaFunctionCount>());
        for (std::size_t i = 0; i < variables.size(); ++i)
            parser.DefineVar(std::string(variables[i]), &parts_->variables[i]);
        // Its optimiser truncates constants in logic, so that 0.5 && 1 would be false.
        parser.EnableOptimizer(!translation.usesLogic);
        parser.SetExpr(translation.text);
        parser.Eval();
    } catch (const mu::ParserError& error) {
        throw FormulaError("muParser cannot compile it: " + error.GetMsg(), 0);
    }
}

Expression::~Expression() = default;

double Expression::evaluate(std::initializer_list<double> values) {
    std::copy_n(values.begin(), std::min(values.size(), parts_->variables.size()),
                parts_->variables.begin());
    return parts_->parser.Eval();
}

bool Expression::usesVariables() const {
    return parts_->usesVariables;
}

} // namespace d2t4
