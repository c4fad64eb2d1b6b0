#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/export/AnimationDialog.h"
#include "ui/widgets/Controls.h"

#include <QAbstractButton>
#include <QLabel>
#include <QLineEdit>
#include <QWindow>

using namespace d2t4;
using namespace d2t4::testing;

class TypingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void boxesTakeSumsAndDecimalCommas() {
        Driver user;
        for (const auto& [typed, value] :
             std::map<QString, double>{{"4/3", 4.0 / 3},
                                       {"4,5/3", 1.5},
                                       {"min(1,2)", 1},
                                       {"1.0000000000000000000000000000000000000000000/2", 0.5}}) {
            user.type("s_j.box", typed);
            QCOMPARE(user.frame().equation.parameters.sJ, value);
        }
        user.type("s_e.box", "log(4,2)");
        VERIFY_CONTAINS(user.message().toStdString(), "\"4, 2\" with a space");
        user.type("nx.box", "2^3");
        QCOMPARE(meshOf(user.frame()).nx(), 8);
        user.type("nx.box", "4.000");
        QCOMPARE(user.message(), "nₓ = 4.000 was read as 4. For 4000, leave out the point.");
        user.type("mode.m", "1,000");
        VERIFY_CONTAINS(user.message().toStdString(), "Leave out the thousands separator");
    }

    void aBoxShowsAllOfItsNumber() {
        Driver user;
        user.trigger("tool.source");
        int boxes = 0;
        for (NumberBox* box : user.window.findChildren<NumberBox*>()) {
            if (!box->isVisible())
                continue;
            ++boxes;
            box->display(-1.5741e-105);
            box->selectAll(); // As Enter and Tab do, which takes the cursor to the end.
            for (int level = 0; level < 8; ++level)
                QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
            box->grab();
            QCOMPARE(box->cursorPositionAt({3, box->height() / 2}), 0);
            QCOMPARE(box->cursorPositionAt({box->width() - 3, box->height() / 2}),
                     box->text().size());
            QVERIFY2(box->visibleRegion().isEmpty() ||
                         box->visibleRegion().boundingRect().width() == box->width(),
                     qPrintable(box->objectName()));
            box->display(1);
        }
        QVERIFY(boxes >= 5);
    }

    void lettersStayInTheBox() {
        Driver user;
        const ViewSettings view = user.window.view().settings();
        user.find("s_j.box").setFocus(Qt::TabFocusReason);
        // Through the window, where shortcuts get the first look.
        for (const char key : std::string_view("sqrt(2) + cosh(0) - abs(1)"))
            QTest::keyClick(user.window.windowHandle(), key);
        QTest::keyClick(user.window.windowHandle(), Qt::Key_Return);
        user.settle();
        VERIFY_NEAR(user.frame().equation.parameters.sJ, std::sqrt(2.0), 1e-15);
        QVERIFY(user.frame().step == 0 && user.window.view().settings() == view);

        QTest::keyClick(user.window.windowHandle(), Qt::Key_Escape);
        QTest::keyClick(user.window.windowHandle(), 's');
        user.settle();
        QCOMPARE(user.frame().step, 1);
    }

    void dialogsDropNoKey() {
        Driver user;
        user.trigger("export.film");
        auto* dialog = qobject_cast<AnimationDialog*>(QApplication::activeModalWidget());
        const auto retype = [&](const char* name, const QString& text) {
            user.find<QLineEdit>(name).selectAll();
            QTest::keyClicks(&user.find(name), text);
            return user.find<QLabel>("dialog.message").text().toStdString();
        };
        retype("film.last", "1e3");
        QCOMPARE(dialog->plan().last, 1000);
        retype("size.width", "2*320");
        QCOMPARE(dialog->format().pixels.width(), 640);
        VERIFY_CONTAINS(retype("film.last", "2.000"), "was read as 2.");
        VERIFY_CONTAINS(retype("film.last", "2,000"), "“To step” must be a whole number");
        dialog->accept();
        QVERIFY(dialog->isVisible());
    }

    void refusalsUseTheWindowsWords() {
        Driver user(parseCase("rho = 'x'"));
        user.type("alpha.box", "alpha");
        QCOMPARE(user.message(), "α must be a number from -4 to 2, not \"alpha\".");
        user.type("alpha.box", "-3");
        user.type("coefficient.box", "1");
        QVERIFY2(user.message().startsWith("No sⱼ gives κ = 1 when α = -3"),
                 qPrintable(user.message()));
        user.type("rho.formula", "sqrt(-x)");
        QVERIFY(user.message().startsWith("ρ is not finite"));
    }

    void exactCannotBeChosenWithoutAReference() {
        Driver user;
        user.trigger("show.exact");
        user.simulation().act(Stroke{Brush::Draw, 0.1, {{0.5, 0.5}}});
        Driver::waitFor([&] { return !user.find("source.exact").isEnabled(); });
        QVERIFY(user.find("source.difference").toolTip().contains("walls have been drawn"));
        QVERIFY(!user.find<QAction>("show.exact").isEnabled());
        QVERIFY(user.find<QAbstractButton>("source.computed").isChecked());
        user.trigger("undo");
        Driver::waitFor([&] { return user.find("source.exact").isEnabled(); });
        QVERIFY(user.find<QAbstractButton>("source.exact").isChecked());
    }
};

REGISTER_TEST(TypingTest)
#include "TypingTest.moc"
