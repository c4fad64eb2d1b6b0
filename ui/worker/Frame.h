#pragma once

#include "core/experiment/Observed.h"
#include "ui/worker/FieldSnapshot.h"

namespace d2t4 {

/// Whether undo can go back to the run before an opening.
enum class UndoHistory : std::uint8_t { Keep, Clear };

/// All that the window knows of the simulation at one instant. It never changes once made.
struct Frame {
    /// Counts the runs: it goes up when the case is replaced.
    std::uint64_t generation = 0;
    /// How many of the window's commands had been carried out.
    std::uint64_t commandsDone = 0;

    std::shared_ptr<const Case> experiment;
    Equation equation;
    std::shared_ptr<const CellGrid> grid;
    std::int64_t openCells = 0; ///< The cells outside drawn walls.
    std::int64_t step = 0;
    double time = 0;
    std::int64_t furthest = 0;
    std::optional<std::int64_t> target; ///< The step that a replay is heading for.
    bool playing = false;
    bool diverged = false;
    bool canUndo = false;
    bool canRedo = false;
    double stepsPerSecond = 0;
    double spectralRadius = 1; ///< The spectral radius of the present parameters.
    /// The coefficients that the field shows. While playing, they may be a quarter of a second old.
    std::optional<Observed> observed;
    /// Why there is no exact solution, as of the latest sample up to this step.
    std::optional<NoReference> noReference;

    Instruments instruments;
    std::vector<ProfilePoint> profile;
    std::shared_ptr<const FieldSnapshot> snapshot;
    std::shared_ptr<const History> history;
    /// The histories of the runs that this one replaced, oldest first.
    std::vector<std::shared_ptr<const History>> previousRuns;
};

using FramePtr = std::shared_ptr<const Frame>;

} // namespace d2t4
