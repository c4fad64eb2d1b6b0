#include "core/casefile/CaseFile.h"
#include "core/setup/Eigenmodes.h"
#include "core/state/CellFields.h"
#include "core/study/Convergence.h"
#include "core/study/PublishedValues.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

double orderInL2(const ConvergenceRow& coarse, const ConvergenceRow& fine) {
    return std::log(coarse.outcome.sample.error(Field::Rho)->l2 /
                    fine.outcome.sample.error(Field::Rho)->l2) /
           std::log(fine.outcome.fineness() / coarse.outcome.fineness());
}

} // namespace

/// Orders of convergence and eigenvalues on meshes. They go beyond the paper.
class MeshedDomainsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theDiscConvergesAtSecondOrder_data() {
        QTest::addColumn<QString>("toml");
        for (const char* walls : {"fixed", "reflecting"}) {
            QTest::addRow("diffusion, %s", walls)
                << QString("s_j = 1.2\ns_e = 1.2\ntime = 4\nwalls = '%1'").arg(walls);
            QTest::addRow("acoustics, %s", walls)
                << QString("model = 'acoustics'\ns_e = 1.9\ntime = 1\nwalls = '%1'").arg(walls);
        }
    }

    void theDiscConvergesAtSecondOrder() {
        QFETCH(QString, toml);
        const std::vector<ConvergenceRow> rows =
            converge({parseCase("domain = 'disc'\nmode = [1, 1]\nnx = 10\n" + toml.toStdString()),
                      {10, 20, 40},
                      Hold::Rates});
        for (const int i : {0, 1})
            QVERIFY2(orderInL2(rows[i], rows[i + 1]) >= 1.7,
                     std::to_string(orderInL2(rows[i], rows[i + 1])).c_str());
        QVERIFY(rows.back().error(Field::Rho).value() < 5e-3);
    }

    void refiningAFileConverges() {
        const std::vector<ConvergenceRow> rows = converge(
            {caseOn(squareMesh(6, 0.2), "s_j = 1.2\ns_e = 1.2\ntime = 1\nrho = 'cos(pi*x)'\nexact "
                                        "= 'cos(pi*x) * exp(-kappa*pi^2*t)'"),
             {1, 3},
             Hold::Rates});
        QCOMPARE(rows[1].outcome.meshReport->refinements, 3);
        QVERIFY(orderInL2(rows[0], rows[1]) >= 1.7);
    }

    void publishedValuesAreMetWithinHalfAPercent() {
        const std::vector<double> drum{2.537944, 3.655510, 5.175559, 6.537557};
        const std::map<std::string, std::vector<double>> wanted{{"disc", {5.783186, 14.681971}},
                                                                {"l_shape", {9.6397238}},
                                                                {"drum_a", drum},
                                                                {"drum_b", drum},
                                                                {"NAFEMS T4", {18.3}}};
        std::map<std::string, std::vector<double>> found;
        for (const PublishedValue& value : computePublishedValues())
            found[value.problem].push_back(value.computed);
        for (const auto& [problem, values] : wanted)
            for (std::size_t i = 0; i < values.size(); ++i)
                VERIFY_NEAR(found.at(problem).at(i), values[i], 0.005 * values[i]);
    }

    void theModesOfSquaresAreKnownExactlyRepeatsIncluded() {
        constexpr int n = 16;
        std::vector<double> wanted;
        for (int i = 0; i < n; ++i)
            for (int j = 0; j < n; ++j)
                wanted.push_back(4 * n * n *
                                 (std::pow(std::sin(pi * i / (2 * n)), 2) +
                                  std::pow(std::sin(pi * j / (2 * n)), 2)));
        std::ranges::sort(wanted);
        const auto modes = eigenmodesOf(caseOn(squareMesh(n)).settings, 24);
        for (int i = 0; i < 24; ++i)
            VERIFY_NEAR(std::pow(modes->list[i].wavenumber, 2), wanted[i], 1e-7);
    }

    void aPeriodicMeshHasTheModesOfATorusAlsoWhenRefinedAndReopened() {
        const Case saved = parseCase(formatCase(caseOn(periodicMesh(8, 0.2, true), "refine = 3")));
        const auto modes = eigenmodesOf(saved.settings, 12);
        for (int i = 0; i < 9; ++i)
            VERIFY_NEAR(std::pow(modes->list[i].wavenumber / (2 * pi), 2),
                        std::floor((i + 3) / 4.0), 5e-3);
    }

    void aPoorConductorHasTheLowestModes() {
        const auto modesWith = [](const std::string& poor) {
            return eigenmodesOf(
                parseCase("domain = 'disc'\nconductivity = 'if(x<0," + poor + ",1)'").settings, 12);
        };
        const auto modes = modesWith("1e-6");
        QCOMPARE(modes->list[0].wavenumber, 0.0);
        const auto better = modesWith("1e-4");
        for (int i = 1; i < 12; ++i)
            VERIFY_NEAR(better->list[i].wavenumber / modes->list[i].wavenumber, 10, 0.01);
        // Between fixed walls it is half a disc with fixed sides, whose first k is the zero of J₁.
        const auto fixed = eigenmodesOf(
            parseCase("domain = 'disc'\nnx = 40\nwalls = 'fixed'\nconductivity = 'if(x<0,1e-6,1)'")
                .settings,
            12);
        VERIFY_NEAR(fixed->list[0].wavenumber, 3.831706e-3, 2e-5);
    }

    void manyEqualEigenvaluesAreAllFound() {
        for (const auto& [pieces, growth] :
             {std::pair(25, 0.0), {70, 0.0}, {25, 1e-7}, {70, 1e-7}}) {
            MeshParts apart;
            const MeshParts piece = squareMesh(4);
            for (int i = 0; i < pieces; ++i) {
                const auto first = static_cast<int>(apart.nodes.size());
                for (const Vec2 node : piece.nodes)
                    apart.nodes.push_back((1 + growth * i) * node + Vec2{2.0 * i, 0});
                for (const auto& [a, b, c] : piece.triangles)
                    apart.triangles.push_back({first + a, first + b, first + c});
            }
            // Those of 4 by 4 squares between fixed walls: one, and then a double one.
            const double one = 64 * std::pow(std::sin(pi / 8), 2);
            const auto modes = eigenmodesOf(caseOn(apart, "walls = 'fixed'").settings, 60);
            for (int i = 0; i < 60; ++i)
                VERIFY_NEAR(std::pow(modes->list[i].wavenumber, 2), one + (i < pieces ? one : 32),
                            1e-9 + 1e4 * growth);
        }
    }

    void aRunFromAnEigenmodeDecaysAtItsRate() {
        Run run = runOf(
            "domain = 'l_shape'\nnx = 20\nwalls = 'fixed'\neigenmode = 3\ns_j = 1.2\ns_e = 1.2",
            50);
        const double before = densityAt(run, {0.5, 0.5});
        run.advance(500);
        // The L's third mode is sin(πx) sin(πy).
        VERIFY_NEAR(std::log(before / densityAt(run, {0.5, 0.5})) / (500 * run.equation().dt) /
                        run.equation().coefficient().value(),
                    2 * pi * pi, 0.1);
    }
};

REGISTER_TEST(MeshedDomainsTest)
#include "MeshedDomainsTest.moc"
