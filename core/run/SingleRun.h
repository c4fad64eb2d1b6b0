#pragma once

#include "core/base/Progress.h"
#include "core/case/Case.h"
#include "core/setup/Gauge.h"
#include "core/setup/Start.h"
#include "core/state/CellState.h"

namespace d2t4 {

class State;
class WallShadow;
struct Intensity;
struct Spot;

/// One simulation of a case, at one of its steps. It ignores the case's `compare`; Run adds that.
/// Copying it copies its populations.
class SingleRun {
public:
    /// Makes the run at step 0. Throws InputError if the case makes no run, or does not fit in the
    /// memory.
    explicit SingleRun(Case experiment, const Progress& progress = {});
    SingleRun(const SingleRun&) = default;
    SingleRun(SingleRun&&) noexcept = default;
    SingleRun& operator=(const SingleRun&) = default;
    SingleRun& operator=(SingleRun&&) noexcept = default;
    virtual ~SingleRun() = default;

    /// Takes steps, and applies the case's events on the way. If the scheme blows up, it stops
    /// early, while all values are still finite.
    virtual void advance(std::int64_t steps);
    /// Does something now, and records it as an event. Later changes of the same parameter are
    /// dropped. If it throws InputError, nothing has changed.
    virtual void act(const Action& action);
    /// True if a run of the other case would pass through this very state.
    virtual bool leadsTo(const Case& other) const;
    /// Carries on as a run of another case, for which `leadsTo` must be true.
    virtual void follow(std::shared_ptr<const Case> other);

    const std::shared_ptr<const Case>& experiment() const { return case_; }
    std::int64_t step() const { return state_.stepsTaken(); }
    /// The simulated time: the step times Δt.
    double time() const { return static_cast<double>(step()) * equation_.dt; }
    /// The equation and the parameters that are in force at this step.
    const Equation& equation() const { return equation_; }
    const Parameters& parameters() const { return equation_.parameters; }
    /// True once the scheme has blown up. The run then takes no more steps.
    bool diverged() const { return diverged_; }

    /// The run's cells, whatever its lattice. Copies of the run share them.
    const std::shared_ptr<const CellGrid>& grid() const { return state_.streaming().grid(); }
    /// The values in the cells. They hold until the run is changed or moved.
    std::unique_ptr<const CellFields> fields() const {
        return std::make_unique<const CellFields>(state_, parameters());
    }
    /// The live cell that stands for a point: its own, or on a curved or stepped wall the nearest
    /// on its side. None inside a drawn wall, or outside the domain.
    std::optional<CellId> cellNear(Vec2 point) const;
    /// The number of cells outside drawn walls.
    std::int64_t liveCellCount() const { return state_.streaming().live().count; }
    /// The released name of `liveCellCount`.
    std::int64_t openCellCount() const { return liveCellCount(); }
    /// The memory that a copy takes.
    virtual std::size_t bytes() const { return state_.streaming().bytes(); }

    /// The paper's lattice for this domain and nx, whichever lattice the run has.
    const Mesh& mesh() const { return mesh_; }
    /// The populations on the paper's lattice. On any other cells it throws std::bad_cast.
    const State& state() const;
    /// The moments of one of the paper's triangles. On any other cells it throws std::bad_cast.
    Moments momentsAt(Cell cell) const;

    /// The exact solution at this step as waves, or the reason why there is none. If the case has
    /// its own formula, errors are measured against that instead.
    Exact exact() const;
    /// The start, if it is a Bessel mode or an eigenmode; otherwise null.
    const StandingMode* standingMode() const { return standing_.get(); }
    /// What `exact` gives, except for a standing mode: then the plane wave of equal amplitude.
    Exact exactAmplitudes() const {
        return wallsDrawn_ ? NoReference::DrawnWalls : reference_.at(time());
    }
    bool hasExactFormula() const { return !case_->settings.formula(Key::Exact).empty(); }
    /// The start's strongest waves; none if it has no exact solution or no wave.
    const std::optional<Gauge>& gauge() const { return gauge_; }

    const Instruments& instruments() const { return instruments_; }
    const Sources& sources() const { return sources_; }
    /// True while there is a source or a forcing.
    bool isForced() const { return !state_.conditions().sources.empty(); }
    /// The material in each cell; null while there is no medium.
    std::shared_ptr<const CellMedia> media() const;
    /// The mean of ρ² over the longest period of the sources, the forcing or the start's mode. It
    /// is worked out at the first call after each change.
    const Intensity& intensity() const;
    /// The periods of the tones, or else of the start's wave, in steps.
    std::vector<double> periods() const;
    /// How many cells the shortest driven wave is long, in the slowest medium; none without a tone.
    std::optional<double> cellsPerWavelength() const;

