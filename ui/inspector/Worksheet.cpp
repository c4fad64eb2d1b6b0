#include "ui/inspector/Worksheet.h"

#include "core/scheme/CellScheme.h"
#include "ui/render/PopulationPainter.h"
#include "ui/style/MathText.h"

#include <QCoreApplication>

#include <numeric>

namespace d2t4 {
namespace {

QString decimals(double value, int count) {
    const QString text = QString::number(std::abs(value), 'f', count);
    return value < 0 && text.toDouble() != 0 ? "−" + text : text;
}

/// What step 4 does at a wall, as the right-hand side for g_j.
QString wallRule(const CellInspection& seen, int j) {
    const QString conductivity = seen.material.conductivity < 1 ? "K " : "";
    if (const WallKind kind = seen.edges[j].wall; seen.isMeshed() && hasWallValue(kind))
        return QString(kind == WallKind::Open ? "R f_%1 + (1 − R) p_%1 θ%2 ρ_{wall}"
                                              : "−f_%1 + 2 p_%1 θ%2 ρ_{wall}")
            .arg(QString::number(j), seen.material.capacity > 1 ? "C" : "");
    switch (seen.edges[j].wall) {
    case WallKind::Reflecting: return QString("f_%1").arg(j);
    case WallKind::Open:
        return QString("R f_%1 + (1 − R) %2(α + 3) ρ_{wall}/%3")
            .arg(QString::number(j), conductivity, QString::number(4 * seen.edgeCount()));
    case WallKind::Fixed: break;
    }
    return QString("−f_%1 + %2(α + 3) ρ_{wall}/%3")
        .arg(QString::number(j), conductivity, QString::number(2 * seen.edgeCount()));
}

/// A higher moment of the incoming populations, each of which moves against its edge's normal.
double valueOf(const HigherMoment& moment, const CellInspection& seen, double lambda) {
    double sum = 0;
    for (int j = 1; j <= seen.edgeCount(); ++j)
        sum += moment.weights[j - 1] * seen.incoming[j];
    return std::pow(-lambda, moment.order) * sum;
}

double rateOf(const HigherMoment& moment, const Parameters& p) {
    return moment.rate == HigherMoment::Rate::SJ ? p.sJ : 2 - p.sJ;
}

/// The right-hand sides of ρ, Jx, Jy, e and the higher moments.
QStringList momentFormulas(const CellInspection& seen) {
    if (seen.isMeshed())
        return {seen.inMedium ? "(g_0 + m)/C" : "g_0 + m", "−2 Σ r_{jx} (g_j − p_j m)/Δt",
                "−2 Σ r_{jy} (g_j − p_j m)/Δt",
                seen.inMedium ? "λ² (αρ + 4m/C − 4θρ)" : "λ² (αρ + 4m − 4θρ)"};
    if (seen.inMedium)
        return {"(g_0 + m)/C", "−λ Σ n_{jx} (g_j − p_j m)", "−λ Σ n_{jy} (g_j − p_j m)",
                "λ² (αρ + 4m/C − 4θρ)"};
    switch (seen.lattice) {
    case Lattice::Squares:
        return {"g_0 + g_1 + g_2 + g_3 + g_4", "λ (g_3 − g_1)", "λ (g_4 − g_2)",
                "λ² (g_1 + g_2 + g_3 + g_4 − 3g_0)", "λ² (g_1 − g_2 + g_3 − g_4)"};
    case Lattice::Hexagons:
        return {"g_0 + g_1 + … + g_6",
                "λ (g_3 + g_4 − g_1 − g_6) √3/2",
                "λ (g_5 − g_2 + (g_4 + g_6 − g_1 − g_3)/2)",
                "λ² (g_1 + … + g_6 − 3g_0)",
                "λ² ((g_1 + g_3 + g_4 + g_6)/2 − g_2 − g_5)",
                "λ² (g_1 − g_3 + g_4 − g_6) √3/4",
                "λ³ (g_2 + g_4 + g_6 − g_1 − g_3 − g_5)"};
    case Lattice::Triangles: break;
    }
    const bool left = seen.type == 0;
    return {"g_0 + g_1 + g_2 + g_3", left ? "λ (g_2/2 + g_3/2 − g_1)" : "λ (g_1 − g_2/2 − g_3/2)",
            left ? "λ (g_3 − g_2) √3/2" : "λ (g_2 − g_3) √3/2", "λ² (g_1 + g_2 + g_3 − 3g_0)"};
}

struct WorksheetWriter {
    Q_DECLARE_TR_FUNCTIONS(d2t4::WorksheetWriter)

public:
    const CellInspection& seen;
    Parameters p{};
    bool hasOwnWeights = seen.inMedium || seen.isMeshed();
    /// With such weights these are mixed with the others, and are not shown.
    std::vector<HigherMoment> higher =
        hasOwnWeights ? std::vector<HigherMoment>() : higherMoments(seen.lattice);

