#pragma once

#include "core/io/Frames.h"

namespace d2t4 {

/// A .pvd file, as ParaView reads, and a .vtu file for each of its times. Nothing appears, and
/// nothing earlier is touched, before the commit.
class TimeSeries {
public:
    explicit TimeSeries(const Path& path);

    void add(const Run& run, const Progress& progress = {});
    void commit();

private:
    OutputFile list_;
    FrameFiles frames_;
};

} // namespace d2t4
