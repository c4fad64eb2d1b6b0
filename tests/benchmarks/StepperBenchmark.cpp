#include "core/casefile/CaseFile.h"
#include "core/paper/PlainStepper.h"
#include "core/run/Run.h"
#include "core/triangles/TriangleStreaming.h"
#include "tests/benchmarks/PeakMemory.h"
#include "tests/benchmarks/Race.h"
#include "tests/benchmarks/Report.h"
#include "tests/benchmarks/StreamingLimit.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Case caseOf(int nx, Domain domain = Domain::Rectangle) {
    Case experiment;
    experiment.settings.set(Key::Nx, static_cast<double>(nx)).set(Key::Domain, domain);
    return experiment;
}

void againstTheLimit() {
    Stream stream;
    const Trial limit = timed(Stream::triangles, [&] { stream.update(); });
    const auto show = [](const std::string& name, Race rates, double target) {
        heading(name);
        figure("stepper", rates.first, "M triangles/s");
        figure("streaming limit", rates.second, "M triangles/s");
        ratio("stepper over the limit", rates.ratio(), Bound::AtLeast, target);
    };
    const auto alone = [&](const Trial& trial) {
        return race(onOneThread(trial), onOneThread(limit));
    };
    show("nx = 2048, all " + std::to_string(threadCount()) + " threads",
         race(stepping(caseOf(2048)), limit), 1.5);
    show("nx = 2048, one thread", alone(stepping(caseOf(2048))), 1.5);
    show("nx = 256, one thread", alone(stepping(caseOf(256))), 2);
    show("nx = 20, one thread", alone(stepping(caseOf(20))), 0.5);

    for (const auto& [lattice, nx] :
         {std::pair(Lattice::Squares, 240), std::pair(Lattice::Hexagons, 224),
          std::pair(Lattice::Squares, 760), std::pair(Lattice::Hexagons, 708)}) {
        Case experiment = caseOf(nx);
        experiment.settings.set(Key::Lattice, lattice);
        show((nx < 300 ? "100,000 " : "a million ") + std::string(nameOf(lattice)) + ", one thread",
             alone(stepping(experiment)), 1);
    }

    State state = Run(caseOf(256)).state();
    const Race plain =
        alone(timed(50 * state.mesh().cellCount(), [&] { stepPlainly(state, {}, 50); }));
    heading("The plain stepper at nx = 256");
    figure("stepper", plain.first, "M triangles/s");
    figure("stepper over the limit", plain.ratio(), "");
}

void walls() {
    heading("Walls, for each live triangle, over the periodic rate (nx = 512)");
    const Trial periodic = stepping(caseOf(512));
    for (const Domain domain : {Domain::Channel, Domain::Triangle, Domain::Hexagon})
        ratio(std::string(declarationOf(Key::Domain).choices[static_cast<int>(domain)]),
              race(stepping(caseOf(512, domain)), periodic).ratio(), Bound::AtLeast, 0.5);
    Case drawn = caseOf(512);
    drawn.settings.set(Key::Walls, WallKind::Fixed);
    drawn.events = {
        {0, Stroke{Brush::Draw, 0.035, {{0.1, 0.1}, {1.6, 0.3}, {0.1, 0.6}, {1.6, 0.9}}}}};
    ratio("a fixed zigzag, drawn three times across", race(stepping(drawn), periodic).ratio(),
          Bound::AtLeast, 0.5);
}

void sourcesAndMedia() {
    heading("Sources and media, over the plain rate (acoustics, nx = 256, one thread)");
    const std::string sound = "model = 'acoustics'\nnx = 256\n";
    const std::string tone = "event = [{ step = 0, source = [0.8, 0.5], frequency = 4 }]";
    const Trial plain = onOneThread(stepping(parseCase(sound)));
    const auto rateOf = [&](const std::string& more) {
        return race(onOneThread(stepping(parseCase(sound + more))), plain).ratio();
    };
    ratio("a point source, with open walls", rateOf("domain = 'channel'\nwalls = 'open'\n" + tone),
          Bound::AtLeast, 0.7);
    ratio("a lens",
          rateOf("event = [{ step = 0, lens = [[0.8, 0.1], [0.8, 0.9]], thickness = 0.3, index = "
                 "1.5 }]"),
          Bound::AtLeast, 0.4);
    figure("a point source, with open borders", rateOf("open_borders = 0.2\n" + tone), "");
    figure("a capacity that differs in every cell", rateOf("capacity = '1 + x*y'"), "");
    figure("a conductivity that does", rateOf("conductivity = '1/(1 + x*y)'"), "");
    figure("a forcing in every cell", rateOf("forcing = 'x*y'"), "");
}

void scaling() {
    heading("Scaling");
    ratio("time for ten times the triangles (nx = 1024 to 3238)",
          10 * race(stepping(caseOf(1024)), stepping(caseOf(3238))).ratio(), Bound::AtMost, 12);
    const Trial small = stepping(caseOf(20));
    ratio("nx = 20 with all threads allowed, over one", race(small, onOneThread(small)).ratio(),
          Bound::AtLeast, 0.8);
    Case faded = caseOf(256);
    faded.settings.set(Key::Rho, std::string("1e-155*1e-155*(2 + sin(2*pi*y))"));
    ratio("a field of denormals, over an ordinary one",
          race(stepping(faded), stepping(caseOf(256))).ratio(), Bound::AtLeast, 0.8);
}

void memory() {
    heading("Peak memory of d2t4 run, acoustics at nx = 2048, errors included");
    ratio("bytes for each triangle, the whole process",
          peakBytesOf({"run", "--model=acoustics", "--nx=2048", "--steps=16"}) /
              static_cast<double>(Mesh(2048).cellCount()),
          Bound::AtMost, 40);
}

} // namespace

int main() { // NOLINT(bugprone-exception-escape): a benchmark that cannot run should end loudly.
    std::printf("Instructions: %s\n", instructionSets().front().name.c_str());
    memory(); // First, as a child's peak starts from its parent's.
    againstTheLimit();
    walls();
    sourcesAndMedia();
    scaling();
    return 0;
}