    QString figure(double value) const { return formatValue(value, seen); }

    QStringList row(const QString& title, const std::vector<double>& values) const {
        QStringList cells{title};
        for (const double value : values)
            cells << figure(value);
        return cells;
    }

    QStringList momentNames() const {
        QStringList names{"ρ", "J_x", "J_y", "e"};
        for (const HigherMoment& moment : higher)
            names << toQt(moment.symbol);
        return names;
    }
    /// `kept` is the share of each higher moment that is left, given its rate.
    std::vector<double> allMoments(const Moments& m, double (*kept)(double rate)) const {
        std::vector<double> values{m.rho, m.j.x, m.j.y, m.e};
        for (const HigherMoment& moment : higher)
            values.push_back(kept(rateOf(moment, p)) * valueOf(moment, seen, p.lambda));
        return values;
    }
    std::vector<double> before() const {
        return allMoments(seen.moments, [](double) { return 1.0; });
    }
    std::vector<double> atEquilibrium() const {
        return allMoments(seen.equilibrium, [](double rate) { return rate == 0 ? 1.0 : 0.0; });
    }
    std::vector<double> relaxed() const {
        return allMoments(seen.relaxed, [](double rate) { return 1 - rate; });
    }

    /// One of three sentences, for triangles, squares and hexagons.
    QString byLattice(const std::array<QString, latticeNames.size()>& texts) const {
        return texts[static_cast<int>(seen.lattice)];
    }

    static QString describeWall(const CellInspection::Edge& edge) {
        switch (edge.wall) {
        case WallKind::Reflecting: return tr("a reflecting wall");
        case WallKind::Open:
            return tr("a wall open to %1, with R = %2")
                .arg(mathNumber(edge.wallDensity), mathNumber(edge.reflection));
        case WallKind::Fixed: break;
        }
        return tr("a wall fixed at %1").arg(mathNumber(edge.wallDensity));
    }

    QString surroundings() const {
        QStringList sentences;
        if (seen.inMedium)
            sentences << tr("In this medium C\u00a0=\u00a0%1 and K\u00a0=\u00a0%2. The populations "
                            "add up to Cρ, and e relaxes at s\u00a0=\u00a0%3.")
                             .arg(mathNumber(seen.material.capacity),
                                  mathNumber(seen.material.conductivity), mathNumber(seen.rate));
        if (seen.isMeshed() && !seen.inMedium)
            sentences << tr("With this shape, θ\u00a0=\u00a0%1 of the mass moves at equilibrium, "
                            "and e relaxes at s\u00a0=\u00a0%2.")
                             .arg(mathNumber(seen.theta), mathNumber(seen.rate));
        if (seen.hasSource)
            sentences << tr("A source adds mass before the collision, and again after the swap.");
        if (seen.isAbsorbing)
            sentences << tr("The open border damps every population after the swap.");
        return sentences.join(' ');
    }

    QString walls() const {
        QStringList sentences;
        if (const QString text = surroundings(); !text.isEmpty())
            sentences << text;
        for (int j = 1; j <= seen.edgeCount(); ++j) {
            const CellInspection::Edge& edge = seen.edges[j];
            if (edge.neighbour)
                continue;
            sentences << tr("Edge %1 is %2: g_%1 ← %3.")
                             .arg(j)
                             .arg(describeWall(edge), wallRule(seen, j));
        }
        return sentences.join('\n');
    }

    /// A row for each population: its name, what `rest` or `moving(j)` says of it, and its value.
    std::vector<QStringList> populationRows(const QString& symbol,
                                            const std::vector<double>& values, const QString& rest,
                                            const std::function<QString(int)>& moving) const {
        std::vector<QStringList> rows;
        for (int j = 0; j <= seen.edgeCount(); ++j)
            rows.push_back(
                {symbol + '_' + QString::number(j), j == 0 ? rest : moving(j), figure(values[j])});
        return rows;
    }

