#include "core/analysis/EquationText.h"
#include "core/analysis/Spectrum.h"
#include "core/study/Theory.h"
#include "core/triangles/TriangleStreaming.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Equation anyEquation(Model model, Random& random) {
    return {model,
            {random.real(0.3, 4), random.real(-2.8, 0.8),
             model == Model::Diffusion ? random.real(0.4, 1.9) : 0, random.real(0.4, 1.95)},
            random.real(0.01, 1)};
}

std::vector<Complex> times(const Matrix& matrix, const std::vector<Complex>& vector) {
    std::vector<Complex> result(matrix.rows);
    for (int row = 0; row < matrix.rows; ++row)
        for (int column = 0; column < matrix.columns; ++column)
            result[row] += matrix(row, column) * vector[column];
    return result;
}

/// The largest gap between one entry of an operator and a multiple of a pattern.
double gapFrom(const Operator& op, int row, int column, double factor,
               const std::vector<double>& pattern) {
    double gap = 0;
    for (std::size_t i = 0; i < op.parts.size(); ++i)
        gap = std::max(gap, std::abs(op.parts[i](row, column) - factor * pattern.at(i)));
    return gap;
}

/// The left triangle of the bipoint that holds a triangle.
Cell anchorOf(Cell cell) {
    return cell.strip.side == Side::Left ? cell : across(cell, 1);
}

} // namespace

class AnalysisTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eigenvaluesAreTheReferenceOnes() {
        const std::map<double, std::vector<Complex>> expected{{1.25,
                                                               {0.978360859,
                                                                0.266802884,
                                                                0.25,
                                                                -0.25,
                                                                -0.273616842,
                                                                -0.840505620,
                                                                {-0.015520640, 0.918192969},
                                                                {-0.015520640, -0.918192969}}},
                                                              {0,
                                                               {1,
                                                                -1,
                                                                {0.963483369, 0.264185904},
                                                                {0.963483369, -0.264185904},
                                                                {0.033769449, 0.951524146},
                                                                {0.033769449, -0.951524146},
                                                                -0.901718320,
                                                                -0.992787316}}};
        for (const auto& [sJ, values] : expected) {
            const auto found = eigenvaluesAt({2.5, -1, sJ, 1.9}, {0.5, 0.2});
            QCOMPARE(found.size(), 8U);
            for (const Complex value : values)
                QVERIFY(std::any_of(found.begin(), found.end(),
                                    [value](Complex z) { return std::abs(z - value) < 1e-9; }));
        }
    }

    void radiusIsOneExactlyOnTheStableRange() {
        VERIFY_NEAR(spectralRadius({1, 1.05, 1.57, 1.9}), 1.193270, 5e-7);
        VERIFY_NEAR(spectralRadius({1, -3.2, 1.57, 1.9}), 1.483207, 5e-7);
        for (const double alpha : {-3.001, -3.0, -1.0, 1.0, 1.001})
            for (const double sJ : {-0.001, 0.0, 1.0, 2.0, 2.001})
                for (const double sE : {-0.001, 0.5, 1.9, 2.0, 2.001}) {
                    const Parameters p{1, alpha, sJ, sE};
                    QCOMPARE(isStableRadius(spectralRadius(p)), p.inStableRange());
                }
    }

    void oneLineOfTheZoneHoldsItsLargestRadius() {
        Random random(3);
        for (int trial = 0; trial < 30; ++trial) {
            const Parameters p{1, random.real(-4, 2), random.real(-0.1, 2.5),
                               random.real(-0.1, 2.5)};
            const double radius = spectralRadius(p);
            for (int point = 0; point < 100; ++point)
                QVERIFY(std::abs(eigenvaluesAt(p, {random.real(-3, 3), random.real(-3, 3)})[0]) <=
                        radius + 1e-7);
        }
        VERIFY_NEAR(zoneReach({0, 1}), zoneCorner.y, 1e-14);
    }

    void aRealStepOfAWaveIsGTimesIt() {
        Random random(5);
        for (int trial = 0; trial < 10; ++trial) {
            const Equation equation = anyEquation(static_cast<Model>(trial % 2), random);
            const Bipoint bipoint{equation.model, equation.parameters};
            const double lambda = equation.parameters.lambda;
            const Mesh mesh(random.whole(3, 9));
            const Vec2 k = Period{}.waveVector(random.whole(-3, 3), random.whole(-3, 3));
            std::vector<Complex> amplitudes(8);
            for (Complex& each : amplitudes)
                each = {random.real(-1, 1), random.real(-1, 1)};
            const auto phase = [&](Cell cell) {
                return std::polar(1.0, dot(k, mesh.centre(anchorOf(cell))));
            };

            State state(std::make_shared<const Region>(mesh));
            mesh.forEachCell([&](Cell cell) {
                const auto m = [&](int i) {
                    return (amplitudes[i + 4 * static_cast<int>(cell.strip.side)] * phase(cell))
                        .real();
                };
                state.set(cell, incoming({m(0), {m(1), m(2)}, m(3)}, cell.strip.side, lambda));
            });
            stepTuned(state, equation.parameters, 1);

            const auto predicted = times(bipoint.amplification(mesh.dx() * k),
                                         times(bipoint.breathingMoments(), amplitudes));
            for (const Cell left :
                 {Cell{}, Cell{{1, Side::Left}, 2}, Cell{{2 * mesh.nx() - 1, Side::Left}, 1}}) {
                std::vector<Complex> found;
                for (const Cell cell : {left, mesh.neighbour(left, 1).value()}) {
                    const Moments m = momentsOf(state.at(cell), cell.strip.side, lambda);
                    found.insert(found.end(), {m.rho, m.j.x, m.j.y, m.e});
                }
                found = times(bipoint.breathingMoments(), found);
                for (int i = 0; i < 8; ++i)
                    VERIFY_NEAR(found[i].real(), (predicted[i] * phase(left)).real(), 1e-11);
            }
        }
    }

    void matricesHaveThePapersEntries() {
        const Bipoint bipoint{Model::Diffusion, {2, -0.5, 1.25, 1.6}};
        VERIFY_NEAR(bipoint.breathing()(0, 3).real(), -1.0 / 16, 1e-14);
        VERIFY_NEAR(bipoint.breathing()(3, 4).real(), 3, 1e-14);
        VERIFY_NEAR(gapFrom(bipoint.advection(), 1, 0, 1.5, {1, 0}), 0, 1e-14);
        VERIFY_NEAR(gapFrom(bipoint.advection(), 3, 7, 8, {1, 0}), 0, 1e-13);
        VERIFY_NEAR(bipoint.relaxation()(3, 0).real(), 1.6 * -0.5 * 4, 1e-13);
        const Matrix henon = bipoint.henon().value();
        VERIFY_NEAR(henon(0, 0).real(), sigma(1.25), 1e-13);
        VERIFY_NEAR(henon(3, 3).real(), 4 * sigma(1.6) / 2.5, 1e-13);
        VERIFY_NEAR(henon(3, 6).real(), -1.5 / 5, 1e-13);
        VERIFY_NEAR(henon(4, 4).real(), 1 / (4 * sigma(1.25)), 1e-13);
    }

    void recurrencesGiveDiffusion() {
        Random random(6);
        for (int trial = 0; trial < 50; ++trial) {
            const Equation equation = anyEquation(Model::Diffusion, random);
            const auto [lambda, a, sJ, sE] = equation.parameters;
            const auto alpha = equivalentEquation(equation).value().alpha;
            const double j = sigma(sJ);
            const double fourth = std::pow(lambda, 4) * (a + 3) * j / 256 *
                                  (4 * (a + 3) * j * j - 4 * (1 - a) * j * sigma(sE) - (a + 1));
            VERIFY_NEAR(gapFrom(alpha[0], 0, 0, 0, {1, 1}), 0, 1e-12);
            VERIFY_NEAR(gapFrom(alpha[1], 0, 0, -*equation.coefficient() / equation.dt, {1, 0, 1}),
                        0, 1e-11);
            VERIFY_NEAR(gapFrom(alpha[2], 0, 0, 0, {1, 1, 1, 1}), 0, 1e-11);
            VERIFY_NEAR(gapFrom(alpha[3], 0, 0, fourth, {1, 0, 2, 0, 1}), 0, 1e-10);
        }
    }

    void recurrencesGiveAcoustics() {
        Random random(7);
        for (int trial = 0; trial < 50; ++trial) {
            const Equation equation = anyEquation(Model::Acoustics, random);
            const auto alpha = equivalentEquation(equation).value().alpha;
            const double viscous = -*equation.coefficient() / equation.dt;
            VERIFY_NEAR(gapFrom(alpha[0], 0, 1, 1, {1, 0}) + gapFrom(alpha[0], 0, 2, 1, {0, 1}), 0,
                        1e-12);
            VERIFY_NEAR(gapFrom(alpha[0], 1, 0, equation.soundSpeedSquared(), {1, 0}), 0, 1e-12);
            VERIFY_NEAR(gapFrom(alpha[0], 1, 1, 0, {1, 1}), 0, 1e-12);
            VERIFY_NEAR(gapFrom(alpha[1], 1, 1, viscous, {1, 0, 0}), 0, 1e-11);
            VERIFY_NEAR(gapFrom(alpha[1], 1, 2, viscous, {0, 1, 0}), 0, 1e-11);
            VERIFY_NEAR(gapFrom(alpha[1], 2, 2, viscous, {0, 0, 1}), 0, 1e-11);
        }
    }

    void equationsMatchTheSpectrumToTheOrderKept() {
        for (const Equation& equation : {Equation{Model::Diffusion, {2, -0.7, 1.25, 1.6}, 0.1},
                                         Equation{Model::Acoustics, {2, -0.7, 0, 1.3}, 0.1}}) {
            const auto gap = [&](double size, int order) {
                const Vec2 kDx{size, 0.4 * size};
                const Propagation real = propagationOf(equation, kDx);
                const Propagation said = equivalentEquation(equation)->propagation(kDx, order);
                return Vec2{real.decay - said.decay, real.speed - said.speed};
            };
            VERIFY_NEAR(std::log2(gap(0.1, 2).x / gap(0.05, 2).x), 4, 0.05);
            VERIFY_NEAR(std::log2(gap(0.1, 4).x / gap(0.05, 4).x), 6, 0.05);
            if (equation.model == Model::Acoustics)
                VERIFY_NEAR(std::log2(gap(0.1, 4).y / gap(0.05, 4).y), 4, 0.05);
        }
    }

    void naiveTermsHaveOppositeSigns() {
        const Equation heat{Model::Diffusion, {2, -0.5, 1.25, 1.6}, 0.1};
        const Equation sound{Model::Acoustics, {2, -0.5, 0, 1.6}, 0.1};
        const double third = 8.0 / 192 * (12 * 0.3 * 0.3 - 1) * 2.5;
        for (const auto& [approach, sign] :
             {std::pair(Approach::NaiveLeft, 1), {Approach::NaiveRight, -1}}) {
            const auto naive = equivalentEquation(heat, approach).value();
            VERIFY_NEAR(gapFrom(naive.alpha[2], 0, 0, sign * third, {1, 0, -3, 0}), 0, 1e-12);
            QVERIFY(std::abs(naive.alpha[3].parts[0](0, 0) -
                             equivalentEquation(heat)->alpha[3].parts[0](0, 0)) > 1e-3);
            QVERIFY(sign * naive.propagation({0.3, 0}).speed < 0);
            const Operator first = equivalentEquation(sound, approach)->alpha[0];
            VERIFY_NEAR(gapFrom(first, 1, 1, sign, {1, 0}) + gapFrom(first, 1, 2, -sign, {0, 1}), 0,
                        1e-12);
        }
        QCOMPARE(propagationOf(heat, {0.3, 0}).speed, 0.0);
    }

    void decayRateErrorsAreTheReferenceOnes() {
        const std::map<double, std::array<double, 3>> expected{
            {1.25, {1.314e-4, 7.967e-6, 4.943e-7}}, {1.9, {3.472e-3, 8.926e-4, 2.246e-4}}};
        for (const auto& [sE, errors] : expected)
            for (int i = 0; i < 3; ++i) {
                Settings settings;
                settings.set(Key::SJ, 1.25).set(Key::SE, sE).set(Key::Nx, 10.0 * (1 << i));
                const double error =
                    decayRateError(settings.equation(), modeWaveVector(settings)).value();
                VERIFY_NEAR(std::abs(error), errors[i],
                            0.5e-3 * std::pow(10, std::floor(std::log10(errors[i]))));
            }
    }

    void fourthOrderTermVanishesOnTheQuarticCurve() {
        Random random(8);
        int found = 0;
        for (int trial = 0; trial < 40; ++trial) {
            Equation equation = anyEquation(Model::Diffusion, random);
            Parameters& p = equation.parameters;
            const auto rate = quarticRate(p.sJ, p.alpha);
            if (!rate)
                continue;
            ++found;
            p.sE = *rate;
            VERIFY_NEAR(gapFrom(equivalentEquation(equation)->alpha[3], 0, 0, 0, {1, 1, 1, 1, 1}),
                        0, 1e-10);
            VERIFY_NEAR(quarticAlpha(p.sJ, p.sE).value(), p.alpha, 1e-8);
        }
        QVERIFY(found > 20);
        QVERIFY(!quarticRate(1.9, 0.5));
    }

    void equationsReadAsMathematics() {
        const Equation heat{Model::Diffusion, {1, -1, 1.25, 1.9}, 0.1};
        const auto terms = linesOf(*equivalentEquation(heat)).at(0).terms;
        QCOMPARE(terms.size(), 2U);
        QCOMPARE(terms[0].text + " " + terms[1].text, "Δρ Δ^2ρ");
        VERIFY_NEAR(terms[0].coefficient, *heat.coefficient(), 1e-15);
        const auto lines = linesOf(*equivalentEquation({Model::Acoustics, {1, -1, 0, 1.9}, 0.1}));
        QCOMPARE(lines.at(0).terms[0].text, "div J");
        VERIFY_NEAR(lines[0].terms[0].coefficient, -1, 1e-15);
        QCOMPARE(lines.at(2).left + lines[2].terms[0].text + lines[2].terms[1].text,
                 "∂_tJ_y∂_yρ∂_y div J");
    }

    void curvesStayOnTheWaveOfDensity() {
        // Along an edge the naive shear wave happens to have the speed of sound.
        const auto naive =
            equivalentEquation({Model::Acoustics, {1, -1, 0, 1.5}, 1}, Approach::NaiveLeft);
        VERIFY_NEAR(naive->propagation({-1e-3, 0}).speed, (std::sqrt(5) - 1) / 4, 1e-5);
        for (int i = 1; i < 40; ++i)
            QVERIFY(
                propagationOf({Model::Diffusion, {1, -1, 1.5, 0}, 1}, {0.01 * i, 0.02 * i}).decay >
                0);
    }

    void singularCasesGetASentence() {
        for (const auto& [p, words] : {std::pair(Parameters{1, -1, 1, 0}, "s_e = 0"),
                                       {{1, -3, 1, 1}, "α = −3"},
                                       {{1, -1, 0, 1}, "s_j = 0"},
                                       {{1, -1, 2, 1}, "s_j = 2"}}) {
            const Theory theory({Model::Diffusion, p, 0.1}, {0.5, 0.2});
            QVERIFY(!theory.equivalent);
            VERIFY_CONTAINS(theory.notes.at(0), words);
            QCOMPARE(theory.eigenvalues.size(), 8U);
        }
    }
};

REGISTER_TEST(AnalysisTest)
#include "AnalysisTest.moc"
