#include "core/casefile/CaseFile.h"
#include "core/meshfile/MeshReader.h"
#include "core/meshing/Mesher.h"
#include "core/unstructured/UnstructuredGrid.h"
#include "tests/benchmarks/PeakMemory.h"
#include "tests/benchmarks/Race.h"
#include "tests/benchmarks/Report.h"
#include "tests/benchmarks/StreamingLimit.h"
#include "tests/support/MeshFiles.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

// The nx at which the disc has 200,000 triangles, and two million.
constexpr int smallDisc = 166;
constexpr int largeDisc = 525;

Case discOf(int nx) {
    return parseCase("domain = 'disc'\ns_j = 1.2\nrho = 'x * y'\nnx = " + std::to_string(nx));
}

void memoryOfMeshes() {
    heading("Peak memory of d2t4 run on the disc, less that at nx = 2");
    const auto bytesAt = [](int nx) {
        return peakBytesOf({"run", "--domain=disc", "--steps=16", "--nx=" + std::to_string(nx)});
    };
    const double large = bytesAt(largeDisc) - bytesAt(2);
    figure("for each of two million triangles", large / 2e6, "bytes");
    ratio("for ten times the triangles", large / (bytesAt(smallDisc) - bytesAt(2)), Bound::AtMost,
          12);
}

void steppingRates() {
    Stream stream;
    const Trial limit = onOneThread(timed(Stream::triangles, [&] { stream.update(); }));
    heading("100,000 triangles on one thread, over the streaming limit");
    ratio("the mesher's disc", race(onOneThread(stepping(discOf(117))), limit).ratio(),
          Bound::AtLeast, 0.4);
    ratio(
        "a file with random nodes",
        race(onOneThread(stepping(caseOn(squareMesh(224, 0.2), "s_j = 1.2\nrho = 'x * y'"))), limit)
            .ratio(),
        Bound::AtLeast, 0.4);
    heading("A million triangles");
    const Trial large = stepping(discOf(371));
    const Race threads = race(large, onOneThread(large));
    figure("one thread", threads.second, "M triangles/s");
    ratio("all " + std::to_string(threadCount()) + " threads, over one", threads.ratio(),
          Bound::AtLeast, 1.3);
}

/// `prepare` is given a size, and returns the work to be timed.
void growthOf(const std::string& name, int small, int large,
              const std::function<std::function<void()>(int)>& prepare) {
    const Race rates = race(timed(1'000'000, prepare(small)), timed(1'000'000, prepare(large)));
    figure(name + ", two million", 1 / rates.second, "s");
    ratio(name + ", over 200,000", rates.ratio(), Bound::AtMost, 14);
}

void growth() {
    heading("Time for ten times the triangles");
    for (const MeshFormat format : {MeshFormat::Text2, MeshFormat::Binary4})
        growthOf(format == MeshFormat::Text2 ? "reading text" : "reading binary", 316, 1000,
                 [format](int n) {
                     return [bytes = meshFileOf(squareMesh(n, 0.2), format)] { parseMesh(bytes); };
                 });
    growthOf("preparing", 316, 1000, [](int n) {
        return [mesh = std::make_shared<const TriangleMesh>(squareMesh(n, 0.2))] {
            const UnstructuredGrid grid({mesh});
        };
    });
    growthOf("meshing the disc", smallDisc, largeDisc,
             [](int nx) { return [nx] { triangulate(Outline(), 1.0 / nx); }; });
}

} // namespace

int main() { // NOLINT(bugprone-exception-escape): a benchmark that cannot run should end loudly.
    memoryOfMeshes();
    steppingRates();
    growth();
    return 0;
}
