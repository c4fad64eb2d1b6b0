#include "core/casefile/CaseFile.h"
#include "core/conditions/CellMedia.h"
#include "core/state/CellFields.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

constexpr std::array allLattices{Lattice::Triangles, Lattice::Squares, Lattice::Hexagons};

Case caseOn(Lattice lattice, std::string_view toml) {
    Case experiment = parseCase(toml);
    experiment.settings.set(Key::Lattice, lattice);
    return experiment;
}

/// Everything at once, in a domain that squares and hexagons fit only as a staircase.
constexpr std::string_view crowded = R"toml(
nx = 12
domain = "hexagon"
rho = "x*y + 0.3"
jx = "y"
capacity = "1 + x^2"
conductivity = "1/(1 + (x*y > 0))"
forcing = "y*(x > 0)"
frequency = 0.4
walls = "open"
admittance = 0.7
wall_value = "0.2*x"
boundary.side2 = { walls = "fixed", wall_value = 1 }
boundary.side4 = { walls = "reflecting" }
event = [{ step = 0, wall = [[0.1, 0.1], [0.4, 0.5]], radius = 0.1, walls = "fixed", wall_value = -1 },
         { step = 0, source = [-0.3, 0.2], frequency = 0.7, amplitude = 0.1 }]
)toml";

/// docs/media.md, written out for one cell after another: diffusion from ρ = xy in the channel,
/// with C = 1 + x, K = 1/(1 + xy), S = y cos(0.8πt), and walls open to 0.2 with a = 0.7.
std::vector<double> densitiesByTheBook(const CellGrid& grid, const Parameters& p, int steps) {
    struct Site {
        CellId id;
        Vec2 at;
        std::vector<CellNeighbour> beyond;
        std::vector<double> share{}, g{}, f{};
        double theta = 0, rate = 0;
    };
    const auto conductivityAt = [](Vec2 at) { return 1 / (1 + at.x * at.y); };
    const double dx = grid.spacing(), area = grid.meanArea();
    std::map<std::pair<int, int>, Site> sites;
    for (int block = 0; block < grid.blockCount(); ++block)
        for (CellId id{block, 0}; id.index < std::ssize(grid.relativeAreas(block)); ++id.index) {
            Site site{id, grid.centre(PlacedCell::of(id)), grid.neighbours(id)};
            const double edge = dx * std::tan(pi / static_cast<double>(site.beyond.size()));
            for (const CellNeighbour& other : site.beyond) {
                const double across =
                    conductivityAt(other.cell ? grid.centre(PlacedCell::of(*other.cell)) : site.at);
                site.share.push_back(2 / (1 / conductivityAt(site.at) + 1 / across) * edge / dx);
            }
            const double sum = std::accumulate(site.share.begin(), site.share.end(), 0.0);
            const double q = dx * dx * sum / (4 * (1 + site.at.x) * area);
            const double phi = q * (1 - p.alpha) / (4 - q * (p.alpha + 3));
            site.theta = q * (p.alpha + 3) / 4;
            site.rate = p.sE / (phi + (1 - phi) * p.sE / 2);
            for (double& share : site.share)
                share /= sum;
            site.g.resize(site.share.size() + 1);
            sites.emplace(std::pair(block, id.index), site);
        }
    const auto addMass = [&](auto massAt) {
        for (auto& [key, site] : sites)
            for (std::size_t j = 0; j < site.g.size(); ++j)
                site.g[j] +=
                    massAt(site.at) * (j == 0 ? 1 - site.theta : site.share[j - 1] * site.theta);
    };
    const auto force = [&](int step) {
        addMass([&](Vec2 at) { return area * at.y * std::cos(0.8 * pi * step * dx) * dx / 2; });
    };
    addMass([&](Vec2 at) { return (1 + at.x) * area * at.x * at.y; });
    for (int step = 0; step < steps; ++step) {
        force(step);
        for (auto& [key, site] : sites) {
            const double m = std::accumulate(site.g.begin() + 1, site.g.end(), 0.0);
            const double relaxed = m + site.rate * (site.theta * (site.g[0] + m) - m);
            site.f = {site.g[0] + m - relaxed};
            for (std::size_t j = 1; j < site.g.size(); ++j)
                site.f.push_back(site.share[j - 1] * relaxed -
                                 (1 - p.sJ) * (site.g[j] - site.share[j - 1] * m));
        }
        for (auto& [key, site] : sites) {
            site.g[0] = site.f[0];
            const auto edges = static_cast<int>(site.beyond.size());
            for (int j = 1; j <= edges; ++j) {
                const double beta = 0.7 * sigma(p.sJ) * dx / conductivityAt(site.at);
                const double reflection = (1 - beta) / (1 + beta);
                const double weight =
                    (p.alpha + 3) * dx * dx * conductivityAt(site.at) * std::tan(pi / edges) / 16;
                const auto other = site.beyond[j - 1].cell;
                site.g[j] = other ? sites.at({other->block, other->index})
                                        .f[edges == 3 ? j : facingEdge(j, edges)]
                                  : reflection * site.f[j] + (1 - reflection) * weight * 0.2;
            }
        }
        force(step + 1);
    }
    std::vector<double> densities;
    densities.reserve(sites.size());
    for (const auto& [key, site] : sites)
        densities.push_back(std::accumulate(site.g.begin(), site.g.end(), 0.0) /
                            ((1 + site.at.x) * area));
    return densities;
}

