#pragma once

#include "core/base/Progress.h"
#include "core/case/Case.h"
#include "core/case/Comparison.h"
#include "core/exact/Reference.h"
#include "core/scheme/Totals.h"
#include "core/setup/Gauge.h"
#include "core/setup/Start.h"

namespace d2t4 {

class CellFields;
class CellGrid;
class CellMedia;
class CellState;
class HeterogeneousState;
class WallShadow;
struct CellId;
struct Intensity;
struct SourceTerm;
struct Spot;

/// A case, at one of its steps. Copying a run copies its populations.
///
/// If the case is a comparison, this is run A, and it takes run B along. Everything here is A's
/// unless it says otherwise.
class Run {
public:
    /// Makes the run at step 0. Throws InputError if the case makes no run, or does not fit in the
    /// memory.
    explicit Run(Case experiment, const Progress& progress = {});

    /// Steps on, through the case's events. It stops early, while all is still finite, if the
    /// scheme blows up. In a comparison the other run carries on.
    void advance(std::int64_t steps);
    /// Does something now, and records it as an event. Later changes of the same parameter are
    /// dropped. On an InputError nothing has changed.
    void act(const Action& action);
    /// True if a run of the other case would pass through this very state.
    bool leadsTo(const Case& other) const;
    /// Carries on as a run of a case that this one leads to.
    void follow(std::shared_ptr<const Case> other);

    const std::shared_ptr<const Case>& experiment() const { return case_; }
    std::int64_t step() const { return step_; }
    /// The step that the case has reached. It differs from `step` only while run B carries on after
    /// A has blown up.
    std::int64_t caseStep() const { return caseStep_; }
    /// Run B of a comparison, at its step that is nearest in time; null if there is none.
    const Run* second() const { return second_.empty() ? nullptr : &second_.front(); }
    /// This run for A; for B there must be a second.
    const Run& select(RunId id) const { return id == RunId::A ? *this : second_.at(0); }
    /// The simulated time: the step times Δt.
    double time() const { return static_cast<double>(step_) * equation_.dt; }
    /// The equation and parameters in force at this step.
    const Equation& equation() const { return equation_; }
    const Parameters& parameters() const { return equation_.parameters; }

    /// The run's cells, whatever its lattice. Copies of the run share them.
    std::shared_ptr<const CellGrid> grid() const;
    /// The values in those cells. They hold until the run changes.
    std::unique_ptr<const CellFields> fields() const;

    /// The open cell that stands for a point: its own, or on a curved or stepped wall the nearest
    /// on its side. None inside a drawn wall, or outside the domain.
    std::optional<CellId> cellNear(Vec2 point) const;
    /// The number of cells outside drawn walls.
    std::int64_t openCellCount() const;
    /// The memory that a copy takes, with run B.
    std::size_t bytes() const;
    /// How many cells one step of the case updates, with run B.
    double updatesPerStep() const;

    // These three are the paper's lattice itself. On another, all but `mesh` throw std::bad_cast.
    const State& state() const;
    const Mesh& mesh() const { return mesh_; }
    Moments momentsAt(Cell cell) const {
        return momentsOf(state().at(cell), cell.strip.side, parameters().lambda);
    }

    /// The exact solution at this step as waves, or the reason why there is none. If the case has
    /// its own formula, errors are measured against that instead.
    Exact exact() const;
    /// The start, if it is a Bessel mode or an eigenmode; otherwise null.
    const StandingMode* standingMode() const { return standing_.get(); }
    /// As `exact`; but for a standing mode, the plane wave that gives its amplitude.
    Exact exactAmplitudes() const {
        return wallsDrawn_ ? NoReference::DrawnWalls : reference_.at(time());
    }
    bool hasExactFormula() const { return !case_->settings.formula(Key::Exact).empty(); }
    /// The start's strongest waves; none if it has no exact solution or no wave.
    const std::optional<Gauge>& gauge() const { return gauge_; }
    const Instruments& instruments() const { return instruments_; }
    const Sources& sources() const { return sources_; }
    /// True while there is a source or a forcing.
    bool isForced() const;
    /// The material in each cell; null while all are plain.
    std::shared_ptr<const CellMedia> media() const;
    /// The mean of ρ² over the longest period of the sources, the forcing or the start's mode. It
    /// is worked out at the first call after each change.
    const Intensity& intensity() const;
    /// The periods of the tones, or else of the start's wave, in steps.
    std::vector<double> periods() const;
    /// How many cells the shortest driven wave is long, in the slowest medium; none without a tone.
    std::optional<double> cellsPerWavelength() const;

