#include "ui/inspector/Worksheet.h"

#include "ui/render/PopulationPainter.h"
#include "ui/style/MathText.h"

#include <QCoreApplication>

namespace d2t4 {
namespace {

QString decimals(double value, int count) {
    const QString text = QString::number(std::abs(value), 'f', count);
    return value < 0 && text.toDouble() != 0 ? "−" + text : text;
}

/// What step 4 does at a wall, as the right-hand side for g_j.
QString wallRule(const Inspection::Edge& edge, int j) {
    switch (edge.wall) {
    case WallKind::Reflecting: return QString("f_%1").arg(j);
    case WallKind::Fixed: break;
    }
    return QString("−f_%1 + (α + 3) ρ_{wall}/6").arg(j);
}

struct WorksheetWriter {
    Q_DECLARE_TR_FUNCTIONS(d2t4::WorksheetWriter)

public:
    const Inspection& seen;

    QString figure(double value) const { return formatValue(value, seen); }

    QStringList row(const QString& title, const std::array<double, 4>& values) const {
        QStringList cells{title};
        for (const double value : values)
            cells << figure(value);
        return cells;
    }

    QStringList row(const QString& title, const Moments& m) const {
        return row(title, std::array{m.rho, m.j.x, m.j.y, m.e});
    }

    static QString describeWall(const Inspection::Edge& edge) {
        switch (edge.wall) {
        case WallKind::Reflecting: return tr("a reflecting wall");
        case WallKind::Fixed: break;
        }
        return tr("a wall fixed at %1").arg(mathNumber(edge.wallDensity));
    }

    QString walls() const {
        QStringList sentences;
        for (int j = 1; j <= 3; ++j) {
            const Inspection::Edge& edge = seen.edges[j];
            if (edge.neighbour)
                continue;
            sentences << tr("Edge %1 is %2: g_%1 ← %3.")
                             .arg(j)
                             .arg(describeWall(edge), wallRule(edge, j));
        }
        return sentences.join('\n');
    }

    Worksheet incoming(std::int64_t step) const {
        Worksheet sheet{Worksheet::Kind::Formulas,
                        tr("Incoming populations, at step %1").arg(countText(step)),
                        {{"g_0", tr("is at rest"), figure(seen.incoming[0])}},
                        tr("These four numbers are all that the triangle knows. A broad arrow is a "
                           "large one, and a hollow arrow a negative one.")};
        for (int j = 1; j <= 3; ++j)
            sheet.rows.push_back({QString("g_%1").arg(j),
                                  tr("came in through edge %1, along −v_%1").arg(j),
                                  figure(seen.incoming[j])});
        return sheet;
    }

    Worksheet moments() const {
        const Moments& m = seen.moments;
        const bool left = seen.cell.strip.side == Side::Left;
        return {Worksheet::Kind::Formulas,
                tr("Moments: density, momentum and energy"),
                {{"ρ", "= g_0 + g_1 + g_2 + g_3", figure(m.rho)},
                 {"J_x", left ? "= λ (g_2/2 + g_3/2 − g_1)" : "= λ (g_1 − g_2/2 − g_3/2)",
                  figure(m.j.x)},
                 {"J_y", left ? "= λ (g_3 − g_2) √3/2" : "= λ (g_2 − g_3) √3/2", figure(m.j.y)},
                 {"e", "= λ² (g_1 + g_2 + g_3 − 3g_0)", figure(m.e)}},
                tr("Four sums of four populations: the same information, in a form that has a "
                   "meaning. The disc is ρ, and the arrow J.")};
    }

    Worksheet relaxation(const Parameters& p) const {
        const Moments& m = seen.moments;
        const Moments& r = seen.relaxed;
        const auto change = [this](const char* name, const char* formula, double from, double to) {
            return QStringList{name, formula, figure(from) + " →", figure(to)};
        };
        const QString momentum =
            p.sJ == 0
                ? tr("ρ is kept, and with s_j = 0 so is J.")
                : tr("ρ is kept. J moves towards 0 at the rate s_j = %1.").arg(mathNumber(p.sJ));
        return {Worksheet::Kind::Formulas,
                tr("Relaxation towards equilibrium"),
                {change("ρ*", "= ρ", m.rho, r.rho), change("J_x*", "= (1 − s_j) J_x", m.j.x, r.j.x),
                 change("J_y*", "= (1 − s_j) J_y", m.j.y, r.j.y),
                 change("e*", "= (1 − s_e) e + s_e αλ²ρ", m.e, r.e)},
                momentum + ' ' +
                    tr("e moves towards αλ²ρ = %1 at the rate s_e = %2.")
                        .arg(figure(seen.equilibrium.e), mathNumber(p.sE))};
    }

