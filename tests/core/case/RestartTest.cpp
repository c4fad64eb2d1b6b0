#include "core/case/Restart.h"
#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"

#include <QTest>

using namespace d2t4;
using namespace d2t4::testing;

class RestartTest : public QObject {
    Q_OBJECT

    const Case scripted = parseCase("s_j = 1.8\n[[event]]\nstep = 10\ns_j = 1.2\n"
                                    "[[event]]\nstep = 15\nwall = [[0.5, 0.5]]");

    Case afterActing(const std::vector<Action>& actions) const {
        Run run(scripted);
        run.advance(20);
        for (const Action& action : actions)
            run.act(action);
        return *run.experiment();
    }

private Q_SLOTS:
    void theScriptAndTheSpellingStay() {
        const Stroke eraser{Brush::Erase, 0.1, {{0.5, 0.5}}};
        const Case fresh =
            rewound(afterActing({Probe{{1, 0.5}}, Tune{Key::SE, 1.1}, eraser, Pulse{{1, 0.2}}}), 20,
                    scripted.events);
        QVERIFY(fresh.settings == parseCase("s_j = 1.8\ns_e = 1.1").settings);
        const std::vector<Event> wanted{
            {0, Probe{{1, 0.5}}}, scripted.events[0], scripted.events[1], {15, eraser}};
        QVERIFY(fresh.events == wanted);
        QVERIFY(rewound(scripted, 20, scripted.events) == scripted);
    }

    void aRestartStartsFromWhatTheUserSet() {
        const Case fresh = rewound(afterActing({Tune{Key::SJ, 1.5}}), 20, scripted.events);
        QCOMPARE(fresh.settings.number(Key::SJ), 1.5);
        QVERIFY(fresh.events == std::vector{scripted.events[1]});
    }

    void anOpeningDropsNothing() {
        const Case worked = afterActing({Tune{Key::SJ, 1.5}, Pulse{{1, 0.2}}});
        QVERIFY(asOpening(worked, scripted.events) == worked);
    }

    void aNewMeshKeepsTheScriptAndANewModelItsWalls() {
        const Case finer = rewoundWith(scripted, 20, scripted.events, parseCase("nx = 40").settings,
                                       Hold::Coefficient);
        QVERIFY(finer.events == scripted.events);
        VERIFY_NEAR(finer.settings.equation().coefficient().value(),
                    scripted.settings.equation().coefficient().value(), 1e-18);
        const Case sound = rewoundWith(scripted, 20, scripted.events,
                                       parseCase("model = 'acoustics'").settings, Hold::Rates);
        validate(sound);
        QVERIFY(sound.events == std::vector{scripted.events[1]});
    }

    void anAlphaWithNoKappaKeepsTheRate() {
        Run run({});
        run.act(Tune{Key::Alpha, -3.2});
        QVERIFY(rewound(*run.experiment(), 0, {}).settings.equation() == run.equation());
    }
};

REGISTER_TEST(RestartTest)
#include "RestartTest.moc"