Interval densitiesBetween(const Run& run, Interval xs) {
    const auto fields = run.fields();
    Interval extent;
    fields->forEachLiveCell([&](CellId cell) {
        if (xs.contains(fields->grid().centre(PlacedCell::of(cell)).x))
            extent = extent.including(fields->momentsAt(cell).rho);
    });
    return extent;
}

/// It travels to the right from x = 0.45.
const std::string planePulse = R"toml(
model = "acoustics"
domain = "channel"
nx = 80
s_e = 2
rho = "exp(-((x - 0.45)/0.15)^2)"
jx = "0.5*exp(-((x - 0.45)/0.15)^2)"
)toml";

} // namespace

class MediumTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void matchesTheReferenceFile() {
        const Run run = runOf(R"(model = "acoustics"
            domain = "channel"
            nx = 3
            alpha = -0.5
            s_e = 1.5
            rho = "x*y"
            capacity = "1 + x"
            conductivity = '1/(1 + x*y)'
            forcing = "y"
            frequency = 0.4
            walls = "open"
            admittance = 0.7
            wall_value = 0.2)",
                              5);
        const auto records = readCsv(dataFile("medium-nx3.csv"));
        QCOMPARE(std::ssize(records), run.liveCellCount());
        const auto fields = run.fields();
        for (const CsvRecord& record : records) {
            const CellId cell =
                run.grid()->cellAt({record.number("x"), record.number("y")}).value();
            for (const Field field : {Field::Rho, Field::Jx, Field::Jy, Field::E}) {
                std::vector<double> block;
                fields->reader(field)(cell.block, block);
                VERIFY_NEAR(block[cell.index], record.number(std::string(nameOf(field))), 1e-13);
                VERIFY_NEAR(componentOf(fields->momentsAt(cell), field), block[cell.index], 1e-14);
            }
        }
    }

    void equalsTheFormulasWrittenOut() {
        for (const Lattice lattice : {Lattice::Triangles, Lattice::Squares}) {
            Run run(caseOn(lattice, R"(domain = "channel"
                nx = 19
                alpha = -0.5
                s_j = 1.2
                s_e = 1.5
                rho = "x*y"
                capacity = "1 + x"
                conductivity = '1/(1 + x*y)'
                forcing = "y"
                frequency = 0.4
                walls = "open"
                admittance = 0.7
                wall_value = 0.2)"));
            run.advance(21);
            const std::vector<double> wanted =
                densitiesByTheBook(*run.grid(), run.parameters(), 21);
            const std::vector<Moments> found = momentsIn(run);
            for (std::size_t i = 0; i < wanted.size(); ++i)
                VERIFY_NEAR(found.at(i).rho, wanted[i], 1e-13);
        }
    }

    void withNothingInItEqualsThePlainRun() {
        for (const Lattice lattice : allLattices) {
            const Case plain =
                caseOn(lattice,
                       "nx = 17\ndomain = 'triangle'\nwalls = 'fixed'\nwall_value = 'y'\njy = 'x'");
            Case same = plain;
            same.settings.addToBoundary("side1.walls=fixed");
            Run first(plain), second(same);
            first.advance(41);
            second.advance(41);
            const std::vector<Moments> a = momentsIn(first), b = momentsIn(second);
            for (std::size_t i = 0; i < a.size(); ++i)
                VERIFY_NEAR(std::abs(a[i].rho - b[i].rho) + length(a[i].j - b[i].j) +
                                std::abs(a[i].e - b[i].e),
                            0, 1e-13);
            VERIFY_NEAR(measure(first).massThroughWalls, measure(second).massThroughWalls, 1e-14);
            std::vector<double> wanted, found;
            for (int block = 0; block < first.grid()->blockCount(); ++block) {
                first.fields()->reader(Field::JyAvg)(block, wanted);
                second.fields()->reader(Field::JyAvg)(block, found);
                for (std::size_t i = 0; i < wanted.size(); ++i)
                    VERIFY_NEAR(found[i], wanted[i], 1e-13);
            }
        }
    }

    void twoLayersReachTheirBrokenLine() {
        for (const Lattice lattice : {Lattice::Triangles, Lattice::Squares}) {
            Run run(caseOn(lattice, R"(domain = "channel"
                nx = 8
                s_j = 0.3
                s_e = 1
                rho = "0"
                walls = "fixed"
                boundary.left.wall_value = 1
                conductivity = "x < Lx/2 ? 1 : 1/4"
                exact = "x < Lx/2 ? 1 - 0.4*x/Lx : 1.6 - 1.6*x/Lx")"));
            run.advance(20'000);
            VERIFY_NEAR(measure(run).errors.at(0).linf, 0, 1e-12);
        }
    }

    void airCoolsAPlateToItsSteadyLine() {
        // Hexagons meet the wall with slanted edges, and come near only if those count for less.
        for (const Lattice lattice : allLattices) {
            Run run(caseOn(lattice, R"(domain = "channel"
                nx = 24
                s_j = 0.2
                rho = "0"
                boundary.left = { walls = "fixed", wall_value = 1 }
                boundary.right = { walls = "open", admittance = 2, wall_value = 0.5 }
                exact = '1 - x/(1 + 2*Lx)')"));
            run.advance(60'000);
            VERIFY_NEAR(measure(run).errors.at(0).linf, 0,
                        lattice == Lattice::Hexagons ? 0.01 : 1e-11);
        }
    }

    void aPulseSplitsAtAnInterface() {
        Run run = runOf(planePulse + "capacity = 'x < Lx/2 ? 1 : 4'");
        run.advance(std::llround(1.7 / run.equation().dt));
        VERIFY_NEAR(densitiesBetween(run, {0, sqrt3 / 2}).low, -1.0 / 3, 0.002);
        VERIFY_NEAR(densitiesBetween(run, {sqrt3 / 2, 2}).high, 2.0 / 3, 0.002);
    }

    void anOpenWallAbsorbsIt() {
        Run run = runOf(planePulse + "walls = 'open'");
        run.advance(std::llround(3.6 / run.equation().dt));
        VERIFY_NEAR(densitiesBetween(run, {0, 2}).width(), 0, 1e-3);
    }

    void theNormNeverGrows() {
        Random random(13);
        for (int trial = 0; trial < 45; ++trial) {
            Case experiment = caseOn(allLattices[trial % 3], R"(nx = 9
                domain = "channel"
                walls = "open"
                rho = 'noise(x, y, 1)'
                jx = 'noise(x, y, 2)'
                capacity = 'exp(2 + 2*noise(x, y, 3))'
                conductivity = 'exp(-2 + 2*noise(x, y, 4))'
                event = [{ step = 0, wall = [[0.5, 0.2], [1, 0.6]], radius = 0.1 }])");
            Settings& settings = experiment.settings;
            settings.set(Key::Alpha, random.real(-3, 1))
                .set(Key::SE, random.real(0, 2))
                .set(Key::Admittance, trial % 5 * random.real(0, 2));
            trial % 2 == 0 ? settings.set(Key::SJ, random.real(0, 2))
                           : settings.set(Key::Model, Model::Acoustics);
            settings.set(Key::OpenBorders, trial % 4 == 0 ? 0.2 : 0.0);
            Run run(experiment);
            for (double norm = run.fields()->totals().norm.value(); run.step() < 40;) {
                run.advance(1);
                const double before = std::exchange(norm, run.fields()->totals().norm.value());
                QVERIFY(norm <= before * (1 + 1e-13));
            }
        }
    }

    void nothingIsNaNBeyondTheStableRange() {
        for (const Model model : {Model::Diffusion, Model::Acoustics})
            for (const double alpha : {-4.0, -3.0, 1.0, 2.0})
                for (const double rate : {-0.1, 0.0, 2.0, 2.5}) {
                    Case experiment = parseCase(crowded);
                    experiment.settings.overlay(Settings()
                                                    .set(Key::Model, model)
                                                    .set(Key::Alpha, alpha)
                                                    .set(Key::SE, rate));
                    if (model == Model::Diffusion)
                        experiment.settings.set(Key::SJ, rate);
                    Case bordered{experiment.settings};
                    bordered.settings.overlay(
                        Settings().set(Key::Domain, Domain::Channel).set(Key::OpenBorders, 0.2));
                    for (const Case& each : {experiment, bordered}) {
                        Run run(each);
                        run.advance(200);
                        for (const Moments& m : momentsIn(run))
                            QVERIFY(std::isfinite(m.rho + m.j.x + m.j.y + m.e));
                    }
                }
    }

    void theMassIsAccountedFor() {
        for (const Lattice lattice : allLattices)
            for (const Model model : {Model::Diffusion, Model::Acoustics}) {
                Case experiment = caseOn(lattice, crowded);
                experiment.settings.set(Key::Model, model);
                Run run(experiment);
                const double start = run.fields()->totals().mass - run.massAdded();
                run.advance(30);
                run.act(MediumPatch{PatchShape::Disc, {{0, -0.4}}, 0.3, {3, 0.5}});
                run.act(Pulse{{0, -0.4}, 0.1, 1});
                run.act(Stroke{Brush::Erase, 0.2, {{0.1, 0.1}}});
                run.advance(31);
                const Sample sample = measure(run);
                QVERIFY(std::abs(sample.massFromSources) > 1e-4 &&
                        std::abs(sample.massThroughWalls) > 1e-4);
                VERIFY_NEAR(sample.totals.mass,
                            start + sample.massAdded + sample.massFromSources +
                                sample.massThroughWalls,
                            1e-13);
            }
        Run heated = runOf("rho = '0'\nopen_borders = 0.3\nevent = [{ step = 0, source = [[0, "
                           "0.1], [0.3, 0.5]], amplitude = 2 }]",
                           500);
        VERIFY_NEAR(heated.massFromSources(), 2 * 0.5 * heated.time(), 1e-11);
        const Sample sample = measure(heated);
        QVERIFY(sample.massThroughWalls < -1);
        VERIFY_NEAR(sample.totals.mass, sample.massFromSources + sample.massThroughWalls, 1e-11);
    }

    void paintingKeepsDensityAndMomentum() {
        for (const Lattice lattice : allLattices) {
            Run run(caseOn(lattice, "model = 'acoustics'"));
            run.advance(7);
            const std::vector<Moments> before = momentsIn(run);
            run.act(MediumPatch{PatchShape::Lens, {{0.8, 0.1}, {0.9, 0.9}}, 0.4, {2.25, 0.5}});
            run.act(MediumPatch{PatchShape::Brush, {{0, 0}, {1, 1}}, 0.1, {1, 0.1}});
            const std::vector<Moments> after = momentsIn(run);
            for (std::size_t i = 0; i < before.size(); ++i)
                VERIFY_NEAR(std::abs(after[i].rho - before[i].rho) +
                                length(after[i].j - before[i].j),
                            0, 1e-14);
            QVERIFY(run.media()->extremes() == (Material{2.25, 0.1}));
            run.act(MediumPatch{PatchShape::HalfPlane, {{0, -1}, {1, -1}}});
            QVERIFY(!run.media());
        }
    }

    void shapesCoverTheirAreas() {
        const double lens = 2 * (0.25 * std::asin(0.8) - 0.4 * 0.3); // Two segments of radius 0.5.
        for (const auto& [shape, area] :
             {std::pair{"disc = [0.8, 0.5], radius = 0.3", pi * 0.09},
              {"lens = [[0.4, 0.5], [1.2, 0.5]], thickness = 0.4", lens},
              {"prism = [[0.2, 0.1], [0.5, 0.9], [1.2, 0.1]]", 0.4},
              {"half_plane = [[0.5, 0], [0.5, 1]]", 0.5},
              {"paint = [[0.4, 0.4], [1.2, 0.4]], radius = 0.2", 0.32 + pi * 0.04}}) {
            const Run run =
                runOf(std::string("nx = 200\nrho = '1'\nevent = [{ step = 0, capacity = 2, ") +
                      shape + "}]");
            VERIFY_NEAR(run.massAdded(), area, 0.003);
        }
    }

    void theInspectorForeseesTheNextStep() {
        for (const Lattice lattice : allLattices) {
            Case experiment = caseOn(lattice, crowded);
            experiment.settings.overlay(
                Settings().set(Key::Domain, Domain::Channel).set(Key::OpenBorders, 0.2));
            experiment.events.back().action = PlacedSource{0, {1, 0.5}};
            Run run(experiment);
            run.advance(3);
            Run next = run;
            next.advance(1);
            const auto fields = run.fields();
            double gap = 0;
            fields->forEachLiveCell([&](CellId cell) {
                const std::vector<double> foreseen = fields->inspect(cell).value().arriving;
                const std::vector<double> found = next.fields()->inspect(cell).value().incoming;
                for (std::size_t j = 0; j < found.size(); ++j)
                    gap = std::max(gap, std::abs(found[j] - foreseen[j]));
            });
            QCOMPARE(gap, 0.0);
        }
    }

    void aMediumOutOfRangeIsRefusedWithItsPlace() {
        for (const auto& [line, fault, advice] :
             {std::tuple{"capacity = '0.25 + (x < 1.7)'", "capacity is 0.25 at x = 1.71",
                         "divide kappa or zeta by 0.25"},
              {"conductivity = '1 + 3*(y > 0.96)'", "y = 0.975", "multiply lambda by 2"},
              {"conductivity = 'x > 1'", "conductivity is 0 at", "draw a wall"},
              {"capacity = '1 + sqrt(x - 1)'", "capacity is not finite", "at x ="},
              {"forcing = 'ln(y)'", "forcing is not finite", "y = 0"},
              {"exact = 'zeta*t'", "exact is not finite at", "has no zeta"},
              {"event = [{ step = 3, disc = [1, 0.5], radius = 0.1, capacity = 0.5 }]",
               "at x = 1, y = 0.5", "Divide every capacity"}}) {
            const std::string refusal = refusalOf<InputError>([toml = line] { runOf(toml); });
            VERIFY_CONTAINS(refusal, fault);
            VERIFY_CONTAINS(refusal, advice);
        }
    }
};

REGISTER_TEST(MediumTest)
#include "MediumTest.moc"
