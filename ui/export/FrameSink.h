#pragma once

#include "core/files/Files.h"

#include <QImage>

#include <functional>
#include <memory>

namespace d2t4 {

bool isFfmpegInstalled();

/// Where the frames of an animation go. No file appears or is replaced before `commit` is called.
class FrameSink {
public:
    /// A sink calls this while it waits for ffmpeg. It may throw Cancelled.
    using CancelCheck = std::function<void()>;

    /// Opens a sink by the path's extension: MP4 or GIF through ffmpeg, or numbered PNG files.
    /// Throws SystemError if the path cannot be written, or if ffmpeg fails on a trial frame.
    static std::unique_ptr<FrameSink> open(const Path& path, QSize pixels, int framesPerSecond);
    /// The memory that ffmpeg will take for an animation of this kind and size.
    static std::size_t encoderBytes(const Path& path, QSize pixels);
    virtual ~FrameSink() = default;

    virtual void add(const QImage& image, std::string_view caseText,
                     const CancelCheck& checkCancelled) = 0;
    virtual void commit(const CancelCheck& checkCancelled) = 0;
};

} // namespace d2t4
