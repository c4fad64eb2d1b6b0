#include "core/base/Parallel.h"
#include "core/base/Stopwatch.h"
#include "core/study/Sweep.h"
#include "core/triangles/TriangleStreaming.h"
#include "tests/benchmarks/Report.h"

#include <algorithm>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// The same steps on the same threads, with no start and no error.
double bareSeconds(const SweepPlan& plan) {
    const Run start(plan.experiment);
    const Stopwatch clock;
    parallelFor(plan.rows(), std::numeric_limits<int>::max(), [&](int first, int end) {
        State state = start.state();
        for (int cell = first * plan.columns(); cell < end * plan.columns(); ++cell)
            stepTuned(state, start.parameters(), start.mesh().nx());
    });
    return clock.seconds();
}

void mapOf(Model model, Key x, Key y) {
    const auto axis = [](Key key) { return SweepAxis{key, *declarationOf(key).slider, 64}; };
    const SweepPlan plan{{Settings().set(Key::Model, model)}, {axis(x), axis(y)}};
    double bare = 1e9;
    double whole = 1e9;
    for (int turn = 0; turn < 7; ++turn) {
        bare = std::min(bare, bareSeconds(plan));
        const Stopwatch clock;
        sweep(plan, {}, [](const SweepResult&) {});
        whole = std::min(whole, clock.seconds());
    }
    heading("A 64 x 64 error map on the default mesh, " +
            std::string(declarationOf(Key::Model).choices[static_cast<int>(model)]));
    figure("the map", 1000 * whole, "ms");
    ratio("over its bare stepping", whole / bare, Bound::AtMost, 2);
}

} // namespace

int main() { // NOLINT(bugprone-exception-escape): a benchmark that cannot run should end loudly.
    mapOf(Model::Diffusion, Key::SJ, Key::SE);
    mapOf(Model::Acoustics, Key::SE, Key::Alpha);
    return 0;
}
