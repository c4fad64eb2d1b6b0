#include "core/paper/PlainStepper.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Parameters randomParameters(Random& random) {
    return {random.real(0.2, 5), random.real(-2.9, 0.9), random.real(0, 2), random.real(0, 2)};
}

Populations randomPopulations(Random& random) {
    return {random.real(-1, 2), random.real(-1, 2), random.real(-1, 2), random.real(-1, 2)};
}

State randomState(const Mesh& mesh, Random& random) {
    State state(std::make_shared<const Region>(mesh));
    mesh.forEachCell([&](Cell cell) { state.set(cell, randomPopulations(random)); });
    return state;
}

std::vector<Cell> cellsOf(const Mesh& mesh) {
    std::vector<Cell> cells;
    mesh.forEachCell([&](Cell cell) { cells.push_back(cell); });
    return cells;
}

void compareWithReference(const Run& run, std::string_view file) {
    const auto records = readCsv(dataFile(file));
    QCOMPARE(std::ssize(records), run.mesh().cellCount());
    for (const CsvRecord& record : records) {
        const Vec2 centre{record.number("x"), record.number("y")};
        const Cell cell = run.mesh().cellAt(centre).value();
        VERIFY_NEAR(length(run.mesh().centre(cell) - centre), 0, 1e-14);
        QCOMPARE(cell.strip.side == Side::Left, record.text("type") == "left");
        for (const Field field : {Field::Rho, Field::Jx, Field::Jy, Field::E})
            VERIFY_NEAR(componentOf(run.momentsAt(cell), field),
                        record.number(std::string(nameOf(field))), 1e-12);
    }
}

} // namespace

class SchemeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void reproducesTheReferenceFieldsInDiffusion() {
        compareWithReference(runOf("nx = 3\nalpha = -0.5\ns_e = 1.5\ns_j = 1.2", 5),
                             "diffusion-nx3.csv");
    }

    void reproducesTheReferenceFieldsInAcoustics() {
        compareWithReference(runOf("model = 'acoustics'\nnx = 3\nalpha = -0.5\ns_e = 1.5", 5),
                             "acoustics-nx3.csv");
    }

    void collisionHasTheSameClosedFormOnBothSides() {
        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            const Parameters p = randomParameters(random);
            const Populations g = randomPopulations(random);
            const double rho = g[0] + g[1] + g[2] + g[3];
            const double mean = (g[1] + g[2] + g[3]) / 3;
            const double energy = (1 - p.sE) * 3 * (mean - g[0]) + p.sE * p.alpha * rho;
            for (const Side side : {Side::Left, Side::Right}) {
                const Moments moments = momentsOf(g, side, p.lambda);
                const Populations f = outgoing(relax(moments, p), side, p.lambda);
                VERIFY_NEAR(f[0], (rho - energy) / 4, 1e-13);
                for (int j = 1; j < 4; ++j)
                    VERIFY_NEAR(f[j], (3 * rho + energy) / 12 - (1 - p.sJ) * (g[j] - mean), 1e-13);
                for (int j = 0; j < 4; ++j)
                    VERIFY_NEAR(incoming(moments, side, p.lambda)[j], g[j], 1e-13);
            }
        }
    }

    void everyPopulationHasAPlaceOfItsOwn() {
        for (const Domain domain :
             {Domain::Rectangle, Domain::Channel, Domain::Triangle, Domain::Hexagon})
            for (const int nx : {2, 3, 8, 9, 16}) {
                Random writing(2);
                Random reading(2);
                const State state = randomState(Mesh(nx, domain), writing);
                for (const Cell cell : cellsOf(state.mesh()))
                    QVERIFY(state.at(cell) == randomPopulations(reading));
            }
    }

    void conservesMassAndInAcousticsMomentum() {
        Random random(3);
        for (int nx = 2; nx <= 21; ++nx)
            for (const Model model : {Model::Diffusion, Model::Acoustics}) {
                Parameters p = randomParameters(random);
                p.sJ = model == Model::Acoustics ? 0 : p.sJ;
                State state = randomState(Mesh(nx), random);
                const Totals before = totalsOf(state, p);
                const int steps = random.whole(1, 60);
                stepPlainly(state, p, steps);
                const Totals after = totalsOf(state, p);
                VERIFY_NEAR(after.mass, before.mass, 1e-12);
                const Vec2 momentum = std::pow(1 - p.sJ, steps) * before.momentum;
                VERIFY_NEAR(length(after.momentum - momentum), 0, 1e-12);
            }
    }

    void normNeverGrowsInTheStableRange() {
        Random random(4);
        for (int trial = 0; trial < 30; ++trial) {
            const Parameters p = randomParameters(random);
            State state = randomState(Mesh(random.whole(2, 9)), random);
            for (int step = 0; step < 20; ++step) {
                const double before = totalsOf(state, p).norm.value();
                stepPlainly(state, p, 1);
                QVERIFY(totalsOf(state, p).norm.value() <= before * (1 + 1e-14));
            }
        }
    }

    void totalsAreIntegrals() {
        const Parameters p{.lambda = 2};
        State state(std::make_shared<const Region>(Mesh(5)));
        for (const Cell cell : cellsOf(state.mesh()))
            state.set(cell, incoming({-3, {0.5, -0.25}, 1}, cell.strip.side, p.lambda));
        const Totals totals = totalsOf(state, p);
        VERIFY_NEAR(totals.mass, -3 * sqrt3, 1e-13);
        VERIFY_NEAR(totals.absoluteMass, 3 * sqrt3, 1e-13);
        VERIFY_NEAR(length(totals.momentum - sqrt3 * Vec2{0.5, -0.25}), 0, 1e-13);
        QVERIFY(!totalsOf(state, {.alpha = 1}).norm);
    }

    void readerGivesEachFieldByItsDefinition() {
        Random random(5);
        for (const int nx : {2, 3, 8, 11}) {
            const Mesh mesh(nx);
            const State state = randomState(mesh, random);
            const auto at = [&](Cell cell) {
                return momentsOf(state.at(cell), cell.strip.side, 1.5);
            };
            FieldReader reader(state, 1.5);
            std::vector<double> values;
            for (const Cell cell : cellsOf(mesh)) {
                const Moments m = at(cell);
                Vec2 average = 0.5 * m.j;
                for (int j = 1; j <= 3; ++j)
                    average = average + 1.0 / 6 * at(mesh.neighbour(cell, j).value()).j;
                const std::array wanted{m.rho,     m.j.x,       m.j.y, average.x,
                                        average.y, length(m.j), m.e};
                for (std::size_t field = 0; field < wanted.size(); ++field) {
                    reader.read(cell.strip, static_cast<Field>(field), values);
                    VERIFY_NEAR(values[cell.row], wanted[field], 1e-13);
                }
            }
        }
    }

    void coefficientsAndRatesConvertBothWays() {
        Random random(6);
        for (int trial = 0; trial < 100; ++trial) {
            const Parameters p = randomParameters(random);
            const double dt = random.real(1e-3, 0.1);
            const double scale = p.lambda * p.lambda / 8;
            const Equation diffusion{Model::Diffusion, p, dt};
            const double kappa = scale * dt * (p.alpha + 3) * (1 / p.sJ - 0.5);
            QCOMPARE(diffusion.coefficient().value(), kappa);
            QCOMPARE(diffusion.rateFor(kappa).value(), p.sJ);
            const Equation acoustics{Model::Acoustics, p, dt};
            const double zeta = scale * dt * (1 - p.alpha) * (1 / p.sE - 0.5);
            QCOMPARE(acoustics.coefficient().value(), zeta);
            QCOMPARE(acoustics.rateFor(zeta).value(), p.sE);
            QCOMPARE(acoustics.soundSpeed().value(), std::sqrt(scale * (p.alpha + 3)));
        }
    }

    void whatHasNoMeaningHasNoValue() {
        QVERIFY(!(Equation{Model::Diffusion, {.sJ = 0}, 0.1}.coefficient()));
        QVERIFY(!(Equation{Model::Acoustics, {.sE = 0}, 0.1}.coefficient()));
        QVERIFY(!(Equation{Model::Acoustics, {.alpha = -3}, 0.1}.soundSpeed()));
        QVERIFY(!(Equation{Model::Diffusion, {.alpha = -3}, 0.1}.rateFor(1e-3)));
        QVERIFY(!(Equation{Model::Acoustics, {.alpha = 1.1}, 0.1}.rateFor(1e-3)));
        QVERIFY((Equation{Model::Diffusion, {}, 0.1}.rateFor(0) == 2.0));
    }
};

REGISTER_TEST(SchemeTest)
#include "SchemeTest.moc"
