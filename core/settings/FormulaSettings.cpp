#include "core/settings/FormulaSettings.h"

#include "core/base/Words.h"
#include "core/exact/Formula.h"
#include "core/formula/Expression.h"
#include "core/formula/Translation.h"
#include "core/settings/DomainShape.h"
#include "core/unstructured/UnstructuredGrid.h"

namespace d2t4 {

namespace {

constexpr std::array<std::string_view, 7> exactVariables{"x",     "y",    "t", "lx",
                                                         "kappa", "zeta", "c0"};

VariableNames variablesOf(Key key) {
    static constexpr std::array<std::string_view, 3> usual{"x", "y", "lx"};
    return key == Key::Exact ? VariableNames(exactVariables) : usual;
}

/// Compiled at its first use. A copy compiles its own, so that each thread can have one.
class LazyExpression {
public:
    LazyExpression(Key key, std::string text) : key_(key), text_(std::move(text)) {}
    LazyExpression(const LazyExpression& other) : key_(other.key_), text_(other.text_) {}
    LazyExpression& operator=(const LazyExpression&) = delete;

    double operator()(std::initializer_list<double> values) {
        if (!compiled_)
            compiled_ = std::make_unique<Expression>(text_, variablesOf(key_));
        return compiled_->evaluate(values);
    }

private:
    Key key_;
    std::string text_;
    std::unique_ptr<Expression> compiled_;
};

template <class Function>
BlockReader atCentres(const CellGrid& grid, Function function) {
    return [&grid, function](int block, std::vector<double>& values) mutable {
        values.resize(grid.relativeAreas(block).size());
        for (int index = 0; index < std::ssize(values); ++index)
            values[index] = function(grid.centre(PlacedCell::of({block, index})));
    };
}

/// In each cell, the formula of the smallest region that has one, or else the top level's.
BlockReader regionalReader(const UnstructuredGrid& grid, const Settings& settings, Key key) {
    std::vector<LazyExpression> formulas{{key, settings.formula(key)}};
    std::vector<std::size_t> formulaOf;
    for (const MeshGroup& region : grid.triangleMesh()->parts().regions) {
        const auto name = keyOf(settings.regions(), region.name, region.number);
        const bool isOwn = name && settings.regions().at(*name).contains(key);
        formulaOf.push_back(isOwn ? formulas.size() : 0);
        if (isOwn)
            formulas.emplace_back(key, std::get<std::string>(settings.regions().at(*name).at(key)));
    }
    return [&grid, key, formulas, formulaOf](int block, std::vector<double>& values) mutable {
        values.resize(grid.relativeAreas(block).size());
        for (CellId cell{block, 0}; cell.index < std::ssize(values); ++cell.index) {
            std::size_t chosen = 0;
            for (const int region : grid.regionsOf(cell))
                chosen = chosen != 0 ? chosen : formulaOf[region];
            const Vec2 at = grid.centre(PlacedCell::of(cell));
            values[cell.index] = checkedValue(formulas[chosen]({at.x, at.y, sqrt3}), key, at);
        }
    };
}

} // namespace

std::optional<std::string> readFormula(Key key, std::string_view text) {
    if (key == Key::Exact && text.empty())
        return std::nullopt;
    const Expression compiled(text, variablesOf(key));
    return translate(text, variablesOf(key)).warning;
}

bool differsFromDefault(const Settings& settings, Key key) {
    return settings.has(key) &&
           Formula(settings.formula(key)).constant() != parseNumber(Settings().formula(key));
}

double checkedValue(double value, Key key, Vec2 point) {
    if (std::abs(value) <= largestFormulaValue)
        return value;
    throw SettingError(key, describeBadValue(declarationOf(key).name, value, point));
}

BlockReader formulaReader(const CellGrid& grid, const Settings& settings, Key key) {
    if (!settings.regions().empty() && std::ranges::count(regionKeys, key) > 0)
        return regionalReader(*asUnstructured(grid), settings, key);
    return atCentres(grid, [key, width = settings.width(),
                            formula = LazyExpression(key, settings.formula(key))](Vec2 at) mutable {
        return checkedValue(formula({at.x, at.y, width}), key, at);
    });
}

BlockReader exactReader(const CellGrid& grid, const Settings& settings, const Equation& equation,
                        double time) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    const auto coefficient = [&](Key key) {
        return key == coefficientKey(equation.model) ? equation.coefficient().value_or(none) : none;
    };
    const double kappa = coefficient(Key::Kappa), zeta = coefficient(Key::Zeta);
    return atCentres(grid, [=, width = settings.width(), c0 = equation.soundSpeed().value_or(none),
                            formula = LazyExpression(Key::Exact, settings.formula(Key::Exact))](
                               Vec2 at) mutable {
        return formula({at.x, at.y, time, width, kappa, zeta, c0});
    });
}

bool hasMedium(const Settings& settings) {
    return differsFromDefault(settings, Key::Capacity) ||
           differsFromDefault(settings, Key::Conductivity) || !settings.regions().empty();
}

bool isPlain(const Settings& settings) {
    return !hasMedium(settings) && !differsFromDefault(settings, Key::Forcing) &&
           settings.number(Key::OpenBorders) == 0 && settings.walls() != WallKind::Open &&
           settings.boundaries().empty();
}

} // namespace d2t4
