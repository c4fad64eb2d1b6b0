#include "core/formula/Translation.h"

#include "core/base/Words.h"
#include "core/formula/FormulaError.h"
#include "core/formula/Tokens.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace d2t4 {

namespace {

/// Recursive descent, with one function for each level of precedence, the loosest first.
class Translator {
public:
    Translator(std::string_view formula, VariableNames variables)
        : tokens_(tokenize(formula)), variables_(variables) {}

    Translation run() {
        result_.text = conditional();
        if (peek().kind != Token::Kind::End)
            refuseAfterValue();
        return result_;
    }

private:
    const Token& peek() const { return tokens_[next_]; }

    bool accept(std::string_view text) {
        const bool found = peek().text == text;
        next_ += found ? 1 : 0;
        return found;
    }

    [[noreturn]] static void refuse(const Token& token, const std::string& cause) {
        throw FormulaError(cause, token.position);
    }

    static bool isOperatorWord(const Token& token) {
        return token.text == "and" || token.text == "or" || token.text == "not" ||
               token.text == "else";
    }

    [[noreturn]] void refuseAfterValue() const {
        const Token& token = peek();
        if (token.kind == Token::Kind::End)
            refuse(token, "a closing bracket is missing");
        if (isAtDecimalComma())
            refuse(token, "write decimals with a point");
        if (token.text == ",")
            refuse(token, "a comma can only separate arguments; decimals take a point");
        if (token.text == ":")
            refuse(token, "a : needs a ? before it");
        if (token.text == "mod")
            refuse(token, "write mod(a, b)");
        if (token.kind == Token::Kind::Number || token.text == "(" || token.text == "√" ||
            (token.kind == Token::Kind::Name && !isOperatorWord(token)))
            refuse(token, fmt::format("an operator such as {} is missing before {}",
                                      tokens_[next_ - 1].kind == token.kind &&
                                              token.kind == Token::Kind::Number
                                          ? "+ or *"
                                          : "*",
                                      inQuotes(token.typed)));
        refuse(token, inQuotes(token.typed) + " was not expected");
    }

    /// C's `condition ? a : b`, and Python's `a if condition else b`.
    std::string conditional() {
        std::string first = disjunction();
        const bool isPython = accept("if");
        if (!isPython && !accept("?"))
            return first;
        const std::string second = isPython ? disjunction() : conditional();
        if (!accept(isPython ? "else" : ":")) {
            if (peek().kind != Token::Kind::End && peek().text != ")")
                refuseAfterValue();
            refuse(peek(), isPython ? "an if needs its else" : "a ? needs its :");
        }
        return fmt::format("({}?{}:{})", isPython ? second : first, isPython ? first : second,
                           conditional());
    }

    std::string disjunction() { return logic("||", "or", &Translator::conjunction); }
    std::string conjunction() { return logic("&&", "and", &Translator::negation); }

    std::string logic(std::string_view sign, std::string_view word,
                      std::string (Translator::*operand)()) {
        std::string left = (this->*operand)();
        while (accept(sign) || accept(word)) {
            left = fmt::format("({}{}{})", left, sign, (this->*operand)());
            result_.usesLogic = true;
        }
        return left;
    }

    /// Python's `not` takes in a whole comparison; C's `!` binds as tightly as a minus sign.
    std::string negation() {
        return accept("not") ? fmt::format("({}==0)", negation()) : comparison();
    }

    std::string comparison() {
        std::vector<std::string> parts{sum()};
        std::string_view sign;
        bool orders = false;
        bool equates = false;
        while (const auto found = indexOf(peek().text, comparisonSigns)) {
            accept(sign = comparisonSigns[*found]);
            (sign == "==" || sign == "!=" ? equates : orders) = true;
            parts.push_back(std::to_string(*found));
            parts.push_back(sum());
        }
        if (orders && equates)
            result_.warning = "Comparisons in a row must all hold, as in mathematics. To compare "
                              "their results as C does, put each in brackets.";
        if (parts.size() == 1)
            return parts.front();
        return parts.size() == 3 ? fmt::format("({}{}{})", parts.front(), sign, parts.back())
                                 : fmt::format("chain({})", fmt::join(parts, ","));
    }

    std::string sum() { return leftToRight("+", "-", &Translator::product); }
    std::string product() { return leftToRight("*", "/", &Translator::signedPower); }

    std::string leftToRight(std::string_view one, std::string_view other,
                            std::string (Translator::*operand)()) {
        std::string left = (this->*operand)();
        while (peek().text == one || peek().text == other) {
            const std::string& sign = tokens_[next_++].text;
            left = fmt::format("({}{}{})", left, sign, (this->*operand)());
        }
        return left;
    }

