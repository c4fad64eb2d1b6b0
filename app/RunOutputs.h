#pragma once

#include "app/Command.h"
#include "core/io/Csv.h"
#include "core/io/TimeSeries.h"

#include <deque>

namespace d2t4 {

class Studio;

/// The files that `d2t4 run` writes. All are opened before the first step, so that a bad path costs
/// no run.
class RunOutputs {
public:
    static std::vector<Option> options();

    RunOutputs(const Arguments& arguments, const Case& experiment, std::int64_t end);
    ~RunOutputs();

    /// Steps between calls of `record`, if anything is written along the way.
    std::optional<std::int64_t> interval() const;
    void record(const Run& run, const Progress& progress);
    void finish(const Run& run, const Progress& progress);

private:
    using Extensions = std::vector<std::string_view>;

    /// The path that an option names, once it is known to be fit for it.
    std::optional<Path> claim(const Arguments& arguments, const Option& option,
                              const Extensions& extensions);
    OutputFile* open(const Arguments& arguments, const Option& option,
                     const Extensions& extensions = {});

    FramePlan plan_;
    std::vector<Path> claimed_;
    std::deque<OutputFile> files_;
    OutputFile* fields_ = nullptr;
    OutputFile* image_ = nullptr;
    OutputFile* saved_ = nullptr;
    OutputFile* probes_ = nullptr;
    OutputFile* profile_ = nullptr;
    std::optional<HistoryCsv> history_;
    std::optional<TimeSeries> series_;
    std::unique_ptr<Studio> studio_;
    bool filming_ = false;
};

} // namespace d2t4