    Worksheet incoming(std::int64_t step) const {
        const QString known =
            seen.isMeshed()
                ? tr("These numbers are all that the cell knows.")
                : byLattice({tr("These four numbers are all that the triangle knows."),
                             tr("These five numbers are all that the square knows."),
                             tr("These seven numbers are all that the hexagon knows.")});
        const auto moving = [](int j) { return tr("came in through edge %1, along −v_%1").arg(j); };
        return {
            Worksheet::Kind::Formulas, tr("Incoming populations, at step %1").arg(countText(step)),
            populationRows("g", seen.incoming, tr("is at rest"), moving),
            known + ' ' + tr("A broad arrow is a large one, and a hollow arrow a negative one.")};
    }

    Worksheet moments() const {
        Worksheet sheet{
            Worksheet::Kind::Formulas,
            higher.empty() ? tr("Moments: density, momentum and energy")
                           : tr("Moments: density, momentum, energy and the rest"),
            {},
            byLattice({tr("Four sums of four populations:"), tr("Five sums of five populations:"),
                       tr("Seven sums of seven populations:")}) +
                ' ' +
                tr("the same information, in a form that has a meaning. The disc is ρ, and the "
                   "arrow J.")};
        if (seen.isMeshed())
            sheet.note = tr("m is the sum of the moving g, θ their share of the mass at "
                            "equilibrium, and p_j edge j's part of that. r_j leads from the "
                            "centre, marked ×, to that edge's middle.");
        else if (seen.inMedium)
            sheet.note = tr("m is the sum of the moving g. In a medium, θ is their share of the "
                            "mass at equilibrium, and p_j is edge j's part of that.");
        const QStringList names = momentNames();
        const QStringList formulas = momentFormulas(seen);
        const std::vector<double> values = before();
        for (qsizetype i = 0; i < names.size(); ++i)
            sheet.rows.push_back({names[i], "= " + formulas[i], figure(values[i])});
        return sheet;
    }

    Worksheet relaxation() const {
        const Moments& m = seen.moments;
        const Moments& r = seen.relaxed;
        const auto change = [this](const QString& name, const QString& formula, double from,
                                   double to) {
            return QStringList{name, formula, figure(from) + " →", figure(to)};
        };
        const QString rate = hasOwnWeights ? "s" : "s_e";
        const QString momentum =
            p.sJ == 0
                ? tr("ρ is kept, and with s_j = 0 so is J.")
                : tr("ρ is kept. J moves towards 0 at the rate s_j = %1.").arg(mathNumber(p.sJ));
        Worksheet sheet{Worksheet::Kind::Formulas,
                        tr("Relaxation towards equilibrium"),
                        {change("ρ*", "= ρ", m.rho, r.rho),
                         change("J_x*", "= (1 − s_j) J_x", m.j.x, r.j.x),
                         change("J_y*", "= (1 − s_j) J_y", m.j.y, r.j.y),
                         change("e*", QString("= (1 − %1) e + %1 αλ²ρ").arg(rate), m.e, r.e)},
                        momentum + ' ' +
                            tr("e moves towards αλ²ρ = %1 at the rate %2 = %3.")
                                .arg(figure(seen.equilibrium.e), rate,
                                     mathNumber(hasOwnWeights ? seen.rate : p.sE))};
        for (const HigherMoment& moment : higher) {
            const QString name = toQt(moment.symbol);
            const double value = valueOf(moment, seen, p.lambda);
            sheet.rows.push_back(change(
                name + '*',
                (moment.rate == HigherMoment::Rate::SJ ? "= (1 − s_j) " : "= (s_j − 1) ") + name,
                value, (1 - rateOf(moment, p)) * value));
        }
        if (!higher.empty())
            sheet.note += ' ' + tr("The shear p relaxes at 2 − s_j.");
        return sheet;
    }

    Worksheet outgoing() const {
        const std::vector<double>& f = seen.outgoing;
        const bool general = hasOwnWeights || seen.hasSource;
        const auto moving = [&](int j) {
            if (general)
                return QString("= p_%1 m* − (1 − s_j)(g_%1 − p_%1 m)").arg(j);
            if (higher.empty())
                return QString("= (3ρ + e*/λ²)/12 + 2 v_%1·J*/(3λ²)").arg(j);
            return QString("= (3ρ + e*/λ²)/%1 − (1 − s_j)(g_%2 − ḡ)")
                .arg(4 * seen.edgeCount())
                .arg(j);
        };
        QString note =
            tr("The new moments are shared out again. They add up to %1, the same ρ as came in.")
                .arg(figure(std::accumulate(f.begin(), f.end(), 0.0)));
        if (general)
            note =
                tr("m is the sum of the moving g, and m* that sum relaxed.") + ' ' + surroundings();
        else if (!higher.empty())
            note += ' ' + tr("ḡ is the mean of the moving g.");
        return {Worksheet::Kind::Formulas, tr("Outgoing populations"),
                populationRows("f", f, general ? "= g_0 + m − m*" : "= (ρ − e*/λ²)/4", moving),
                note};
    }

