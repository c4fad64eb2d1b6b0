#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QButtonGroup>
#include <QFocusFrame>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// Tab stops once in a group of buttons, and the arrow keys move within it.
const QObject* groupOf(const QWidget& widget) {
    const auto* button = qobject_cast<const QAbstractButton*>(&widget);
    return button != nullptr && button->group() != nullptr
               ? static_cast<const QObject*>(button->group())
               : &widget;
}

bool isControl(const QWidget& widget) {
    constexpr std::array kinds{"QAbstractButton", "QLineEdit",      "QSlider",     "QComboBox",
                               "QTabBar",         "QTextBrowser",   "QListWidget", "QTreeWidget",
                               "d2t4::Plot",      "d2t4::FieldView"};
    return widget.isVisible() && widget.isEnabled() &&
           std::ranges::any_of(kinds, [&](const char* kind) { return widget.inherits(kind); });
}

} // namespace

class KeyboardTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyToolWorksThroughTheCursor() {
        Driver driver(parseCase("domain = 'channel'"));
        const auto use = [&](const QString& tool, bool drags) {
            driver.trigger("tool." + tool);
            QWidget* picture = &driver.fieldView();
            QCOMPARE(driver.window.focusWidget(), picture);
            QTest::keyClick(picture, Qt::Key_Up);
            QTest::keyClick(picture, Qt::Key_Return, drags ? Qt::ControlModifier : Qt::NoModifier);
            for (int press = 0; press < 6 && drags; ++press)
                QTest::keyClick(picture, press % 6 < 4 ? Qt::Key_Right : Qt::Key_Down);
            if (drags)
                QTest::keyClick(picture, Qt::Key_Return);
            driver.settle();
        };
        const auto last = [&] { return driver.frame().experiment->events.back().action; };
        use("pulse", false);
        const Vec2 at = std::get<Pulse>(last()).at;
        QVERIFY(std::abs(at.x - sqrt3 / 2) < 0.01 && at.y > 0.51 && at.y < 0.56);
        use("probe", false);
        QCOMPARE(driver.frame().instruments.probes.size(), 1U);
        use("source", false);
        QCOMPARE(driver.frame().sources.list().size(), 1U);
        use("profile", true);
        QVERIFY(driver.frame().instruments.profile->to.x >
                driver.frame().instruments.profile->from.x + 0.05);
        use("medium", true);
        QVERIFY(std::holds_alternative<MediumPatch>(last()));
        use("wall", true);
        QVERIFY(std::get<Stroke>(last()).points.size() > 1);
        use("eraser", false);
        QVERIFY(std::get<Stroke>(last()).brush != Brush::Draw);
        use("inspect", false);
        QVERIFY(driver.window.view().settings().inspected.x > 1.1);
    }

    void theMapIsPickedFromTheKeyboard() {
        Driver driver(parseCase("nx = 4\nview.panel = 'map'"));
        auto& plot = driver.find<Plot>("map");
        Driver::waitFor([&] { return plot.chart().heat.has_value(); });
        for (int press = 0; press < 16; ++press)
            QTest::keyClick(&plot, Qt::Key_Left);
        QTest::keyClick(&plot, Qt::Key_Return);
        driver.settle();
        VERIFY_NEAR(driver.frame().equation.parameters.sJ, 0.45, 0.05);
        VERIFY_NEAR(driver.frame().equation.parameters.sE, 1, 0.05);
    }

    void tabReachesEverythingAndEverythingSaysWhatItIs() {
        Driver driver(parseCase(
            "text = '[A link](set:nx=9)'\nmodel = 'acoustics'\ndomain = 'polygon'\noutline = '0,0; "
            "1,0; 0,1'\nwalls = 'open'\nnx = 6\nview.inspect = true\nview.inspected = [0.2, 0.2]"));
        driver.window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&driver.window));
        driver.click("domainFold");
        driver.click("startFold");
        QStringList faults;
        for (int panel = 0; panel < std::ssize(panelNames); ++panel) {
            driver.window.view().set(&ViewSettings::panel, static_cast<Panel>(panel));
            driver.trigger(
                std::array{"tool.source", "tool.medium", "tool.wall", "tool.outline"}[panel % 4]);
            // The Cancel button of background work comes and goes by itself, so only a control that
            // is there both before and after the round of tabs must have been reached.
            QSet<const QObject*> before;
            for (QWidget* widget : driver.window.findChildren<QWidget*>())
                if (isControl(*widget) || !widget->objectName().endsWith(".cancel"))
                    before << widget;
            QSet<const QObject*> reached;
            for (int press = 0; press < 130; ++press) {
                QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
                reached << QApplication::focusWidget() << groupOf(*QApplication::focusWidget());
            }
            QCoreApplication::sendPostedEvents();
            QCOMPARE(driver.window.findChild<QFocusFrame*>()->widget(),
                     QApplication::focusWidget());
            for (QWidget* widget : driver.window.findChildren<QWidget*>()) {
                if (!isControl(*widget))
                    continue;
                const QString name = QString("%1 %2 %3")
                                         .arg(widget->metaObject()->className(),
                                              widget->objectName(), widget->toolTip().left(30));
                if (before.contains(widget) && !reached.contains(widget) &&
                    !reached.contains(groupOf(*widget)))
                    faults << name + " is not reached";
                const QAccessibleInterface* seen = QAccessible::queryAccessibleInterface(widget);
                if (seen->text(QAccessible::Name).isEmpty() && !widget->inherits("QComboBox"))
                    faults << name + " has no name";
                if (seen->role() == QAccessible::Client)
                    faults << name + " has no role";
            }
        }
        faults.removeDuplicates();
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void aScreenReaderGetsRolesAndTrueValues() {
        Driver driver(parseCase("s_j = 1.25\nnx = 32"));
        const auto seen = [&](const QString& name) {
            return QAccessible::queryAccessibleInterface(&driver.find(name));
        };
        QCOMPARE(seen("s_j.slider")->role(), QAccessible::Slider);
        QCOMPARE(seen("s_j.slider")->text(QAccessible::Name), "s_j, momentum rate");
        QCOMPARE(seen("s_j.slider")->text(QAccessible::Value), "1.25");
        QCOMPARE(seen("nx.slider")->valueInterface()->currentValue().toInt(), 32);
        QCOMPARE(seen("speed")->valueInterface()->currentValue().toInt(), 20);
        seen("s_e.slider")->valueInterface()->setCurrentValue(0.75);
        driver.settle();
        QCOMPARE(driver.frame().equation.parameters.sE, 0.75);
        QCOMPARE(seen("model.diffusion")->role(), QAccessible::RadioButton);
        QVERIFY(seen("model.diffusion")->state().checked &&
                !seen("model.acoustics")->state().checked);
        QCOMPARE(seen("error")->role(), QAccessible::Chart);
        QCOMPARE(seen("view")->role(), QAccessible::Canvas);
    }

    void aScreenReadersIncreaseIsOneStepOfTheArrowKey() {
        Driver driver(parseCase("nx = 10"));
        driver.advance(9);
        driver.simulation().seek(4);
        driver.settle();
        for (const char* name : {"time", "speed", "s_j.slider", "nx.slider"}) {
            QAccessibleInterface& seen = *QAccessible::queryAccessibleInterface(&driver.find(name));
            QAccessibleValueInterface& value = *seen.valueInterface();
            const auto now = [&] {
                driver.settle();
                return value.currentValue().toDouble();
            };
            const double before = now();
            QTest::keyClick(&driver.find(name), Qt::Key_Right);
            const double after = now();
            QVERIFY(after > before);
            seen.actionInterface()->doAction(QAccessibleActionInterface::decreaseAction());
            QCOMPARE(now(), before);
            seen.actionInterface()->doAction(QAccessibleActionInterface::increaseAction());
            QCOMPARE(now(), after);
            value.setCurrentValue(after - value.minimumStepSize().toDouble());
            QCOMPARE(now(), before);
            value.setCurrentValue(before + value.minimumStepSize().toDouble());
            QCOMPARE(now(), after);
        }
        QCOMPARE(driver.frame().experiment->settings.nx(), 11);
    }
};

REGISTER_TEST(KeyboardTest)
#include "KeyboardTest.moc"
