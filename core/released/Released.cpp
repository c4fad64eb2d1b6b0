#include "core/released/Released.h"

#include "core/setup/Prepared.h"
#include "core/triangles/TriangleStreaming.h"

#include <mutex>

namespace d2t4 {

namespace {

CellState copyAsCells(const State& state) {
    return CellState(std::make_unique<TriangleStreaming>(state));
}

State& stateIn(const CellState& cells) {
    return const_cast<State&>(dynamic_cast<const TriangleStreaming&>(cells.streaming()).state());
}

} // namespace

Start fillStart(State& state, const Settings& settings, const Equation& equation,
                const Progress& progress) {
    CellState cells = copyAsCells(state);
    Start start = fillStart(cells, settings, equation, progress);
    state = std::move(stateIn(cells));
    if (state.walls().densities() != Interval())
        start.exact = NoReference::WallValue;
    return start;
}

void prepare(State& state, const Waves& waves, const Equation& equation, const Progress& progress) {
    CellState cells = copyAsCells(state);
    prepare(cells, waves, equation, progress);
    state = std::move(stateIn(cells));
}

std::optional<double> Gauge::amplitudeIn(const State& state) const {
    return amplitudeIn(CellFields(copyAsCells(state), {}));
}

const State& SingleRun::state() const {
    // A run keeps its wall rules elsewhere, so the State gets them only when it is asked for.
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    State& state = stateIn(state_);
    const Settings& settings = case_->settings;
    if (settings.walls() == WallKind::Fixed && settings.boundaries().empty() &&
        state.walls().kind() != WallKind::Fixed)
        state.reshape(std::make_shared<const Region>(state.region()),
                      wallsOf(state.region(), settings));
    return state;
}

Moments SingleRun::momentsAt(Cell cell) const {
    return fields()->momentsAt(dynamic_cast<const TriangleGrid&>(*grid()).idOf(cell));
}

ExactSampler::ExactSampler(const Mesh& mesh, const Waves& waves, const Equation& equation,
                           Field field)
    : mesh_(mesh), field_(TriangleGrid(mesh), waves, equation, field) {}

} // namespace d2t4