    Worksheet outgoing() const {
        const Populations& f = seen.outgoing;
        Worksheet sheet{
            Worksheet::Kind::Formulas,
            tr("Outgoing populations"),
            {{"f_0", "= (ρ − e*/λ²)/4", figure(f[0])}},
            tr("The new moments are shared out again. The four add up to %1, the same ρ "
               "as came in.")
                .arg(figure(f[0] + f[1] + f[2] + f[3]))};
        for (int j = 1; j <= 3; ++j)
            sheet.rows.push_back({QString("f_%1").arg(j),
                                  QString("= (3ρ + e*/λ²)/12 + 2 v_%1·J*/(3λ²)").arg(j),
                                  figure(f[j])});
        return sheet;
    }

    Worksheet swap(std::int64_t step) const {
        Worksheet sheet{
            Worksheet::Kind::Formulas,
            tr("The swap across each edge"),
            {{"g_0", tr("← f_0, which stays"), figure(seen.arriving[0])}},
            tr("Each f_j leaves through edge j as the neighbour's comes in. These are the "
               "incoming populations of step %1.")
                .arg(countText(step + 1))};
        for (int j = 1; j <= 3; ++j) {
            const Inspection::Edge& edge = seen.edges[j];
            sheet.rows.push_back({QString("g_%1").arg(j),
                                  edge.neighbour ? tr("← f_%1 of neighbour %1").arg(j)
                                                 : tr("← %1, from the wall").arg(wallRule(edge, j)),
                                  figure(seen.arriving[j])});
        }
        return sheet;
    }
};

} // namespace

QString formatValue(double value, const Inspection& inspection) {
    FullSizes full;
    full.include(inspection);
    if (full.population >= 0.005 && full.population < 100)
        return decimals(value, 4);
    return mathNumber(std::abs(value) < 1e-10 * full.population ? 0 : value, 3);
}

Worksheet momentsSheet(const Inspection& inspection, const Mesh& mesh) {
    const WorksheetWriter writer{inspection};
    const Vec2 centre = mesh.centre(inspection.cell);
    const int count = mesh.nx() > 100 ? 4 : 3;
    const QString heading = inspection.cell.strip.side == Side::Left
                                ? WorksheetWriter::tr("Left triangle ◁ at (%1, %2)")
                                : WorksheetWriter::tr("Right triangle ▷ at (%1, %2)");
    return {Worksheet::Kind::Numbers,
            heading.arg(decimals(centre.x, count), decimals(centre.y, count)),
            {{"", "ρ", "J_x", "J_y", "e"},
             writer.row(WorksheetWriter::tr("before"), inspection.moments),
             writer.row(WorksheetWriter::tr("equilibrium"), inspection.equilibrium),
             writer.row(WorksheetWriter::tr("relaxed"), inspection.relaxed)},
            writer.walls()};
}

Worksheet populationsSheet(const Inspection& inspection, std::int64_t step) {
    const WorksheetWriter writer{inspection};
    return {Worksheet::Kind::Numbers,
            WorksheetWriter::tr("Its populations at step %1").arg(countText(step)),
            {{"", WorksheetWriter::tr("at rest"), WorksheetWriter::tr("edge 1"),
              WorksheetWriter::tr("edge 2"), WorksheetWriter::tr("edge 3")},
             writer.row(WorksheetWriter::tr("incoming g"), inspection.incoming),
             writer.row(WorksheetWriter::tr("outgoing f"), inspection.outgoing),
             writer.row(WorksheetWriter::tr("next g"), inspection.arriving)},
            {}};
}

Worksheet phaseSheet(const Inspection& inspection, const Parameters& parameters, Phase phase,
                     std::int64_t step) {
    const WorksheetWriter writer{inspection};
    switch (phase) {
    case Phase::Incoming: return writer.incoming(step);
    case Phase::Moments: return writer.moments();
    case Phase::Relaxation: return writer.relaxation(parameters);
    case Phase::Outgoing: return writer.outgoing();
    default: return writer.swap(step);
    }
}

} // namespace d2t4
