#pragma once

#include "core/paper/State.h"
#include "core/streaming/Streaming.h"
#include "core/triangles/TriangleGrid.h"

namespace d2t4 {

/// Streaming on the paper's lattice. Its links follow from indices, so it needs no table.
class TriangleStreaming final : public Streaming {
public:
    /// Takes over a state's populations and region. The state's own walls play no part.
    explicit TriangleStreaming(State state);

    const State& state() const { return state_; }

    std::unique_ptr<Streaming> clone() const override {
        return std::make_unique<TriangleStreaming>(*this);
    }
    void setLive(LiveCells::Ranges ranges) override;
    int linkCount(int) const override { return 3; }
    std::optional<std::pair<CellId, int>> across(CellId cell, int j) const override;
    std::size_t bytes() const override { return state_.bytes(); }
    BlockLanes<double> lanes(int block) override;
    void step(BlockCollision& collision, std::int64_t steps) override;

private:
    State state_;
};

/// Does what stepPlainly does, to round-off, and as quickly as a run does it. The bits depend
/// neither on the number of threads nor on how the steps are split among calls.
void stepTuned(State& state, const Parameters& parameters, std::int64_t steps,
               const InstructionSet& instructions = instructionSets().front());

} // namespace d2t4
