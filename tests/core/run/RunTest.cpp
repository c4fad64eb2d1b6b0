#include "core/base/Parallel.h"
#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

class RunTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void tinyFieldsKeepTheirErrorsAndNorm() {
        const Sample plain = measure(runOf("rho = 'sin(2*pi*y)'", 10));
        const Sample tiny = measure(runOf("rho = '1e-170*sin(2*pi*y)'", 10));
        QVERIFY(!tiny.noReference);
        VERIFY_NEAR(1e170 * tiny.totals.norm.value(), plain.totals.norm.value(), 1e-13);
        VERIFY_NEAR(1e170 * tiny.errors[0].l2, plain.errors[0].l2, 1e-13);
        VERIFY_NEAR(1e200 * length({3e-200, 4e-200}), 5, 1e-14);

        const Sample decayed = measure(runOf("kappa = 0.01\nnx = 8", 50'000));
        const FieldError error = decayed.errors[0];
        QVERIFY(error.linf > 0 && error.linf < 1e-200);
        QVERIFY(error.l2 > error.linf / 16 && error.l2 < 1.32 * error.linf);
        QVERIFY(decayed.totals.norm.value() > 0.99 * error.l2);
    }

    void eventActsBeforeTheStepThatFollows() {
        constexpr std::string_view changing = "nx = 5\nevent = [{step = 4, s_j = 1.1}]";
        QVERIFY(distance(runOf(changing, 4).state(), runOf("nx = 5", 4).state()) == 0);
        QVERIFY(distance(runOf(changing, 5).state(), runOf("nx = 5", 5).state()) > 1e-4);
        QCOMPARE(runOf(changing, 4).parameters().sJ, 1.1);
    }

    void runIsAFunctionOfItsCase() {
        Random random(1);
        constexpr std::array keys{Key::SJ, Key::SE, Key::Alpha, Key::Kappa};
        Run run = runOf("nx = 5");
        for (int change = 0; change < 200; ++change) {
            run.advance(random.whole(0, 2));
            run.act(Tune{keys[random.whole(0, 3)], random.real(0.01, 0.9)});
        }
        const Run replayed = runOf(formatCase(*run.experiment()), run.step());
        QVERIFY(replayed.equation() == run.equation());
        QVERIFY(distance(replayed.state(), run.state()) == 0);
        QVERIFY(measure(replayed).errors[0].linf == measure(run).errors[0].linf);
    }

    void dragWithinAStepLeavesOneEventAndDropsLaterOnes() {
        Run run = runOf("nx = 3\nevent = [{step = 8, kappa = 0.1}, {step = 9, s_e = 1}]", 2);
        for (const double value : {1.0, 1.1, 1.2})
            run.act(Tune{Key::SJ, value});
        const std::vector<Event> wanted{{2, Tune{Key::SJ, 1.2}}, {9, Tune{Key::SE, 1}}};
        QVERIFY(run.experiment()->events == wanted);
    }

    void refusedChangeChangesNothing() {
        Run run = runOf("model = 'acoustics'\nnx = 3\ns_e = 1\nalpha = 1", 2);
        const Equation before = run.equation();
        const auto refusal = [&](Tune tune) {
            return refusalOf<InputError>([&] { run.act(tune); });
        };
        VERIFY_CONTAINS(refusal({Key::SJ, 1}), "s_j belongs to diffusion");
        VERIFY_CONTAINS(refusal({Key::Zeta, 1e-3}), "No s_e gives zeta = 0.001");
        VERIFY_CONTAINS(refusal({Key::SE, std::nan("")}), "s_e must be a number");
        VERIFY_CONTAINS(refusal({Key::Nx, 10}), "nx cannot change during a run");
        QVERIFY(run.equation() == before);
        QVERIFY(run.experiment()->events.empty());
    }

    void blowUpStopsWhileAllIsFinite_data() {
        QTest::addColumn<QString>("toml");
        QTest::addColumn<QString>("fault");
        QTest::newRow("s_j") << "s_j = 2.1"
                             << "s_j = 2.1 is outside its stable range, 0 to 2";
        QTest::newRow("s_e") << "model = 'acoustics'\ns_e = 2.1"
                             << "s_e = 2.1 is outside";
        QTest::newRow("high alpha") << "s_j = 1.57\nalpha = 1.05"
                                    << "alpha = 1.05 is outside";
        QTest::newRow("low alpha") << "s_j = 1.57\nalpha = -3.2"
                                   << "stable range, -3 to 1";
        QTest::newRow("all") << "s_j = 2.5\ns_e = 2.5\nalpha = -4"
                             << "; alpha = -4 is outside";
    }

    void blowUpStopsWhileAllIsFinite() {
        QFETCH(QString, toml);
        QFETCH(QString, fault);
        Run run = runOf("nx = 8\n" + toml.toStdString(), 100'000);
        QVERIFY(run.diverged());
        QVERIFY(std::isfinite(measure(run).totals.absoluteMass));
        VERIFY_CONTAINS(describeDivergence(run.step(), run.parameters()), fault.toStdString());
        VERIFY_CONTAINS(refusalOf<InputError>([&] { run.act(Tune{Key::SE, 1}); }), "blown up");

        Run stepwise(*run.experiment());
        for (int step = 0; step < run.step() + 20; ++step)
            stepwise.advance(1);
        QCOMPARE(stepwise.step(), run.step());
    }

    void edgeOfTheStableRangeStaysBounded() {
        for (const char* toml : {"s_j = 2\ns_e = 2", "model = 'acoustics'\ns_e = 0", "s_j = 0"}) {
            const Run run = runOf(std::string(toml) + "\nnx = 4", 5000);
            QCOMPARE(run.step(), 5000);
            QVERIFY(largestPopulation(run.state()) < 2);
        }
    }

    void restartHoldsTheCoefficientOrTheRates() {
        const Case before = parseCase("nx = 10\nevent = [{step = 3, s_j = 1.25, alpha = 0}]");
        const Equation old = equationAt(before, 3);
        const auto refined = [&](Hold hold) {
            return edited(restarted(before, 5, hold), Settings().set(Key::Nx, 40.0));
        };
        QVERIFY(refined(Hold::Rates).events.empty());
        QVERIFY(refined(Hold::Rates).settings.equation().parameters == old.parameters);
        const Equation held = refined(Hold::Coefficient).settings.equation();
        QCOMPARE(held.coefficient().value(), old.coefficient().value());
        QCOMPARE(sigma(held.parameters.sJ), 4 * sigma(1.25));
        QVERIFY(restarted(before, 2, Hold::Coefficient).settings.number(Key::Kappa) == 1e-3);
        // A negative κ cannot be held.
        QCOMPARE(restarted(parseCase("s_j = 2.1"), 0, Hold::Coefficient).settings.number(Key::SJ),
                 2.1);
    }

    void changeOfModelDropsWhatNoLongerFits() {
        const Case sound = edited(parseCase("s_j = 1.2\ns_e = 1.1\nalpha = 1.2"),
                                  Settings().set(Key::Model, Model::Acoustics));
        QVERIFY(sound.settings.equation() == runOf("model = 'acoustics'").equation());
        const Case heat = edited(parseCase("model = 'acoustics'\nzeta = 0.1"),
                                 Settings().set(Key::Model, Model::Diffusion));
        QVERIFY(heat.settings.equation() == runOf("").equation());
    }

    void timeIsRoundedToTheNearestStep() {
        QVERIFY(parseCase("nx = 10\ntime = 0.577").settings.end() == 10);
        QVERIFY(parseCase("nx = 10\ntime = 0.577\nlambda = 2").settings.end() == 20);
        QVERIFY(!parseCase("").settings.end());
    }

    void threadsDoNotChangeTheNumbers() {
        const auto sampleWith = [](int threads) {
            setThreadCount(threads);
            return measure(runOf("model = 'acoustics'\nnx = 161", 2));
        };
        const Sample one = sampleWith(1);
        const Sample many = sampleWith(4);
        setThreadCount(0);
        QVERIFY(one.totals.mass == many.totals.mass);
        QVERIFY(one.errors.back().l2 == many.errors.back().l2);
    }
};

REGISTER_TEST(RunTest)
#include "RunTest.moc"
