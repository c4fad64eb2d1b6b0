#include "core/casefile/CaseFile.h"
#include "core/course/Lessons.h"
#include "core/course/Link.h"
#include "core/measure/Observed.h"
#include "core/paper/Inspection.h"
#include "core/setup/StandingMode.h"
#include "core/study/Convergence.h"
#include "core/study/PaperTables.h"
#include "core/study/Theory.h"
#include "core/timeline/Timeline.h"
#include "tests/support/Checks.h"

#include <QRegularExpression>

#include <numeric>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// A lesson being checked. What it promises is in bold, and each promise must be met in turn.
class Reader {
public:
    explicit Reader(const char* name) : lesson(lessonNamed(name)->experiment) {
        const QString text = QString::fromStdString(lesson.text);
        for (const auto& match : QRegularExpression(R"(\*\*(.+?)\*\*)").globalMatch(text))
            promises_ << match.captured(1);
        for (const auto& match :
             QRegularExpression(R"(\[([^\]]+)\]\((?:<([^>]+)>|([^)]+))\))").globalMatch(text))
            links[match.captured(1).toStdString()] =
                (match.captured(2) + match.captured(3)).toStdString();
    }
    ~Reader() {
        QTest::qVerify(promises_.isEmpty(), "every promise is checked",
                       qPrintable(promises_.join("; ")), __FILE__, __LINE__);
    }

    Case caseOf(const char* link) const {
        return std::get<RunLink>(parseLink(links.at(link), lesson, {})).experiment;
    }

    /// To the link's own end, unless another is given.
    Run run(const char* link, std::optional<std::int64_t> steps = {}) const {
        Run result(caseOf(link));
        result.advance(steps ? *steps : result.experiment()->settings.end().value());
        return result;
    }

    /// The next promise is this number, rounded.
    void sees(double value) {
        const QString said = next();
        const auto decimals =
            said.contains('.') ? static_cast<int>(said.section('.', 1).size()) : 0;
        QCOMPARE(QString::number(value, 'f', decimals), said);
    }

    void sees(const char* words, bool holds) {
        QCOMPARE(next(), QString(words));
        QVERIFY2(holds, words);
    }

    const Case lesson;
    std::map<std::string, std::string> links;

private:
    QString next() { return promises_.isEmpty() ? "(no promise left)" : promises_.takeFirst(); }

    QStringList promises_;
};

double crestOf(const Run& run) {
    double crest = 0;
    run.mesh().forEachCell([&](Cell cell) { crest = std::max(crest, run.momentsAt(cell).rho); });
    return crest;
}

FieldError errorIn(const Run& run, Field field = Field::Rho) {
    return measure(run).error(field).value();
}

/// A field at the first probe, from step 0 on.
std::vector<double> probed(const Case& experiment, Field field, int steps) {
    std::vector<double> values;
    for (Run run(experiment); run.step() <= steps; run.advance(1))
        values.push_back(componentOf(
            run.momentsAt(run.mesh().cellAt(run.instruments().probes.at(0)).value()), field));
    return values;
}

/// The step at which the mode is next furthest in the given sense.
double stepOfExtreme(const Case& experiment, double sign) {
    Run run(experiment);
    const double first = run.gauge()->amplitudeIn(run.state()).value();
    const auto height = [&] {
        return sign * run.gauge()->amplitudeIn(run.state()).value() / first;
    };
    bool swung = false;
    for (double before = height(); run.step() < 1000; before = height()) {
        run.advance(1);
        swung = swung || before < 0;
        if (swung && before > 0.2 && height() < before)
            return static_cast<double>(run.step() - 1);
    }
    return -1;
}

Observed observedIn(const Case& experiment) {
    Timeline timeline(experiment);
    for (int step = 0; step < 300; ++step) {
        timeline.advance(1);
        timeline.record();
    }
    return observe(timeline.run(), timeline.history()).value();
}

/// As the window shows them: on its meshes, and by default from the last two.
struct Orders {
    explicit Orders(const Case& experiment, Hold hold = Hold::Coefficient)
        : rows(converge({experiment, {10, 20, 40, 80}, hold})) {}

    double of(Field field, int row = 3) const {
        return orderBetween(rows[row - 1], rows[row], field).value();
    }
    double ofDecay() const { return decayOrderBetween(rows[2], rows[3]).value(); }

