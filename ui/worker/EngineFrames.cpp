#include "core/analysis/Spectrum.h"
#include "core/conditions/CellMedia.h"
#include "ui/style/Captions.h"
#include "ui/worker/Engine.h"

#include <algorithm>
#include <utility>

namespace d2t4 {

// The parts of the engine that make a frame of the run.

namespace {

std::optional<NoReference> noReferenceAt(const History& history, std::int64_t step) {
    const auto& samples = history.samples();
    const auto later = std::ranges::upper_bound(samples, step, {}, &Sample::step);
    return later == samples.begin() ? std::nullopt : std::prev(later)->noReference;
}

} // namespace

Frame bareFrameOf(const Run& run) {
    Frame frame;
    for (const RunId id : runsOf(*run.experiment())) {
        const Run& own = run.select(id);
        RunFrame& each = id == RunId::A ? frame : frame.second.emplace();
        each.id = id;
        each.name = run.second() != nullptr ? describeRun(run, id) : QString();
        each.experiment = own.experiment();
        each.equation = own.equation();
        each.grid = own.grid();
        each.ownStep = own.step();
        each.blownUp = own.diverged();
    }
    frame.step = frame.furthest = run.caseStep();
    frame.time = static_cast<double>(run.caseStep()) * run.equation().dt;
    frame.diverged = run.allDiverged();
    frame.instruments = run.instruments();
    return frame;
}

void Engine::refreshAnalysis() {
    constexpr double observingSeconds = 0.25;
    const Run& run = timeline_.run();
    const bool moving = playing_ || timeline_.target();
    const bool isDue = !observedAt_ || (observedAt_ != run.caseStep() &&
                                        (!moving || sinceObserved_.seconds() > observingSeconds));
    if (isDue && !isAnswering()) {
        for (const RunId id : runsOf(*run.experiment()))
            caches_[static_cast<int>(id)].observed = observe(run.select(id), historyOf(id));
        observedAt_ = run.caseStep();
        sinceObserved_.restart();
    }
    for (const RunId id : runsOf(*run.experiment())) {
        RunCache& cache = caches_[static_cast<int>(id)];
        const Equation& equation = run.select(id).equation();
        if (const std::pair key(equation.parameters, equation.lattice); cache.radiusFor != key) {
            cache.radius = spectralRadius(equation.parameters, equation.lattice);
            cache.radiusFor = key;
        }
    }
}

void Engine::refreshWarnings() {
    const Run& run = timeline_.run();
    const std::vector<Event>& events = run.experiment()->events;
    const JudgedState state{
        run.experiment(),
        std::ranges::upper_bound(events, run.caseStep(), {}, &Event::step) - events.begin(),
        run.diverged() || (run.second() != nullptr && run.second()->diverged())};
    if (std::exchange(judged_, state) != state)
        warnings_ = warningsOn(run);
}

const History& Engine::historyOf(RunId id) const {
    return id == RunId::A ? timeline_.history() : timeline_.secondHistory();
}

void Engine::complete(RunFrame& frame) const {
    const Run& run = timeline_.run().select(frame.id);
    const auto index = static_cast<std::size_t>(frame.id);
    const Material extremes = run.media() ? run.media()->extremes() : Material();
    frame.openCells = run.liveCellCount();
    frame.spectralRadius = caches_[index].radius;
    frame.observed = caches_[index].observed;
    frame.noReference = noReferenceAt(*histories_[index], run.step());
    frame.profile = caches_[index].profile;
    frame.snapshot = snapshots_[index];
    frame.history = histories_[index];
    frame.terms = {extremes.capacity > 1, extremes.conductivity < 1, run.isForced()};
    frame.hasTone = run.cellsPerWavelength().has_value();
}

std::shared_ptr<Frame> Engine::makeFrame() {
    const Run& run = timeline_.run();
    const std::vector<RunId> runs = runsOf(*run.experiment());
    if (snapshots_.empty() || snapshots_.front()->request != request_) {
        const bool intensity = request_.fields == std::vector{Field::Intensity};
        for (const RunId id : runs)
            caches_[static_cast<int>(id)].profile =
                (intensity ? profileWithIntensity : profileOf)(run.select(id));
        snapshots_ = takeSnapshots(run, request_);
    }
    if (histories_.empty())
        for (const RunId id : runs)
            histories_.push_back(std::make_shared<const History>(historyOf(id)));
    if (paceClock_.seconds() > 1) {
        stepsPerSecond_ = static_cast<double>(std::exchange(paceSteps_, 0)) / paceClock_.seconds();
        paceClock_.restart();
    }
    refreshAnalysis();
    refreshWarnings();
    dirty_ = false;

    auto frame = std::make_shared<Frame>(bareFrameOf(run));
    complete(*frame);
    if (frame->second)
        complete(*frame->second);
    frame->generation = generation_;
    frame->furthest = timeline_.furthest();
    frame->target = timeline_.target();
    frame->playing = playing_;
    frame->canUndo = timeline_.canUndo();
    frame->canRedo = timeline_.canRedo();
    frame->stepsPerSecond = stepsPerSecond_;
    frame->drags = drags_;
    frame->warnings = warnings_;
    frame->sources = run.sources();
    for (std::size_t i = 0; i < timeline_.earlier().size(); ++i)
        frame->previousRuns.push_back({timeline_.earlierCases()[i], timeline_.earlier()[i]});
    return frame;
}

} // namespace d2t4
