#pragma once

#include "core/state/CellFields.h"
#include "core/state/StepPlan.h"

namespace d2t4 {

/// The populations in the cells of a grid, with the conditions under which they are stepped. It is
/// the same class for every lattice and mesh. Copying it copies the populations.
class CellState {
public:
    /// What a cell holds when the wall over it is erased.
    enum class Uncovered : std::uint8_t { AsItWas, Empty };

    /// Starts at step 0, with no medium and no source. Throws InputError if a wall's value is not
    /// finite.
    explicit CellState(std::unique_ptr<Streaming> streaming, WallTable::Rules walls = {},
                       Model model = Model::Diffusion, double borderThickness = 0);
    CellState(const CellState& other);
    CellState(CellState&&) noexcept = default;
    CellState& operator=(const CellState& other) { return *this = CellState(other); }
    CellState& operator=(CellState&&) noexcept = default;

    const CellGrid& grid() const { return *streaming_->grid(); }
    Streaming& streaming() { return *streaming_; }
    const Streaming& streaming() const { return *streaming_; }
    const Conditions& conditions() const { return conditions_; }
    std::int64_t stepsTaken() const { return step_; }
    /// The mass that has come in during those steps.
    MassFlows massFlows() const;
    /// The largest magnitude of any population in a live cell, as a density.
    double largestPopulation() const;

    /// The scheme in one cell, with its medium.
    CellScheme schemeAt(CellId cell, const Parameters& parameters) const;
    /// Calls `visit(Range, const CellScheme&)` for each stretch of equal cells among `cells`.
    template <class Visit>
    void forEachStretch(int block, Range cells, const Parameters& parameters, Visit&& visit) const {
        const CellMedia::Block& medium = conditions_.media->block(block);
        const std::span<const double> areas = grid().relativeAreas(block);
        CellScheme scheme(streaming_->linkCount(block), parameters);
        for (int first = cells.first, end = 0; first < cells.end; first = end) {
            end = medium.endOfEqual({first, cells.end});
            medium.weigh(first, scheme);
            scheme.area = areas[first];
            visit(Range{first, end}, std::as_const(scheme));
        }
    }
    std::shared_ptr<const StepPlan> planFor(const Parameters& parameters) const;

    /// Takes steps. The bits depend neither on the threads nor on how steps are split among calls.
    void step(const Parameters& parameters, std::int64_t steps);
    /// Adds `values` of ρ, Jx, Jy or e to a block. With ρ comes its equilibrium energy. Different
    /// threads may add to different blocks.
    void addMoment(int block, Field field, std::span<const double> values,
                   const Parameters& parameters);
    /// Adds or replaces the source with this number. A null term takes it away.
    void setSource(int number, std::shared_ptr<const SourceTerm> term);
    /// Changes the material of some cells, each of which keeps its ρ and J. Returns the mass
    /// gained.
    double fill(const std::vector<std::vector<CellMedia::Fill>>& fills,
                const Parameters& parameters);

    // If a wall's value proves not to be finite, these two throw InputError and change nothing.
    /// Gives the drawn walls under these strokes a rule.
    void setRule(std::span<const Stroke> strokes, const WallRule& rule);
    /// Makes the cells under a stroke solid, or live again. Returns the mass gained by that.
    double paint(const Stroke& stroke, Uncovered uncovered, const Parameters& parameters);

private:
    double changeMedia(CellMedia media, const Parameters& parameters);

    std::unique_ptr<Streaming> streaming_;
    Conditions conditions_;
    std::int64_t step_ = 0;
    std::vector<MassFlows> flows_; ///< By block, so that the sums do not depend on the threads.
    std::shared_ptr<const StepPlan> plan_; ///< The last one used; null once the conditions change.
};

} // namespace d2t4
