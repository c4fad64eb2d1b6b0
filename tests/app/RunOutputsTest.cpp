#include "core/casefile/CaseFile.h"
#include "tests/support/Terminal.h"

#include <QJsonArray>

#include <csignal>

using namespace d2t4;
using namespace d2t4::testing;

class RunOutputsTest : public QObject, Terminal {
    Q_OBJECT

    QJsonObject probe(const QString& film) const {
        return call("ffprobe", {"-v", "error", "-count_frames", "-show_streams", "-of", "json",
                                "file:" + film})
            .json()["streams"][0]
            .toObject();
    }

    /// Three bytes a pixel, as ffmpeg decodes a part of the picture.
    std::string pixelsOf(const QString& picture, const QString& crop) const {
        return call("ffmpeg", {"-v", "error", "-i", picture, "-vf", "crop=" + crop, "-f",
                               "rawvideo", "-pix_fmt", "rgb24", "-"})
            .out;
    }

private Q_SLOTS:
    void init() { useNewFolder(Display::Inherited); }

    void otherReadersTakeTheSeries() {
        const char* name = "-é & <b>'s %d.pvd";
        writeFile(path("a.toml"),
                  "title = '</DataArray> ]]> κ'\ndomain = 'hexagon'\nnx = 6\nrho = '2+x'");
        const Reply run =
            d2t4(QString("run a.toml --steps 25 --every 10 --json --fields a.csv \"--series=%1\"")
                     .arg(name));
        QCOMPARE(run.err, "");
        // Debian's Python, which has its meshio.
        const Reply read =
            call("/usr/bin/python3", {D2T4_TEST_DATA "/../app/read_exports.py", name, "a.csv"});
        QCOMPARE(read.err, "");
        const QJsonArray frames = read.json()["frames"].toArray();
        QCOMPARE(frames.size(), 4);
        QCOMPARE(frames[3][u"time"].toDouble(), run.json()["time"].toDouble());
        for (const auto& frame : frames)
            VERIFY_NEAR(frame.toObject()["mass"].toDouble(), run.json()["mass"].toDouble(), 1e-12);
        VERIFY_CONTAINS(read.json()["case"].toString().toStdString(), "</DataArray> ]]> κ");
    }

    void aShorterSeriesLeavesNoOldFrames() {
        QCOMPARE(d2t4("run --nx 4 --steps 5 --series a.pvd").status, 0);
        QCOMPARE(d2t4("run --nx 4 --steps 1 --series a.pvd").status, 0);
        QCOMPARE(files("a_frames"), QStringList({"frame_00000.vtu", "frame_00001.vtu"}));
    }

    void exportsBringTheExperimentBack() {
        std::filesystem::copy(dataFile("cases/format-1.toml"), path("a.toml"));
        QCOMPARE(d2t4("run a.toml --steps 33 --image a.png --size 400x300 --fields a.vtu").status,
                 0);
        QCOMPARE(d2t4("run a.toml --steps 33 --fields a.csv").status, 0);
        const Case wanted = loadCase(path("a.toml"));
        for (const char* name : {"a.png", "a.vtu"}) {
            ViewSettings view = wanted.view;
            if (name == std::string("a.png")) { // A figure keeps the size that it was given.
                view.figure.width = 400;
                view.figure.height = 300;
            }
            QVERIFY(loadCase(path(name)) == savedAt(wanted, 33, view));
            QCOMPARE(d2t4(QString("run %1 --fields b.vtu").arg(name)).status, 0);
            QVERIFY(loadCase(path("b.vtu")) == loadCase(path(name)));
            QCOMPARE(d2t4(QString("run %1 --fields b.csv").arg(name)).status, 0);
            QVERIFY(contentsOf(path("a.csv")) == contentsOf(path("b.csv")));
        }
        QVERIFY(contentsOf(path("a.vtu")) == contentsOf(path("b.vtu")));
        QCOMPARE(probe("a.png")["width"].toInt(), 400);
        VERIFY_CONTAINS(d2t4("run a.png --save a.png").err, "would overwrite");
    }

    void filmsHaveTheirFrames() {
        for (const QString name : {"-y é; $(x) %d.mp4", "pipe:1.gif"}) {
            const Reply reply = d2t4(
                QString("run --nx 6 --steps 20 --every 4 --fps 10 --size 321x240 \"--video=%1\"")
                    .arg(name));
            QCOMPARE(reply.err, "");
            QCOMPARE(files(), QStringList(name));
            const QJsonObject stream = probe(name);
            QCOMPARE(stream["nb_read_frames"].toString(), "6");
            QCOMPARE(stream["duration"].toString().toDouble(), 0.6);
            QCOMPARE(stream["width"].toInt(), name.endsWith("gif") ? 321 : 322);
            QCOMPARE(stream["codec_name"].toString(), name.endsWith("gif") ? "gif" : "h264");
            std::filesystem::remove(path(qUtf8Printable(name)));
        }
    }

