#include "tests/support/Terminal.h"

#include <QJsonArray>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

struct Refusal {
    const char* line;
    int status;
    const char* message;
};

const std::vector<Refusal> refusals{
    {"run --nx 1", 2, "nx must be a whole number from 2 to 8192, not 1."},
    {"run --alpha nan", 2, "alpha must be a number from -4 to 2"},
    {"run --s-j 1,5", 2, "Write decimals with a point."},
    {"run --kapa 1", 2, "Did you mean --kappa?"},
    {"run --s-j 1 --kappa 1", 2, "Give either s_j or kappa"},
    {"run --nx 4 --nx 5", 2, "nx is given twice"},
    {"run --nx", 2, "--nx"},
    {"run --alpha -3", 2, "No s_j gives kappa"},
    {"run --model acoustics --s-j 1", 2, "s_j belongs to diffusion"},
    {"run --fields a.txt", 2, "ends in .csv or .vtu"},
    {"run --fields a.csv --history ./a.csv", 2, "named for two outputs"},
    {"run --history a.csv --every 0", 2, "--every must be a whole number"},
    {"run --rho 0,5", 2, "at character 2: write decimals with a point"},
    {"run --rho sqrt(-x) --fields a.csv", 2, "rho is not finite at x = "},
    {"run --rho x --mode 1,1", 2, "not both"},
    {"run --wall-value 1", 2, "wall_value needs walls = fixed"},
    {"run --domain hexagon --walls fixed --mode 1,0", 2, "zero everywhere"},
    {"run --probes a.csv", 2, "--probes needs a case with"},
    {"run --profile a.csv", 2, "--profile needs a case with"},
    {"run a.toml b.toml", 2, "Did not expect \"b.toml\""},
    {"verify --nx 4", 2, "Unknown flag \"--nx\""},
    {"verfy", 2, "Did you mean verify?"},
    {"analyze --k-dx 1", 2, "--k-dx must be two numbers"},
    {"converge --meshes 10,x", 2, "--meshes must be like 10,20,40"},
    {"converge --hold rate", 2, "Did you mean rates?"},
    {"converge --s-j 2.2", 2, "Hold the rates instead"},
    {"sweep", 2, "one or two settings"},
    {"sweep --vary s_j=1:2:3 --kappa 1", 2, "not both"},
    {"sweep --vary s_j=1:2:3 --field jx --out a.csv", 2, "no error of jx"},
    {"--nx 1", 2, "nx must be"},
    {"run missing.toml", 1, "Cannot read \"missing.toml\""},
    // This run would never end, so the path must be tried first.
    {"run --steps 1e15 --fields no/a.csv", 1, "Cannot write \"no/a.csv\""},
    {"--nx 4", 1, "display"},
    {"run --image a.png", 1, "display"},
    {"run --video a.mp4", 1, "display"},
    {"run --video a.avi", 2, "ends in .mp4, .gif or .png"},
    {"run --video a.gif --fps 0", 2, "--fps must be a whole number from 1 to 50"},
    {"run --series a.vtu", 2, "ends in .pvd"},
    {"run --series a.pvd --steps 1e6", 2, "Take one every 11 steps or more"},
    {"run --series a.pvd --fields no/a.csv", 1, "Cannot write"},
};

} // namespace

class CommandLineTest : public QObject, Terminal {
    Q_OBJECT

private Q_SLOTS:
    void init() { useNewFolder(); }

    void helpAndVersion() {
        for (const char* line : {"--help", "run --help"}) {
            const Reply help = d2t4(line);
            QCOMPARE(help.status, 0);
            for (const Declaration& declaration : declarations())
                VERIFY_CONTAINS(help.out, std::string(declaration.meaning));
        }
        VERIFY_CONTAINS(d2t4("--help").out, "d2t4 verify");
        const Reply version = d2t4("--version");
        QCOMPARE(version.status, 0);
        QVERIFY(version.out.starts_with("d2t4 "));
    }

