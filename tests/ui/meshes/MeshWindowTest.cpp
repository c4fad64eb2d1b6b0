#include "core/casefile/CaseFile.h"
#include "core/files/Files.h"
#include "core/unstructured/UnstructuredGrid.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/meshes/ModesPage.h"

#include <QAbstractButton>
#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QTreeWidget>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

const Settings& settingsIn(Driver& driver) {
    return driver.frame().experiment->settings;
}

void showPanel(Driver& driver, Panel panel) {
    driver.window.view().set(&ViewSettings::panel, panel);
    driver.settle();
}

} // namespace

class MeshWindowTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theFirstScreenHasNothingOfMeshes() {
        Driver driver;
        QVERIFY(!driver.find<PlotPage>("meshPage").isAvailable());
        QVERIFY(!driver.find<PlotPage>("modesPage").isAvailable());
        QVERIFY(!driver.find("outline.corners").isVisible());
    }

    void everyShapeCanBeChosenAndSized() {
        Driver driver;
        for (const Domain domain :
             {Domain::Disc, Domain::LShape, Domain::DrumA, Domain::DrumB, Domain::Polygon}) {
            auto& box = driver.find<QComboBox>("domain");
            box.setCurrentIndex(static_cast<int>(domain));
            Q_EMIT box.activated(box.currentIndex());
            driver.settle();
            QCOMPARE(driver.frame().grid->domain(), domain);
            for (const int nx : {6, 12}) {
                driver.type("nx.box", QString::number(nx));
                VERIFY_NEAR(driver.frame().grid->side() * nx, 1, 0.15);
            }
            driver.advance(5);
            QCOMPARE(driver.frame().step, 5);
        }
    }

    void aBadFileLeavesTheRunOnScreen() {
        Driver driver(parseCase("domain = 'disc'\nnx = 8"));
        driver.advance(7);
        driver.openText("cut.msh", meshFileOf(squareMesh(4)).substr(0, 900));
        QVERIFY2(driver.message().contains("cut short"), qPrintable(driver.message()));
        QCOMPARE(driver.frame().step, 7);
        QCOMPARE(driver.frame().grid->domain(), Domain::Disc);
    }

    void wallsAndRegionsAreSetFromListsAndSavedWithTheMesh() {
        Driver driver;
        const Path mesh = driver.openText("plate.msh", meshFileOf(squareMesh(8, 0.2)));
        showPanel(driver, Panel::Mesh);
        QVERIFY(driver.find<QLabel>("mesh.report").text().contains("flipped"));
        auto& regions = driver.find<QTreeWidget>("mesh.regions");
        regions.setCurrentItem(regions.topLevelItem(1));
        driver.click("mesh.region.change");
        driver.find<QLineEdit>("region.capacity").setText("2,5");
        driver.acceptDialog();
        driver.settle();
        QCOMPARE(std::get<std::string>(settingsIn(driver).regions().at("east").at(Key::Capacity)),
                 "2.5");

        auto& walls = driver.find<QTreeWidget>("mesh.walls");
        QCOMPARE(walls.topLevelItemCount(), 5);
        walls.setCurrentItem(walls.topLevelItem(3));
        driver.click("mesh.wall.change");
        driver.click("wallRule.fixed");
        driver.acceptDialog();
        driver.settle();
        QCOMPARE(settingsIn(driver).wallCondition("top").kind, WallKind::Fixed);

        QVERIFY(driver.window.documents().hasUnsavedWork());
        driver.advance(9);
        const std::vector<Moments> before = momentsIn(driver.replay());
        driver.window.documents().save(driver.file("saved.toml"));
        Driver::waitFor([&] { return std::filesystem::exists(driver.file("saved.toml")); });
        QCOMPARE(contentsOf(mesh), meshFileOf(squareMesh(8, 0.2)));
        std::filesystem::remove(mesh);
        Driver other;
        other.openText("moved.toml", contentsOf(driver.file("saved.toml")));
        QVERIFY(momentsIn(other.replay()) == before);
    }

    void theWorstCellIsBroughtIntoView() {
        Driver driver(caseOn(squareMesh(40, 0.2), "s_j = 1"));
        showPanel(driver, Panel::Mesh);
        driver.click("mesh.worst");
        const Box visible = driver.fieldView().renderState().layout.visible();
        QVERIFY(visible.contains(asUnstructured(*driver.frame().grid)->meshReport().worst));
        QVERIFY(visible.size().y < 0.5);
        QVERIFY(driver.find<QAbstractButton>("mesh.quality").isChecked());
    }

    void aClickOnAModeStartsFromIt() {
        Driver driver(parseCase("domain = 'drum_a'\nnx = 6\nwalls = 'fixed'\nmodel = 'acoustics'"));
        showPanel(driver, Panel::Modes);
        auto& list = driver.find<QListWidget>("modes.list");
        Driver::waitFor([&] { return list.count() == 12 && !list.item(0)->text().isEmpty(); });
        // c₀ k / 2π, with c₀ = 1/2.
        VERIFY_NEAR(list.item(0)->text().section(' ', 1).toDouble(), std::sqrt(2.537944) / (4 * pi),
                    0.002);
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualItemRect(list.item(2)).center());
        driver.settle();
        QCOMPARE(settingsIn(driver).number(Key::Eigenmode), 3.0);
    }

    void anOutlineIsDrawnAndEditedWithTheMouse() {
        Driver driver;
        driver.trigger("tool.outline");
        const auto clickAll = [&](const std::vector<Vec2>& points,
                                  Qt::MouseButton button = Qt::LeftButton) {
            for (const Vec2 point : points)
                QTest::mouseClick(&driver.fieldView(), button, {}, driver.onScreen(point));
            driver.settle();
        };
        const auto area = [&] { return asUnstructured(*driver.frame().grid)->meshReport().area; };
        clickAll({{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}});
        QCOMPARE(driver.frame().grid->domain(), Domain::Polygon);
        VERIFY_NEAR(area(), 1, 0.03);
        driver.click("outline.task.hole");
        clickAll({{0.2, 0.2}, {0.6, 0.2}, {0.2, 0.6}, {0.2, 0.2}});
        VERIFY_NEAR(area(), 0.92, 0.03);
        Driver::drag(driver.fieldView(), {driver.onScreen({1, 1}), driver.onScreen({1, 0.5})});
        driver.settle();
        VERIFY_NEAR(area(), 0.67, 0.03);

        const double before = area();
        Driver::drag(driver.fieldView(), {driver.onScreen({1, 0}), driver.onScreen({0.5, 1})});
        driver.settle();
        QVERIFY(driver.message().contains("crosses itself"));
        QCOMPARE(area(), before);
        clickAll({{0.2, 0.2}}, Qt::RightButton);
        VERIFY_NEAR(area(), 0.75, 0.03);
        driver.trigger("undo");
        QCOMPARE(area(), before);
        driver.type("outline.corners", "(0, 0) (2, 0) (0, 2)");
        VERIFY_NEAR(area(), 1.92, 0.03);
        for (const Domain domain : {Domain::Disc, Domain::Polygon}) {
            Q_EMIT driver.find<QComboBox>("domain").activated(static_cast<int>(domain));
            driver.settle();
        }
        VERIFY_NEAR(area(), 1.92, 0.03);
    }
};

REGISTER_TEST(MeshWindowTest)
#include "MeshWindowTest.moc"
