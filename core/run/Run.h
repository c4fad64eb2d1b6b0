#pragma once

#include "core/case/Comparison.h"
#include "core/run/SingleRun.h"

namespace d2t4 {

/// A case at one of its steps. If the case is a comparison, it is two single runs: this one is A,
/// and it keeps B at the same time. What it inherits describes A alone.
class Run final : public SingleRun {
public:
    /// Makes the runs at step 0. Throws InputError if the case makes no run, or does not fit in the
    /// memory.
    explicit Run(Case experiment, const Progress& progress = {});

    /// In a comparison the steps are A's, and if one run blows up, the other carries on.
    void advance(std::int64_t steps) override;
    /// In a comparison it acts on both runs, or on neither if one refuses.
    void act(const Action& action) override;
    bool leadsTo(const Case& other) const override;
    void follow(std::shared_ptr<const Case> other) override;
    std::size_t bytes() const override;

    /// The step that the case has reached. It differs from `step` only while run B carries on after
    /// A has blown up.
    std::int64_t caseStep() const { return eventStep(); }
    /// Run B of a comparison, at its step that is nearest in time; null if there is none.
    const Run* second() const { return second_.empty() ? nullptr : &second_.front(); }
    /// Run A or B. Throws std::out_of_range if there is no B.
    const Run& select(RunId id) const { return id == RunId::A ? *this : second_.at(0); }
    /// True once every run of the case has blown up.
    bool allDiverged() const { return diverged() && (second() == nullptr || second()->diverged()); }
    /// How many cells one step of the case updates, in all its runs.
    double updatesPerStep() const;

private:
    std::int64_t stepOfSecond(std::int64_t step) const;

    std::vector<Run> second_; ///< Run B, if there is one.
};

/// Advances to a step of the case in slices, and reports the progress between them.
void advanceTo(Run& run, std::int64_t step, const Progress& progress = {});

} // namespace d2t4
