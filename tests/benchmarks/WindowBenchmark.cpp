#include "core/base/Stopwatch.h"
#include "tests/benchmarks/Report.h"
#include "tests/ui/Driver.h"

#include <QTimer>

#include <algorithm>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Case windowCase(int nx, Model model = Model::Diffusion) {
    Case experiment{Settings().set(Key::Model, model).set(Key::Nx, static_cast<double>(nx))};
    experiment.view.speed = speedLimits.high;
    return experiment;
}

double middleOf(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

/// Counts the frames that reach the screen. Repainting an old one does not count.
class Screen : public QObject {
public:
    explicit Screen(Driver& driver) {
        connect(&driver.fieldView(), &QOpenGLWidget::frameSwapped, this, [this, &driver] {
            const auto& picture = driver.fieldView().renderState().snapshot;
            if (std::exchange(shown_, picture) != picture)
                ++frames_;
        });
    }

    int frames() const { return frames_; }

    void waitForFrame() const {
        Driver::waitFor([this, before = frames_] { return frames_ > before; });
    }

private:
    std::shared_ptr<const FieldSnapshot> shown_;
    int frames_ = 0;
};

/// Steps per second, as `d2t4 run` makes them.
double commandLineRate(const Case& experiment) {
    Run run(experiment);
    const Stopwatch clock;
    for (std::int64_t steps = 64; clock.seconds() < 0.5; steps *= 2)
        advanceTo(run, run.step() + steps);
    return static_cast<double>(run.step()) / clock.seconds();
}

/// From the press of Play, so that the densely sampled start and the checkpoints are paid for.
void measureFlatOut(int nx, Model model) {
    const Case experiment = windowCase(nx, model);
    const double bare = commandLineRate(experiment);
    Driver driver(experiment);
    const Screen screen(driver);
    const Stopwatch clock;
    driver.trigger("play");
    while (clock.seconds() < 2.5)
        screen.waitForFrame();
    const double seconds = clock.seconds();
    const double rate = static_cast<double>(driver.frame().step) / seconds;

    const std::string name =
        (model == Model::Diffusion ? "diffusion" : "acoustics") + (", nx = " + std::to_string(nx));
    figure(name + ": command line", bare, "steps/s");
    figure(name + ": window", rate, "steps/s");
    figure(name + ": frames", screen.frames() / seconds, "a second");
    ratio(name + ": window / command line", rate / bare, Bound::AtLeast, 0.5);
}

/// The median seconds to take a fresh picture, colour it, render it and put it on the screen.
double measureFrame(int nx, Lattice lattice = Lattice::Triangles,
                    Domain domain = Domain::Rectangle) {
    Case experiment = windowCase(nx);
    experiment.settings.set(Key::Lattice, lattice).set(Key::Domain, domain);
    Driver driver(experiment);
    const Screen screen(driver);
    Run run = driver.replay();
    Frame frame = driver.frame();
    std::vector<double> taking;
    std::vector<double> whole;
    for (int i = 0; i < 31; ++i) {
        run.advance(1);
        const Stopwatch clock;
        frame.snapshot =
            std::make_shared<const FieldSnapshot>(takeSnapshot(run, frame.snapshot->request));
        taking.push_back(clock.seconds());
        Q_EMIT driver.simulation().frameReady(frame);
        screen.waitForFrame();
        whole.push_back(clock.seconds());
    }
    const std::string name = std::string(isMeshed(domain) ? nameOf(domain) : nameOf(lattice)) +
                             ", nx = " + std::to_string(nx);
    figure(name + ": taking the picture", 1e3 * middleOf(taking), "ms");
    figure(name + ": taking and painting it", 1e3 * middleOf(whole), "ms");
    return middleOf(whole);
}

/// The effect is on screen once the field shown has been stepped with the new value.
void measureSlider(double frameSeconds) {
    Driver driver(windowCase(1024));
    const Screen screen(driver);
    driver.trigger("play");
    QWidget& slider = driver.find("s_e.slider");
    int mostFrames = 0;
    std::vector<double> delays;
    for (int i = 0; i < 9; ++i) {
        screen.waitForFrame();
        QTest::qWait(i % 3 == 0 ? 700 + 11 * i
                                : 11 * i); // Three drags, each begun from full speed.
        const double before = driver.frame().equation.parameters.sE;
        const int from = screen.frames();
        const Stopwatch clock;
        Driver::drag(slider, {{slider.width() * (3 + 3 * (i % 2)) / 10, slider.height() / 2}});
        do
            screen.waitForFrame();
        while (driver.frame().equation.parameters.sE == before ||
               driver.frame().step <= driver.frame().experiment->events.back().step);
        delays.push_back(clock.seconds());
        mostFrames = std::max(mostFrames, screen.frames() - from);
    }
    figure("median delay", 1e3 * middleOf(delays), "ms");
    figure("longest delay", 1e3 * *std::max_element(delays.begin(), delays.end()), "ms");
    ratio("median delay, over the cost of one frame", middleOf(delays) / frameSeconds,
          Bound::AtMost, 4);
    ratio("frames until the field shows it, worst of 9 moves", mostFrames, Bound::AtMost, 3);
}

void measureNewMesh(int nx) {
    Driver driver(windowCase(20));
    const Screen screen(driver);
    Stopwatch sinceTick;
    double longest = 0;
    QTimer ticker;
    QObject::connect(&ticker, &QTimer::timeout, [&] {
        longest = std::max(longest, sinceTick.seconds());
        sinceTick.restart();
    });
    ticker.start(1);
    const Stopwatch clock;
    driver.type("nx.box", QString::number(nx));
    const double seconds = clock.seconds();
    QTest::qWait(100); // The first painting of the new mesh counts too.
    const std::string name = "nx = " + std::to_string(meshOf(driver.frame()).nx());
    figure(name + ": until it is ready", 1e3 * seconds, "ms");
    figure(name + ": longest stall of the window", 1e3 * longest, "ms");
}

} // namespace

int main() {
    const auto application = startApplication();

    heading("Flat out in the window, with the error plot");
    for (const int nx : {20, 256, 1024})
        measureFlatOut(nx, Model::Diffusion);
    measureFlatOut(1024, Model::Acoustics);

    heading("Drawing a frame");
    const double coarse = measureFrame(20);
    const double fine = measureFrame(1024);
    ratio("nx = 1024 / nx = 20", fine / coarse, Bound::AtMost, 2);
    const double coarseDisc = measureFrame(15, Lattice::Triangles, Domain::Disc);
    ratio("a disc of a million triangles / one of 1,600",
          measureFrame(371, Lattice::Triangles, Domain::Disc) / coarseDisc, Bound::AtMost, 2);
    for (const int nx : {20, 40, 128, 1024}) {
        const double triangles = measureFrame(nx);
        for (const Lattice lattice : {Lattice::Squares, Lattice::Hexagons})
            ratio(std::string(nameOf(lattice)) + " / triangles",
                  measureFrame(nx, lattice) / triangles, Bound::AtMost, 2);
    }

    heading("From a slider's move to its effect, flat out at nx = 1024");
    measureSlider(fine);

    heading("Building a new mesh");
    for (const int nx : {1024, 2048})
        measureNewMesh(nx);
    return 0;
}
