#pragma once

#include "core/measure/History.h"

#include <deque>

namespace d2t4 {

/// Changes with the same gesture, such as one drag of a slider, are undone together. Changes with
/// none are undone one by one.
using Gesture = std::optional<std::uint64_t>;

/// A run that is being worked on: its history, and the ways back and forth through it.
///
/// Going anywhere is a replay of the case from the nearest checkpoint. It only sets a target, which
/// `advance` then approaches, so that the caller decides how long to work at a time. A call that
/// throws has changed nothing.
class Timeline {
public:
    /// How many earlier runs are kept.
    static constexpr std::size_t maxEarlier = 6;

    /// Starts a case at step 0. Throws InputError if it makes no run.
    explicit Timeline(Case experiment, const Progress& progress = {});

    /// Starts another case from step 0. Throws InputError if it makes no run.
    void replace(Case experiment, Gesture gesture = {}, const Progress& progress = {});
    /// Does what Run::act does, in a way that can be undone.
    void act(const Action& action, Gesture gesture = {});
    /// Returns to the step at which the last change was made, and to the case before it.
    void undo(const Progress& progress = {});
    /// Brings back the change that was last undone, if there is one.
    void redo(const Progress& progress = {});
    /// After a blow-up, goes back to before the parameters became unstable.
    void recover(const Progress& progress = {});
    /// Makes `step` the target, going back to a checkpoint first if need be.
    void seek(std::int64_t step, const Progress& progress = {});
    void stopSeeking() { target_.reset(); }

    /// Takes up to `steps` steps. It stops at the target, if there is one.
    void advance(std::int64_t steps);
    /// Adds the present step to the history, unless it is known.
    void record();
    /// True if the history has the present step.
    bool isRecorded() const;
    void clearEarlier();
    /// Adds an earlier run that a saved case has kept. Its history is empty, and is left to whoever
    /// wants it to replay, up to the case's end.
    void addEarlier(Case experiment) { keepAsEarlier({}, std::move(experiment), false); }

    const Run& run() const { return run_; }
    const History& history() const { return history_; }
    /// The history of run B, by its own steps; empty without a comparison.
    const History& secondHistory() const { return secondHistory_; }
    /// Histories of the runs that were replaced, oldest first.
    const std::deque<std::shared_ptr<const History>>& earlier() const { return earlier_; }
    /// The case of each history in `earlier`, without a comparison.
    const std::deque<std::shared_ptr<const Case>>& earlierCases() const { return earlierCases_; }
    /// The step that a replay is heading for; none if it has arrived.
    std::optional<std::int64_t> target() const { return target_; }
    /// The last step that has been reached.
    std::int64_t furthest() const { return furthest_; }
    bool canUndo() const { return !undo_.empty(); }
    bool canRedo() const { return !redo_.empty(); }

private:
    struct Moment {
        std::shared_ptr<const Case> experiment;
        std::int64_t step = 0;
    };

    Moment now() const { return {run_.experiment(), target_.value_or(run_.caseStep())}; }
    void remember(Moment before, Gesture gesture);
    void travel(std::deque<Moment>& from, std::deque<Moment>& to, const Progress& progress);
    void goTo(const Moment& moment, const Progress& progress);
    /// `before` is the case that the histories belong to.
    void forgetFrom(std::int64_t step, const Case& before);
    void keepAsEarlier(const History& history, Case experiment, bool inComparison);
    void keepCheckpoint();

    Run run_;
    History history_;
    History secondHistory_;
    std::deque<std::shared_ptr<const History>> earlier_;
    std::deque<std::shared_ptr<const Case>> earlierCases_;
    std::deque<Moment> undo_;
    std::deque<Moment> redo_;
    Gesture lastGesture_;
    std::vector<Run> checkpoints_; ///< In order of step.
    std::optional<std::int64_t> target_;
    std::int64_t furthest_ = 0;
    bool measuredNow_ = false;
};

} // namespace d2t4
