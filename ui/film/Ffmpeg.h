#pragma once

#include "ui/film/Reel.h"

#include <QProcess>

namespace d2t4 {

/// One run of the ffmpeg program, without a shell. Every failure is a SystemError.
class Ffmpeg {
public:
    static bool isInstalled();
    /// A path as ffmpeg must be given it, or it could pass for an option or an address.
    static QString nameOf(const Path& path);

    /// `target` is for messages.
    Ffmpeg(const QStringList& arguments, Path target);
    ~Ffmpeg();
    Ffmpeg(const Ffmpeg&) = delete;
    Ffmpeg& operator=(const Ffmpeg&) = delete;

    void feed(const QByteArray& bytes, const Reel::Patience& patience);
    void finish(const Reel::Patience& patience);

private:
    [[noreturn]] void fail(const QByteArray& complaint) const;

    QProcess process_;
    Path target_;
};

} // namespace d2t4
