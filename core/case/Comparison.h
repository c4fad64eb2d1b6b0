#pragma once

#include "core/case/Case.h"

namespace d2t4 {

// A case with `compare` has two runs. A is the case without it. B has those settings changed, and
// the same events at the same times. The case's steps are A's.

enum class RunId : std::uint8_t { A, B };

/// The runs of a case: A, and also B if it is a comparison.
inline std::vector<RunId> runsOf(const Case& experiment) {
    return experiment.compare ? std::vector{RunId::A, RunId::B} : std::vector{RunId::A};
}

/// Throws SettingError if B cannot differ in a setting: the model, the domain and the end.
void requireComparable(Key key);
/// Throws InputError if B's time step is far too short beside A's.
void requireComparableSteps(double firstDt, double secondDt);
/// True if B has its own value of alpha, s_j or s_e, perhaps through κ or ζ, or of another setting.
bool differsIn(const Settings& compare, Key parameter);
/// Whether the settings give κ or ζ, or give the rates. Run B shares with A whichever they give.
Hold statedBy(const Settings& settings);

/// Run A as a case of its own.
Case firstCase(Case experiment);
/// Run B as a case of its own. Throws SettingError if its settings do not fit together.
Case secondCase(const Case& experiment);
inline Case caseOf(const Case& experiment, RunId id) {
    return id == RunId::A ? firstCase(experiment) : secondCase(experiment);
}
/// The step of B that is nearest in time to a step of A. The arguments are their time steps.
std::int64_t stepInSecond(std::int64_t step, double firstDt, double secondDt);

/// The case's `compare` with more differences added. A mesh size or a lattice that equals A's is
/// dropped from it.
Settings withDifferences(const Case& experiment, const Settings& changes);

/// Takes away B's own value of a setting that a study varies, and of any that stands for it.
/// Returns false if it had none.
bool dropDifference(Settings& compare, Key varied);

/// What `--compare` flags, or a link, ask for.
class ComparisonChange {
public:
    /// Reads KEY=VALUE; `on`, for a B that need not differ yet; or `off`, which drops the
    /// comparison so far. Throws InputError.
    void add(std::string_view text);
    /// The change laid over a case's `compare`.
    std::optional<Settings> appliedTo(const std::optional<Settings>& compare) const;
    bool drops() const { return drops_; }
    const std::optional<Settings>& settings() const { return settings_; }
    bool isEmpty() const { return !drops_ && !settings_; }

private:
    bool drops_ = false;
    std::optional<Settings> settings_;
};

} // namespace d2t4
