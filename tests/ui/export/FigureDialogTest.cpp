#include "core/io/CaseFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/figure/FigureLayout.h"
#include "ui/style/TextTable.h"

#include <QAction>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

using namespace d2t4;
using namespace d2t4::testing;

class FigureDialogTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thePreviewFollowsAndTheChoicesAreSaved() {
        Driver driver;
        const Path mine = driver.openText("mine.toml", "nx = 8 # coarse\n");
        driver.trigger("export.picture");
        QCOMPARE(driver.figureDialog().preview().size(), QSize(1920, 1080));
        Q_EMIT driver.find<QComboBox>("figure.preset").activated(2);
        driver.find<QLineEdit>("figure.dpi").setText("254");
        const QSize single = driver.figureDialog().preview().size();
        QCOMPARE(single.width(), 850);
        driver.find<QListWidget>("figure.panels")
            .findItems("Error against time", Qt::MatchExactly)
            .at(0)
            ->setCheckState(Qt::Checked);
        const QImage shown = driver.figureDialog().preview();
        QVERIFY(shown.height() > 1.5 * single.height());

        driver.find<QLineEdit>("figure.width").setText("-3");
        QVERIFY(driver.find<QLabel>("dialog.message").text().startsWith("The width"));
        QVERIFY(!driver.find("figure.copy").isEnabled());
        driver.find<QLineEdit>("figure.width").setText("85");
        driver.acceptFigure();
        driver.chooseFile(driver.file("f.png"));
        QCOMPARE(QImage(QString::fromStdString(driver.file("f.png").string())), shown);

        driver.trigger("save");
        Driver::waitFor([&] { return contentsOf(mine).find("[figure]") != std::string::npos; });
        VERIFY_CONTAINS(contentsOf(mine), "nx = 8 # coarse\n");
        const FigureSettings wanted{.width = 85,
                                    .height = 0,
                                    .unit = SizeUnit::Millimetres,
                                    .dpi = 254,
                                    .typeSize = 8,
                                    .typeface = Typeface::Serif,
                                    .panels = {ViewedFields(), PlotKind::Error}};
        QVERIFY(loadCase(mine).view.figure == wanted);
    }

    void panelsLeaveNoEmptyQuarter() {
        const PanelShape field{true, sqrt3};
        const auto cellsOf = [](const std::vector<PanelShape>& panels, Arrangement arrangement) {
            return layOutPanels(panels, arrangement, 1000, std::nullopt, {}, 17).cells;
        };
        QCOMPARE(cellsOf({field, field, field}, Arrangement::Grid).back().center().x(), 500.0);
        QCOMPARE(cellsOf({field, field, {false, 1.8}}, Arrangement::Grid).back().width(), 1000.0);
        QCOMPARE(cellsOf({field, field, field}, Arrangement::Row).back().top(), 0.0);
        QCOMPARE(cellsOf({field, field, field}, Arrangement::Column).back().left(), 0.0);
    }

    void equationsMatricesAndTablesCopy() {
        Driver driver(parseCase("view.panel = 'equations'"));
        const auto copied = [&](const QString& action) {
            driver.trigger(action);
            return QGuiApplication::clipboard()->text().toStdString();
        };
        VERIFY_CONTAINS(copied("theory.latex"),
                        "\\begin{align*}\n\\partial _t\\rho &= 0.001\\,\\Delta \\rho \\\\\n");
        driver.click("theory.advection");
        VERIFY_CONTAINS(copied("theory.latex"), "\\begin{pmatrix}");
        VERIFY_CONTAINS(copied("theory.latex"), "\n3\\partial _x/8 & 0 & 0 & ");
        for (const char* model : {"model.diffusion", "model.acoustics"})
            for (const char* page : {"equations", "breathing", "moments", "advection", "relaxation",
                                     "henon", "amplification"}) {
                driver.click(model);
                driver.click(QString("theory.") + page);
                const std::string latex = copied("theory.latex");
                QVERIFY2(std::ranges::all_of(latex, [](unsigned char byte) { return byte < 0x80; }),
                         latex.c_str());
            }
        QCOMPARE(copied("card.latex"),
                 "\\partial _t\\rho +\\operatorname{div}J = 0, \\qquad \\partial _tJ + c_0^2 "
                 "\\nabla \\rho = \\zeta \\nabla (\\operatorname{div}J)");

        driver.trigger("paper_tables");
        Driver::waitFor([&] { return !driver.find<QLabel>("convergence.table").text().isEmpty(); });
        VERIFY_CONTAINS(copied("convergence.csv"), "\n20,2.56e-3,1.84e-3,");
        VERIFY_CONTAINS(copied("convergence.latex"), "\\begin{tabular}{rrrrrrr}");
        QCOMPARE(tableToCsv({{"a, b", "−1.5×10^{−7}", "10^{6}", "1\u202F600"}}),
                 "\"a, b\",-1.5e-7,1e6,1600\n");
    }
};

WINDOW_TEST_MAIN(FigureDialogTest)
#include "FigureDialogTest.moc"
