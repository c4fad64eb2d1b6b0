#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QTest>

namespace d2t4 {

class ExperimentTest : public QObject {
    Q_OBJECT

    static void choose(Driver& user, const QString& name, int index) {
        Q_EMIT user.find<QComboBox>(name).activated(index);
        user.settle();
    }

    static void write(Driver& user, const QString& name, const QString& text) {
        auto& edit = user.find<QLineEdit>(name);
        edit.selectAll();
        QTest::keyClicks(&edit, text);
        user.settle();
    }

private Q_SLOTS:
    void aFormulaActsAsItIsTypedAndIsOneUndo() {
        Driver user;
        user.click("startFold");
        choose(user, "startKind", 1);
        const Settings spot = user.frame().experiment->settings;
        write(user, "rho.formula", "cos(2*pi*y)");
        QCOMPARE(user.frame().experiment->settings.formula(Key::Rho), std::string("cos(2*pi*y)"));
        Driver::waitFor([&] { return !user.frame().history->samples().empty(); });
        QVERIFY(!user.frame().history->samples().back().noReference);
        user.trigger("undo");
        user.settle();
        QVERIFY(user.frame().experiment->settings == spot);
    }

    void aWrongFormulaIsMarkedAndTheRunCarriesOn() {
        Driver user;
        user.click("startFold");
        choose(user, "startKind", 1);
        write(user, "rho.formula", "x");
        user.advance(5);
        auto& edit = user.find<QLineEdit>("rho.formula");
        QTest::keyClicks(&edit, "+*2");
        user.settle();
        QVERIFY(user.find<QLabel>("rho.fault").text().startsWith("Character 3"));
        QCOMPARE(user.frame().step, 5);

        write(user, "rho.formula", "(1/y)");
        VERIFY_CONTAINS(user.find<QLabel>("rho.fault").text().toStdString(), "not finite at x = ");
        QCOMPARE(user.frame().step, 5);
    }

    void aReadyStartFollowsTheDomain() {
        Driver user;
        choose(user, "startKind", 1);
        choose(user, "domain", static_cast<int>(Domain::Hexagon));
        QCOMPARE(user.frame().openCells, 6 * 20 * 20);
        QVERIFY(user.frame().snapshot->layers.front().largest > 0.9);
    }

    void aWholeDragIsOneUndo() {
        Driver user;
        user.advance(10);
        const Equation before = user.frame().equation;
        user.dragSlider("s_j.slider", 0.75, 0.4);
        user.settle();
        const Equation after = user.frame().equation;
        QVERIFY(after != before);
        user.advance(10);
        user.trigger("undo");
        user.settle();
        QVERIFY(user.frame().equation == before);
        QCOMPARE(user.frame().step, 10);
        user.trigger("redo");
        user.settle();
        QVERIFY(user.frame().equation == after);
        QCOMPARE(user.frame().step, 20);
    }

    void theTimeSliderBringsBackTheSamePicture() {
        Driver user;
        user.advance(7);
        const auto atSeven = user.frame().snapshot->layers.front().values;
        user.advance(30);
        user.find<QSlider>("time").setValue(7);
        user.settle();
        QCOMPARE(user.frame().step, 7);
        QCOMPARE(user.frame().furthest, 37);
        QVERIFY(user.frame().snapshot->layers.front().values == atSeven);
    }
};

} // namespace d2t4

REGISTER_TEST(d2t4::ExperimentTest)
#include "ExperimentTest.moc"
