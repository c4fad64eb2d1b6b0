#include "core/casefile/CaseFile.h"
#include "tests/support/Terminal.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/style/Captions.h"

#include <clocale>

using namespace d2t4;
using namespace d2t4::testing;

class LocaleTest : public QObject {
    Q_OBJECT

public:
    static void beforeApplication() {
        static Terminal terminal;
        terminal.useNewFolder();
        terminal.call("localedef", {"-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"});
        qputenv("LOCPATH", terminal.path(".").c_str());
        qputenv("LC_ALL", "de_DE.UTF-8");
    }

private Q_SLOTS:
    void aPointIsAlwaysADecimalPoint() {
        QCOMPARE(describeStep({}, Settings(), 1500, 43.3),
                 "Diffusion,  n_x = 20,  step 1\u202F500,  t = 43.3");
    }

    void boxesTakeBothMarksAndFilesKeepThePoint() {
        QCOMPARE(QLocale().decimalPoint(), ",");
        QCOMPARE(std::setlocale(LC_MONETARY, nullptr), "de_DE.UTF-8");
        Driver user(parseCase("rho = '1.5 * x'"));
        for (const auto& [typed, value] :
             {std::pair{"1,5", 1.5}, {"1.25", 1.25}, {"1.125", 1.125}}) {
            user.type("s_e.box", typed);
            QCOMPARE(user.frame().equation.parameters.sE, value);
        }
        const Run run = user.replay();
        const Cell cell = run.mesh().cellAt({1, 0.5}).value();
        VERIFY_NEAR(run.momentsAt(cell).rho, 1.5 * run.mesh().centre(cell).x, 1e-15);
        user.window.documents().save(user.file("a.toml"));
        VERIFY_CONTAINS(contentsOf(user.file("a.toml")), "s_e = 1.125\n");
    }
};

REGISTER_TEST(LocaleTest)

#include "LocaleTest.moc"
