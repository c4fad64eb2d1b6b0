// A program written against the first released headers. It is never edited, and must keep working.

#include <core/experiment/Prepared.h>
#include <core/experiment/Sample.h>
#include <core/experiment/Timeline.h>
#include <core/io/CaseFile.h>
#include <core/scheme/Inspection.h>
#include <core/scheme/PlainStepper.h>
#include <core/scheme/TunedStepper.h>

#include <cmath>
#include <cstdio>

using namespace d2t4;

static int failures = 0;

static void expect(const char* what, double found, double wanted) {
    if (std::abs(found - wanted) <= 1e-12)
        return;
    std::printf("%s is %.17g, not %.17g\n", what, found, wanted);
    ++failures;
}

int main() {
    Run walled(parseCase("nx = 6\ndomain = 'channel'\nwalls = 'fixed'\nwall_value = 'y'"));
    State plain = walled.state(), tuned = walled.state();
    stepPlainly(plain, walled.parameters(), 9);
    stepTuned(tuned, walled.parameters(), 9, instructionSets().back());
    walled.advance(9);
    const Cell cell{{0, Side::Right}, 2};
    expect("a plain step", momentsOf(plain.at(cell), Side::Right, 1).rho,
           walled.momentsAt(cell).rho);
    expect("a tuned step", totalsOf(tuned, walled.parameters()).mass, measure(walled).totals.mass);
    expect("the inspected rho", inspect(plain, walled.parameters(), cell)->moments.rho,
           walled.momentsAt(cell).rho);

    const Case experiment = parseCase("nx = 8\nmodel = 'acoustics'\nstart = 'prepared'");
    Run run(experiment);
    State own(std::make_shared<const Region>(run.mesh()));
    const Start start = fillStart(own, experiment.settings, run.equation(), {});
    expect("the amplitude", *run.gauge()->amplitudeIn(own), *run.gauge()->amplitudeIn(run.state()));
    double largest = 0;
    FieldReader reader(own, 1);
    const ExactSampler exact(run.mesh(), std::get<Waves>(start.exact), run.equation(),
                             Field::JxAvg);
    std::vector<double> computed, wanted;
    for (int strip = 0; strip < run.mesh().stripCount(); ++strip) {
        reader.read(run.mesh().strip(strip), Field::JxAvg, computed);
        exact.read(run.mesh().strip(strip), wanted);
        for (std::size_t i = 0; i < computed.size(); ++i)
            largest = std::max(largest, std::abs(computed[i] - wanted[i]));
    }
    expect("the error", largest, measure(run).error(Field::JxAvg)->linf);

    Timeline both(parseCase("nx = 4\n[compare]\nnx = 8"));
    both.advance(5);
    const Run* second = both.run().second();
    expect("B's step", static_cast<double>(second->step()), 10);
    expect("B's time", both.run().select(RunId::B).time(), both.run().time());
    return failures;
}
