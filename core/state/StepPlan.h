#pragma once

#include "core/conditions/Conditions.h"

#include <utility>

namespace d2t4 {

/// The mass that has come in; it is negative if mass has gone out.
struct MassFlows {
    double fromSources = 0;
    double throughWalls = 0; ///< This includes what open borders absorb.
};

/// What one step does in each block, worked out from the conditions and the parameters, as in
/// docs/media.md. A step is `addSources`, `collide`, `meetWalls`, the streaming, `addSources` again
/// and `absorb`. Those that return a number return the mass that they bring in.
class StepPlan {
public:
    StepPlan(const Streaming& cells, Conditions conditions, const Parameters& parameters);
    StepPlan(const StepPlan&) = delete;
    StepPlan& operator=(const StepPlan&) = delete;

    const Parameters& parameters() const { return equation_.parameters; }

    /// Adds half a step's worth of the sources, at the time of this step.
    double addSources(int block, std::int64_t step, const BlockLanes<double>& g) const;
    void collide(int block, const BlockLanes<double>& g) const {
        for (const CellSpan& span : blocks_[block].spans)
            span.kernel(g, span);
    }
    /// Replaces what is sent to each wall by what comes back.
    double meetWalls(int block, const BlockLanes<double>& g) const;
    double absorb(int block, const BlockLanes<double>& g) const;
    /// False if `collide` is all that the block needs.
    bool exchangesMass(int block) const { return blocks_[block].exchangesMass; }

    // These three give the same parts of the step for one cell, for the inspector.
    /// The density that `addSources` brings to a cell, times its capacity; none without a source.
    std::optional<double> sourceAt(CellId cell, std::int64_t step) const;
    WallReturn returnAt(CellId cell, int j) const;
    /// What `absorb` multiplies a cell's populations by; none outside the open borders.
    std::optional<double> absorptionAt(CellId cell) const;

private:
    struct Wall {
        BlockLink link;
        WallReturn returned;
    };
    /// One source's part in some neighbouring cells.
    struct Dose {
        const SourceTerm* term = nullptr;
        Range cells;
        const double* shape = nullptr; ///< S₀, from the first of those cells on.
        double amplitude = 0;          ///< What half a step adds where S₀ = 1, at a crest.
        double total = 0;              ///< The sum of S₀ over the cells, weighted by their areas.
        /// Where the cells' weights differ, what each population gains for each unit of amplitude,
        /// one population after another.
        std::vector<double> gains{};
    };
    struct Absorber {
        Range cells;
        std::vector<double> factors;
    };
    struct Block {
        std::vector<CellSpan> spans;
        bool exchangesMass = false;
        int links = 0;
        std::span<const double> areas; ///< Over the mean.
        std::vector<double> gains;
        std::vector<double> losses;
        std::vector<Wall> walls;
        std::vector<Dose> doses;
        std::vector<Absorber> absorbers;
    };

    void planSpans(int block, Range live);
    void planDoses(int block, Range live);
    void planAbsorbers(const CellGrid& grid, int block, Range live);
    void planWalls(int block);
    double strengthOf(const Dose& dose, std::int64_t step) const;

    Conditions conditions_;
    Equation equation_;
    Equation stable_; ///< The equation with α and s_j moved into their stable ranges.
    const InstructionSet& instructions_ = instructionSets().front();
    double meanArea_;
    std::vector<Block> blocks_;
};

} // namespace d2t4
