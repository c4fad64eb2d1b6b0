#pragma once

#include "core/media/HeterogeneousStep.h"
#include "core/media/MediumCell.h"

namespace d2t4 {

/// The mass that has come in so far; negative if it has gone out.
struct MassFlows {
    double fromSources = 0;
    double throughWalls = 0; ///< With what open borders absorb.
};

/// A state with media, sources, open borders, or walls that differ. It keeps its populations in a
/// plain state, whose stepper does the streaming.
class HeterogeneousState final : public CellState {
public:
    /// Takes over a plain state, which must be a LaneState, at `step`. If it throws, as when the
    /// memory runs out, the state is still its owner's.
    HeterogeneousState(std::unique_ptr<CellState>& plain, std::int64_t step, Model model,
                       WallTable walls, double borderThickness);
    HeterogeneousState(const HeterogeneousState& other);
    HeterogeneousState& operator=(const HeterogeneousState&) = delete;

    /// Adds or replaces the term with this number. Null takes it away.
    void setSource(int number, std::shared_ptr<const SourceTerm> term);
    /// Each cell that changes starts again from its ρ and J. Returns the mass gained by that.
    double fill(const std::vector<std::vector<CellMedia::Fill>>& fills,
                const Parameters& parameters);
    /// Gives the drawn walls under these strokes a rule. If it throws, nothing has changed.
    void setRule(std::span<const Stroke> strokes, const WallCondition& rule);

    const LaneState& plain() const { return *plain_; }
    const Conditions& conditions() const { return conditions_; }
    std::int64_t stepsTaken() const { return step_; }
    MassFlows massFlows() const;
    std::shared_ptr<const HeterogeneousStep> stepFor(const Parameters& parameters) const;
    CellPopulations populationsAt(CellId cell) const;

    std::unique_ptr<CellState> clone() const override {
        return std::make_unique<HeterogeneousState>(*this);
    }
    std::shared_ptr<const CellGrid> grid() const override { return plain_->grid(); }
    std::unique_ptr<const CellFields> fields(const Parameters& parameters) const override;
    std::int64_t openCount() const override { return plain_->openCount(); }
    std::size_t bytes() const override { return plain_->bytes(); }
    double largestPopulation() const override;
    Interval wallDensities() const override { return conditions_.walls->densities(); }
    void step(const Parameters& parameters, std::int64_t steps) override;
    void addMoment(int block, Field field, std::span<const double> values,
                   const Parameters& parameters) override;
    std::int64_t openCountAfter(const Stroke& stroke) const override {
        return plain_->openCountAfter(stroke);
    }
    /// The rule is not used: a new stroke has the first of the table's for drawn walls.
    double paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
                 const Parameters& parameters) override;

private:
    double changeMedia(CellMedia media, const Parameters& parameters);

    std::unique_ptr<LaneState> plain_;
    const CellGrid& grid_;
    Conditions conditions_;
    std::int64_t step_;
    std::vector<MassFlows> flows_; ///< By block, so that the sums do not depend on the threads.
    std::shared_ptr<const HeterogeneousStep> planned_; ///< Null once the conditions have changed.
};

} // namespace d2t4
