#include "core/casefile/CaseFile.h"
#include "core/exact/Formula.h"
#include "core/state/CellFields.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/inspector/Worksheet.h"

#include <QAction>
#include <QTabBar>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

double numberIn(QString text) {
    return text.replace(u'−', '-').toDouble();
}

/// A formula as the worksheet writes it, worked out with these numbers.
double valueOfFormula(QString text, const CellInspection& seen, double lambda) {
    text.remove("= ").replace("g_1 + … + g_6", "g_1 + g_2 + g_3 + g_4 + g_5 + g_6");
    text.replace("λ", QString("(%1)").arg(lambda))
        .replace("3g", "3*g")
        .replace(") √3", ")*sqrt(3)");
    text.replace(QRegularExpression("([)²³]) \\("), "\\1*(");
    for (int j = 0; j <= seen.edgeCount(); ++j)
        text.replace(QString("g_%1").arg(j), QString("(%1)").arg(seen.incoming[j], 0, 'g', 17));
    return Formula(text.toStdString())({});
}

} // namespace

class OtherLatticesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theWorksheetsFormulasGiveItsNumbers() {
        for (const std::string lattice : {"triangles", "squares", "hexagons"}) {
            const Run run = runOf(
                "lambda = 2\ns_j = 1.3\nrho = 'noise(x, y, 1)'\nlattice = '" + lattice + "'", 3);
            const CellInspection seen = run.fields()->inspect({3, 4}).value();
            const Worksheet moments = phaseSheet(seen, run.parameters(), Phase::Moments, 3);
            const Worksheet relaxed = phaseSheet(seen, run.parameters(), Phase::Relaxation, 3);
            QCOMPARE(moments.rows.size(), seen.incoming.size());
            // Sent populations move the other way, so their odd moments change sign.
            CellInspection sent = seen;
            sent.incoming = seen.outgoing;
            for (std::size_t i = 0; i < moments.rows.size(); ++i) {
                const QStringList& row = moments.rows[i];
                const double sign = row[0].startsWith('J') || row[0] == "q" ? -1 : 1;
                VERIFY_NEAR(valueOfFormula(row[1], seen, 2), numberIn(row[2]), 0.51e-4);
                VERIFY_NEAR(sign * valueOfFormula(row[1], sent, 2), numberIn(relaxed.rows[i][3]),
                            0.51e-4);
            }
        }
    }

    void theWindowDrawsAndInspectsTheRealCells() {
        Driver driver(parseCase("nx = 6"));
        driver.trigger("tool.inspect");
        driver.trigger("slowMotion");
        for (const auto& [lattice, title, edges] :
             {std::tuple("squares", "Square", 4), {"hexagons", "Hexagon", 6}}) {
            driver.click(QString("lattice.") + lattice);
            driver.settle();
            const FieldSnapshot& snapshot = *driver.frame().snapshot;
            QVERIFY(!snapshot.isRaster);
            QCOMPARE(std::ssize(snapshot.grid->outline(snapshot.cells.front())), edges);
            QCOMPARE(snapshot.populations.inspected->edgeCount(), edges);
            QCOMPARE(snapshot.populations.visible.size(), snapshot.cells.size());
            QCOMPARE(driver.find<QTabBar>("tabs").tabText(int(Panel::Triangle)), title);
            QVERIFY(!driver.find("bipoints.button").isVisible() &&
                    !driver.find<QAction>("types").isEnabled());

            // Just inside each corner, the picture has that cell's colour.
            const CellId cell = snapshot.populations.inspected->cell;
            const Vec2 centre = snapshot.populations.inspected->centre;
            const RenderState& state = driver.fieldView().renderState();
            const QImage image = driver.fieldView().grabFramebuffer();
            const QRgb colour = state.colourOf(driver.replay().fields()->momentsAt(cell).rho,
                                               state.colourScales[0]);
            for (const Vec2 corner : snapshot.grid->outline(PlacedCell::of(cell)))
                QCOMPARE(image.pixel(driver.onScreen(corner + 0.1 * (centre - corner))), colour);

            const double spacing = snapshot.grid->spacing();
            driver.trigger("inspect.up");
            VERIFY_NEAR(
                length(driver.window.view().settings().inspected - centre - Vec2{0, spacing}), 0,
                1e-12);
        }
    }
};

REGISTER_TEST(OtherLatticesTest)
#include "OtherLatticesTest.moc"
