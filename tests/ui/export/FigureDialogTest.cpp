#include "core/casefile/CaseFile.h"
#include "core/state/CellFields.h"
#include "tests/support/Checks.h"
#include "tests/support/Terminal.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/figure/FigureLayout.h"
#include "ui/inspector/Worksheet.h"
#include "ui/style/TextTable.h"
#include "ui/theory/TheoryLatex.h"
#include "ui/window/HeadlessExporter.h"

#include <QAction>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// The text of the pages that pdflatex sets, on an article's narrow ones. Nothing may stick out.
QString setByPdflatex(const QStringList& pieces) {
    Terminal terminal;
    terminal.useNewFolder();
    writeFile(terminal.path("t.tex"),
              "\\documentclass{article}\\usepackage{amsmath,graphicx}\\begin{document}\n" +
                  pieces.join("\n\n").toStdString() + "\n\\end{document}\n");
    const Reply reply = terminal.call("pdflatex", {"-halt-on-error", "-no-shell-escape", "t.tex"});
    const QString log = QString::fromStdString(contentsOf(terminal.path("t.log")));
    if (reply.status != 0 || log.contains(QRegularExpression("Overfull|Warning|Missing char")))
        qFatal("%s", qPrintable(log));
    return QString::fromStdString(terminal.call("pdftotext", {"-raw", "t.pdf", "-"}).out)
        .remove(QRegularExpression("\\s"));
}

} // namespace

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
        driver.find<QCheckBox>("figure.pdf_a").click();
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
                                    .panels = {ViewedFields(), PlotKind::Error},
                                    .pdfA = true};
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

    void everyWorksheetCompilesAndSaysTheSame() {
        QStringList tables;
        for (const char* toml :
             {"lattice = 'triangles'", "lattice = 'squares'\nwalls = 'fixed'\ndomain = 'channel'",
              "lattice = 'hexagons'", "domain = 'channel'\nwalls = 'open'\nconductivity = '0.5'",
              "domain = 'disc'\nwalls = 'open'\ncapacity = '2'",
              "domain = 'disc'\nwalls = 'fixed'"}) {
            const Run run = runOf(std::string("nx = 4\nrho = '1e-5*noise(x, y, 1)'\n") + toml, 3);
            // The first live cell, which is beside a wall if there is one.
            std::optional<CellInspection> seen;
            const Box bounds = run.grid()->bounds();
            for (Vec2 at{bounds.low.x, bounds.centre().y + 0.01}; !seen; at.x += 0.01)
                if (const auto cell = run.grid()->cellAt(at))
                    seen = run.fields()->inspect(*cell);
            std::vector sheets{momentsSheet(*seen, run.parameters(), 1),
                               populationsSheet(*seen, 3)};
            for (const Phase phase :
                 {Phase::Incoming, Phase::Moments, Phase::Relaxation, Phase::Outgoing, Phase::Swap})
                sheets.push_back(phaseSheet(*seen, run.parameters(), phase, 3));
            for (const Worksheet& sheet : sheets)
                tables << tableToLatex({sheet.rows.begin(), sheet.rows.end()});
        }
        QVERIFY2(tables.join("").toUtf8().size() == tables.join("").size(), "It is not ASCII.");
        const std::string text = setByPdflatex(tables).toStdString();
        VERIFY_CONTAINS(text, "q=λ3(g2+g4+g6−g1−g3−g5)");
        VERIFY_CONTAINS(text, "g0←f0,whichstays");
        QCOMPARE(mathToLatex("(g_2 − ḡ) ρ_{wall}"), R"((g_2 - \bar{g}) \rho _{\mathrm{wall}})");
        QCOMPARE(mathToLatex("is at rest"), R"(\text{is at rest})");
    }

    void longEquationsAndWideTablesFitThePage() {
        QStringList pieces;
        for (const std::string model : {"diffusion", "acoustics"})
            for (const std::string_view lattice : latticeNames) {
                const Equation equation = parseCase("s_e = 1.234567\nnx = 777\nmodel = '" + model +
                                                    "'\nlattice = '" + std::string(lattice) + "'")
                                              .settings.equation();
                pieces << equationsToLatex(equation, true)
                       << matrixToLatex(writeAmplification(equation, {0.3, 0.7}));
            }
        for (int table = 1; table <= 4; ++table)
            pieces << QString::fromStdString(paperTableAsLatex(table));
        VERIFY_CONTAINS(setByPdflatex(pieces).toStdString(), "4.82×10−4");
    }

    void equationsMatricesAndTablesCopy() {
        Driver driver(parseCase("view.panel = 'equations'"));
        QStringList copies;
        const auto copied = [&](const QString& action) {
            driver.trigger(action);
            if (const QString text = QGuiApplication::clipboard()->text(); action.endsWith("latex"))
                copies << (action == "card.latex" ? "\\[" + text + "\\]" : text);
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
        setByPdflatex(copies);
        QCOMPARE(tableToCsv({{"a, b", "−1.5×10^{−7}", "10^{6}", "1\u202F600"}}),
                 "\"a, b\",-1.5e-7,1e6,1600\n");
    }
};

REGISTER_TEST(FigureDialogTest)
#include "FigureDialogTest.moc"