    std::vector<ConvergenceRow> rows;
};

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyLessonAndEveryLinkRuns() {
        for (const Lesson& lesson : lessons()) {
            QVERIFY(!lesson.experiment.title.empty());
            // One that promises something has a test of its own name below.
            QString check = QString::fromStdString(lesson.name) + "()";
            for (qsizetype at = check.indexOf('-'); at >= 0; at = check.indexOf('-'))
                check.replace(at, 2, check[at + 1].toUpper());
            QVERIFY2(lesson.experiment.text.find("**") == std::string::npos ||
                         metaObject()->indexOfSlot(qPrintable(check)) >= 0,
                     qPrintable(check));
            // A file has the defaults written out, so the settings are compared as they act.
            Case read = parseCase(formatCase(lesson.experiment));
            for (const Declaration& each : declarations())
                QVERIFY(read.settings.inForce(each.key) ==
                        lesson.experiment.settings.inForce(each.key));
            read.settings = lesson.experiment.settings;
            QVERIFY(read == lesson.experiment);
            for (const auto& match :
                 QRegularExpression(R"(\]\((?:<([^>]+)>|([^)]+))\))")
                     .globalMatch(QString::fromStdString(lesson.experiment.text))) {
                if (match.captured(2).startsWith("term:"))
                    continue;
                const Link link = parseLink((match.captured(1) + match.captured(2)).toStdString(),
                                            lesson.experiment, {});
                const auto* fresh = std::get_if<RunLink>(&link);
                Run run(fresh != nullptr ? fresh->experiment : lesson.experiment);
                run.advance(10);
                QVERIFY(!run.diverged());
                QVERIFY(run.experiment()->view.source == Source::Computed ||
                        !measure(run).noReference);
            }
        }
    }

    void lattice() {
        Reader reader("lattice");
        const auto look = [&](const char* link) {
            const Run run = reader.run(link);
            return inspect(run.state(), run.parameters(),
                           run.mesh().cellAt(reader.lesson.view.inspected).value())
                .value();
        };
        reader.sees(static_cast<double>(reader.lesson.settings.mesh().cellCount()));
        const Inspection first = look("Take one step in slow motion");
        reader.sees("the same ρ",
                    std::abs(first.moments.rho) > 0.01 &&
                        std::abs(std::reduce(first.outgoing.begin(), first.outgoing.end()) -
                                 first.moments.rho) < 1e-15);
        const Populations f = look("With s_j = 1").outgoing;
        reader.sees("equal",
                    f[1] == f[2] && f[2] == f[3] && first.outgoing[1] != first.outgoing[2]);
        double straightest = 0;
        for (int in = 1; in <= 3; ++in)
            for (int out = 1; out <= 3; ++out)
                straightest = std::max(straightest,
                                       dot(direction(Side::Left, in), direction(Side::Right, out)));
        reader.sees("cannot run straight", straightest < 0.51);
    }

    void diffusion() {
        Reader reader("diffusion");
        const double kappa = reader.lesson.settings.equation().coefficient().value();
        reader.sees(crestOf(reader.run("s_j = 1")));
        reader.sees(reader.run("s_j = 0.5").equation().coefficient().value() / kappa);
        reader.sees(crestOf(reader.run("s_j = 0.5")));
        reader.sees(crestOf(reader.run("s_j = 1.5")));
        reader.sees("0.1", std::abs(observedIn(reader.lesson).coefficient / kappa - 1) < 1e-3);
    }

    void overRelaxation() {
        Reader reader("over-relaxation");
        const auto flicker = [&](const char* link, int step) {
            const auto j = probed(reader.caseOf(link), Field::Jx, step + 2);
            return (j[step] - 2 * j[step + 1] + j[step + 2]) / j[1];
        };
        const auto halfLife = [&](const char* link) {
            return 20 / std::log2(flicker(link, 10) / flicker(link, 30));
        };
        const auto kappa = [&](const char* link) {
            return reader.run(link, 0).equation().coefficient().value();
        };
        reader.sees("flickers", flicker("s_j = 1.95", 0) < -1 && flicker("s_j = 1.95", 1) > 1);
        reader.sees("after one step", std::abs(flicker("s_j = 1", 1)) < 1e-3);
        reader.sees(halfLife("s_j = 1.95"));
        reader.sees(halfLife("s_j = 1.99"));
        reader.sees(kappa("s_j = 1") / kappa("s_j = 1.99"));
        reader.sees(kappa("s_j = 2"));
        reader.sees("never dies", std::abs(flicker("s_e = 2 as well", 1000)) > 0.5 &&
                                      std::abs(flicker("s_j = 2", 1000)) < 0.01);
        reader.sees("no flicker at all", std::abs(flicker("Started so", 0)) < 1e-8);
    }

    void energyRate() {
        Reader reader("energy-rate");
        reader.sees("does not move", reader.run("s_e = 1.9").equation().coefficient() ==
                                         reader.run("s_e = 0.5").equation().coefficient());
        for (const char* link : {"s_e = 1.9", "s_e = 1.25", "s_e = 0.8", "s_e = 0.5"})
            reader.sees(1e4 * errorIn(reader.run(link)).linf);
        reader.sees("more than ten times",
                    errorIn(reader.run("prepared, with 0.8")).linf >
                        10 * errorIn(reader.run("Prepared, with 1.25")).linf);
    }

    void sound() {
        Reader reader("sound");
        for (const char* link : {"α = −1", "α = −2.5", "α = 0.5"}) {
            reader.sees(observedIn(reader.caseOf(link)).soundSpeed.value());
            reader.sees(stepOfExtreme(reader.caseOf(link), -1));
        }
        const Run clap = reader.run("clap once", 140);
        std::vector<double> radii;
        for (int degrees = 0; degrees <= 90; degrees += 15) {
            Vec2 crest;
            for (double r = 0.1; r < 0.48; r += 0.001) {
                const Vec2 heading{std::cos(degrees * pi / 180), std::sin(degrees * pi / 180)};
                if (const double rho =
                        clap.momentsAt(*clap.mesh().cellAt(Vec2{0.87, 0.5} + r * heading)).rho;
                    rho > crest.y)
                    crest = {r, rho};
            }
            radii.push_back(crest.x);
        }
        reader.sees("round",
                    std::ranges::max(radii) - std::ranges::min(radii) < 1.5 * clap.mesh().side() &&
                        radii[0] > 0.3);
        reader.sees(propagationOf({Model::Acoustics, {1, 1, 0, 1.5}, 1}, {0.01, 0}).speed);
    }

    void viscosity() {
        Reader reader("viscosity");
        reader.sees(crestOf(reader.run("ζ = 0.002")));
        reader.sees(crestOf(reader.run("ζ = 0.01")));
        const auto creeping = probed(reader.caseOf("ζ = 0.06"), Field::Rho, 1600);
        reader.sees("never crosses zero", std::ranges::min(creeping) > 0);
        const Run start(reader.lesson);
        reader.sees(2 * start.equation().soundSpeed().value() / length(start.gauge()->k));
        reader.sees("slower", probed(reader.caseOf("more viscosity"), Field::Rho, 1600).back() >
                                  2 * creeping.back());
        reader.sees("drifts from the exact one",
                    errorIn(reader.run("ζ = 0.06", 536)).linf >
                        10 * errorIn(reader.run("ζ = 0.002", 536)).linf);
    }

    void tables() {
        Reader reader("tables");
        reader.sees(1e2 * *errorIn(reader.run("n_x = 10")).relative);
        reader.sees(1e3 * *errorIn(reader.run("n_x = 20")).relative);
        reader.sees(1e4 * *errorIn(reader.run("n_x = 40")).relative);
        const Orders orders(reader.caseOf("One click"));
        for (const int row : {1, 2, 3})
            reader.sees(orders.of(Field::Rho, row));
        reader.sees("changes sign", *orders.rows[0].decayError * *orders.rows[3].decayError < 0);
        int agreeing = 0;
        for (const PaperColumn& column : computePaperTables())
            for (int row = 0; row < 3; ++row)
                agreeing += verdictOn(column, row) == Verdict::Agrees ? 1 : 0;
        reader.sees(agreeing);
        reader.sees(1e3 * *errorIn(reader.run("κ = 10⁻³ at n_x = 20")).relative);
    }

    void stability() {
        Reader reader("stability");
        reader.sees("for ever", crestOf(reader.run("s_j = 2", 50'000)) < 1.1);
        reader.sees(spectralRadius(reader.run("s_j = 2.1", 0).parameters()));
        reader.sees("within 300 steps", reader.run("s_j = 2.1", 300).diverged());
        reader.sees(spectralRadius(reader.run("α = 1.05", 0).parameters()));
        reader.sees("within 150 steps", reader.run("α = 1.05", 150).diverged());
        Random random(1);
        bool agrees = true;
        for (int trial = 0; trial < 200; ++trial) {
            const Parameters p{1, random.real(-3.3, 1.3), random.real(-0.1, 2.1),
                               random.real(-0.1, 2.1)};
            agrees = agrees && isStableRadius(spectralRadius(p)) == p.inStableRange();
        }
        reader.sees("exactly", agrees);
    }

    void quartic() {
        Reader reader("quartic");
        reader.sees("s_e = s_j", std::abs(quarticRate(1.25, -1).value() - 1.25) < 1e-14);
        const Orders off(reader.caseOf("Off the curve"), Hold::Rates);
        const Orders on(reader.caseOf("On the curve"), Hold::Rates);
        reader.sees(off.ofDecay());
        reader.sees(on.ofDecay());
        reader.sees(10 *
                    std::round(std::abs(*off.rows[2].decayError / *on.rows[2].decayError) / 10));
        reader.sees(on.of(Field::Rho));
        reader.sees(Orders(reader.caseOf("With a prepared start"), Hold::Rates).of(Field::Rho));
    }

    void momentum() {
        Reader reader("momentum");
        const Run run = reader.run("J_x as it is");
        const Series exact = exactField(std::get<Waves>(run.exact()), run.equation(), Field::Jx);
        const auto gap = [&](Cell cell) {
            return run.momentsAt(cell).j.x - exact.at(run.mesh().centre(cell));
        };
        double together = 0;
        double alone = 0;
        run.mesh().forEachCell([&](Cell cell) {
            together += gap(cell) * gap(*run.mesh().neighbour(cell, 1));
            alone += gap(cell) * gap(cell);
        });
        reader.sees("opposite signs", together < -0.9 * alone);
        reader.sees(100 * *errorIn(run, Field::Jx).relative);
        reader.sees(100 * *errorIn(reader.run("J_x averaged"), Field::JxAvg).relative);
        const Orders orders(reader.caseOf("Refine the mesh"));
        reader.sees(orders.of(Field::Jx));
        reader.sees(orders.of(Field::JxAvg));
    }

    void naive() {
        Reader reader("naive");
        const Equation heat = reader.run("in diffusion", 0).equation();
        const Equation sound = reader.run("in acoustics", 0).equation();
        const auto said = [](const Equation& equation, Approach approach, double k, int order = 4) {
            return equivalentEquation(equation, approach)->propagation({k, 0}, order);
        };
        reader.sees("right", std::abs(said(heat, Approach::NaiveLeft, 0.1, 2).decay -
                                      said(heat, Approach::Bipoint, 0.1, 2).decay) < 1e-12);
        reader.sees("opposite directions", said(heat, Approach::NaiveLeft, 0.5).speed *
                                                   said(heat, Approach::NaiveRight, 0.5).speed <
                                               0);
        reader.sees("stand still", propagationOf(heat, {0.5, 0}).speed == 0);
        reader.sees(said(sound, Approach::NaiveLeft, 1e-3).speed);
        reader.sees(said(sound, Approach::NaiveRight, 1e-3).speed);
        reader.sees(observedIn(reader.caseOf("in acoustics")).soundSpeed.value());
        reader.sees("no third-order term",
                    equivalentEquation(heat)->alpha[2].parts[0](0, 0) == 0.0);
    }

    void recapTriangles() {
        Reader reader("recap-triangles");
        reader.sees(100 * *errorIn(reader.run("before"), Field::Jx).relative);
    }

    void meshes() {
        Reader reader("meshes");
        reader.sees(reader.run("Play", 0).standingMode()->wavenumber);
    }

    void drum() {
        Reader reader("drum");
        reader.sees(stepOfExtreme(reader.caseOf("The lowest note"), 1));
        reader.sees(stepOfExtreme(reader.caseOf("Mode 2, 2"), 1));
        const auto mass = [&](int steps) {
            return measure(reader.run("With reflecting walls", steps)).totals.mass;
        };
        reader.sees("constant to round-off", std::abs(mass(1000) - mass(0)) < 1e-14);
        reader.sees(Orders(reader.caseOf("Refining the mesh")).of(Field::Rho));
    }
};

REGISTER_TEST(LessonsTest)
#include "LessonsTest.moc"
