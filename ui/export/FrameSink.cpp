#include "ui/export/FrameSink.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/casefile/Embedded.h"
#include "core/export/Frames.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/widgets/FileDialogs.h"

#include <QProcess>
#include <QStandardPaths>

namespace d2t4 {
namespace {

QString ffmpegProgram() {
    return QStandardPaths::findExecutable("ffmpeg");
}

/// A file's draft as ffmpeg must be given it, or its name could pass for an option or an address.
QString draftNameOf(const OutputFile& file) {
    return "file:" + fromPath(file.draftPath());
}

/// One run of the ffmpeg program, without a shell. Every failure is a SystemError.
class Ffmpeg {
public:
    using CancelCheck = FrameSink::CancelCheck;

    /// Starts ffmpeg. `target` is the file to name in messages.
    Ffmpeg(const QStringList& arguments, Path target) : target_(std::move(target)) {
        if (!isFfmpegInstalled())
            throw SystemError(
                "MP4 and GIF need the program ffmpeg, which is not installed. Install it, or "
                "give a name that ends in .png to get the frames as numbered pictures.");
        process_.setStandardOutputFile(QProcess::nullDevice());
        process_.start(ffmpegProgram(),
                       QStringList{"-nostdin", "-loglevel", "error", "-xerror", "-y"} + arguments);
        if (!process_.waitForStarted())
            fail(process_.errorString().toUtf8());
    }

    ~Ffmpeg() {
        process_.kill();
        process_.waitForFinished();
    }

    /// Writes to ffmpeg's standard input, waiting while it catches up.
    void feed(const QByteArray& bytes, const CancelCheck& checkCancelled) {
        process_.write(bytes);
        while (process_.bytesToWrite() > 0 && process_.state() == QProcess::Running) {
            if (!process_.waitForBytesWritten(pollMilliseconds))
                process_.waitForFinished(1);
            checkCancelled();
        }
        if (process_.state() != QProcess::Running)
            fail(process_.readAllStandardError());
    }

    /// Closes ffmpeg's input, and waits for it to end.
    void finish(const CancelCheck& checkCancelled) {
        process_.closeWriteChannel();
        while (process_.state() == QProcess::Running) {
            process_.waitForFinished(pollMilliseconds);
            checkCancelled();
        }
        // It reports some failed writes only in words.
        const QByteArray errorOutput = process_.readAllStandardError();
        if (process_.exitStatus() != QProcess::NormalExit || process_.exitCode() != 0 ||
            errorOutput.contains("rror"))
            fail(errorOutput);
    }

private:
    static constexpr int pollMilliseconds = 50;

    [[noreturn]] void fail(const QByteArray& errorOutput) const {
        if (errorOutput.contains("libx264") && errorOutput.contains("ncoder"))
            throw SystemError(
                "Cannot write " + inQuotes(target_.string()) +
                ": this ffmpeg lacks libx264, which MP4 needs. Install a full ffmpeg, or "
                "give a name that ends in .gif or .png.");
        throw SystemError("Cannot write " + inQuotes(target_.string()) + ": ffmpeg " +
                          (errorOutput.isEmpty()
                               ? "stopped early."
                               : "says " + inQuotes(errorOutput.simplified().toStdString()) + "."));
    }

    QProcess process_;
    Path target_;
};

class PngFrameSink : public FrameSink {
public:
    explicit PngFrameSink(const Path& path) : frames_(path, "png") {}

