#include "core/base/Parallel.h"
#include "core/casefile/CaseFile.h"
#include "core/exact/Formula.h"
#include "core/paper/PlainStepper.h"
#include "core/setup/Start.h"
#include "core/tiling/GeneralStepper.h"
#include "core/tiling/TiledState.h"
#include "core/triangles/TriangleState.h"
#include "tests/support/Checks.h"

#include <numeric>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// Edge j of a triangle is edge j of its neighbour too.
Tiling tilingOf(const TriangleGrid& grid) {
    std::vector<CellShape> shapes;
    for (const Side side : {Side::Left, Side::Right})
        shapes.push_back(CellShape::regular(
            {direction(side, 1), direction(side, 2), direction(side, 3)}, grid.spacing()));
    std::vector<Tiling::Block> blocks(grid.blockCount());
    for (int block = 0; block < grid.blockCount(); ++block)
        blocks[block] = {int(grid.relativeAreas(block).size()), grid.typeOf({block, 0})};
    Tiling tiling(shapes, blocks);
    for (int block = 0; block < grid.blockCount(); ++block)
        for (CellId cell{block, 0}; cell.index < blocks[block].count; ++cell.index)
            for (int j = 1; j <= 3; ++j)
                if (const auto other = grid.neighbours(cell)[j - 1].cell)
                    tiling.opposite[tiling.slot(cell, j)] = tiling.slot(*other, j);
    return tiling;
}

double gapBetween(const Moments& a, const Moments& b) {
    return std::max({std::abs(a.rho - b.rho), length(a.j - b.j), std::abs(a.e - b.e)});
}

/// D2Q5 and D2T7 as textbooks write them: a moment matrix with orthogonal rows, a rate for each
/// moment, and populations that move to the next node. It shares no code with the program.
class TextbookScheme {
public:
    using Row = std::vector<double>;

    TextbookScheme(const CellGrid& grid, const Parameters& p) : grid_(grid), p_(p) {
        const double c = std::sqrt(3.0) / 2;
        if (grid.lattice() == Lattice::Squares) {
            matrix_ = {{1, 1, 1, 1, 1},
                       {0, 1, 0, -1, 0},
                       {0, 0, 1, 0, -1},
                       {-4, 1, 1, 1, 1},
                       {0, 1, -1, 1, -1}};
            rates_ = {0, p.sJ, p.sJ, p.sE, 2 - p.sJ};
        } else {
            matrix_ = {
                {1, 1, 1, 1, 1, 1, 1},   {0, c, 0, -c, -c, 0, c}, {0, 0.5, 1, 0.5, -0.5, -1, -0.5},
                {-6, 1, 1, 1, 1, 1, 1},  {0, 1, -2, 1, 1, -2, 1}, {0, 1, 0, -1, 1, 0, -1},
                {0, 1, -1, 1, -1, 1, -1}};
            rates_ = {0, p.sJ, p.sJ, p.sE, 2 - p.sJ, 2 - p.sJ, p.sJ};
        }
    }

    void start(CellId cell, double rho, Vec2 j) {
        Row m(rates_.size());
        m[0] = rho;
        m[1] = j.x / p_.lambda;
        m[2] = j.y / p_.lambda;
        m[3] = energyAtEquilibrium(rho);
        f_[PlacedCell::of(cell)] = populationsOf(m);
    }

    void step() {
        auto next = f_;
        for (const auto& [cell, f] : f_) {
            Row m = momentsOf(f);
            for (std::size_t k = 1; k < m.size(); ++k)
                m[k] += rates_[k] * ((k == 3 ? energyAtEquilibrium(m[0]) : 0) - m[k]);
            const Row relaxed = populationsOf(m);
            for (std::size_t j = 0; j < relaxed.size(); ++j) {
                const Vec2 to =
                    grid_.centre(cell) + grid_.spacing() * Vec2{matrix_[1][j], matrix_[2][j]};
                if (const auto node = grid_.placedAt(to))
                    next[PlacedCell::of(node->id())][j] = relaxed[j];
                else // Bounce-back.
                    next[cell][(j - 1 + relaxed.size() / 2) % (relaxed.size() - 1) + 1] =
                        relaxed[j];
            }
        }
        f_ = next;
    }