    void runPrintsThePapersCase() {
        const Reply reply = d2t4("run");
        QCOMPARE(reply.status, 0);
        VERIFY_CONTAINS(reply.out, "2.5630e-03");
        QCOMPARE(reply.err, "");
    }

    void jsonHasItsKeys() {
        const QJsonObject sound = d2t4("run --json --model acoustics --nx 10 --zeta 1e-4").json();
        for (const char* key : {"steps", "time", "triangles", "dx", "dt", "alpha", "s_j", "s_e",
                                "zeta", "c0", "mass", "seconds"})
            QVERIFY2(sound[key].isDouble(), key);
        for (const char* field : {"rho", "jx", "jy", "jx_avg", "jy_avg"})
            for (const char* measure : {"linf", "l2", "relative_linf"})
                QVERIFY2(sound["errors"][field][measure].toDouble() > 0, field);
        QCOMPARE(sound["triangles"].toInt(), 400);
        QCOMPARE(sound["time"].toDouble(), 1 / sqrt3);
        VERIFY_NEAR(sound["errors"]["jx"]["relative_linf"].toDouble() / 1.05502795e-01, 1, 1e-7);

        const QJsonObject heat = d2t4("run --json --mode 0,0 --alpha -0.5").json();
        QCOMPARE(heat["kappa"].toDouble(), 1e-3);
        QCOMPARE(heat["alpha"].toDouble(), -0.5);
        QCOMPARE(heat["mass"].toDouble(), sqrt3);
    }

    void wordsStandWhereTheTheoryHasNoNumber() {
        VERIFY_CONTAINS(d2t4("run --s-j 0").out, "No exact solution: s_j = 0 makes κ infinite.");
        VERIFY_CONTAINS(d2t4("run --model acoustics --alpha -3").out, "there is no sound");
        VERIFY_CONTAINS(d2t4("run --model acoustics --mode 1,0").out, "the exact field is zero");
        const QJsonObject json = d2t4("run --s-j 0 --json").json();
        QVERIFY(json["errors"].isNull() && json["kappa"].isNull());
    }

    void verifyShowsTheKnownDifference() {
        const Reply reply = d2t4("verify");
        QCOMPARE(reply.status, 0);
        VERIFY_CONTAINS(reply.out, "1.84e-03   2.563e-03  known difference");
        VERIFY_CONTAINS(reply.out, "35 of 36");
        const QJsonObject json = d2t4("verify --json").json();
        QVERIFY(json["passed"].toBool());
        QCOMPARE(json["columns"].toArray().size(), 12);
    }

    void flagsOverrideTheFileAndSavedCasesRepeatTheRun() {
        writeFile(path("a.toml"), "nx = 9\ns_j = 1\ntime = 5\nevent = [{step = 4, s_e = 1.2}]");
        const QJsonObject json =
            d2t4("run a.toml --nx 5 --kappa 0.01 --steps 7 --json --fields a.csv "
                 "--history h.csv --every 3 --save b.toml")
                .json();
        QCOMPARE(json["nx"].toInt(), 5);
        QCOMPARE(json["kappa"].toDouble(), 0.01);
        QCOMPARE(json["s_e"].toDouble(), 1.2);
        std::string steps;
        for (const CsvRecord& record : readCsv(path("h.csv")))
            steps += record.text("step");
        QCOMPARE(steps, "0367");

        QCOMPARE(d2t4("run b.toml --fields b.csv").status, 0);
        QCOMPARE(contentsOf(path("b.csv")), contentsOf(path("a.csv")));
        VERIFY_CONTAINS(d2t4("run a.toml --history a.toml").err, "would overwrite the case");
    }

