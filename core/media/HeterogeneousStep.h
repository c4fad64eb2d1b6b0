#pragma once

#include "core/media/CellMedia.h"
#include "core/media/MediumKernel.h"
#include "core/media/SourceTerm.h"
#include "core/media/WallTable.h"

#include <map>

namespace d2t4 {

/// All that sets a run apart from the plain equation between plain walls. Copies are cheap.
struct Conditions {
    Model model = Model::Diffusion;
    double borderThickness = 0; ///< Of the absorbing layer along each periodic side.
    std::shared_ptr<const CellMedia> media;
    std::shared_ptr<const WallTable> walls;
    std::map<int, std::shared_ptr<const SourceTerm>> sources;
};

/// The parts of one step in a block, under some conditions and parameters, as in docs/media.md. In
/// order they are: addSources, relax, meetWalls, the streaming, addSources and absorb. Those that
/// return a number return the mass that they bring.
class HeterogeneousStep {
public:
    HeterogeneousStep(const LaneState& state, Conditions conditions, const Parameters& parameters);
    HeterogeneousStep(const HeterogeneousStep&) = delete;
    HeterogeneousStep& operator=(const HeterogeneousStep&) = delete;

    const Parameters& parameters() const { return equation_.parameters; }

    /// Half a step's worth, at the time of this step.
    double addSources(int block, std::int64_t step, const BlockLanes<double>& g) const;
    void relax(int block, const BlockLanes<double>& g) const {
        for (const MediumSpan& span : blocks_[block].spans)
            kernels_.relax(g, blocks_[block].edges, span);
    }
    /// Replaces what is sent to each wall by what comes back.
    double meetWalls(int block, const BlockLanes<double>& g) const;
    double absorb(int block, const BlockLanes<double>& g) const;

    /// False if `relax` is all that the block needs.
    bool exchangesMass(int block) const { return blocks_[block].exchangesMass; }
    bool hasSource(CellId cell) const;
    bool isAbsorbing(CellId cell) const;
    /// The share of what is sent to a wall that comes back.
    double reflectionOf(int block, const WallTable::Edge& edge) const;

private:
    struct Wall {
        int index = 0;
        int j = 1;
        double reflection = 1;
        double offset = 0;
    };
    struct Dose {
        const SourceTerm* term = nullptr;
        Range cells;
        double amplitude = 0; ///< What half a step adds to the lanes where S₀ = 1, at a crest.
        double total = 0;     ///< Of S₀ in those cells, by their areas.
    };
    struct Absorber {
        Range cells;
        std::vector<double> factors;
    };
    struct Block {
        std::vector<MediumSpan> spans;
        bool exchangesMass = false;
        int edges = 0;
        std::span<const double> areas{}; ///< Over the mean.
        std::vector<double> rates{};
        std::vector<Wall> walls{};
        std::vector<Dose> doses{};
        std::vector<Absorber> absorbers{};
    };

    void planSpans(int block, Range open);
    void planAbsorbers(const CellGrid& grid, int block, Range open);
    /// The equation with α and s_j moved into their stable ranges.
    Equation clamped() const;

    Conditions conditions_;
    Equation equation_;
    MediumKernels kernels_ = mediumKernels();
    double massPerUnit_; ///< Of what the lanes hold.
    std::vector<Block> blocks_;
};

} // namespace d2t4