    Moments at(CellId cell) const {
        const Row& f = f_.at(PlacedCell::of(cell));
        const Row m = momentsOf(f);
        return {m[0], p_.lambda * Vec2{m[1], m[2]}, p_.lambda * p_.lambda * (m[0] - 4 * f[0])};
    }

private:
    static double dotOf(const Row& a, const Row& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    }

    /// The resting population holds (1 − α)/4 of the density.
    double energyAtEquilibrium(double rho) const {
        return rho * (1 - double(rates_.size()) * (1 - p_.alpha) / 4);
    }
    Row momentsOf(const Row& f) const {
        Row m;
        for (const Row& row : matrix_)
            m.push_back(dotOf(row, f));
        return m;
    }
    Row populationsOf(const Row& m) const {
        Row f(m.size());
        for (std::size_t k = 0; k < m.size(); ++k)
            for (std::size_t j = 0; j < m.size(); ++j)
                f[j] += matrix_[k][j] * m[k] / dotOf(matrix_[k], matrix_[k]);
        return f;
    }

    const CellGrid& grid_;
    Parameters p_;
    std::vector<Row> matrix_;
    Row rates_;
    std::map<PlacedCell, Row> f_;
};

Case randomCase(Random& random, Lattice lattice) {
    Case experiment;
    Settings& settings = experiment.settings;
    settings.set(Key::Lattice, lattice).set(Key::Domain, Domain(random.whole(0, 3)));
    settings.set(Key::Nx, double(random.whole(5, 9))).set(Key::Lambda, random.real(0.3, 3));
    settings.set(Key::Alpha, random.real(-2.95, 0.95)).set(Key::SE, random.real(0.01, 2));
    if (random.whole(0, 1) == 0)
        settings.set(Key::Model, Model::Acoustics);
    else
        settings.set(Key::SJ, random.real(0.01, 2));
    settings.set(Key::Rho, std::string("1 + noise(x, y, 1)")).set(Key::Jx, std::string("x*y"));
    settings.set(Key::Jy, std::string("noise(x, y, 2)"));
    return experiment;
}

} // namespace

class GeneralStepperTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void onTrianglesItIsThePlainStepper() {
        Random random(1);
        for (int trial = 0; trial < 40; ++trial) {
            Settings settings = randomCase(random, Lattice::Triangles).settings;
            if (trial % 2 == 1)
                settings.set(Key::Walls, WallKind::Fixed).set(Key::WallValue, std::string("x - y"));
            const Equation equation = settings.equation();
            const auto grid = std::make_shared<const TriangleGrid>(settings.mesh());
            TriangleState plain(State(std::make_shared<const Region>(grid->mesh())));
            TiledState general(grid, tilingOf(*grid));
            for (CellState* state : std::initializer_list<CellState*>{&plain, &general}) {
                fillStart(*state, settings, equation, {});
                state->paint({Brush::Draw, 0.08, {{0.5, 0}, {0.7, 0.2}}}, wallRuleOf(settings), {},
                             {});
            }
            stepPlainly(plain.state(), equation.parameters, 7 + trial);
            general.step(equation.parameters, 7 + trial);

            const auto wanted = plain.fields(equation.parameters);
            const auto found = general.fields(equation.parameters);
            QCOMPARE(found->openCount(), wanted->openCount());
            wanted->forEachOpenCell([&](CellId cell) {
                VERIFY_NEAR(gapBetween(found->momentsAt(cell), wanted->momentsAt(cell)), 0, 1e-12);
            });
            VERIFY_NEAR(*found->totals().norm / *wanted->totals().norm, 1, 1e-13);
            VERIFY_NEAR(found->totals().absoluteMass, wanted->totals().absoluteMass, 1e-13);
        }
    }

    void onSquaresAndHexagonsItIsTheTextbookScheme() {
        Random random(2);
        for (int trial = 0; trial < 40; ++trial) {
            Run run(randomCase(random, trial % 2 == 0 ? Lattice::Squares : Lattice::Hexagons));
            TextbookScheme textbook(*run.grid(), run.parameters());
            run.fields()->forEachOpenCell([&](CellId cell) {
                const Vec2 at = run.grid()->centre(PlacedCell::of(cell));
                textbook.start(cell, 1 + Formula("noise(x, y, 1)")(at),
                               {at.x * at.y, Formula("noise(x, y, 2)")(at)});
            });
            const int steps = random.whole(5, 12);
            run.advance(steps);
            for (int step = 0; step < steps; ++step)
                textbook.step();
            run.fields()->forEachOpenCell([&](CellId cell) {
                VERIFY_NEAR(gapBetween(run.fields()->momentsAt(cell), textbook.at(cell)), 0, 1e-12);
            });
        }
    }

    void itGivesTheReferenceFiles() {
        for (const std::string lattice : {"squares", "hexagons"}) {
            const Run run = runOf("lattice = '" + lattice +
                                      "'\nnx = 3\nalpha = -0.5\ns_e = 1.5\n"
                                      "s_j = 1.2\nrho = 'x*y'\njx = 'y'",
                                  5);
            const std::vector<CsvRecord> rows = readCsv(dataFile(lattice + "-nx3.csv"));
            QCOMPARE(std::ssize(rows), run.openCellCount());
            for (const CsvRecord& row : rows) {
                const Vec2 at{row.number("x"), row.number("y")};
                const CellId cell = run.grid()->cellAt(at).value();
                VERIFY_NEAR(length(run.grid()->centre(PlacedCell::of(cell)) - at), 0, 1e-14);
                const Moments wanted{
                    row.number("rho"), {row.number("jx"), row.number("jy")}, row.number("e")};
                VERIFY_NEAR(gapBetween(run.fields()->momentsAt(cell), wanted), 0, 1e-14);
            }
        }
    }

    void itGivesTheCheckValues_data() {
        QTest::addColumn<QString>("toml");
        QTest::addColumn<QList<int>>("steps");
        QTest::addColumn<QList<double>>("errors");
        const QString heat = "s_j = 1.2\ns_e = 1.2\n";
        const QString sound = "model = 'acoustics'\ns_e = 1.9\n";
        QTest::newRow("squares") << heat + "lattice = 'squares'" << QList{10, 40, 160}
                                 << QList{2.1128e-2, 5.1270e-3, 1.2977e-3};
        QTest::newRow("hexagons") << heat + "lattice = 'hexagons'" << QList{10, 40, 160}
                                  << QList{1.8180e-2, 4.5632e-3, 1.1419e-3};
        QTest::newRow("sound on squares") << sound + "lattice = 'squares'" << QList{6, 12, 24}
                                          << QList{1.9642e-2, 5.1795e-3, 1.2775e-3};
        QTest::newRow("sound on hexagons") << sound + "lattice = 'hexagons'" << QList{6, 12, 24}
                                           << QList{1.7429e-2, 4.1474e-3, 1.0253e-3};
        QTest::newRow("staircase")
            << heat + "lattice = 'squares'\ndomain = 'triangle'\nwalls = 'fixed'"
            << QList{17, 67, 267} << QList{1.588e-1, 8.456e-2, 4.850e-2};
    }

    void itGivesTheCheckValues() {
        QFETCH(QString, toml);
        QFETCH(QList<int>, steps);
        QFETCH(QList<double>, errors);
        for (int i = 0; i < 3; ++i) {
            const Run run =
                runOf(toml.toStdString() + "\nnx = " + std::to_string(10 << i), steps[i]);
            const Field field = run.equation().model == Model::Diffusion ? Field::Rho : Field::Jx;
            // To the last digit that is given.
            const double digits = toml.contains("walls") ? 3 : 4;
            VERIFY_NEAR(measure(run).error(field)->relative.value(), errors[i],
                        0.5 * std::pow(10, std::floor(std::log10(errors[i])) - digits));
        }
    }

    void massIsKeptAndTheNormNeverGrows() {
        Random random(3);
        for (int trial = 0; trial < 60; ++trial) {
            Case experiment =
                randomCase(random, trial % 2 == 0 ? Lattice::Squares : Lattice::Hexagons);
            const bool fixed = trial % 3 == 0;
            experiment.settings.set(Key::Walls, fixed ? WallKind::Fixed : WallKind::Reflecting);
            experiment.events = {{0, Stroke{Brush::Draw, 0.03, {{0.5, 0}, {0.6, 0.2}}}}};
            Run run(experiment);
            const Totals first = run.fields()->totals();
            for (double norm = *first.norm; run.step() < 60;) {
                run.advance(1);
                const Totals now = run.fields()->totals();
                QVERIFY(*now.norm <= std::exchange(norm, *now.norm) * (1 + 1e-14));
                if (!fixed)
                    VERIFY_NEAR(now.mass, first.mass, 1e-14 * first.absoluteMass);
            }
        }
    }

    void massDoesNotDrain() {
        Run run = runOf("lattice = 'hexagons'\nnx = 4\nmodel = 'acoustics'\ns_e = 2\nrho = '1 + "
                        "noise(x, y, 1)'");
        const double mass = run.fields()->totals().mass;
        run.advance(200'000);
        VERIFY_NEAR(run.fields()->totals().mass / mass, 1, 1e-12);
    }

    /// Cells of three to nine edges, of any sizes, joined at random.
    void anyCellsKeepTheMassAndTheNorm() {
        Random random(4);
        const TriangleGrid unused{Mesh(10)}; // It would only place the walls, which reflect.
        for (int trial = 0; trial < 30; ++trial) {
            std::vector<CellShape> shapes(12);
            std::vector<std::pair<int, int>> edges;
            std::vector<Tiling::Block> blocks;
            for (int cell = 0; cell < std::ssize(shapes); ++cell) {
                shapes[cell] = {random.real(0.5, 2), {size_t(3 + cell % 7), {{1, 0}, {}, 1, 1}}};
                blocks.push_back({1, cell});
                for (int j = 1; j <= std::ssize(shapes[cell].edges); ++j)
                    edges.emplace_back(cell, j);
            }
            std::shuffle(edges.begin(), edges.end(), std::mt19937(trial));
            edges.resize(40);
            for (std::size_t i = 0; i < edges.size(); i += 2)
                shapes[edges[i].first].edges[edges[i].second - 1].gap =
                    shapes[edges[i + 1].first].edges[edges[i + 1].second - 1].gap =
                        random.real(0.2, 2);
            const auto tiling = std::make_shared<Tiling>(shapes, blocks);
            for (std::size_t i = 0; i < edges.size(); ++i)
                tiling->opposite[tiling->slot({edges[i].first, 0}, edges[i].second)] =
                    tiling->slot({edges[i ^ 1].first, 0}, edges[i ^ 1].second);

            const Parameters p{1, random.real(-2.9, 0.9), random.real(0, 2), random.real(0, 2)};
            const std::vector<CellScheme> schemes = schemesOf(*tiling, p);
            std::vector<double> g(tiling->opposite.size());
            std::generate(g.begin(), g.end(), [&] { return random.real(-1, 1); });
            const auto normOf = [&] {
                double sum = 0;
                for (Tiling::Slot slot = 0; slot < g.size(); ++slot) {
                    const auto [cell, j] = tiling->ownerOf(slot);
                    sum += g[slot] * g[slot] / schemes[cell.block].equilibrium(j);
                }
                return sum;
            };
            const OpenCells cells(tiling, unused, OpenCells::all(*tiling), {});
            const double mass = std::accumulate(g.begin(), g.end(), 0.0);
            const double first = normOf();
            for (int turn = 0; turn < 20; ++turn) {
                const double before = normOf();
                stepGeneral(g, cells, p, 1 + turn % 3);
                QVERIFY(normOf() <= before * (1 + 1e-14));
                VERIFY_NEAR(std::accumulate(g.begin(), g.end(), 0.0), mass, 1e-13);
            }
            QVERIFY(normOf() < first);
        }
    }

    void theBitsDependOnNeitherThreadsNorCalls() {
        for (const std::string lattice : {"squares", "hexagons"}) {
            const std::string toml =
                "nx = 256\nwalls = 'fixed'\nwall_value = 'y'\ndomain = 'channel'\nlattice = '" +
                lattice + "'";
            setThreadCount(4);
            const Run whole = runOf(toml, 10);
            setThreadCount(1);
            Run parts = runOf(toml);
            for (const int steps : {1, 2, 3, 4})
                parts.advance(steps);
            setThreadCount(0);
            const auto a = whole.fields();
            const auto b = parts.fields();
            std::int64_t different = 0;
            a->forEachOpenCell([&](CellId cell) {
                different += a->momentsAt(cell) != b->momentsAt(cell) ? 1 : 0;
            });
            QCOMPARE(different, 0);
        }
    }
};

QTEST_APPLESS_MAIN(GeneralStepperTest)

#include "GeneralStepperTest.moc"
