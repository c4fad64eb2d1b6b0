#include "core/exact/Formula.h"
#include "tests/support/Checks.h"

#include <QScopeGuard>

#include <locale>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

double valueAt(std::string_view text, Vec2 point = {3, 2}) {
    return Formula(text)(point);
}

struct CommaDecimals : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
};

/// A wrong formula, with @ just before the fault, and a part of its message.
const std::vector<std::pair<std::string, std::string>> faults{
    {"@", "ends too soon"},
    {"x +@", "ends too soon"},
    {"sin(x@", "closing bracket"},
    {"x + @z", "\"z\" is not known"},
    {"1 + @sinn(x)", "did you mean sin?"},
    {"@sqtr(x)", "did you mean sqrt?"},
    {"@xy", "write x*y."},
    {"sin(2*@pix)", "write pi*x."},
    {"@xsin(y)", "write x*sin."},
    {"@sinx", "write sin(x)."},
    {"@cot(x)", "write 1/tan(x)."},
    {"exp(-@r^2)", "write hypot(x - a, y - b)"},
    {"@sin²(x)", "as in sin(x)^2"},
    {"@|x|", "write abs(x)"},
    {"(x > 1) @& (y > 1)", "&&"},
    {"x @// 2", "floor(a/b)"},
    {"x @mod 2", "write mod(a, b)"},
    {"2*@[x + 1]", "round brackets"},
    {"1 if x@", "needs its else"},
    {"π·x² + @z", "\"z\" is not known"},
    {"2*@sin x", "in brackets"},
    {"2@x", "* is missing"},
    {"x  @y + 1", "* is missing"},
    {"x @2.50 + 1", "* is missing"},
    {"2 @pi + 1", "* is missing"},
    {"2 @sin(x)", "* is missing"},
    {"2@(x + 1)", "* is missing"},
    {"(x)@(y)", "* is missing"},
    {"x + @* y", "\"*\" was not expected"},
    {"x* @*2", "\"*\" was not expected"},
    {"x < @<= 2", "was not expected"},
    {"x + 1@) + 2", "\")\" was not expected"},
    {"(x + @) + 2", "\")\" was not expected"},
    {"x @$ y", "\"$\""},
    {"x @% 2", "mod(a, b)"},
    {"1 + @sin(x, y) + 2", "too many"},
    {"1 + @max(sin(x)) + max(x, y)", "too few"},
    {"1 + @sin() + 2", "too few"},
    {"x ? 1@", "needs its :"},
    {"x @: 1", "needs a ?"},
    {"x - - @- 1", "\"-\" was not expected"},
    {"0@,5", "point"},
    {"sin(0@,5*x)", "point"},
    {"max(0@,5, x)", "0.5 with a point"},
    {"max(x,0@,5)", "\"0, 5\" with a space"},
    {"heaviside(x-0@,5)", "point"},
    {"0@, 5", "point"},
    {"2*(0@, 5) + 1", "point"},
    {"x @= 2", "=="},
    {"2@π", "* is missing"},
    {"2*@é", "\"é\" was not expected"},
    {"1 + @1e999", "1e999"},
};

} // namespace

class FormulaTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void followsTheRulesOfMathematics() {
        const std::vector<std::pair<const char*, double>> values{{"-x^2", -9},
                                                                 {"-2^2", -4},
                                                                 {"2^-y", 0.25},
                                                                 {"2^x^y", 512},
                                                                 {"x - y - 1", 0},
                                                                 {"12/x/y", 2},
                                                                 {"1 - -x", 4},
                                                                 {"exp(-x^2)", std::exp(-9.0)},
                                                                 {"cos(pi)", -1},
                                                                 {"log(exp(x))", 3},
                                                                 {"1.5e-1*y + .5", 0.8},
                                                                 {"x > y", 1},
                                                                 {"0.5 && 1", 1},
                                                                 {"x < y ? 5 : 7", 7},
                                                                 {"x >= 3 && y != 2", 0},
                                                                 {"min(x, y)", 2},
                                                                 {"max(0, 5)", 5},
                                                                 {"atan2(y, y)", pi / 4},
                                                                 {" x\t+\ny ", 5}};
        for (const auto& [text, value] : values)
            QVERIFY2(gapReport(valueAt(text), value, 1e-15).empty(), text);
    }

    void readsMathematicsPythonAndC() {
        const std::vector<std::pair<const char*, double>> values{{"x**2", 9},
                                                                 {"-x**2", -9},
                                                                 {"pow(x,2)", 9},
                                                                 {"max(0,1-x)", 0},
                                                                 {"min(x^2,1)", 1},
                                                                 {"max(0,5)", 5},
                                                                 {"max(1, x, y)", 3},
                                                                 {"max(0.5,1,x)", 3},
                                                                 {"sin (x)", std::sin(3.0)},
                                                                 {"Pi", pi},
                                                                 {"π", pi},
                                                                 {"M_PI", pi},
                                                                 {"np.cos(math.pi)", -1},
                                                                 {"std::fabs(-x)", 3},
                                                                 {"e^-x", std::exp(-3.0)},
                                                                 {"−x", -3},
                                                                 {"x²", 9},
                                                                 {"-x²", -9},
                                                                 {"y⁻²", 0.25},
                                                                 {"2^y²", 16},
                                                                 {"2·x", 6},
                                                                 {"x×y÷4", 1.5},
                                                                 {"√4/y", 1},
                                                                 {"1e−1", 0.1},
                                                                 {"1_000", 1000},
                                                                 {"1e-999", 0},
                                                                 {"if(x<1,1,0)", 0},
                                                                 {"5 if x > y else 7", 5},
                                                                 {"x>0.5 and x<1", 0},
                                                                 {"x<1 or y≥2", 1},
                                                                 {"not x<1", 1},
                                                                 {"!x<1", 1},
                                                                 {"!x + 1", 1},
                                                                 {"not x + 1", 0},
                                                                 {"sgn(-x)", -1},
                                                                 {"sech(x)", 1 / std::cosh(3.0)},
                                                                 {"mod(-x,2)", 1},
                                                                 {"fmod(-x,2)", -1},
                                                                 {"hypot(x,4)", 5},
                                                                 {"heaviside(x)", 1},
                                                                 {"heaviside(x-3)", 0.5},
                                                                 {"heaviside(-x)", 0},
                                                                 {"heaviside(0, 1)", 1},
                                                                 {"ceil(x/y)", 2},
                                                                 {"round(2.5)", 3},
                                                                 {"round(-x/4)", -1},
                                                                 {"log(8, y)", 3}};
        for (const auto& [text, value] : values)
            QVERIFY2(gapReport(valueAt(text), value, 1e-15).empty(), text);
    }

    void constantsAreFoldedAsSavedCasesExpect() {
        QVERIFY(valueAt("pi*x*log(2)", {1.21, 0}) == 0x1.5143b87a751d3p+1);
        QVERIFY(valueAt("max(3, 2)*y/1e-1", {0, 0.13}) == 0x1.f333333333334p+1);
    }

    void comparisonsChain() {
        for (const double x : {0.5, 1.0, 1.25, 1.5, 1.7}) {
            QCOMPARE(valueAt("1<x<1.5", {x, 0}), 1.0 * (1 < x && x < 1.5));
            QCOMPARE(valueAt("1.5 >= x >= 1 > y", {x, 0}), 1.0 * (1 <= x && x <= 1.5));
            QCOMPARE(valueAt("(x<y)==0", {x, 1.3}), 1.0 * (x >= 1.3));
        }
        VERIFY_NEAR(measure(runOf("rho = '1<x<1.5'")).totals.mass, 0.497965, 1e-6);
        QVERIFY(!formulaWarning("1<x<1.5") && !formulaWarning("(x<y)==0"));
        VERIFY_CONTAINS(formulaWarning("x<y==0").value(), "brackets");
    }

    void noHintLeadsToAnotherFunction() {
        for (const char* text : {"sinc(x)", "cot(x)", "sqr(x)", "exp2(x)", "log1p(x)", "mean(x)",
                                 "sind(x)", "lg(x)", "erfi(x)", "ni", "mix(x, y)"}) {
            const std::string hint = refusalOf<FormulaError>([&] { valueAt(text); });
            VERIFY_CONTAINS(hint, "is not known");
            QVERIFY2(hint.find("did you mean") == std::string::npos, text);
        }
    }

    void faultIsMarkedAtItsPosition_data() {
        QTest::addColumn<int>("index");
        for (int index = 0; index < std::ssize(faults); ++index)
            QTest::newRow(faults[index].first.c_str()) << index;
    }

    void faultIsMarkedAtItsPosition() {
        QFETCH(int, index);
        std::string text = faults[index].first;
        const auto position = static_cast<std::size_t>(QString::fromStdString(text).indexOf('@'));
        try {
            Settings().set(Key::Rho, text.erase(text.find('@'), 1));
            QFAIL("accepted");
        } catch (const SettingError& error) {
            VERIFY_CONTAINS(error.what(), "at character " + std::to_string(position + 1) + ":");
            VERIFY_CONTAINS(error.what(), faults[index].second);
            QCOMPARE(error.position.value(), position);
        }
    }

    void randomTextIsReadOrRefusedWithinItsLength() {
        constexpr std::array pieces{
            "x", "1", ".",  "e",  "(", ")", ", ", "sin(", "max(", "-",      "*",     "^", "?", ":",
            "<", " ", "pi", "&&", "!", "{", "²",  "**",   " if ", " else ", " not ", "π", ",", "√"};
        Random random(7);
        for (int trial = 0; trial < 3000; ++trial) {
            std::string text;
            for (int count = random.whole(1, 7); count > 0; --count)
                text += pieces[random.whole(0, pieces.size() - 1)];
            try {
                valueAt(text);
            } catch (const FormulaError& error) {
                QVERIFY2(error.position <= text.size(), text.c_str());
                QVERIFY2(!QByteArray(error.what()).contains("muParser"), text.c_str());
            }
        }
    }

    void lengthHasALimit() {
        const std::string longest = std::string(499, '(') + "+x" + std::string(499, ')');
        QCOMPARE(valueAt(longest), 3.0);
        VERIFY_CONTAINS(refusalOf<FormulaError>([&] { valueAt(longest + " "); }),
                        "at most 1000 characters");
    }

    void valueThatIsNotFiniteIsRefusedWithThePoint() {
        const auto refusal = [](const char* toml) {
            return refusalOf<SettingError>([toml] { runOf(toml); });
        };
        VERIFY_CONTAINS(refusal("nx = 2\nrho = 'x < 0.3 ? 1/y : 0'"),
                        "rho is not finite at x = 0.288675, y = 0.");
        VERIFY_CONTAINS(refusal("jy = 'max(sqrt(-x), 1)'"), "jy is not finite at x = ");
        VERIFY_CONTAINS(refusal("rho = '1e200'"), "larger than 1e100");
        VERIFY_CONTAINS(refusal("domain = 'channel'\nwalls = 'fixed'\nwall_value = 'ln(x - 1)'"),
                        "wall_value is not finite at x = ");
    }

    void noiseDependsOnlyOnItsArguments() {
        Formula noise("noise(x, y, 1)");
        double sum = 0;
        double squares = 0;
        Mesh(50).forEachCell([&](Cell cell) {
            const double value = noise(Mesh(50).centre(cell));
            sum += value;
            squares += value * value;
        });
        VERIFY_NEAR(sum / 10'000, 0, 0.02);
        VERIFY_NEAR(squares / 10'000, 1.0 / 3, 0.01);
        QCOMPARE(noise({3, 2}), valueAt("noise(x, y, 1)"));
        QVERIFY(noise({3, 2}) != valueAt("noise(x, y, 2)"));
    }

    void commaLocaleChangesNothing() {
        const std::locale before = std::locale::global({std::locale::classic(), new CommaDecimals});
        const auto restore = qScopeGuard([&] { std::locale::global(before); });
        QCOMPARE(valueAt("0.5*x + 1.250"), 2.75);
        VERIFY_CONTAINS(refusalOf<FormulaError>([] { valueAt("0,5"); }), "point");
    }
};

REGISTER_TEST(FormulaTest)
#include "FormulaTest.moc"
