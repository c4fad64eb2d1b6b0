#include "core/casefile/CaseText.h"
#include "core/course/Link.h"
#include "core/formula/Number.h"
#include "core/study/Sweep.h"
#include "tests/support/Checks.h"

#include <QTest>

using namespace d2t4;
using namespace d2t4::testing;

class NumberTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void flagsFilesAndLinksReadTheSameSums() {
        for (const auto& [text, value] :
             std::map<std::string, double>{{"4/3", 4.0 / 3},
                                           {"2-sqrt(2)", 2 - std::sqrt(2.0)},
                                           {"π/2", pi / 2},
                                           {"max(1,2)/2", 1},
                                           {"2**-1", 0.5},
                                           {" 1e0 ", 1}}) {
            QCOMPARE(std::get<double>(declarationOf(Key::SJ).parse(text)), value);
            const Case read = parseCase(QString("s_j = '%1'\n[view]\nzoom = '%1'\npan = ['%1', 0]")
                                            .arg(text.c_str())
                                            .toStdString());
            const auto link = std::get<SetLink>(parseLink(
                QString("set:s_j=%1&zoom=%1&pan=%1,0").arg(text.c_str()).toStdString(), {}, {}));
            QCOMPARE(read.settings.number(Key::SJ), value);
            QVERIFY(read.view.zoom == value && read.view.pan.x == value);
            QVERIFY(link.settings == read.settings && link.view == read.view);
            QCOMPARE(SweepAxis::parse("s_j=" + text + ":2:2^3").span.low, value);
        }
        QCOMPARE(parseCase("nx = '2^5'").settings.nx(), 32);
        QCOMPARE(parseCase("steps = '12\u202F000'").settings.end(), 12000);
        QVERIFY((parseCase("mode = 'max(1,2),6/2'").settings.mode() == Mode{2, 3}));
    }

    void refusalsLeadToTheRightSpelling() {
        const auto flag = [](Key key, const char* text) {
            return refusalOf<SettingError>([&] { declarationOf(key).parse(text); });
        };
        for (const char* text : {"1,000", "1'000"})
            QVERIFY(flag(Key::Steps, text).ends_with("Leave out the thousands separator: 1000."));
        VERIFY_CONTAINS(flag(Key::Steps, "1.500"), "separator: 1500.");
        VERIFY_CONTAINS(flag(Key::Steps, "1.000.000"), "separator: 1000000.");
        QVERIFY(flag(Key::Steps, "1,5").find("point") == std::string::npos);
        QVERIFY(flag(Key::Kappa, "0,001").ends_with("not \"0,001\". Write decimals with a point."));
        VERIFY_CONTAINS(flag(Key::SJ, "10/2"), "not \"10/2\", which is 5.");
        VERIFY_CONTAINS(flag(Key::SJ, "sqrt(-1)"), "which has no value");
        VERIFY_CONTAINS(flag(Key::SJ, "2*x"), "no variables");
        VERIFY_CONTAINS(flag(Key::SJ, "log(8,2)/3"), "\"8, 2\" with a space");
        VERIFY_CONTAINS(flag(Key::SJ, "2pi"), "* is missing");

        const auto file = [](const char* toml) {
            return refusalOf<InputError>([&] { parseCase(toml); });
        };
        for (const char* toml : {"s_j = 4/3", "s_j = 2-sqrt(2)", "s_j = max(1,2)", "s_j = pi/2"})
            VERIFY_CONTAINS(file(toml), "line 1: Put a sum in quotes");
        VERIFY_CONTAINS(file("[[event]]\nstep = 0\nprobe = [1/2, 0.5]"), "Put each sum in quotes");
        VERIFY_CONTAINS(file("rho = 1<x<1.5"), "formulas in quotes");
        VERIFY_CONTAINS(file("steps = 1 000"), "Leave out the thousands separator");
    }

    void aPointBeforeThreeDigitsIsWarnedAbout() {
        QCOMPARE(declarationOf(Key::Steps).warningOn("1.000"),
                 "steps = 1.000 was read as 1. For 1000, leave out the point.");
        QVERIFY(!declarationOf(Key::Steps).warningOn("1.0") &&
                !declarationOf(Key::SJ).warningOn("1.000"));
        const std::string toml = "s_j = 1.000\nsteps = 2.000\n[[event]]\nstep = '1.000'\ns_j = 1";
        const std::vector<std::string> warnings = warningsOn({parseCase(toml), toml});
        QCOMPARE(warnings.size(), 2U);
        VERIFY_CONTAINS(warnings[0], "line 2: steps = 2.000 was read as 2.");
        VERIFY_CONTAINS(warnings[1], "line 4: step = 1.000 was read as 1.");
    }

    void aManualRangeAloneIsUsed() {
        const ViewSettings view = parseCase("[view]\nmanual_range = [0, 2]").view;
        QVERIFY(view.range == RangeRule::Manual && view.manualRange.high == 2);
        QVERIFY(std::get<SetLink>(parseLink("set:manual_range=0,2", {}, {})).view == view);
        for (const char* toml : {"[view]\nrange = 'auto'\nmanual_range = [0, 2]",
                                 "[view]\nmanual_range = [0, 2]\nrange = 'auto'"})
            QVERIFY(parseCase(toml).view.range == RangeRule::Auto);
    }
};

REGISTER_TEST(NumberTest)
#include "NumberTest.moc"