    // The mass, ∫Cρ, is that of the start plus these three.
    /// The mass that pulses and painted media have brought, less what drawn walls have buried.
    double massAdded() const { return massAdded_; }
    /// The mass that sources and the forcing have brought.
    double massFromSources() const { return state_.massFlows().fromSources; }
    /// The mass that has come in through walls, less what open borders have absorbed. The argument
    /// is not used.
    double massThroughWalls(const Totals& = {}) const { return state_.massFlows().throughWalls; }

    /// The magnitude that a field can be expected to reach, from what has been put in.
    double scaleOf(Field field) const;
    /// True if a heater or a forcing may take the fields to a size that `scaleOf` cannot know.
    bool outgrowsScales() const { return outgrowsScales_; }
    /// True in diffusion if something has been put in, and none of it below 0.
    bool staysPositive() const;

protected:
    /// The case with one more action in it, which has passed every check that needs no stepping.
    struct Edit {
        Action action;
        std::shared_ptr<const Case> edited;
        bool addsEvent = true; ///< False if the action was merged into the last event.
    };

    Edit planEdit(const Action& action) const;
    /// Throws InputError if `commit` would, and changes nothing.
    void rehearse(const Edit& edit) const;
    void commit(Edit edit);
    /// Takes on a case in which this action has been added at the present step. For a Tune, the
    /// parameters come from the case.
    void adopt(Case edited, const Action& action);
    /// Lets the case's events pass up to a step. It is for a run that has blown up before then.
    void passEventsUntil(std::int64_t step);
    /// The step up to which events have passed. It is `step()` unless the run has blown up.
    std::int64_t eventStep() const { return eventStep_; }
    /// The events that are still to come.
    std::span<const Event> eventsAhead() const {
        return std::span(case_->events).subspan(eventsDone_);
    }

private:
    struct IntensityCache;

    void forgetIntensity();
    void applyEventsUntil(std::int64_t step);
    void apply(const Action& action);
    void retune(const Equation& equation);
    void drop(const Pulse& pulse);
    void paint(const Stroke& stroke);
    void requireRoomFor(const Stroke& stroke) const;
    void requireLivePlace(const Action& action) const;

    // These are in SingleRunConditions.cpp.
    /// Records that waves no longer solve the run, and why.
    void endReference(NoReference reason);
    void applyConditions(const Progress& progress);
    void applyForcing();
    void noteWallDensities();
    void noteSource(const SourceTerm& term, bool isTone);
    void place(const PlacedSource& source);
    /// Spreads a source over the live cells that it reaches, as the walls are now.
    void spread(int number, const PlacedSource& source);
    WallShadow shadowOf(const Spot& spot) const;
    void fill(const MediumPatch& patch);
    void setRule(const DrawnWallRule& given);
    /// The frequencies above 0 of the sources and the forcing.
    std::vector<double> frequencies() const;

    std::shared_ptr<const Case> case_;
    CellState state_;
    Equation first_;
    Equation equation_;
    Mesh mesh_;
    Reference reference_;
    std::int64_t eventStep_ = 0;
    std::size_t eventsDone_ = 0;
    Scales scales_;
    std::shared_ptr<const StandingMode> standing_;
    std::optional<Gauge> gauge_;
    Instruments instruments_;
    Sources sources_;
    std::vector<std::shared_ptr<const Stroke>> strokes_;
    std::shared_ptr<IntensityCache> intensity_;
    double massAdded_ = 0;
    double fastestForcing_ = 0; ///< The largest |S| that has been switched on.
    bool outgrowsScales_ = false;
    bool wallsDrawn_ = false;
    bool diverged_ = false;
};

/// Outside the stable range, populations are checked at multiples of this many steps: often enough
/// that they cannot overflow in between.
inline constexpr std::int64_t blowUpInterval = 8;

/// True if a population is a million times what was put in.
bool hasBlownUp(const State& state, const Scales& scales, const Parameters& parameters);

/// The parameters that lie outside their stable range.
std::vector<Key> unstableParameters(const Parameters& parameters);

/// A sentence on when a run blew up, and which parameter is at fault.
std::string describeDivergence(std::int64_t step, const Parameters& parameters);

/// Below this many cells to a wavelength, a wave is visibly too slow and too weak.
inline constexpr double fewCellsPerWavelength = 6;

} // namespace d2t4