    void add(const QImage& image, std::string_view caseText, const CancelCheck&) override {
        frames_.next().write(pngWithCase(encodePng(image), caseText));
    }
    void commit(const CancelCheck&) override { frames_.commit(); }

private:
    FrameFiles frames_;
};

/// Splits arguments at blanks. They must be the program's own, and never a path.
QStringList wordsOf(const QString& line) {
    return line.split(' ');
}

class VideoFrameSink : public FrameSink {
public:
    VideoFrameSink(const Path& path, QSize pixels, int framesPerSecond) : animation_(path) {
        QStringList arguments = wordsOf(
            QString("-f rawvideo -pixel_format rgb24 -video_size %1x%2 -framerate %3 -i pipe:0")
                .arg(pixels.width())
                .arg(pixels.height())
                .arg(framesPerSecond));
        if (extensionOf(path) == "gif") {
            // A GIF's colours are known only at the end, so the frames wait on disk, not in memory.
            arguments << wordsOf("-c:v ffv1 -f nut") << draftNameOf(frames_.emplace(path))
                      << wordsOf("-vf palettegen -update 1 -c:v png -f image2pipe")
                      << draftNameOf(palette_.emplace(path));
        } else {
            // Slide programs want yuv420p, which needs even sides, and take its colours for BT.709.
            arguments << wordsOf("-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,"
                                 "scale=out_color_matrix=bt709 -c:v libx264 -threads 4 -preset "
                                 "fast -crf 18 -pix_fmt yuv420p -colorspace bt709 -color_primaries "
                                 "bt709 -color_trc bt709 -movflags +faststart -f mp4")
                      << draftNameOf(animation_);
        }
        encoder_.emplace(arguments, path);
    }

    void add(const QImage& image, std::string_view, const CancelCheck& checkCancelled) override {
        const QImage rgb = image.convertToFormat(QImage::Format_RGB888);
        QByteArray bytes;
        for (int y = 0; y < rgb.height(); ++y)
            bytes.append(reinterpret_cast<const char*>(rgb.constScanLine(y)), 3 * rgb.width());
        encoder_->feed(bytes, checkCancelled);
    }

    void commit(const CancelCheck& checkCancelled) override {
        finishDraft(checkCancelled);
        animation_.commit();
    }

    void finishDraft(const CancelCheck& checkCancelled) {
        encoder_->finish(checkCancelled);
        if (palette_)
            Ffmpeg(wordsOf("-f nut -i")
                       << draftNameOf(*frames_) << wordsOf("-f png_pipe -i")
                       << draftNameOf(*palette_)
                       << wordsOf("-lavfi paletteuse=dither=none:diff_mode=rectangle -f gif")
                       << draftNameOf(animation_),
                   animation_.path())
                .finish(checkCancelled);
        if (std::error_code special;
            std::filesystem::file_size(animation_.draftPath(), special) == 0)
            throw SystemError("Cannot write " + inQuotes(animation_.path().string()) +
                              ": ffmpeg wrote nothing.");
    }

private:
    OutputFile animation_;
    std::optional<OutputFile> frames_; ///< A GIF's frames and palette are never committed.
    std::optional<OutputFile> palette_;
    std::optional<Ffmpeg> encoder_;
};

} // namespace

bool isFfmpegInstalled() {
    return !ffmpegProgram().isEmpty();
}

std::unique_ptr<FrameSink> FrameSink::open(const Path& path, QSize pixels, int framesPerSecond) {
    if (extensionOf(path) == "png")
        return std::make_unique<PngFrameSink>(path);
    // Only a trial shows whether this ffmpeg has every encoder and filter. A pipe would keep it.
    if (std::error_code missing; !std::filesystem::is_other(path, missing)) {
        QImage frame(16, 16, QImage::Format_RGB32);
        frame.fill(Qt::white);
        VideoFrameSink trial(path, frame.size(), framesPerSecond);
        trial.add(frame, {}, [] {});
        trial.finishDraft([] {});
    }
    return std::make_unique<VideoFrameSink>(path, pixels, framesPerSecond);
}

std::size_t FrameSink::encoderBytes(const Path& path, QSize pixels) {
    // Measured with ffmpeg 5.1, for MP4 on four threads and for GIF. It holds dozens of frames.
    constexpr std::size_t fixed = 120'000'000;
    constexpr std::size_t perPixel = 170;
    return extensionOf(path) == "png" ? 0 : fixed + perPixel * pixels.width() * pixels.height();
}

} // namespace d2t4