    void domainsWallsAndFormulasHaveFlags() {
        const QJsonObject table =
            d2t4("run --json --domain triangle --walls fixed --nx 10 --s-j 1.2 --s-e 1.2 "
                 "--steps 50")
                .json();
        VERIFY_NEAR(table["errors"]["rho"]["relative_linf"].toDouble(), 6.9114e-3, 5e-8);
        QCOMPARE(table["triangles"].toInt(), 100);
        const QJsonObject typed = d2t4("run --json --rho -sin(2*pi*y)^2").json();
        VERIFY_NEAR(typed["mass"].toDouble(), -sqrt3 / 2, 1e-12);
        QVERIFY(typed["errors"].isObject());
        VERIFY_CONTAINS(d2t4("run --rho x<1").out, "No exact solution: the start is too rough");
    }

    void probesAndProfileAreWrittenBesideTheExactValues() {
        writeFile(path("a.toml"), "event = [{step = 2, probe = [0.4, 0.25]},"
                                  "{step = 0, profile = [[0, 0.26], [1, 0.26]]}]");
        QCOMPARE(d2t4("run a.toml --steps 5 --every 2 --probes p.csv --profile q.csv").status, 0);
        std::string steps;
        for (const CsvRecord& record : readCsv(path("p.csv"))) {
            steps += record.text("step");
            VERIFY_NEAR(record.number("rho"), record.number("rho_exact"), 0.01);
        }
        QCOMPARE(steps, "245");
        const auto profile = readCsv(path("q.csv"));
        QVERIFY(profile.size() > 40);
        const double decay = std::exp(-1e-3 * 16 * pi * pi / 3 * 5 / (20 * sqrt3));
        for (const CsvRecord& record : profile) {
            const double x = record.number("x");
            const double exact =
                std::sin(2 * pi * x / sqrt3) * std::sin(2 * pi * record.number("y"));
            VERIFY_NEAR(record.number("distance"), x, 1e-14);
            VERIFY_NEAR(record.number("rho_exact"), decay * exact, 1e-12);
            VERIFY_NEAR(record.number("rho"), decay * exact, 0.01);
        }
    }

    void probeInAWallAndASolidDomainGetASentence() {
        writeFile(path("a.toml"), "event = [{step = 0, wall = [[1, 0.5]], radius = 0.2},"
                                  "{step = 1, probe = [1, 0.5]}]");
        const Reply buried = d2t4("run a.toml --probes p.csv");
        QCOMPARE(buried.status, 0);
        VERIFY_CONTAINS(buried.err, "The probe at (1, 0.5) is inside a wall");
        QCOMPARE(readCsv(path("p.csv")).back().text("rho"), "");

        writeFile(path("a.toml"), "event = [{step = 3, wall = [[1, 0.5]], radius = 2}]");
        const Reply solid = d2t4("run a.toml --fields f.csv");
        QCOMPARE(solid.status, 2);
        VERIFY_CONTAINS(solid.err, "at step 3 would paint the whole domain solid");
        QVERIFY(!files().contains("f.csv"));
    }

    void divergenceHasItsOwnStatus() {
        const Reply reply = d2t4("run --nx 8 --s-j 2.1 --steps 100000 --json");
        QCOMPARE(reply.status, 3);
        VERIFY_CONTAINS(reply.err, "s_j = 2.1 is outside its stable range");
        QVERIFY(reply.json().value("diverged").toBool());
    }

    void refusalNamesTheCauseAndLeavesNoFile_data() {
        QTest::addColumn<int>("index");
        for (int index = 0; index < std::ssize(refusals); ++index)
            QTest::newRow(refusals[index].line) << index;
    }

    void refusalNamesTheCauseAndLeavesNoFile() {
        QFETCH(int, index);
        const Reply reply = d2t4(refusals[index].line);
        VERIFY_CONTAINS(reply.err, refusals[index].message);
        QCOMPARE(reply.status, refusals[index].status);
        QCOMPARE(reply.out, "");
        QCOMPARE(files(), QStringList());
    }

    void meshTooLargeForTheMemoryIsRefused() {
        for (const char* line : {"run --nx 8192", "run --nx 3000"}) {
            const Reply reply = d2t4(line, {RLIMIT_DATA, 1 << 30});
            QCOMPARE(reply.status, 2);
            VERIFY_CONTAINS(reply.err, "MB of memory, and only");
        }
    }

