#pragma once

#include "app/Command.h"
#include "core/d2t4/Measure.h"
#include "ui/window/HeadlessExporter.h"

#include <set>

namespace d2t4 {

/// The files that `d2t4 run` writes. All are opened before the first step, so that a bad path costs
/// no run. One that fails later is reported at once, and the others carry on.
class RunOutputs {
public:
    static std::vector<Option> options();

    RunOutputs(const Arguments& arguments, const Case& experiment, std::int64_t end);

    /// Steps between calls of `record`, if anything is written along the way.
    std::optional<std::int64_t> interval() const;
    void record(const Run& run, const Progress& progress);
    void finish(const Run& run, const Progress& progress);
    bool anyFailed() const { return anyFailed_; }

private:
    using Extensions = std::vector<std::string_view>;
    using Writer = std::function<void(OutputFile&, const Run&, const Progress&)>;

    /// Checks and reserves the path that an option names; none if the option was not given.
    std::optional<Path> claim(const Option& option, const Extensions& extensions = {});
    /// Throws InputError if the path is the case's, its mesh's, or another output's.
    void reserve(const Option& option, const Path& path);
    /// Claims a path for each run of the case; none if the option was not given.
    std::vector<std::pair<RunId, Path>> claimForRuns(const Option& option,
                                                     const Extensions& extensions = {});
    /// Adds a file that is written at the last step.
    void addFile(const Path& path, Writer writer);
    std::vector<std::pair<PlotKind, Path>> claimPlots();
    void addFigure(const Path& path, const FigureSettings& figure);
    void addSavedCase(const Case& experiment);
    void addTables(const Case& experiment);
    /// Adds a table that gets rows for each new step of one run.
    void addTable(RunId id, const std::shared_ptr<OutputFile>& file,
                  std::function<void(const Sample&)> write);
    /// A run's sample at its present step, measured once for all tables.
    const Sample& sampleOf(const Run& run, RunId id);
    void forEachOutput(RunOutput::Step RunOutput::*step, const Run& run, const Progress& progress);

    const Arguments& arguments_;
    FramePlan plan_;
    std::set<Path> claimed_;
    std::vector<RunId> runs_;
    std::map<RunId, Sample> samples_;
    /// The histories of both runs, in each detail that some plot needs.
    std::map<History::Detail, std::array<History, 2>> histories_;
    std::optional<HeadlessExporter> headless_;
    std::vector<RunOutput> outputs_;
    bool anyFailed_ = false;
};

} // namespace d2t4
