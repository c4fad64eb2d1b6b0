#include "ui/studies/ConvergenceReport.h"

#include "core/case/Comparison.h"
#include "core/study/KeptStudy.h"
#include "ui/charts/RunCurves.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"

#include <QObject>

#include <set>

namespace d2t4 {

namespace {

constexpr int decayColour = 5;

QString errorText(std::optional<double> error) {
    return error ? QString::number(std::abs(*error), 'e', 2).replace("e-0", "e-").replace('-', "−")
                 : "–";
}

QString orderText(std::optional<double> order) {
    return order ? QString::number(*order, 'f', 2).replace('-', "−") : QString();
}

Chart againstMesh(std::span<const int> meshes) {
    std::vector<double> sizes(meshes.begin(), meshes.end());
    std::sort(sizes.begin(), sizes.end());
    return {
        {"n_x", "nx", Chart::Scale::Log, Interval{sizes.front() / 1.1, sizes.back() * 1.1}, sizes},
        {QObject::tr("relative error"), "error", Chart::Scale::Log}};
}

Chart againstMeshesOf(const ConvergencePlan& plan) {
    if (plan.experiment.settings.domain() != Domain::MeshFile)
        return againstMesh(plan.meshes);
    std::vector<int> pieces = plan.meshes;
    for (int& each : pieces)
        each = 1 << each;
    Chart chart = againstMesh(pieces);
    chart.x.label = QObject::tr("pieces of each edge, 2^r");
    chart.x.column = "pieces";
    return chart;
}

/// From a curve's first point to its last.
double overallOrder(const Chart::Curve& curve) {
    const Vec2 last = curve.points.back();
    const Vec2 first = curve.points.front();
    return std::log(first.y / last.y) / std::log(last.x / first.x);
}

/// One for each whole order that some curve has, a little below the curve that is nearest.
void addSlopeGuides(Chart& chart) {
    std::map<long, Chart::Curve> nearest;
    for (const Chart::Curve& curve : chart.curves) {
        if (curve.points.size() < 2 || curve.stroke != Chart::Stroke::SolidWithDots ||
            !Interval{0.5, 8}.contains(overallOrder(curve)))
            continue;
        const double order = std::round(overallOrder(curve));
        Chart::Curve& best = nearest.try_emplace(std::lround(order), curve).first->second;
        if (std::abs(overallOrder(curve) - order) < std::abs(overallOrder(best) - order))
            best = curve;
    }
    // With many curves the guides share one entry, or the legend would crowd the plot out.
    const bool crowded = chart.curves.size() > 4;
    QStringList orders;
    for (const auto& [order, curve] : nearest) {
        orders << QString::number(order);
        const Vec2 end{curve.points.back().x, 0.5 * curve.points.back().y};
        const double from = curve.points.front().x;
        chart.addGuide(crowded ? QString() : QObject::tr("order %1").arg(order), curve.colour,
                       Chart::Stroke::Dotted, {{from, end.y * std::pow(end.x / from, order)}, end});
    }
    if (crowded && !orders.isEmpty())
        chart.addGuide(QObject::tr("order %1").arg(orders.join(", ")), 5, Chart::Stroke::Dotted);
}

/// A symmetric mode has the same errors in x and y, and one column then does for both.
bool repeatsX(std::span<const ConvergenceRow> rows, Field field) {
    if (field != Field::Jy && field != Field::JyAvg)
        return false;
    return std::all_of(rows.begin(), rows.end(), [field](const ConvergenceRow& row) {
        return errorText(row.error(field)) ==
               errorText(row.error(field == Field::Jy ? Field::Jx : Field::JxAvg));
    });
}

/// The errors of a field, or without one, of the decay rate.
void addSeries(Chart& chart, TextTable& text, std::span<const ConvergenceRow> rows,
               std::optional<Field> field) {
    Chart::Curve curve{field ? symbolOf(*field) : QObject::tr("decay rate"),
                       std::string(field ? nameOf(*field) : "decay_rate"),
                       field ? static_cast<int>(*field) : decayColour,
                       Chart::Stroke::SolidWithDots};
    text.front() << curve.label << QObject::tr("order");
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const ConvergenceRow& row = rows[i];
        const auto error = field ? row.error(*field) : row.decayError;
        std::optional<double> order;
        if (i > 0)
            order = field ? orderBetween(rows[i - 1], row, *field)
                          : decayOrderBetween(rows[i - 1], row);
        text[i + 1] << (field && row.outcome.diverged ? QObject::tr("diverged") : errorText(error))
                    << orderText(order);
        curve.points.push_back(
            {row.outcome.fineness(),
             std::abs(error.value_or(std::numeric_limits<double>::quiet_NaN()))});
    }
    chart.curves.push_back(std::move(curve));
}

QString settingText(Key key, double value) {
    return toQt(declarationOf(key).symbol) + " = " + mathNumber(value);
}

void addPaperColumn(Chart& chart, TextTable& text, const PaperColumn& column) {
    // A model with one measured field has a column for each coefficient instead.
    const bool byField = descriptionOf(column.model).measuredFields.size() > 1;
    const Key key = coefficientKey(column.model);
    const int colour = static_cast<int>(chart.curves.size() / 2);
    const std::string name = byField ? std::string(nameOf(column.field))
                                     : std::string(declarationOf(key).name) + '_' +
                                           QString::number(column.coefficient).toStdString();
    Chart::Curve computed{byField ? symbolOf(column.field) : settingText(key, column.coefficient),
                          name, colour, Chart::Stroke::SolidWithDots};
    Chart::Curve printed{{}, name + "_printed", colour, Chart::Stroke::Rings};
    text.front() << computed.label << QObject::tr("printed");
    for (int row = 0; row < std::ssize(paperMeshes); ++row) {
        constexpr std::array marks{"", "† ", "≠ "};
        computed.points.push_back({1.0 * paperMeshes[row], column.computed[row]});
        printed.points.push_back({1.0 * paperMeshes[row], column.printed[row]});
        text[row + 1] << errorText(column.computed[row])
                      << marks[static_cast<int>(verdictOn(column, row))] +
                             errorText(column.printed[row]);
    }
    text.back() << orderText(column.computedOrder()) << orderText(column.printedOrder);
    chart.curves.push_back(std::move(computed));
    chart.curves.push_back(std::move(printed));
}

/// Without the guides to the slopes.
ConvergenceReport reportOnRun(const ConvergencePlan& plan, std::span<const ConvergenceRow> rows) {
    Chart chart = againstMeshesOf(plan);
    if (rows.empty())
        return {chart, {}, {}};
    const Settings& settings = plan.experiment.settings;
    TextTable text{
        {toQt(declarationOf(meshSizeKey(settings.domain())).symbol), QObject::tr("steps")}};
    for (const ConvergenceRow& row : rows)
        text.push_back(
            {QString::number(row.outcome.meshSize()), countText(row.outcome.sample.step)});
    bool folded = false;
    for (const Field field : measuredFields(settings.model())) {
        if (fieldOn(settings.lattice(), field) != field ||
            (field != Field::Rho && !settings.formula(Key::Exact).empty()))
            continue;
        if (repeatsX(rows, field))
            folded = true;
        else
            addSeries(chart, text, rows, field);
    }
    if (rows.front().decayError)
        addSeries(chart, text, rows, std::nullopt);
    const Equation equation = settings.equation();
    const Key rate = rateKey(equation.model);
    QString held = plan.hold == Hold::Rates ? settingText(rate, valueOf(equation.parameters, rate))
                                            : settingText(coefficientKey(equation.model),
                                                          equation.coefficient().value_or(0));
    if (rate != Key::SE)
        held = QObject::tr("%1 and %2").arg(held, settingText(Key::SE, equation.parameters.sE));
    // With its rates held, diffusion is slower on a finer mesh, and runs for longer.
    const QString first = mathNumber(rows.front().outcome.sample.time, 3);
    const QString last = mathNumber(rows.back().outcome.sample.time, 3);
    chart.caption =
        QObject::tr("%1 with α = %2, holding %3, at t = %4.")
            .arg(
                describeModel(equation), mathNumber(equation.parameters.alpha), held,
                first == last
                    ? first
                    : QObject::tr("%1 on the coarsest mesh and %2 on the finest").arg(first, last));
    const QString sentence =
        folded ? chart.caption + " " + QObject::tr("The errors in y equal those in x.")
               : chart.caption;
    const std::optional<Warning> warning = warningOn(plan, rows);
    if (warning)
        chart.caption +=
            " " +
            QObject::tr("The error has reached a floor, so its slope is not the scheme's order.");
    return {chart, {{{}, text}}, sentence, warning};
}

} // namespace

