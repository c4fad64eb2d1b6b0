#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

class CellFieldsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void onTrianglesEveryFieldIsThePapers() {
        for (const std::string domain : {"rectangle", "channel", "triangle", "hexagon"})
            for (const std::string walls : {"reflecting", "fixed"}) {
                const Run run =
                    runOf(concatenated({"domain = '", domain, "'\nwalls = '", walls, R"toml('
                    nx = 7
                    lambda = 1.7
                    alpha = -0.3
                    rho = 'noise(x, y, 1)'
                    event = [{step = 0, wall = [[0.5, 0], [0.7, 0.2]], radius = 0.08}])toml"}),
                          3);
                const FieldReader paper(run.state(), 1.7);
                std::vector<double> found, wanted;
                for (const Field field : {Field::Rho, Field::Jx, Field::Jy, Field::JxAvg,
                                          Field::JyAvg, Field::Speed, Field::E, Field::Intensity}) {
                    const BlockReader read = run.fields()->reader(field);
                    for (int block = 0; block < run.grid()->blockCount(); ++block) {
                        read(block, found);
                        paper.read(run.mesh().strip(block), field, wanted);
                        QCOMPARE(found.size(), wanted.size());
                        for (std::size_t i = 0; i < found.size(); ++i)
                            VERIFY_NEAR(found[i], wanted[i], 1e-14);
                    }
                }
                const Totals totals = run.fields()->totals();
                VERIFY_NEAR(
                    length(totals.momentum - totalsOf(run.state(), run.parameters()).momentum), 0,
                    1e-14);
            }
    }

    void anInspectionForetellsTheNextStepEverywhere() {
        for (const std::string lattice : {"triangles", "squares", "hexagons"})
            for (const std::string domain :
                 {"domain = 'channel'\nopen_borders = 0.2", "domain = 'disc'"}) {
                const std::string toml =
                    concatenated({"lattice = '", lattice, "'\n", domain, R"toml(
                    nx = 6
                    walls = 'open'
                    wall_value = 'y'
                    capacity = '1 + x*x'
                    conductivity = '1/(1 + y*y)'
                    forcing = 'x'
                    frequency = 0.4)toml"});
                const Run now = runOf(toml, 3), next = runOf(toml, 4);
                const auto before = now.fields(), after = next.fields();
                const std::vector<double> rho = before->values(Field::Rho);
                std::size_t position = 0;
                before->forEachLiveCell([&](CellId cell) {
                    const CellInspection seen = before->inspect(cell).value();
                    QCOMPARE(rho.at(position++), seen.moments.rho);
                    const std::vector<double> arrived = after->inspect(cell).value().incoming;
                    for (std::size_t j = 0; j < arrived.size(); ++j)
                        VERIFY_NEAR(seen.arriving[j], arrived[j], 1e-13);
                });
            }
    }
};

REGISTER_TEST(CellFieldsTest)
#include "CellFieldsTest.moc"
