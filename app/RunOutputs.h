#pragma once

#include "app/Command.h"
#include "core/io/Csv.h"

#include <deque>

namespace d2t4 {

class Studio;

/// The files that `d2t4 run` writes. All are opened before the first step, so that a bad path costs
/// no run.
class RunOutputs {
public:
    static std::vector<Option> options();

    RunOutputs(const Arguments& arguments, const Case& experiment);
    ~RunOutputs();

    /// Steps between calls of `record`, if anything is written along the way.
    std::optional<std::int64_t> interval() const;
    void record(const Run& run);
    void finish(const Run& run, const Progress& progress);

private:
    OutputFile* open(const Arguments& arguments, const Option& option,
                     std::span<const std::string_view> extensions);

    std::int64_t every_;
    std::deque<OutputFile> files_;
    OutputFile* fields_ = nullptr;
    OutputFile* image_ = nullptr;
    OutputFile* saved_ = nullptr;
    OutputFile* probes_ = nullptr;
    OutputFile* profile_ = nullptr;
    std::optional<HistoryCsv> history_;
    std::unique_ptr<Studio> studio_;
};

} // namespace d2t4
