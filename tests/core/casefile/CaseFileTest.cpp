#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"

#include <QTemporaryDir>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

struct BadCase {
    const char* toml;
    const char* message;
};

const std::vector<BadCase> badCases{
    {"nx = 1", "line 1: nx must be a whole number from 2 to 8192, not 1."},
    {"\nnx = 8193", "line 2: nx must be a whole number from 2 to 8192, not 8193."},
    {"nx = 2.5", "nx must be a whole number"},
    {"nx = true", "nx must be a whole number"},
    {"s_j = 3", "s_j must be a number from -0.1 to 2.5, not 3."},
    {"s_j = '1,5'", "Write decimals with a point."},
    {"alpha = nan", "alpha must be a number from -4 to 2, not nan."},
    {"kappa = inf", "kappa must be a number from 0 to"},
    {"kappa = -1e-3", "kappa must be a number from 0 to"},
    {"lambda = 0", "lambda must be a number from"},
    {"steps = -1", "steps must be a whole number from 0"},
    {"time = 1e12\nlambda = 1e6", "would take more than"},
    {"mode = [1]", "mode must be two whole numbers"},
    {"mode = [1, 1.5]", "mode must be two whole numbers"},
    {"mode = 1", "mode must be two whole numbers"},
    {"model = 'acoustic'", "Did you mean acoustics?"},
    {"model = 1", "model must be diffusion or acoustics."},
    {"kapa = 1", "Unknown key \"kapa\". Did you mean kappa?"},
    {"viscosity = 1", "Use model, nx, alpha"},
    {"s_j = 1\nkappa = 1", "line 2: Give either s_j or kappa, not both."},
    {"steps = 1\ntime = 1", "Give either steps or time"},
    {"s_j = 1\nS-J = 1", "is given twice"},
    {"zeta = 1", "zeta belongs to acoustics"},
    {"model = 'acoustics'\nkappa = 1", "line 2: kappa belongs to diffusion"},
    {"alpha = -3\nkappa = 1", "line 2: No s_j gives kappa = 1 when alpha = -3"},
    {"alpha = -3.5", "that needs alpha above -3"},
    {"model = 'acoustics'\nalpha = 1", "that needs alpha below 1"},
    {"format = 2\nnovelty = 1", "Open it with a newer d2t4."},
    {"format = 0", "format must be 1."},
    {"nx = 4\nalpha =", "line 2: "},
    {"# κ\ntitle = 'caf\xE9'", "line 2: A character here is not UTF-8"},
    {"\xFF\xFEn", "Save the file as UTF-8."},
    {"nx = 4\ns_j = 1,5", "line 2: Write decimals with a point"},
    {"steps = 1,000", "thousands without a comma"},
    {"[[event]]\nstep = 0\npulse = [0,5, 0,25]",
     "line 3: pulse must be a point such as [0.5, 0.25], with decimal points"},
    {"\nmodel = “acoustics”", "line 2: Use straight quotes"},
    {"model = \x93"
     "acoustics\x94",
     "line 1: Use straight quotes"},
    {"model = acoustics", "line 1: Put words and formulas in quotes."},
    {"s_j = .5", "a digit on each side"},
    {"[view]\nedges = True", "line 2: Write true and false in lower case."},
    {"format = 7", "This case is in format 7, and this version of d2t4 reads format 1."},
    {"title = 3", "title must be text"},
    {"[event]\nstep = 1", "each headed [[event]]"},
    {"[[event]]\ns_j = 1", "An event needs a step"},
    {"[[event]]\nstep = 1", "does nothing"},
    {"[[event]]\nstep = -1\ns_j = 1", "line 2: step must be a whole number"},
    {"[[event]]\nstep = 1\nnx = 4", "line 3: nx cannot change during a run"},
    {"[[event]]\nstep = 1\ns_j = 9", "line 3: s_j must be"},
    {"[[event]]\nstep = 7\nalpha = -3\nkappa = 1", "Event at step 7: No s_j gives"},
    {"[view]\nzom = 2", "Did you mean zoom?"},
    {"[view]\nfield = 'heat'", "field must be rho, jx"},
    {"[view]\nmanual_range = [1, 1]", "the smaller first"},
};

} // namespace

class CaseFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void readsSettingsAndEvents() {
        const Case read =
            parseCase("format = 1\nmodel = 'diffusion'\nnx = 40\ns_j = 1.5\nmode = [2, 1]\n"
                      "[[event]]\nstep = 100\nkappa = 0.1\nalpha = 0\n"
                      "[[event]]\nstep = 50\ns_j = 1.2\n");
        QCOMPARE(read.settings.nx(), 40);
        QVERIFY((read.settings.mode() == Mode{2, 1}));
        QVERIFY((read.settings.equation().parameters == Parameters{1, -1, 1.5, 1.9}));
        const std::vector<Event> wanted{
            {50, Tune{Key::SJ, 1.2}}, {100, Tune{Key::Alpha, 0}}, {100, Tune{Key::Kappa, 0.1}}};
        QVERIFY(read.events == wanted);
    }

    void readsWhatPeopleType() {
        QVERIFY(parseCase("\xEF\xBB\xBFModel = ' Acoustics'\r\nS-E = '+1.5'\r\nalpha = '−0.5'\r\n"
                          "nx = 1e1\r\nmode = '2, 1'") ==
                parseCase("model = 'acoustics'\ns_e = 1.5\nalpha = -0.5\nnx = 10\nmode = [2, 1]"));
    }

    void everythingSurvivesARoundTrip() {
        Random random(1);
        for (int trial = 0; trial < 50; ++trial) {
            const auto model = static_cast<Model>(trial % 2);
            Case written;
            Settings& settings = written.settings;
            settings.set(Key::Model, model)
                .set(Key::Nx, static_cast<double>(random.whole(2, 8192)));
            settings.set(Key::Alpha, random.real(-2, 0)).set(Key::Lambda, random.real(1e-3, 9));
            settings.set(Key::Mode, Mode{random.whole(0, 9), random.whole(0, 9)}).set(Key::SE, 2.0);
            settings.set(trial % 3 == 0 ? rateKey(model) : coefficientKey(model),
                         random.real(0, 1e-5));
            settings.set(Key::Domain, static_cast<Domain>(trial / 2 % 4));
            settings.set(Key::Walls, WallKind::Reflecting).set(Key::Start, StartKind::Equilibrium);
            settings.set(trial % 5 == 0 ? Key::Time : Key::Steps, 1e6 * trial);
            written.events = {{0, Tune{Key::SE, random.real(0, 2)}},
                              {1'000'000'000'000, Tune{coefficientKey(model), random.real(0, 1)}},
                              {1'000'000'000'000, Tune{Key::Alpha, random.real(-4, 2)}}};
            written.view = {.field = Field::Speed,
                            .source = Source::Difference,
                            .split = true,
                            .range = RangeRule::Manual,
                            .manualRange = {-1e-20, 3},
                            .zoom = random.real(1, 9),
                            .pan = {random.real(-1, 1), 0}};
            written.title = "κ \"quoted\" \\ \t 007";
            written.text = "\nTwo\r\nlines \"\"\" \\\n  \x01\"";
            QVERIFY(parseCase(formatCase(written)) == written);
        }
    }

    void defaultsAreWrittenOut() {
        VERIFY_CONTAINS(formatCase({}), "kappa = 0.001\ns_e = 1.9\nmode = [1, 1]\n");
        QVERIFY(parseCase(formatCase({})).settings.equation() == Settings().equation());
    }

    void emptyFileIsNoCase() {
        const QTemporaryDir folder;
        const Path path = folder.filePath("a.toml").toStdString();
        writeFile(path, "\n");
        VERIFY_CONTAINS(refusalOf<InputError>([&] { loadCase(path); }), "The file is empty.");
    }

    void badInputIsNamed_data() {
        QTest::addColumn<QByteArray>("toml");
        QTest::addColumn<QByteArray>("message");
        for (const BadCase& bad : badCases)
            QTest::newRow(QByteArray(bad.toml).toPercentEncoding(" =[],").constData())
                << QByteArray(bad.toml) << QByteArray(bad.message);
    }

    void badInputIsNamed() {
        QFETCH(QByteArray, toml);
        QFETCH(QByteArray, message);
        VERIFY_CONTAINS(refusalOf<InputError>([&] { validate(parseCase(toml.toStdString())); }),
                        message.toStdString());
    }
};

REGISTER_TEST(CaseFileTest)
#include "CaseFileTest.moc"
