#pragma once

#include "app/Command.h"

namespace d2t4 {

/// What a command prints for each run of its case: JSON, or tables that are headed A and B if there
/// are two.
class Report {
public:
    /// B's own values of the `varied` settings are set aside, with a warning. Throws InputError if
    /// it differs in nothing else.
    Report(const Arguments& arguments, Case experiment, std::span<const Key> varied = {});

    /// One run as a case by itself. Both runs end at the same time, even if the case gives no end.
    Case caseOf(RunId id) const { return d2t4::caseOf(experiment_, id); }
    std::vector<RunId> runs() const { return runsOf(experiment_); }
    /// Prints one run's JSON or table; call it for each run in turn. The warnings go to standard
    /// error, and the JSON lists all that went there.
    void add(RunId id, const std::function<std::string()>& json,
             const std::function<void()>& printTable, std::span<const std::string> warnings = {});

private:
    bool json_;
    Case experiment_;
    std::string firstJson_;
};

} // namespace d2t4
