#include "core/casefile/CaseFile.h"
#include "core/run/Intensity.h"
#include "core/state/CellFields.h"
#include "tests/support/Checks.h"

#include <complex>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Run soundAt(double time, const std::string& toml) {
    Run run = runOf("model = 'acoustics'\ns_e = 2\nrho = '0'\n" + toml);
    advanceTo(run, std::llround(time / run.equation().dt));
    return run;
}

double amplitudeIn(const Run& run, CellId cell) {
    return std::sqrt(2 * run.intensity().blocks[cell.block][cell.index]);
}

/// |H₀(x)|, for x above 6.
double hankelSize(double x) {
    return std::sqrt(2 / (pi * x)) * (1 - 1 / (16 * x * x) + 53 / (512 * x * x * x * x));
}

/// The direction of the plane wave that is strongest within 0.13 of a point, in radians.
double headingNear(const Run& run, Vec2 centre, double wavelength) {
    const auto fields = run.fields();
    std::vector<std::pair<Vec2, double>> samples;
    fields->forEachLiveCell([&](CellId cell) {
        const Vec2 offset = fields->grid().centre(PlacedCell::of(cell)) - centre;
        if (length(offset) < 0.13)
            samples.emplace_back(offset, fields->momentsAt(cell).rho *
                                             std::pow(std::cos(pi * length(offset) / 0.26), 2));
    });
    std::pair<double, double> best;
    for (int step = 0; step < 1000; ++step) {
        const double angle = 1e-3 * step;
        std::complex<double> sum;
        for (const auto& [offset, value] : samples)
            sum += value * std::polar(1.0, 2 * pi / wavelength *
                                               dot(offset, {std::cos(angle), std::sin(angle)}));
        best = std::max(best, {std::abs(sum), angle});
    }
    return best.second;
}

} // namespace

class WaveOpticsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void openBordersLeaveTheFreeCylindricalWave() {
        for (const auto& [lattice, nx, tolerance] : {std::tuple{"triangles", 64, 0.04},
                                                     {"triangles", 128, 0.035},
                                                     {"squares", 112, 0.05},
                                                     {"hexagons", 112, 0.05}}) {
            const Run run = soundAt(12, "lattice = '" + std::string(lattice) +
                                            "'\nnx = " + std::to_string(nx) + R"(
                open_borders = 0.2
                event = [{ step = 0, source = [0.866, 0.5], frequency = 4 }])");
            QVERIFY(run.intensity().averaged);
            double worst = 0;
            run.fields()->forEachLiveCell([&](CellId cell) {
                const Vec2 at = run.grid()->centre(PlacedCell::of(cell));
                const double phase = 2 * pi * length(at - Vec2{0.866, 0.5}) / 0.125;
                if (phase > 2 * pi && Box{{0.2, 0.2}, {sqrt3 - 0.2, 0.8}}.contains(at))
                    worst = std::max(worst, std::abs(amplitudeIn(run, cell) * hankelSize(2 * pi) /
                                                         hankelSize(phase) -
                                                     1));
            });
            VERIFY_NEAR(worst, 0, tolerance);
        }
    }

    void aLineSourceSendsItsAmplitudeBothWays() {
        Run run = soundAt(5, R"(nx = 64
            domain = "channel"
            walls = "open"
            event = [{ step = 0, source = [[0.7, 0], [0.7, 1]], frequency = 1.3, amplitude = 0.4, phase = 90 }])");
        for (int step = 0; step < 9; ++step, run.advance(7))
            for (const Vec2 point : {Vec2{0.3, 0}, Vec2{0.5, 0.52}, Vec2{1.2, 0.99}}) {
                const CellId cell = run.grid()->cellAt(point).value();
                const double delay =
                    std::abs(run.grid()->centre(PlacedCell::of(cell)).x - 0.7) / 0.5;
                VERIFY_NEAR(densityAt(run, point),
                            0.4 * std::cos(2 * pi * 1.3 * (run.time() - delay) + pi / 2), 0.01);
                VERIFY_NEAR(amplitudeIn(run, cell), 0.4, 0.004);
            }
    }

    void aBeamBendsBySnellsLaw() {
        // The beam meets the medium at 40°.
        const Run run = soundAt(3.6, R"(nx = 256
            open_borders = 0.1
            event = [{ step = 0, source = [[0.64285, 0.10849], [0.32146, 0.49151]], frequency = 10 },
                     { step = 0, half_plane = [[0.75, 1], [0.75, 0]], index = 1.5 }])");
        const double wanted = std::asin(std::sin(40 * pi / 180) / 1.5);
        VERIFY_NEAR(headingNear(run, {0.95, 0.62}, 0.05 / 1.5) / wanted, 1, 0.02);
    }

    void twoSlitsMakeFringesAtTheirSpacing() {
        const Run run = soundAt(7, R"(nx = 200
            open_borders = 0.12
            event = [{ step = 0, source = [[0.2, 0], [0.2, 1]], frequency = 8 },
                     { step = 0, wall = [[0.4, 0], [0.4, 0.33]], radius = 0.005 },
                     { step = 0, wall = [[0.4, 0.37], [0.4, 0.63]], radius = 0.005 },
                     { step = 0, wall = [[0.4, 0.67], [0.4, 1]], radius = 0.005 },
                     { step = 0, profile = [[1.1, 0.12], [1.1, 0.88]] }])");
        const std::vector<ProfilePoint> profile = profileWithIntensity(run);
        // Dark fringes, since the fading of the bright ones would shift their peaks.
        const auto darkest = [&](Interval ys) {
            const auto level = [ys](const ProfilePoint& point) {
                return ys.contains(point.onLine.at.y) ? point.intensity.value() : 1e9;
            };
            // The vertex of the parabola through the lowest point and two beside it.
            const auto lowest = std::ranges::min_element(profile, {}, level);
            const auto offset = [&](int by) {
                return Vec2{lowest[by].onLine.at.y - lowest->onLine.at.y,
                            lowest[by].intensity.value() - lowest->intensity.value()};
            };
            const Vec2 a = offset(-4), b = offset(4);
            return lowest->onLine.at.y +
                   (a.x * a.x * b.y - b.x * b.x * a.y) / (2 * (a.x * b.y - b.x * a.y));
        };
        // Where the paths from slits 0.3 apart differ by so many wavelengths, 0.7 behind them.
        const auto fringe = [](double order) {
            const double a = order * 0.0625 / 2;
            return a * std::sqrt(1 + 0.7 * 0.7 / (0.15 * 0.15 - a * a));
        };
        VERIFY_NEAR((darkest({0.68, 0.8}) - darkest({0.2, 0.32})) / (2 * fringe(1.5)), 1, 0.02);
        VERIFY_NEAR((darkest({0.5, 0.65}) - darkest({0.35, 0.5})) / (2 * fringe(0.5)), 1, 0.02);
    }

    void theIntensityOfAModeStandsStill() {
        Run run = runOf("model = 'acoustics'\nnx = 40\ns_e = 2");
        const CellId corner = run.grid()->cellAt({0.01, 0}).value();
        for (; run.step() < 60; run.advance(11))
            VERIFY_NEAR(amplitudeIn(run, corner), 1, 0.005);
        QVERIFY(!runOf("").intensity().averaged);
    }

    void aShortWaveIsCounted() {
        Run run = runOf("model = 'acoustics'\nnx = 40\nevent = [{ step = 0, source = [1, 0.5], "
                        "frequency = 2 }]");
        VERIFY_NEAR(run.cellsPerWavelength().value(), 10, 1e-12);
        run.act(MediumPatch{PatchShape::Disc, {{0.3, 0.3}}, 0.1, {4, 1}});
        VERIFY_NEAR(run.cellsPerWavelength().value(), 5, 1e-12);
        run.act(RemoveSource{1});
        QVERIFY(!run.cellsPerWavelength());
    }
};

REGISTER_TEST(WaveOpticsTest)
#include "WaveOpticsTest.moc"