std::vector<ConvergenceStudy> studiesOf(const Case& experiment, std::int64_t step,
                                        const PlotSettings& plots) {
    const std::vector<ConvergencePlan> plans = studyPlans(experiment, step, plots);
    if (plans.size() == 1)
        return {{plans.front()}};
    Settings differences = experiment.compare.value();
    dropDifference(differences, meshSizeKey(experiment.settings.domain()));
    std::vector<ConvergenceStudy> studies;
    for (const RunId id : runsOf(experiment)) {
        const ConvergencePlan& plan = plans[static_cast<int>(id)];
        const Settings& own = plan.experiment.settings;
        studies.push_back({plan, describeRun(id, differences, own, own.equation())});
    }
    return studies;
}

ConvergenceReport reportOn(std::span<const ConvergenceStudy> studies) {
    ConvergenceReport first = reportOnRun(studies.front().plan, studies.front().rows);
    if (studies.size() == 1 || first.tables.empty()) {
        addSlopeGuides(first.chart);
        return first;
    }
    ConvergenceReport both{againstMeshesOf(studies.front().plan), {}, {}};
    std::map<int, Chart::Curve> keys;
    QStringList captions;
    for (const RunId id : {RunId::A, RunId::B}) {
        const ConvergenceStudy& study = studies[static_cast<int>(id)];
        const ConvergenceReport own = reportOnRun(study.plan, study.rows);
        if (!own.tables.empty())
            both.tables.push_back({study.runName, own.tables.front().rows});
        if (!both.warning)
            both.warning = own.warning;
        captions << labelOf(id) + ": " + own.chart.caption;
        for (Chart::Curve curve : own.chart.curves) {
            // Alone, a curve has its field's colour. Here the colour is the run's.
            const int field = std::exchange(curve.colour, static_cast<int>(id));
            if (field != static_cast<int>(Field::Rho)) {
                curve.stroke = field == decayColour ? Chart::Stroke::Thin
                                                    : strokeOf(id, static_cast<Field>(field));
                keys[field] = {curve.label, {}, decayColour, curve.stroke};
            }
            curve.label = field == static_cast<int>(Field::Rho)
                              ? study.runName + ",  " + curve.label
                              : QString();
            curve.name = csvNameOf(curve.name, id);
            both.chart.curves.push_back(std::move(curve));
        }
    }
    for (const auto& [field, key] : keys)
        both.chart.curves.push_back(key);
    both.chart.caption = captions.join('\n');
    both.sentence = QObject::tr("Run A: ") + first.sentence;
    return both;
}

