#pragma once

#include "ui/export/FrameSink.h"

#include <QProcess>

namespace d2t4 {

/// One run of the ffmpeg program, without a shell. Every failure is a SystemError.
class Ffmpeg {
public:
    static bool isInstalled();
    /// A path as ffmpeg must be given it, or it could pass for an option or an address.
    static QString nameOf(const Path& path);

    /// Starts ffmpeg. `target` is the file to name in messages.
    Ffmpeg(const QStringList& arguments, Path target);
    ~Ffmpeg();
    Ffmpeg(const Ffmpeg&) = delete;
    Ffmpeg& operator=(const Ffmpeg&) = delete;

    /// Writes to ffmpeg's standard input, waiting while it catches up.
    void feed(const QByteArray& bytes, const FrameSink::CancelCheck& checkCancelled);
    /// Closes that input, and waits for ffmpeg to end.
    void finish(const FrameSink::CancelCheck& checkCancelled);

private:
    [[noreturn]] void fail(const QByteArray& errorOutput) const;

    QProcess process_;
    Path target_;
};

} // namespace d2t4
