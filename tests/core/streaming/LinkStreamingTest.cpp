#include "core/base/Parallel.h"
#include "core/casefile/CaseFile.h"
#include "core/exact/Formula.h"
#include "core/paper/PlainStepper.h"
#include "core/settings/WallRules.h"
#include "core/setup/Start.h"
#include "core/streaming/LinkStreaming.h"
#include "core/triangles/TriangleGrid.h"
#include "tests/support/Checks.h"

#include <numeric>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// Edge j of a triangle is edge j of its neighbour too.
std::shared_ptr<const LinkTable> linkTableOf(const TriangleGrid& grid) {
    std::vector<LinkTable::Block> blocks(grid.blockCount());
    for (int block = 0; block < grid.blockCount(); ++block)
        blocks[block] = {grid.blockSize(block), 3};
    LinkTable table(blocks);
    for (int block = 0; block < grid.blockCount(); ++block)
        for (CellId cell{block, 0}; cell.index < blocks[block].count; ++cell.index)
            for (int j = 1; j <= 3; ++j)
                if (const auto other = grid.neighbourAcross(cell, j))
                    table.opposite[table.slot(cell, j)] = table.slot(*other, j);
    return std::make_shared<const LinkTable>(table);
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

class LinkStreamingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void onTrianglesItIsThePlainStepper() {
        Random random(1);
        for (int trial = 0; trial < 40; ++trial) {
            Settings settings = randomCase(random, Lattice::Triangles).settings;
            if (trial % 2 == 1)
                settings.set(Key::Walls, WallKind::Fixed).set(Key::WallValue, std::string("x - y"));
            const Parameters parameters = settings.equation().parameters;
            const Stroke stroke{Brush::Draw, 0.08, {{0.5, 0}, {0.7, 0.2}}};
            const auto grid = std::make_shared<const TriangleGrid>(settings.mesh());
            State plain = Run({settings, {{0, stroke}}}).state();
            stepPlainly(plain, parameters, 7 + trial);

            CellState general(std::make_unique<LinkStreaming>(grid, linkTableOf(*grid)),
                              wallRulesOf(settings, *grid));
            fillStart(general, settings, settings.equation(), {});
            general.paint(stroke, {}, parameters);
            general.step(parameters, 7 + trial);

            const CellFields found(general, parameters);
            QCOMPARE(found.liveCount(), plain.region().liveCount());
            found.forEachLiveCell([&](CellId cell) {
                const Cell own = grid->triangleOf(cell);
                const Moments wanted = momentsOf(plain.at(own), own.strip.side, parameters.lambda);
                VERIFY_NEAR(gapBetween(found.momentsAt(cell), wanted), 0, 1e-12);
            });
            const Totals wanted = totalsOf(plain, parameters);
            VERIFY_NEAR(*found.totals().norm / *wanted.norm, 1, 1e-13);
            VERIFY_NEAR(found.totals().absoluteMass, wanted.absoluteMass, 1e-13);
        }
    }

    void onSquaresAndHexagonsItIsTheTextbookScheme() {
        Random random(2);
        for (int trial = 0; trial < 40; ++trial) {
            Run run(randomCase(random, trial % 2 == 0 ? Lattice::Squares : Lattice::Hexagons));
            TextbookScheme textbook(*run.grid(), run.parameters());
            run.fields()->forEachLiveCell([&](CellId cell) {
                const Vec2 at = run.grid()->centre(PlacedCell::of(cell));
                textbook.start(cell, 1 + Formula("noise(x, y, 1)")(at),
                               {at.x * at.y, Formula("noise(x, y, 2)")(at)});
            });
            const int steps = random.whole(5, 12);
            run.advance(steps);
            for (int step = 0; step < steps; ++step)
                textbook.step();
            run.fields()->forEachLiveCell([&](CellId cell) {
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
            QCOMPARE(std::ssize(rows), run.liveCellCount());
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

    /// With three, five and nine links, and any weights.
    void anyCellKeepsTheMassAndTheNorm() {
        Random random(4);
        const auto check = [&](auto g) {
            const Parameters p{1, random.real(-2.9, 0.9), random.real(0, 2), random.real(0, 2)};
            const double q = random.real(0.05, 1), theta = q * (p.alpha + 3) / 4;
            auto shares = g;
            std::generate(shares.begin() + 1, shares.end(), [&] { return random.real(0.1, 1); });
            const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
            for (double& share : shares)
                share /= sum;
            const auto normOf = [&] {
                double norm = g[0] * g[0] / (1 - theta);
                for (std::size_t j = 1; j < g.size(); ++j)
                    norm += g[j] * g[j] / (shares[j] * theta);
                return norm;
            };
            std::generate(g.begin(), g.end(), [&] { return random.real(-1, 1); });
            const double mass = std::accumulate(g.begin(), g.end(), 0.0), norm = normOf();
            const Relaxation rates(p, q);
            collide(g, shares, rates.gain, rates.loss, rates.keep);
            VERIFY_NEAR(std::accumulate(g.begin(), g.end(), 0.0), mass, 1e-14);
            QVERIFY(normOf() < norm);
        };
        for (int trial = 0; trial < 100; ++trial) {
            check(std::array<double, 4>());
            check(std::array<double, 6>());
            check(std::array<double, 10>());
        }
    }

    /// Single steps never use the facing lanes, nor a pass of several steps.
    void passesGiveTheBitsOfSingleSteps() {
        Random random(5);
        for (int trial = 0; trial < 80; ++trial) {
            Case experiment =
                randomCase(random, trial % 2 == 0 ? Lattice::Squares : Lattice::Hexagons);
            experiment.settings.set(Key::Nx, double(random.whole(3, 40)));
            experiment.settings.set(Key::Walls, WallKind(trial % 3))
                .set(Key::Forcing, std::string("y"));
            experiment.events = {
                {0, Stroke{Brush::Draw, 0.03, {{0.5, random.real(-0.1, 0.1)}, {0.6, 0.2}}}}};
            Run whole(experiment), single(experiment);
            whole.advance(random.whole(2, 40));
            while (single.step() < whole.step())
                single.advance(1);
            QVERIFY(momentsIn(whole) == momentsIn(single));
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
            a->forEachLiveCell([&](CellId cell) {
                different += a->momentsAt(cell) != b->momentsAt(cell) ? 1 : 0;
            });
            QCOMPARE(different, 0);
        }
    }
};

REGISTER_TEST(LinkStreamingTest)

#include "LinkStreamingTest.moc"
