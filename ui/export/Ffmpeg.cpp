#include "ui/export/Ffmpeg.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"

#include <QFileInfo>
#include <QStandardPaths>

namespace d2t4 {
namespace {

constexpr int glanceMilliseconds = 50;

QString ffmpegProgram() {
    return QStandardPaths::findExecutable("ffmpeg");
}

} // namespace

bool Ffmpeg::isInstalled() {
    return !ffmpegProgram().isEmpty();
}

QString Ffmpeg::nameOf(const Path& path) {
    return "file:" + QFile::decodeName(absolutePath(path).c_str());
}

Ffmpeg::Ffmpeg(const QStringList& arguments, Path target) : target_(std::move(target)) {
    if (!isInstalled())
        throw SystemError(
            "MP4 and GIF need the program ffmpeg, which is not installed. Install it, or "
            "give a name that ends in .png to get the frames as numbered pictures.");
    process_.setStandardOutputFile(QProcess::nullDevice());
    process_.start(ffmpegProgram(),
                   QStringList{"-nostdin", "-loglevel", "error", "-xerror", "-y"} + arguments);
    if (!process_.waitForStarted())
        fail(process_.errorString().toUtf8());
}

Ffmpeg::~Ffmpeg() {
    process_.kill();
    process_.waitForFinished();
}

void Ffmpeg::feed(const QByteArray& bytes, const FrameSink::CancelCheck& checkCancelled) {
    process_.write(bytes);
    while (process_.bytesToWrite() > 0 && process_.state() == QProcess::Running) {
        if (!process_.waitForBytesWritten(glanceMilliseconds))
            process_.waitForFinished(1);
        checkCancelled();
    }
    if (process_.state() != QProcess::Running)
        fail(process_.readAllStandardError());
}

void Ffmpeg::finish(const FrameSink::CancelCheck& checkCancelled) {
    process_.closeWriteChannel();
    while (process_.state() == QProcess::Running) {
        process_.waitForFinished(glanceMilliseconds);
        checkCancelled();
    }
    // It reports some failed writes only in words.
    const QByteArray errorOutput = process_.readAllStandardError();
    if (process_.exitStatus() != QProcess::NormalExit || process_.exitCode() != 0 ||
        errorOutput.contains("rror"))
        fail(errorOutput);
}

void Ffmpeg::fail(const QByteArray& errorOutput) const {
    if (errorOutput.contains("libx264") && errorOutput.contains("ncoder"))
        throw SystemError("Cannot write " + inQuotes(target_.string()) +
                          ": this ffmpeg lacks libx264, which MP4 needs. Install a full ffmpeg, or "
                          "give a name that ends in .gif or .png.");
    throw SystemError("Cannot write " + inQuotes(target_.string()) + ": ffmpeg " +
                      (errorOutput.isEmpty()
                           ? "stopped early."
                           : "says " + inQuotes(errorOutput.simplified().toStdString()) + "."));
}

} // namespace d2t4
