#include "core/casefile/CaseFile.h"
#include "core/meshing/Polygon.h"
#include "core/run/Run.h"
#include "core/state/CellFields.h"
#include "tests/support/Checks.h"

#include <QTest>

using namespace d2t4;

/// What any lattice must promise. It uses only CellGrid and CellFields: a new lattice adds rows.
class CellGridTest : public QObject {
    Q_OBJECT

    static Run runOfRow() {
        QFETCH_GLOBAL(QString, toml);
        Run run(parseCase(toml.toStdString()));
        run.advance(3);
        return run;
    }

private Q_SLOTS:
    void initTestCase_data() {
        QTest::addColumn<QString>("toml");
        for (const char* lattice : {"triangles", "squares", "hexagons"})
            for (const char* domain : {"rectangle", "channel", "triangle", "hexagon"})
                for (const int nx : {4, 7})
                    QTest::addRow("%s %s %d", lattice, domain, nx)
                        << QString("lattice = '%1'\ndomain = '%2'\nnx = %3\nrho = '2 + x * y'")
                               .arg(lattice, domain)
                               .arg(nx);
        for (const char* lattice : {"triangles", "squares", "hexagons"})
            for (const char* domain :
                 {"domain = 'disc'",
                  "outline = '-1,-1; 1.1,-0.9; 1,0.8'\nholes = '0,-0.7; 0.4,-0.7; 0.2,-0.3'"})
                QTest::addRow("%s %.7s", lattice, domain)
                    << QString("lattice = '%1'\n%2\nnx = 7\nrho = '2 + x * y'")
                           .arg(lattice, domain);
    }

    void cellsFillTheDomainAndHoldTheirCentres() {
        const Run run = runOfRow();
        const CellGrid& grid = *run.grid();
        std::int64_t count = 0;
        double total = 0;
        run.fields()->forEachLiveCell([&](CellId cell) {
            const double area = areaOf(grid.outline(PlacedCell::of(cell)));
            const double stated = grid.meanArea() * grid.relativeAreas(cell.block)[cell.index];
            QVERIFY(std::abs(area - stated) < 1e-14);
            QVERIFY(grid.cellAt(grid.pointInside(cell)) == cell);
            total += area;
            ++count;
        });
        QCOMPARE(count, grid.cellCount());
        const bool fits = grid.lattice() == Lattice::Triangles || grid.periodicInX() ||
                          (grid.lattice() == Lattice::Squares && grid.periodicInY());
        // A staircase strays from the border by less than a cell, and no border is longer than 6.
        for (const Polygon& border : grid.borders())
            total -= areaOf(border);
        QVERIFY(std::abs(total) < (fits ? 1e-12 : 3 * grid.side()));
    }

    void everyPointIsInTheCellThatIsFoundForIt() {
        const Run run = runOfRow();
        const CellGrid& grid = *run.grid();
        const Box bounds = widened(grid.bounds(), -1e-5);
        const std::vector<PlacedCell> listed = grid.cellsIn(bounds);
        QVERIFY(std::is_sorted(listed.begin(), listed.end()));
        const BlockReader read = run.fields()->reader(Field::Rho);
        const Raster raster{bounds, 256, 256}; // No pixel's middle is on an edge.
        const std::vector<double> pixels = grid.rasterise(read, raster);
        for (int i = 0; i < std::ssize(pixels); ++i) {
            const auto [row, column] = std::div(i, raster.width);
            const Vec2 point = bounds.low + Vec2{bounds.size().x * (column + 0.5) / raster.width,
                                                 bounds.size().y * (row + 0.5) / raster.height};
            const auto cell = grid.placedAt(point);
            QCOMPARE(std::isnan(pixels[i]), !cell);
            if (!cell)
                continue;
            QVERIFY(std::binary_search(listed.begin(), listed.end(), *cell));
            const std::vector<Vec2> corners = grid.outline(*cell);
            for (std::size_t k = 0; k < corners.size(); ++k)
                QVERIFY(areaOf(Polygon{corners[k], corners[(k + 1) % corners.size()], point}) >
                        -1e-14);
            if (grid.typeNames().empty())
                QVERIFY(std::abs(pixels[i] - run.fields()->momentsAt(cell->id()).rho) < 1e-14);
        }
    }

