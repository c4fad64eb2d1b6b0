#pragma once

#include "core/io/Files.h"

#include <QImage>

#include <functional>
#include <memory>

namespace d2t4 {

/// Where the frames of a film go. Nothing appears, and nothing earlier is touched, before the
/// commit.
class Reel {
public:
    /// Called while waiting; it may throw Cancelled.
    using Patience = std::function<void()>;

    /// By the extension: MP4 or GIF through ffmpeg, or numbered PNG files. Throws SystemError if
    /// the path cannot be written, or if ffmpeg fails on a trial frame.
    static std::unique_ptr<Reel> open(const Path& path, QSize pixels, int framesPerSecond);
    /// The memory that ffmpeg will take for such a film.
    static std::size_t encoderBytes(const Path& path, QSize pixels);
    virtual ~Reel() = default;

    virtual void add(const QImage& image, std::string_view caseText, const Patience& patience) = 0;
    virtual void commit(const Patience& patience) = 0;
};

} // namespace d2t4