ConvergenceReport reportOn(std::span<const PaperColumn> columns, int table) {
    Chart chart = againstMesh(paperMeshes);
    TextTable text{{"n_x"}};
    for (const int nx : paperMeshes)
        text.push_back({QString::number(nx)});
    text.push_back({QObject::tr("order")});
    std::set<Verdict> verdicts;
    for (const PaperColumn& column : columns) {
        if (column.table != table)
            continue;
        addPaperColumn(chart, text, column);
        for (int row = 0; row < std::ssize(paperMeshes); ++row)
            verdicts.insert(verdictOn(column, row));
    }
    if (verdicts.empty())
        return {chart, {}, {}};
    chart.addGuide(QObject::tr("printed"), 5, Chart::Stroke::Rings);
    addSlopeGuides(chart);
    chart.caption = QObject::tr("Table %1 of Dubois and Lallemand (2026), recomputed.").arg(table);
    QString sentence = chart.caption;
    if (verdicts.contains(Verdict::KnownDifference))
        sentence +=
            " " + QObject::tr("† A known difference: the scheme does not give this printed value.");
    if (verdicts.contains(Verdict::Differs))
        sentence += " " + QObject::tr("≠ Differs by more than 1 %.");
    return {chart, {{{}, text, 1}}, sentence};
}

QString ConvergenceReport::tablesAsHtml(int mostPairs) const {
    QString html;
    for (const Table& table : tables) {
        if (!table.runName.isEmpty())
            html += "<div><b>" + mathToHtml(table.runName) + "</b></div>";
        html += "<table cellspacing='0' cellpadding='1'>";
        for (qsizetype first = table.keyColumns; first < table.rows.front().size();
             first += qsizetype{2} * mostPairs)
            for (const QStringList& row : table.rows) {
                html += "<tr>";
                for (const QString& cell :
                     row.mid(0, table.keyColumns) + row.mid(first, qsizetype{2} * mostPairs))
                    html += QString("<%1 align='right' style='white-space:nowrap; "
                                    "padding-left:10px'>%2</%1>")
                                .arg(&row == &table.rows.front() ? "th" : "td", mathToHtml(cell));
                html += "</tr>";
            }
        html += "</table>";
    }
    return html;
}

TextTable ConvergenceReport::joinedTables() const {
    TextTable joined;
    for (const Table& table : tables)
        for (const QStringList& row : table.rows) {
            joined << row;
            if (!table.runName.isEmpty())
                joined.back().prepend(&row == &table.rows.front() ? QString()
                                                                  : table.runName.left(1));
        }
    // Runs on different lattices may have different columns, and LaTeX wants all rows alike.
    qsizetype widest = 0;
    for (const QStringList& row : joined)
        widest = std::max(widest, row.size());
    for (QStringList& row : joined)
        row.resize(widest);
    return joined;
}

} // namespace d2t4
