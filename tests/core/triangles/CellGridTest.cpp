#include "core/cells/CellFields.h"
#include "core/experiment/Run.h"
#include "core/io/CaseFile.h"

#include <QTest>

using namespace d2t4;

namespace {

double areaOf(const std::vector<Vec2>& outline) {
    double twice = 0;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2 a = outline[i];
        const Vec2 b = outline[(i + 1) % outline.size()];
        twice += a.x * b.y - a.y * b.x;
    }
    return twice / 2;
}

} // namespace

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
        for (const char* domain : {"rectangle", "channel", "triangle", "hexagon"})
            for (const int nx : {4, 7})
                QTest::addRow("%s %d", domain, nx)
                    << QString("domain = '%1'\nnx = %2\nrho = '2 + x * y'").arg(domain).arg(nx);
    }

    void cellsFillTheDomainAndHoldTheirCentres() {
        const Run run = runOfRow();
        const CellGrid& grid = *run.grid();
        std::int64_t count = 0;
        double total = 0;
        run.fields()->forEachOpenCell([&](CellId cell) {
            const double area = areaOf(grid.outline(PlacedCell::of(cell)));
            const double stated = grid.meanArea() * grid.relativeAreas(cell.block)[cell.index];
            QVERIFY(std::abs(area - stated) < 1e-14);
            QVERIFY(grid.cellAt(grid.centre(PlacedCell::of(cell))) == cell);
            total += area;
            ++count;
        });
        QCOMPARE(count, grid.cellCount());
        QVERIFY(std::abs(total - areaOf(outlineOf(grid.domain()))) < 1e-12);
    }

    void neighboursAreMutualAndLieInTheirDirection() {
        const Run run = runOfRow();
        const CellGrid& grid = *run.grid();
        run.fields()->forEachOpenCell([&](CellId cell) {
            const Vec2 centre = grid.centre(PlacedCell::of(cell));
            for (const CellNeighbour& next : grid.neighbours(cell)) {
                const auto found = grid.placedAt(centre + grid.spacing() * next.direction);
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
        run.fields()->forEachOpenCell([&](CellId cell) {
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
        fields->forEachOpenCell([&](CellId cell) {
            read(cell.block, values);
            QVERIFY(std::abs(values[cell.index] - fields->momentsAt(cell).rho) < 1e-14);
            mass +=
                values[cell.index] * grid.meanArea() * grid.relativeAreas(cell.block)[cell.index];
        });
        QVERIFY(std::abs(mass - fields->totals().mass) < 1e-12);
    }
};

QTEST_APPLESS_MAIN(CellGridTest)
#include "CellGridTest.moc"