    void aLessonsNameIsACase() {
        const QJsonArray list = QJsonDocument::fromJson(d2t4("lessons --json").out.c_str()).array();
        QCOMPARE(list.first()["name"], "particles");
        QCOMPARE(d2t4("run drum --json").json()["domain"], "triangle");
        VERIFY_CONTAINS(d2t4("run drun").err, "Did you mean drum?");
        writeFile(path("drum"), "nx = 3");
        QCOMPARE(d2t4("run drum --json").json()["nx"], 3);
    }

    void analyzeGivesTheSpectrum() {
        const QJsonObject json = d2t4("analyze --s-j 1.25 --k-dx 0.5,0.2 --json").json();
        QCOMPARE(json["eigenvalues"].toArray().size(), 8);
        VERIFY_NEAR(json["eigenvalues"][0][0].toDouble(), 0.978360859, 1e-9);
        VERIFY_NEAR(json["quartic_s_e"].toDouble(), 1.25, 1e-14);
        QCOMPARE(json["stable"], true);
        const Reply singular = d2t4("analyze --s-j 1.57 --s-e 0 --alpha 1.05");
        QCOMPARE(singular.status, 0);
        VERIFY_CONTAINS(singular.out, "s_e = 0 the energy never relaxes");
    }

    void convergeGivesThePapersOrders() {
        const QJsonObject json = d2t4("converge --model acoustics --out a.csv --json").json();
        VERIFY_NEAR(json["orders"]["rho"].toDouble(), 2.44, 0.005);
        VERIFY_NEAR(json["orders"]["jx"].toDouble(), 1.01, 0.005);
        QCOMPARE(readCsv(path("a.csv")).at(2).number("rho"),
                 json["runs"][2]["errors"]["rho"]["relative_linf"].toDouble());
        QCOMPARE(d2t4("converge --s-j 2.5 --hold rates --steps 400").status, 3);
    }

    void sweepMarksWhatDiverges() {
        QCOMPARE(
            d2t4("sweep --vary s_j=1.5:2.5:2 --vary alpha=-1:0:3 --steps 200 --out a.csv").status,
            0);
        const auto rows = readCsv(path("a.csv"));
        QCOMPARE(rows.size(), 6U);
        QCOMPARE(rows[1].text("status") + rows[1].text("rho_linf"), "diverged");
        const QJsonObject single = d2t4("run --s-j 1.5 --alpha -0.5 --steps 200 --json").json();
        VERIFY_NEAR(rows[2].number("rho_linf"), single["errors"]["rho"]["linf"].toDouble(), 1e-14);
    }

    void threadsChangeNoDigit() {
        QCOMPARE(d2t4("run --nx 200 --threads 1 --history one.csv --every 50").status, 0);
        QCOMPARE(d2t4("run --nx 200 --threads 3 --history three.csv --every 50").status, 0);
        QCOMPARE(contentsOf(path("one.csv")), contentsOf(path("three.csv")));
        VERIFY_CONTAINS(d2t4("run --threads 0").err, "--threads must be a whole number from 1");
    }

    void failedWriteKeepsTheOldFile() {
        writeFile(path("a.csv"), "old");
        const Reply reply = d2t4("run --fields a.csv", {RLIMIT_FSIZE, 10'000});
        QCOMPARE(reply.status, 1);
        VERIFY_CONTAINS(reply.err, "Cannot write \"a.csv\"");
        QCOMPARE(contentsOf(path("a.csv")), "old");
        QCOMPARE(files(), QStringList("a.csv"));
    }

    void interruptionLeavesNoFile() {
        QProcess process;
        start(process, "run --steps 1e15 --history a.csv");
        QVERIFY(process.waitForStarted());
        QTRY_VERIFY_WITH_TIMEOUT(!files().isEmpty(), 30'000);
        process.terminate();
        QCOMPARE(finish(process).status, 130);
        QCOMPARE(files(), QStringList());
    }
};

REGISTER_TEST(CommandLineTest)
#include "CommandLineTest.moc"
