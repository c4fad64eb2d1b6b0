#include "core/exact/Formula.h"
#include "tests/support/Checks.h"

#include <QTest>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// How tightly a text binds. It gets brackets only where a tighter one is needed.
enum Level : std::uint8_t { Choice, Or, And, Not, Comparison, Sum, Product, Signed, Power, Atom };

enum class Dialect : std::uint8_t { Mathematics, Python, C };

struct Term {
    std::string text;
    Level level = Atom;
    double value = 0;

    std::string at(Level needed) const { return level >= needed ? text : "(" + text + ")"; }
};

/// Makes a formula and, apart from any parser, its value. One seed gives the same formula in every
/// dialect.
class FormulaGenerator {
public:
    FormulaGenerator(unsigned seed, Dialect dialect, Vec2 point)
        : random_(seed), dialect_(dialect), point_(point) {}

    Term term(int depth) {
        Term made = depth == 0 ? leaf() : branch(depth - 1);
        isWellConditioned = isWellConditioned && std::abs(made.value) < 1e4;
        return made;
    }

    /// False if a value was huge or sat on a jump, so that round-off could decide the result.
    bool isWellConditioned = true;

private:
    std::string spell(const char* mathematics, const char* python, const char* c) const {
        return std::array{mathematics, python, c}[static_cast<int>(dialect_)];
    }

    double awayFromZero(double value) {
        isWellConditioned = isWellConditioned && std::abs(value) > 1e-6;
        return value;
    }

    Term leaf() {
        switch (random_.whole(0, 5)) {
        case 0: return {"x", Atom, point_.x};
        case 1: return {"y", Atom, point_.y};
        case 2: return {spell("π", "np.pi", "M_PI"), Atom, pi};
        case 3: return {spell("e", "math.e", "M_E"), Atom, std::exp(1.0)};
        default: break;
        }
        const int tenths = random_.whole(1, 40);
        return {std::to_string(tenths) + spell("e−1", "e-1", "E-01"), Atom, tenths / 10.0};
    }

    static Term infix(const Term& a, const std::string& sign, const Term& b, Level level,
                      double value) {
        return {a.at(level) + sign + b.at(static_cast<Level>(level + 1)), level, value};
    }

    Term call(const std::string& name, const std::vector<Term>& arguments, double value) const {
        std::string list;
        for (const Term& each : arguments)
            list += (list.empty() ? "" : spell(", ", ", ", ",")) + each.text;
        return {name + spell(" (", "(", "(") + list + ")", Atom, value};
    }

    Term condition(int depth) {
        const Term a = term(depth);
        const Term b = term(depth);
        const Term c = term(depth);
        const bool first = awayFromZero(a.value - b.value) < 0;
        const bool second = awayFromZero(b.value - c.value) <= 0;
        const Term less{a.at(Sum) + " < " + b.at(Sum), Comparison, 1.0 * first};
        const std::string tail = spell(" ≤ ", " <= ", " <= ") + c.at(Sum);
        const Term most{b.at(Sum) + tail, Comparison, 1.0 * second};
        Term both = infix(less, spell(" ∧ ", " and ", " && "), most, And, first && second);
        switch (random_.whole(0, 3)) {
        case 0:
            return dialect_ == Dialect::C ? both : Term{less.text + tail, Comparison, both.value};
        case 1: return infix(both, spell(" or ", " or ", " || "), less, Or, first);
        case 2:
            return dialect_ == Dialect::C ? Term{"!" + less.at(Atom), Signed, 1.0 * !first}
                                          : Term{"not " + less.text, Not, 1.0 * !first};
        default: return both;
        }
    }

    Term function(const Term& a, const Term& b) {
        const double u = a.value;
        const double v = b.value;
        switch (random_.whole(0, 10)) {
        case 0: return call(spell("Sin", "np.sin", "std::sin"), {a}, std::sin(u));
        case 1: return call(spell("abs", "abs", "fabs"), {a}, std::abs(u));
        case 2: return call(spell("min", "np.minimum", "fmin"), {a, b}, std::min(u, v));
        case 3: return call(spell("max", "max", "fmax"), {a, b}, std::max(u, v));
        case 4: return call("hypot", {a, b}, std::sqrt(u * u + v * v));
        case 5: return call("sech", {a}, 2 / (std::exp(u) + std::exp(-u)));
        case 6: return call(spell("sgn", "np.sign", "sign"), {a}, awayFromZero(u) > 0 ? 1 : -1);
        case 7: return call("heaviside", {a}, awayFromZero(u) > 0 ? 1 : 0);
        case 8:
            awayFromZero(std::remainder(u, awayFromZero(v)));
            return call("mod", {a, b}, u - v * std::floor(u / v));
        case 9: awayFromZero(std::remainder(u, 1)); return call("ceil", {a}, -std::floor(-u));
        default:
            awayFromZero(std::remainder(u + 0.5, 1));
            return call("round", {a}, std::floor(u + 0.5));
        }
    }

    Term branch(int depth) {
        const Term a = term(depth);
        const Term b = term(random_.whole(0, depth));
        const double u = a.value;
        const double v = b.value;
        switch (random_.whole(0, 11)) {
        case 0: return infix(a, " + ", b, Sum, u + v);
        case 1: return infix(a, spell(" − ", " - ", "-"), b, Sum, u - v);
        case 2: return infix(a, spell("·", "*", " * "), b, Product, u * v);
        case 3: return infix(a, spell("÷", " / ", "/"), b, Product, u / awayFromZero(v));
        case 4: return {spell("−", "-", "-") + a.at(Power), Signed, -u};
        case 5: return {a.at(Atom) + spell("²", "**2", "^2"), Power, u * u};
        case 6:
            if (awayFromZero(u); dialect_ == Dialect::C)
                return call("pow", {a, b}, std::pow(u, v));
            return {a.at(Atom) + spell("^", "**", "") + b.at(Signed), Power, std::pow(u, v)};
        case 7: return condition(0);
        case 8: break;
        default: return function(a, b);
        }
        const Term test = condition(std::min(depth, 1));
        const double value = test.value != 0 ? u : v;
        if (dialect_ == Dialect::Mathematics)
            return call("if", {test, a, b}, value);
        return {dialect_ == Dialect::C ? test.text + " ? " + a.text + " : " + b.text
                                       : a.at(Or) + " if " + test.text + " else " + b.text,
                Choice, value};
    }

    Random random_;
    Dialect dialect_;
    Vec2 point_;
};

} // namespace

class RandomFormulaTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everySpellingHasTheValueComputedDirectly() {
        int compared = 0;
        for (unsigned seed = 0; seed < 2000; ++seed)
            for (const Dialect dialect : {Dialect::Mathematics, Dialect::Python, Dialect::C}) {
                const Vec2 point{0.013 + seed * 8.3e-4, 0.97 - seed * 7.1e-4};
                FormulaGenerator generator(seed, dialect, point);
                const Term term = generator.term(1 + static_cast<int>(seed % 4));
                if (!generator.isWellConditioned || term.text.size() > maxFormulaLength)
                    continue;
                const std::string gap = gapReport(Formula(term.text)(point), term.value,
                                                  1e-10 * (1 + std::abs(term.value)));
                QVERIFY2(gap.empty(), (term.text + ": " + gap).c_str());
                ++compared;
            }
        QVERIFY2(compared > 3000, std::to_string(compared).c_str());
    }
};

REGISTER_TEST(RandomFormulaTest)
#include "RandomFormulaTest.moc"