    // The mass, ∫Cρ, is that of the start plus these three.
    /// What pulses and painted media have brought, less what drawn walls have buried.
    double massAdded() const { return massAdded_; }
    /// From the forcing too.
    double massFromSources() const;
    /// With what open borders have absorbed. `now` is the run's present totals.
    double massThroughWalls(const Totals& now) const;

    /// True once the scheme has blown up. The run then takes no more steps.
    bool diverged() const { return diverged_; }
    /// True once every run of the case has.
    bool allDiverged() const { return diverged_ && (second() == nullptr || second()->diverged()); }
    /// The magnitude that a field can be expected to reach, from what has been put in.
    double scaleOf(Field field) const;
    /// True if a heater or a forcing may take the fields to a size that `scaleOf` cannot know.
    bool outgrowsScales() const { return outgrowsScales_; }
    /// True in diffusion if something has been put in, and none of it below 0.
    bool staysPositive() const;

private:
    /// Owns a state, and copies it when it is copied.
    class OwnedState {
    public:
        explicit OwnedState(std::unique_ptr<CellState> state);
        OwnedState(const OwnedState& other);
        OwnedState(OwnedState&& other) noexcept;
        OwnedState& operator=(const OwnedState& other);
        OwnedState& operator=(OwnedState&& other) noexcept;
        ~OwnedState();

        std::unique_ptr<CellState>& owner() { return state_; }
        CellState& operator*() const { return *state_; }
        CellState* operator->() const { return state_.get(); }

    private:
        std::unique_ptr<CellState> state_;
    };

    struct IntensityCache;

    void startSecond(const Progress& progress);
    void forgetIntensity();
    void advanceOwnCells(std::int64_t target);
    std::int64_t stepOfSecond(std::int64_t step) const;
    /// Brings run B up to date with a case that has just gained this action.
    void actInSecond(const Case& changed, const Action& action);
    void applyDueEvents();
    void apply(const Action& action);
    void retune(const Tune& tune);
    void drop(const Pulse& pulse);
    void paint(const Stroke& stroke);

    // These are in RunConditions.cpp.
    /// Null while the run is plain.
    const HeterogeneousState* heterogeneous() const;
    /// Makes it so, if it is not yet. Waves no longer solve it, if there is a reason.
    HeterogeneousState& makeHeterogeneous(std::optional<NoReference> reason);
    void applyConditions(const Progress& progress);
    void applyForcing();
    void noteWallDensities();
    void noteSource(const SourceTerm& term, bool isTone);
    void place(const PlacedSource& source);
    /// Spreads a source over the open cells that it reaches, as the walls are now.
    void spread(int number, const PlacedSource& source);
    WallShadow shadowOf(const Spot& spot) const;
    void remove(const RemoveSource& removal);
    void fill(const MediumPatch& patch);
    void setRule(const DrawnWallRule& given);
    /// Those above 0, of the sources and the forcing.
    std::vector<double> frequencies() const;

    void requireRoomFor(const Stroke& stroke) const;
    void requireOpenPlace(const Action& action) const;

    std::shared_ptr<const Case> case_;
    OwnedState state_;
    Equation first_;
    Equation equation_;
    Mesh mesh_;
    Reference reference_;
    std::int64_t step_ = 0;
    std::int64_t caseStep_ = 0;
    std::size_t eventsDone_ = 0;
    Scales scales_;
    std::shared_ptr<const StandingMode> standing_;
    std::optional<Gauge> gauge_;
    Instruments instruments_;
    Sources sources_;
    std::vector<std::shared_ptr<const Stroke>> strokes_;
    std::shared_ptr<IntensityCache> intensity_;
    double massAdded_ = 0;
    double startMass_ = 0;        ///< Known only if the walls are fixed.
    double massThroughPlain_ = 0; ///< What they had let through when the run stopped being plain.
    double fastestForcing_ = 0;   ///< The largest |S| that has been switched on.
    bool outgrowsScales_ = false;
    bool wallsDrawn_ = false;
    bool diverged_ = false;
    std::vector<Run> second_; ///< Run B, if there is one.
};

/// Advances to a step of the case in slices, reporting between them.
void advanceTo(Run& run, std::int64_t step, const Progress& progress = {});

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
