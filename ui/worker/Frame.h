#pragma once

#include "core/measure/Observed.h"
#include "core/warnings/Warnings.h"
#include "ui/worker/FieldSnapshot.h"

#include <QString>

namespace d2t4 {

/// Whether undo can go back to the run before an opening.
enum class UndoHistory : std::uint8_t { Keep, Clear };

/// What the window knows of one run at one instant.
struct RunFrame {
    RunId id = RunId::A;
    /// In a comparison, the run's letter and what differs, in the markup of MathText.h. Else empty.
    QString name;
    /// The run's case. That of run A includes any comparison.
    std::shared_ptr<const Case> experiment;
    Equation equation;
    std::shared_ptr<const CellGrid> grid;
    std::int64_t openCells = 0; ///< The cells outside drawn walls.
    std::int64_t ownStep = 0;   ///< The step, counted in this run's Δt. It stops at a blow-up.
    bool blownUp = false;
    double spectralRadius = 1; ///< The spectral radius of the present parameters.
    /// The coefficients that the field shows. While playing, they may be a quarter of a second old.
    std::optional<Observed> observed;
    /// Why there is no exact solution, as of the latest sample up to this step.
    std::optional<NoReference> noReference;
    std::vector<ProfilePoint> profile;
    std::shared_ptr<const FieldSnapshot> snapshot;
    std::shared_ptr<const History> history;
    EquationTerms terms;
    bool hasTone = false;
};

/// A run that the present one has replaced.
struct PreviousRun {
    std::shared_ptr<const Case> experiment;
    /// The history is empty if the run came from a saved case, and must be replayed to its end.
    std::shared_ptr<const History> history;
};

/// All that the window knows of the simulation at one instant: run A, and the case as a whole. It
/// never changes once made.
struct Frame : RunFrame {
    /// Counts the runs: it goes up when the case is replaced.
    std::uint64_t generation = 0;
    /// How many of the window's commands had been carried out.
    std::uint64_t commandsDone = 0;

    std::int64_t step = 0; ///< The case's step, which goes on if only one run blows up.
    double time = 0;
    std::int64_t furthest = 0;
    std::optional<std::int64_t> target; ///< The step that a replay is heading for.
    bool playing = false;
    bool diverged = false; ///< Every run has blown up.
    bool canUndo = false;
    bool canRedo = false;
    double stepsPerSecond = 0;

    Instruments instruments;
    Sources sources;
    /// The first and the last step of each of the user's drags.
    std::vector<Interval> drags;
    std::optional<RunFrame> second;        ///< Run B of a comparison.
    std::vector<PreviousRun> previousRuns; ///< Oldest first.
    std::vector<Warning> warnings;

    /// One run's frame. Without a comparison it is run A's, whichever is asked for.
    const RunFrame& run(RunId which) const {
        return which == RunId::B && second ? *second : static_cast<const RunFrame&>(*this);
    }
    /// True if some run is on the paper's own lattice.
    bool hasPaperLattice() const {
        return hasTriangles() && !isMeshed(experiment->settings.domain());
    }
    /// True if some run has triangles, of the paper's lattice or of a mesh.
    bool hasTriangles() const {
        return equation.lattice == Lattice::Triangles ||
               run(RunId::B).equation.lattice == Lattice::Triangles;
    }
    /// The frames of run A and, in a comparison, of run B.
    std::vector<const RunFrame*> runs() const {
        std::vector<const RunFrame*> list{this};
        if (second)
            list.push_back(&*second);
        return list;
    }
};

/// As much of a frame as the run alone tells. It has no snapshots, profiles or histories.
Frame bareFrameOf(const Run& run);

using FramePtr = std::shared_ptr<const Frame>;

} // namespace d2t4