    /// Two signs in a row are refused, since C would count up or down.
    std::string signedPower() {
        if (accept("-"))
            return fmt::format("(-{})", power());
        return accept("+") ? fmt::format("(+{})", power()) : power();
    }

    std::string power() {
        if (accept("!"))
            return fmt::format("({}==0)", signedPower());
        if (accept("√"))
            return fmt::format("{}({})", callName(*functionNamed("sqrt"), 1), power());
        std::string base = value();
        if (peek().kind == Token::Kind::Exponent)
            base = fmt::format("({}^({}))", base, tokens_[next_++].text);
        return accept("^") ? fmt::format("({}^{})", base, signedPower()) : base;
    }

    std::string value() {
        const Token& token = peek();
        if (token.kind == Token::Kind::End)
            refuse(token, "the formula ends too soon");
        ++next_;
        if (token.kind == Token::Kind::Number)
            return token.text;
        if (token.text == "not")
            refuse(token, "put brackets around \"not\" and its condition");
        if (token.kind == Token::Kind::Name && !isOperatorWord(token))
            return named(token);
        if (token.text != "(")
            refuse(token, inQuotes(token.typed) + " was not expected");
        std::string inner = conditional();
        if (!accept(")"))
            refuseAfterValue();
        return inner;
    }

    std::string named(const Token& name) {
        if (std::find(variables_.begin(), variables_.end(), name.text) != variables_.end()) {
            result_.usesVariables = true;
            return name.text;
        }
        if (const auto constant = constantNamed(name.text))
            return fmt::format("{}", *constant);
        const FormulaFunction* function = functionNamed(name.text);
        if (function == nullptr)
            refuse(name,
                   fmt::format("{} is not known; {}", inQuotes(name.typed),
                               hintForUnknownName(name.text, peek().text == "(", variables_)));
        if (peek().text == "^" || peek().kind == Token::Kind::Exponent)
            refuse(name, fmt::format("put the power after the argument, as in {}(x)^2", name.text));
        if (!accept("("))
            refuse(name, fmt::format("{} needs its argument in brackets", name.text));
        return call(name, *function);
    }

    /// True if the next token is a comma that could be a decimal one, as in 0,5.
    bool isAtDecimalComma() const {
        if (peek().text != ",")
            return false;
        const Token& before = tokens_[next_ - 1];
        const Token& after = tokens_[next_ + 1];
        return before.kind == Token::Kind::Number && after.kind == Token::Kind::Number &&
               std::all_of(before.text.begin(), before.text.end(), isDigit) &&
               after.text.find('.') == std::string::npos &&
               after.position == before.position + before.typed.size() + 1;
    }

    std::string call(const Token& name, const FormulaFunction& function) {
        std::vector<std::string> arguments;
        std::vector<std::size_t> doubtfulCommas;
        if (peek().text != ")") {
            do {
                arguments.push_back(conditional());
                if (isAtDecimalComma())
                    doubtfulCommas.push_back(next_);
            } while (accept(","));
        }
        if (!accept(")"))
            refuseAfterValue();

        const auto count = std::ssize(arguments);
        // With one of these commas read as a decimal one, there would still be enough arguments.
        if (!doubtfulCommas.empty() && count > function.fewestArguments) {
            const std::size_t comma = doubtfulCommas.front();
            refuse(tokens_[comma],
                   count > function.mostArguments
                       ? "write decimals with a point"
                       : fmt::format("write {0}.{1} with a point if it is one number, or "
                                     "\"{0}, {1}\" with a space if it is two",
                                     tokens_[comma - 1].text, tokens_[comma + 1].text));
        }
        if (const bool few = count < function.fewestArguments;
            few || count > function.mostArguments)
            refuse(name, fmt::format("{} has too {} arguments; it {} {}", name.text,
                                     few ? "few" : "many", few ? "needs" : "takes",
                                     few ? function.fewestArguments : function.mostArguments));
        return fmt::format("{}({})", callName(function, static_cast<int>(count)),
                           fmt::join(arguments, ","));
    }

    std::vector<Token> tokens_;
    VariableNames variables_;
    std::size_t next_ = 0;
    Translation result_;
};

} // namespace

std::string callName(const FormulaFunction& function, int count) {
    return fmt::format("{}_{}", function.name, count <= 3 ? count : 0);
}

Translation translate(std::string_view formula, VariableNames variables) {
    return Translator(formula, variables).run();
}

} // namespace d2t4
