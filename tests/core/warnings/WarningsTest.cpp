#include "core/casefile/CaseFile.h"
#include "core/course/Lessons.h"
#include "core/course/Link.h"
#include "core/state/CellFields.h"
#include "core/study/PaperTables.h"
#include "core/warnings/Warnings.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"

#include <QRegularExpression>

#include <set>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// The kinds' names, with spaces between them.
std::string kindsOn(const Run& run) {
    std::string names;
    for (const Warning& warning : warningsOn(run))
        (names += names.empty() ? "" : " ") += warningKindNames[static_cast<int>(warning.kind)];
    return names;
}

std::string kindsOn(std::string_view toml) {
    return kindsOn(runOf(toml));
}

Run cured(const Run& run) {
    return Run(remedied(*run.experiment(), warningsOn(run).at(0)));
}

/// The least and the largest ρ in the steps up to the case's end, from `first` on.
Interval extremesOf(Run run, std::int64_t first, std::int64_t every = 1) {
    Interval range{1e300, -1e300};
    for (run.advance(first); run.step() <= run.experiment()->settings.end().value();
         run.advance(every))
        for (const Moments& moments : momentsIn(run))
            range = range.including(moments.rho);
    return range;
}

/// Beyond 0 and 1.
double overshootOf(const Run& run, std::int64_t first) {
    const Interval range = extremesOf(run, first);
    return std::max(-range.low, range.high - 1);
}

double largestErrorOf(Run run) {
    double largest = 0;
    for (; run.step() < run.experiment()->settings.end().value(); run.advance(2))
        largest = std::max(largest, measure(run).errors.at(0).linf);
    return largest;
}

/// A lesson's own case, and those of its links and questions.
std::vector<Case> casesIn(const Case& lesson) {
    std::vector<Case> cases{lesson};
    for (const auto& match :
         QRegularExpression(R"(\]\((?:<run:([^>]+)>|run:([^)]+))\)|\nrun: (.*))")
             .globalMatch(QString::fromStdString(lesson.text)))
        cases.push_back(
            std::get<RunLink>(
                parseLink("run:" + match.captured(match.lastCapturedIndex()).toStdString(), lesson,
                          lesson.view))
                .experiment);
    return cases;
}

} // namespace

class WarningsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void usualCasesAreQuiet() {
        for (const std::string model : {"diffusion", "acoustics"})
            for (const std::string more :
                 {"", "lattice = 'squares'", "lattice = 'hexagons'", "domain = 'disc'", "nx = 5",
                  "domain = 'triangle'\nwalls = 'fixed'",
                  "rho = 'exp(-((x-0.87)^2 + (y-0.5)^2)/0.01)'",
                  "event = [{step=0, pulse=[1, 0.5]}, {step=0, paint=[[0, 0], [1, 1]], index=2}]",
                  "domain = 'channel'\nrho = 'x'", "[compare]\nlattice = 'squares'",
                  "[compare]\ns_e = 1.2"})
                QVERIFY2(kindsOn(concatenated({"model = '", model, "'\n", more})).empty(),
                         (model + more).c_str());
    }

    void thePapersTablesAreQuiet() {
        for (const PaperColumn& column : computePaperTables()) {
            ConvergencePlan plan;
            plan.meshes.assign(paperMeshes.begin(), paperMeshes.end());
            plan.experiment.settings.set(Key::Model, column.model)
                .set(coefficientKey(column.model), column.coefficient);
            for (const Case& each : plan.cases())
                QCOMPARE(kindsOn(Run(each)), "");
            QVERIFY(!warningOn(plan, converge(plan)));
        }
    }

    void lessonsAndTheGalleryAreQuietOrSaySo() {
        for (const Lesson& item : gallery())
            QVERIFY2(kindsOn(Run(item.experiment)).empty(), item.name.c_str());
        std::string unexpected;
        for (const Lesson& lesson : lessons()) {
            std::set<WarningKind> met;
            for (const Case& experiment : casesIn(lesson.experiment))
                for (const Warning& warning : warningsOn(Run(experiment))) {
                    if (!spoilsResult(warning.kind))
                        continue;
                    met.insert(warning.kind);
                    if (!warning.text.ends_with("on purpose."))
                        unexpected += lesson.name + ": " + warning.text.substr(0, 110) + '\n';
                }
            QVERIFY2(met.size() >= lesson.experiment.expectedWarnings.size(), lesson.name.c_str());
        }
        QVERIFY2(unexpected.empty(), unexpected.c_str());
    }

    void aCopperPlateOvershootsUntilItsRemedy() {
        const Run plate =
            runOf("outline = [[0, 0], [10, 0], [10, 4], [0, 4]]\nnx = 2\nkappa = 111\nrho = '20'\n"
                  "time = 60\nboundary.side4 = {walls = 'fixed', wall_value = 100}");
        QCOMPARE(kindsOn(plate), "flux_lag");
        QVERIFY(extremesOf(plate, 0).high > 110);
        Case shorter = *cured(plate).experiment();
        shorter.settings.set(Key::Time, 1.0);
        const Run after(shorter);
        QCOMPARE(kindsOn(after), "");
        VERIFY_NEAR(after.equation().coefficient().value(), 111, 1e-9);
        QVERIFY(extremesOf(after, 0, 20).high < 100.01);
    }

    void theLagIsWarnedOfFromAboutFivePercent() {
        const Run mild = runOf("nx = 60\nkappa = 0.012\ns_e = 1.5\ntime = 1");
        QCOMPARE(kindsOn(mild), "");
        QVERIFY(largestErrorOf(mild) < 0.04);
        const Run bad = runOf(
            "nx = 60\nkappa = 0.02\ns_e = 1.5\nsteps = 100\nevent = [{step = 50, s_e = 1.4}]");
        QCOMPARE(kindsOn(bad), "flux_lag");
        VERIFY_NEAR(largestErrorOf(bad), 0.07, 0.02);
        const Run after = cured(bad);
        QVERIFY(largestErrorOf(after) < 0.004);
        const auto timeOf = [](const Run& run, std::int64_t step) {
            return static_cast<double>(step) * run.equation().dt;
        };
        VERIFY_NEAR(timeOf(after, after.experiment()->settings.end().value()), timeOf(bad, 100),
                    after.equation().dt);
        VERIFY_NEAR(timeOf(after, after.experiment()->events.at(0).step), timeOf(bad, 50),
                    after.equation().dt);
        // A slow medium diffuses slowly, whatever the plain one would do.
        QCOMPARE(kindsOn("kappa = 0.05\nrho = 'sin(2*pi*y)'\nconductivity = 0.01"), "");
    }

    void aLargeViscositySpoilsSoundUntilItsRemedy() {
        const std::string sound = "model = 'acoustics'\nnx = 60\ntime = 3\nzeta = ";
        QCOMPARE(kindsOn(sound + "0.008"), "");
        VERIFY_NEAR(largestErrorOf(runOf(sound + "0.008")), 0.02, 0.02);
        for (const auto& [zeta, least] : {std::pair("0.015", 0.04), std::pair("0.1", 0.3)}) {
            const Run bad = runOf(sound + zeta);
            QCOMPARE(kindsOn(bad), "energy_lag");
            QVERIFY(largestErrorOf(bad) > least);
            const Run after = cured(bad);
            QCOMPARE(kindsOn(after), "");
            VERIFY_NEAR(after.equation().soundSpeed().value(), 0.5, 1e-5);
            VERIFY_NEAR(after.equation().coefficient().value(), std::stod(zeta), 1e-12);
            VERIFY_NEAR(largestErrorOf(after), 0, 0.01);
        }
    }

    void aSavedCaseKeepsItsWarningAndAnEvenFieldHasNone() {
        const Case plate = parseCase("domain = 'channel'\nrho = '0'\nkappa = 0.01\n"
                                     "boundary.left = {walls = 'fixed', wall_value = 1}");
        QCOMPARE(kindsOn(Run(savedAt(plate, 4, {}))), "flux_lag");
        QCOMPARE(kindsOn(Run(savedAt(plate, 400, {}))), "");
        QCOMPARE(kindsOn("kappa = 0.1\nmode = [0, 0]"), "");
    }

    void aRemedyLeavesTheRunSomeSteps() {
        const Run run = runOf("domain = 'channel'\nrho = '0'\nkappa = 1e-5\ntime = 2\n"
                              "boundary.left = {walls = 'fixed', wall_value = 1}");
        VERIFY_CONTAINS(warningsOn(run).at(0).text, "raises kappa");
        QCOMPARE(cured(run).experiment()->settings.end(), run.experiment()->settings.end());
        Case longer = *run.experiment();
        longer.settings.clear(Key::Time);
        VERIFY_NEAR(cured(Run(longer)).equation().coefficient().value(), 1e-5, 1e-15);
    }

    void aSharpStartRingsUntilItsRemedy() {
        for (const std::string start :
             {"rho = '1.0*(hypot(x-.8, y-.5) < .1)'", "rho = 'x/Lx'",
              "domain = 'channel'\nrho = '0'\nwalls = 'fixed'\nwall_value = 1",
              "lattice = 'squares'\nrho = 'abs(y - 0.5) < 0.2'"}) {
            const Run run = runOf("s_j = 1.99\ns_e = 1.99\nsteps = 300\n" + start);
            QCOMPARE(kindsOn(run), "ringing");
            QVERIFY(overshootOf(run, 30) > 0.02);
            QCOMPARE(kindsOn(cured(run)), "");
            QVERIFY(overshootOf(cured(run), 0) < 0.001);
        }
        const std::string mild = "s_j = 1.8\ns_e = 1.2\nsteps = 30\nrho = 'abs(y - 0.5) < 0.2'";
        QCOMPARE(kindsOn(mild), "");
        QVERIFY(overshootOf(runOf(mild), 10) < 0.02);
        QCOMPARE(kindsOn("s_j = 1.99\ns_e = 1.99\nrho = 'tanh(3*sin(2*pi*y))'\nnx = 80"), "");
        QCOMPARE(kindsOn("model = 'acoustics'\nzeta = 1e-5\nrho = 'abs(y - 0.5) < 0.2'"),
                 "ringing");
    }

    void whatIsThinnerThanTheCellsNamesItsMesh() {
        for (const std::string layer : {"event = [{step = 0, paint = [[0.866, -0.1], [0.866, "
                                        "1.1]], radius = 0.005, conductivity = 0.01}]",
                                        "conductivity = 'if(abs(x - 0.866) < 0.005, 0.01, 1)'"}) {
            const Run run = runOf("domain = 'channel'\ns_j = 1\nrho = '0'\n" + layer);
            QCOMPARE(kindsOn(run), "few_cells");
            VERIFY_CONTAINS(warningsOn(run).at(0).text, "thinner than the cells");
            VERIFY_NEAR(cured(run).experiment()->settings.nx(), 400, 40);
            QCOMPARE(kindsOn(cured(run)).find("few_cells"), std::string::npos);
        }
        for (const std::string small :
             {"nx = 4", "mode = [1, 6]", "event = [{step = 0, pulse = [1, 0.5], width = 0.015}]",
              "s_j = 1\ns_e = 1\nrho = 'exp(-((x-1)^2 + (y-0.5)^2)/0.0004)'",
              "forcing = 'hypot(x - 1, y - 0.5) < 0.02'",
              "model = 'acoustics'\nevent = [{step = 0, source = [1, 0.5], frequency = 3}]"}) {
            QVERIFY2(kindsOn(small) == "few_cells", small.c_str());
            QVERIFY2(kindsOn(cured(runOf(small))).empty(), small.c_str());
        }
        const Run meshed(
            caseOn(squareMesh(8),
                   "s_j = 1.2\nrho = '0'\nevent = [{step = 0, pulse = [0.5, 0.5], width = 0.02}]"));
        QVERIFY(cured(meshed).experiment()->settings.number(Key::Refine) >= 3);
    }

    void aStudyWithKappaHeldReachesAFloor() {
        ConvergencePlan plan{parseCase("nx = 10\nkappa = 0.002\ns_e = 1.5\ntime = 4"),
                             {10, 20, 40, 80}};
        const auto rows = converge(plan);
        QVERIFY(!warningOn(plan, std::span(rows).first(2)));
        QVERIFY(warningOn(plan, std::span(rows).first(3)));
        VERIFY_CONTAINS(warningOn(plan, rows).value().text, "Hold the rates");
        plan.hold = Hold::Rates;
        QVERIFY(!warningOn(plan, converge(plan)));
    }

    void comparedRunsShareTheirEquationUnlessAsked() {
        const Run run = runOf("s_j = 1.2\n[compare]\nlattice = 'squares'");
        QCOMPARE(kindsOn(run), "different_equations");
        QVERIFY(!differenceOfEquations(cured(run)));
        const Run asked = runOf("s_j = 1.2\n[compare]\ns_j = 1.6");
        QCOMPARE(kindsOn(asked), "");
        VERIFY_CONTAINS(differenceOfEquations(asked).value(), "kappa is");

        const Run lagging = runOf("[compare]\nkappa = 0.1");
        QCOMPARE(warningsOn(lagging).at(0).run, RunId::B);
        QCOMPARE(kindsOn(cured(lagging)), "");
        QCOMPARE(cured(lagging).equation(), lagging.equation());
    }

    void aBuriedSourceSaysSo() {
        QCOMPARE(kindsOn("event = [{step = 0, source = [1, 0.5]}, {step = 0, wall = [[1, 0.5]], "
                         "radius = 0.2}]"),
                 "inside_wall");
    }
};

REGISTER_TEST(WarningsTest)
#include "WarningsTest.moc"