    void seriesAndPulsesAreSampledAtTheCentres() {
        const Run run = runOfRow();
        const Settings& settings = run.experiment()->settings;
        const CellGrid& grid = *run.grid();
        // Few harmonics are summed directly, and many by a transform.
        for (const int harmonics : {2, 9}) {
            Series series{periodOf(settings.domain(), settings.width()), {}};
            for (int n = 0; n < harmonics; ++n)
                series.terms.push_back({3 - 2 * n, n, {1.0 / (n + 1), 0.3}});
            const BlockReader read = grid.sampler(series);
            std::vector<double> values;
            run.fields()->forEachLiveCell([&](CellId cell) {
                read(cell.block, values);
                QVERIFY(std::abs(values[cell.index] -
                                 series.at(grid.centre(PlacedCell::of(cell)))) < 1e-12);
            });
        }
        const PulseShape pulse({{0.6, 0.1}, 0.2, 1}, settings.domain(), WallKind::Fixed,
                               settings.width());
        if (const auto waves = pulse.waves())
            run.fields()->forEachLiveCell([&](CellId cell) {
                std::vector<double> values;
                grid.samplePulse(pulse, cell.block, values);
                const double wanted =
                    waves->component(Field::Rho).at(grid.centre(PlacedCell::of(cell)));
                QVERIFY(std::abs(values[cell.index] - wanted) < 1e-12);
            });
    }

    void inspectionForetellsTheNextStep() {
        QFETCH_GLOBAL(QString, toml);
        Run run(parseCase(toml.toStdString() +
                          "\nwalls = 'fixed'\nwall_value = 'x - y'\nlambda = 2\n"
                          "[[event]]\nstep = 1\nwall = [[0.55, 0.1]]\nradius = 0.15"));
        run.advance(3);
        Run next = run;
        next.advance(1);
        run.fields()->forEachLiveCell([&](CellId cell) {
            const CellInspection seen = run.fields()->inspect(cell).value();
            const CellInspection then = next.fields()->inspect(cell).value();
            QCOMPARE(seen.edgeCount(), int(run.grid()->neighbours(cell).size()));
            Vec2 momentum;
            for (int j = 0; j <= seen.edgeCount(); ++j) {
                VERIFY_NEAR(seen.arriving[j], then.incoming[j], seen.isMeshed() ? 1e-13 : 1e-14);
                momentum = momentum + 2 * seen.outgoing[j] * seen.edges[j].direction;
            }
            QVERIFY(seen.isMeshed() || length(momentum - seen.relaxed.j) < 1e-14);
        });
    }

    void neighboursAreMutualAndLieInTheirDirection() {
        const Run run = runOfRow();
        const CellGrid& grid = *run.grid();
        run.fields()->forEachLiveCell([&](CellId cell) {
            const Vec2 centre = grid.centre(PlacedCell::of(cell));
            CellShape shape;
            grid.shapeOf(cell, shape);
            for (int j = 0; const CellNeighbour& next : grid.neighbours(cell)) {
                const auto found = grid.placedAt(centre + shape.edges[j++].arm +
                                                 0.01 * grid.spacing() * next.direction);
                QCOMPARE(found.has_value(), next.cell.has_value());
                if (!found || !next.cell)
                    continue;
                QVERIFY(found->id() == *next.cell);
                const auto back = grid.neighbours(*next.cell);
                QVERIFY(std::any_of(back.begin(), back.end(),
                                    [&](const CellNeighbour& n) { return n.cell == cell; }));
            }
        });
    }

    void numberedVerticesAreTheOutlines() {
        const Run run = runOfRow();
        const auto vertices = run.grid()->vertices();
        std::vector<Vec2> points;
        vertices->forEach([&](Vec2 point) { points.push_back(point); });
        QCOMPARE(std::int64_t(points.size()), vertices->count());
        std::vector<std::int64_t> numbers;
        run.fields()->forEachLiveCell([&](CellId cell) {
            vertices->cornersOf(cell, numbers);
            const std::vector<Vec2> outline = run.grid()->outline(PlacedCell::of(cell));
            QCOMPARE(numbers.size(), outline.size());
            for (std::size_t i = 0; i < outline.size(); ++i)
                QVERIFY(length(points.at(numbers[i]) - outline[i]) < 1e-14);
        });
    }

    void blocksAgreeWithSingleCellsAndWithTheTotals() {
        const Run run = runOfRow();
        const auto fields = run.fields();
        const CellGrid& grid = fields->grid();
        const BlockReader read = fields->reader(Field::Rho);
        std::vector<double> values;
        double mass = 0;
        fields->forEachLiveCell([&](CellId cell) {
            read(cell.block, values);
            QVERIFY(std::abs(values[cell.index] - fields->momentsAt(cell).rho) < 1e-14);
            mass +=
                values[cell.index] * grid.meanArea() * grid.relativeAreas(cell.block)[cell.index];
        });
        QVERIFY(std::abs(mass - fields->totals().mass) < 1e-12);
    }
};

REGISTER_TEST(CellGridTest)
#include "CellGridTest.moc"
