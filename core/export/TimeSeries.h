#pragma once

#include "core/export/Frames.h"

namespace d2t4 {

/// A .pvd file, as ParaView reads, and a .vtu file for each of its times. Nothing appears, and
/// nothing earlier is touched, before the commit.
class TimeSeries {
public:
    /// `path` names the .pvd file. Throws SystemError.
    explicit TimeSeries(const Path& path, RunId id = RunId::A);

    /// Writes the run's present step as the next .vtu file. Throws SystemError.
    void add(const Run& run, const Progress& progress = {});
    /// Puts all the files in place. Throws SystemError.
    void commit();

private:
    RunId id_;
    std::optional<std::int64_t> lastStep_;
    OutputFile list_;
    FrameFiles frames_;
};

} // namespace d2t4