    void aFilmHasOneColourRange() {
        writeFile(path("a.toml"), "nx = 6\ns_j = 1\n[view]\nrange = 'auto'");
        QCOMPARE(
            d2t4("run a.toml --steps 40 --every 40 --size 640x400 --video a.png --image last.png")
                .status,
            0);
        const QString bar = "iw/10:ih*0.8:iw*9/10:0";
        const std::string first = pixelsOf("a_frames/frame_00000.png", bar);
        QVERIFY(!first.empty());
        QVERIFY(first == pixelsOf("a_frames/frame_00001.png", bar));
        QVERIFY(first != pixelsOf("last.png", bar));
        QCOMPARE(loadCase(path("a_frames/frame_00001.png")).settings.end(), 40);
    }

    void withoutFfmpegThereAreFrames() {
        environment.insert("PATH", path("nowhere").c_str());
        const Reply reply = d2t4("run --steps 1e15 --every 1e14 --video a.mp4");
        QCOMPARE(reply.status, 1);
        VERIFY_CONTAINS(
            reply.err,
            "ffmpeg, which is not installed. Install it, or give a name that ends in .png");
        QCOMPARE(files(), QStringList());
        QCOMPARE(d2t4("run --steps 2 --size 200x200 --video a.png").status, 0);
        QCOMPARE(files("a_frames").size(), 3);
    }

    void aFullDiskKeepsTheOldFilm() {
        writeFile(path("a.mp4"), "old");
        environment.insert("MESA_SHADER_CACHE_DISABLE", "true");
        const Reply reply =
            d2t4("run --steps 5 --size 320x240 --video a.mp4", {RLIMIT_FSIZE, 2000});
        QCOMPARE(reply.status, 1);
        VERIFY_CONTAINS(reply.err, "Cannot write \"a.mp4\"");
        QCOMPARE(contentsOf(path("a.mp4")), "old");
        QCOMPARE(files(), QStringList("a.mp4"));
    }

    void aSignalKeepsTheOldSeries() {
        QCOMPARE(d2t4("run --nx 4 --steps 1 --series a.pvd").status, 0);
        const auto old = [&] {
            return contentsOf(path("a.pvd")) + contentsOf(path("a_frames/frame_00000.vtu"));
        };
        const std::string before = old();
        for (const int signal : {SIGINT, SIGKILL}) {
            QProcess process;
            start(process, "run --steps 1e15 --every 1e14 --series a.pvd");
            QTRY_VERIFY_WITH_TIMEOUT(files("a_frames").size() > 2, 30'000);
            kill(static_cast<pid_t>(process.processId()), signal);
            QCOMPARE(finish(process).status, signal == SIGINT ? 130 : -1);
            QVERIFY(old() == before);
            if (signal == SIGINT)
                QCOMPARE(files().size() + files("a_frames").size(), 4);
        }
    }

    void namesMayBeOdd() {
        writeFile(path("-mon café.toml"), "nx = 5");
        QCOMPARE(d2t4("run --json --fields \"-à b.csv\" -- \"-mon café.toml\"")
                     .json()["triangles"]
                     .toInt(),
                 100);
        QVERIFY(std::filesystem::exists(path("-à b.csv")));
    }

    void aHugeCaseIsRefusedUnderACapOnMemory() {
        std::string text = "a = [";
        for (int i = 0; i < 700'000; ++i)
            text += "[],";
        writeFile(path("a.toml"), text + "]");
        const Reply reply = d2t4("run a.toml", {RLIMIT_AS, 500U << 20U});
        QCOMPARE(reply.status, 2);
        VERIFY_CONTAINS(reply.err, "Reading this case");
        VERIFY_CONTAINS(d2t4("run /dev/zero", {RLIMIT_AS, 500U << 20U}).err, "at most 128 MB");
    }

    void localesChangeNoFile() {
        const QString line = "run --nx 5 --steps 1500 --every 1500 --rho 1.5*x --size 300x200 "
                             "--image a.png --fields a.csv "
                             "--save a.toml --series a.pvd";
        const auto written = [&] {
            return contentsOf(path("a.png")) + contentsOf(path("a.csv")) +
                   contentsOf(path("a.toml")) + contentsOf(path("a.pvd"));
        };
        QCOMPARE(d2t4(line).status, 0);
        const std::string plain = written();
        environment.insert("LOCPATH", path(".").c_str());
        for (const QString name : {"fr_FR", "de_DE"}) {
            QCOMPARE(call("localedef", {"-i", name, "-f", "UTF-8", "./" + name + ".UTF-8"}).status,
                     0);
            environment.insert("LC_ALL", name + ".UTF-8");
            QCOMPARE(call("locale", {"decimal_point"}).out, ",\n");
            QCOMPARE(d2t4(line).status, 0);
            QVERIFY(written() == plain);
        }
    }
};

REGISTER_TEST(RunOutputsTest)
#include "RunOutputsTest.moc"