    Worksheet swap(std::int64_t step) const {
        QString note = tr("Each f_j leaves through edge j as the neighbour's comes in. These are "
                          "the incoming populations of step %1.")
                           .arg(countText(step + 1));
        if (seen.hasSource || seen.isAbsorbing)
            note = surroundings();
        else if (seen.isMeshed())
            note += ' ' + tr("What crosses is mass, so each is scaled by the neighbour's area over "
                             "this cell's.");
        const auto moving = [this](int j) {
            const CellInspection::Edge& edge = seen.edges[j];
            return edge.neighbour ? tr("← f_%1 of neighbour %2").arg(edge.facing).arg(j)
                                  : tr("← %1, from the wall").arg(wallRule(seen, j));
        };
        return {Worksheet::Kind::Formulas, tr("The swap across each edge"),
                populationRows("g", seen.arriving, tr("← f_0, which stays"), moving), note};
    }
};

} // namespace

QString formatValue(double value, const CellInspection& inspection) {
    FullSizes full;
    full.include(inspection);
    if (full.population >= 0.005 && full.population < 100)
        return decimals(value, 4);
    return mathNumber(std::abs(value) < 1e-10 * full.population ? 0 : value, 3);
}

Worksheet momentsSheet(const CellInspection& inspection, const Parameters& parameters,
                       double side) {
    const WorksheetWriter writer{inspection, parameters};
    const int count = decimalsFor(side);
    const QString heading =
        inspection.isMeshed() && inspection.lattice == Lattice::Triangles
            ? (inspection.edgeCount() == 3
                   ? QObject::tr("Triangle with its centre at (%1, %2)")
                   : QObject::tr("Merged triangles with their centre at (%1, %2)"))
            : writer.byLattice({inspection.type == 0 ? QObject::tr("Left triangle ◁ at (%1, %2)")
                                                     : QObject::tr("Right triangle ▷ at (%1, %2)"),
                                QObject::tr("Square at (%1, %2)"),
                                QObject::tr("Hexagon at (%1, %2)")});
    return {Worksheet::Kind::Numbers,
            heading.arg(decimals(inspection.centre.x, count), decimals(inspection.centre.y, count)),
            {QStringList{""} + writer.momentNames(),
             writer.row(QObject::tr("before"), writer.before()),
             writer.row(QObject::tr("equilibrium"), writer.atEquilibrium()),
             writer.row(QObject::tr("relaxed"), writer.relaxed())},
            writer.walls()};
}

Worksheet populationsSheet(const CellInspection& inspection, std::int64_t step) {
    const WorksheetWriter writer{inspection};
    QStringList titles{"", QObject::tr("at rest")};
    for (int j = 1; j <= inspection.edgeCount(); ++j)
        titles << QObject::tr("edge %1").arg(j);
    Worksheet sheet{Worksheet::Kind::Numbers,
                    QObject::tr("Its populations at step %1").arg(countText(step)),
                    {titles, writer.row(QObject::tr("incoming g"), inspection.incoming),
                     writer.row(QObject::tr("outgoing f"), inspection.outgoing),
                     writer.row(QObject::tr("next g"), inspection.arriving)},
                    {}};
    if (writer.hasOwnWeights) {
        QStringList& shares = sheet.rows.emplace_back(QStringList{QObject::tr("share p"), ""});
        for (int j = 1; j <= inspection.edgeCount(); ++j)
            shares << decimals(inspection.edges[j].share, 4);
    }
    return sheet;
}

Worksheet phaseSheet(const CellInspection& inspection, const Parameters& parameters, Phase phase,
                     std::int64_t step) {
    const WorksheetWriter writer{inspection, parameters};
    switch (phase) {
    case Phase::Incoming: return writer.incoming(step);
    case Phase::Moments: return writer.moments();
    case Phase::Relaxation: return writer.relaxation();
    case Phase::Outgoing: return writer.outgoing();
    default: return writer.swap(step);
    }
}

} // namespace d2t4
