#pragma once

#include "core/files/Files.h"
#include "core/run/Run.h"

#include <deque>

namespace d2t4 {

inline constexpr std::int64_t maxFrames = 100'000;

/// The steps of an animation or a time series: first, first + every and so on, and last.
struct FramePlan {
    std::int64_t first = 0;
    std::int64_t last = 0;
    std::int64_t every = 1;

    std::int64_t count() const { return (last - first + every - 1) / every + 1; }
};

/// Throws InputError if the plan has no frames, or too many.
void validate(const FramePlan& plan);

/// Runs the case, and calls `visit` at each of the plan's steps, ending early if the run blows up.
/// Throws InputError if the plan or the case is no good.
void forEachFrame(const Case& experiment, const FramePlan& plan,
                  const std::function<void(const Run&)>& visit, const Progress& progress = {});

/// The numbered files NAME_frames/frame_00000.EXT that go with a file NAME.*. None of an earlier
/// set is touched until all are written.
class FrameFiles {
public:
    /// Makes the folder. Throws SystemError.
    FrameFiles(const Path& named, std::string extension);
    ~FrameFiles();
    FrameFiles(const FrameFiles&) = delete;
    FrameFiles& operator=(const FrameFiles&) = delete;

    static Path folderFor(const Path& named);

    /// Opens the next frame's file. Throws SystemError.
    OutputFile& next();
    /// Puts every frame in place, and removes those of an earlier, longer set. Throws SystemError.
    void commit();

private:
    Path pathOf(std::size_t index) const;

    Path folder_;
    std::string extension_;
    bool madeFolder_ = false;
    std::deque<OutputFile> files_;
};

} // namespace d2t4
