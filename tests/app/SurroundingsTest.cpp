#include "core/casefile/CaseFile.h"
#include "tests/support/Terminal.h"

#include <QMimeDatabase>
#include <QStandardPaths>
#include <QTest>

using namespace d2t4;
using namespace d2t4::testing;

class SurroundingsTest : public QObject, Terminal {
    Q_OBJECT

    /// Puts a script before the real ffmpeg, which it goes on to call unless it exits.
    void wrapFfmpeg(const std::string& script) {
        const std::string real = QStandardPaths::findExecutable("ffmpeg").toStdString();
        std::filesystem::create_directory(path("bin"));
        writeFile(path("bin/ffmpeg"), "#!/bin/bash\n" + script + "\nexec " + real + " \"$@\"\n");
        std::filesystem::permissions(path("bin/ffmpeg"), std::filesystem::perms::owner_all);
        environment.insert("PATH", QString(path("bin").c_str()) + ":" + qgetenv("PATH"));
    }

    std::string framesIn(const char* film) const {
        return call("ffprobe",
                    {"-v", "error", "-show_entries", "stream=nb_frames", "-of", "csv=p=0", film})
            .out;
    }

private Q_SLOTS:
    void init() { useNewFolder(Display::Inherited); }

    void aFilmFollowsALinkAsTheSystemDoes() {
        std::filesystem::create_directories(path("a/b"));
        std::filesystem::create_directory_symlink("a/b", path("link"));
        QCOMPARE(d2t4("run --steps 2 --size 200x200 --video link/../film.mp4").status, 0);
        QCOMPARE(framesIn("a/film.mp4"), "3\n");
        QCOMPARE(files(), QStringList({"a", "link"}));
    }

    void anEmptyFilmIsNeverCommitted() {
        wrapFfmpeg("[[ $* == *200x200* ]] && { cat >/dev/null; exit 0; }");
        writeFile(path("a.mp4"), "old");
        const Reply reply = d2t4("run --steps 2 --size 200x200 --video a.mp4");
        QCOMPARE(reply.status, 1);
        VERIFY_CONTAINS(reply.err, "ffmpeg wrote nothing");
        QCOMPARE(contentsOf(path("a.mp4")), "old");
    }

    void aMissingEncoderIsFoundBeforeTheFirstStep() {
        wrapFfmpeg("[[ $* == *libx264* ]] && { echo \"Unknown encoder 'libx264'\" >&2; exit 1; }");
        const Reply reply = d2t4("run --steps 1e15 --every 1e14 --video a.mp4");
        QCOMPARE(reply.status, 1);
        VERIFY_CONTAINS(reply.err, "lacks libx264");
        QCOMPARE(d2t4("run --steps 1 --size 200x200 --video a.gif").status, 0);
    }

    void oneOutputsFailureSparesTheOthers() {
        wrapFfmpeg("[[ $* == *200x200* ]] && exit 1");
        const Reply reply = d2t4("run --json --steps 5 --size 200x200 --video a.mp4 --fields a.csv "
                                 "--history /dev/full --image a.png");
        QCOMPARE(reply.status, 1);
        VERIFY_CONTAINS(reply.err, "Cannot write \"a.mp4\"");
        VERIFY_CONTAINS(reply.err, "the disk is full");
        QCOMPARE(reply.json()["steps"].toInt(), 5);
        QCOMPARE(files(), QStringList({"a.csv", "a.png", "bin"}));
        QCOMPARE(readCsv(path("a.csv")).size(), 1600U);
    }

    void theEncodersMemoryIsCounted() {
        const Reply reply = d2t4("run --size 3840x2160 --video a.mp4", {RLIMIT_DATA, 1200U << 20U});
        QCOMPARE(reply.status, 2);
        VERIFY_CONTAINS(reply.err, "with its encoder, needs 17");
    }

    void aLimitThatLeavesNoRoomForOpenGlIsNamed() {
        for (const auto& [resource, megabytes] :
             {std::pair<int, rlim_t>(RLIMIT_AS, 250), {RLIMIT_AS, 390}, {RLIMIT_DATA, 50}})
            for (const char* line : {"run --nx 2 --image a.png", "--nx 2"}) {
                const Reply reply = d2t4(line, {resource, megabytes << 20U});
                QCOMPARE(reply.status, 2);
                VERIFY_CONTAINS(reply.err, "MB of memory, and the limit of ulimit");
            }
        QCOMPARE(d2t4("run --nx 2 --image a.png", {RLIMIT_AS, 1300U << 20U}).status, 0);
    }

    void aFlagThatEndsInAnEqualsSignIsEmpty() {
        writeFile(path("a.toml"), "nx = 3\nexact = '7'\n");
        QCOMPARE(d2t4("run a.toml --exact= --json").json()["errors"],
                 d2t4("run --nx 3 --json").json()["errors"]);
        VERIFY_CONTAINS(d2t4("run --nx= 3").err, "\"\"");
        VERIFY_CONTAINS(d2t4("run --save= --json").err, "the name is empty");
        VERIFY_CONTAINS(d2t4("run --save --json").err, "--save needs a value before --json");
        QCOMPARE(d2t4("run --nx 3 --rho -x --exact=").status, 0);
        QCOMPARE(files(), QStringList("a.toml"));
    }

    void waylandAndEglDrawTheSamePictureInSilence() {
        const QString line = "run --size 300x200 --image a.png";
        QCOMPARE(d2t4(line).status, 0);
        const std::string wanted = contentsOf(path("a.png"));
        environment.insert("EGL_LOG_LEVEL", "fatal"); // Mesa remarks on a missing graphics card.
        for (const auto& [name, value] : {std::pair{"QT_QPA_PLATFORM", "wayland"},
                                          {"QT_QPA_PLATFORM", "wayland;xcb"},
                                          {"QT_XCB_GL_INTEGRATION", "xcb_egl"}}) {
            std::filesystem::remove(path("a.png"));
            environment.insert(name, value);
            QCOMPARE(d2t4(line).err, "");
            QVERIFY(contentsOf(path("a.png")) == wanted);
        }
    }

    void pillowOpensAPictureWithALargeCase() {
        Case large;
        large.events.assign(20'000, {1'000'000, Pulse{{0.123456789, 0.5}}});
        writeFile(path("a.toml"), formatCase(large));
        QVERIFY(std::filesystem::file_size(path("a.toml")) > 1U << 20U);
        QCOMPARE(d2t4("run a.toml --steps 0 --size 300x200 --image a.png").status, 0);
        const Reply read = call("/usr/bin/python3",
                                {"-c", "from PIL import Image; a = Image.open('a.png'); a.load(); "
                                       "print(a.width, a.text['d2t4_case'].count('pulse'))"});
        QCOMPARE(read.out, "300 20000\n");
        QVERIFY(loadCase(path("a.png")).events == large.events);
    }

    void doubtfulInputIsWarnedAbout() {
        const Reply reply = d2t4("run --json --steps 1.000 --s-j 4/3 --history a.pdf");
        QCOMPARE(reply.json()["s_j"].toDouble(), 4.0 / 3);
        VERIFY_CONTAINS(reply.err, "steps = 1.000 was read as 1.");
        VERIFY_CONTAINS(reply.err, "\"a.pdf\" will not be a .pdf file");
    }

    void savingOverTheCaseKeepsItsText() {
        writeFile(path("a.toml"), "# Mine\nkappa = 2e-3 # given\nnx = 4\n");
        QCOMPARE(d2t4("run a.toml --nx 5 --save a.toml").err, "");
        const std::string edited = "# Mine\nkappa = 2e-3 # given\nnx = 5\n";
        QCOMPARE(contentsOf(path("a.toml")), edited);
        VERIFY_CONTAINS(d2t4("run a.toml --model acoustics --save a.toml").err, "a.backup-1.toml");
        QCOMPARE(contentsOf(path("a.backup-1.toml")), edited);
    }

    void theLauncherIsValidAndNamesItsFiles() {
        const char* launcher = D2T4_TEST_DATA "/../../packaging/d2t4.desktop";
        VERIFY_CONTAINS(contentsOf(launcher),
                        "\nMimeType=application/x-d2t4-case;application/x-gmsh-mesh;\n");
        QCOMPARE(call("desktop-file-validate", {launcher}).status, 0);

        std::filesystem::create_directories(path("mime/packages"));
        std::filesystem::copy(Path(launcher).replace_extension(".xml"), path("mime/packages"));
        QCOMPARE(call("update-mime-database", {"mime"}).status, 0);
        qputenv("XDG_DATA_HOME", path(".").c_str());
        const auto typeOf = [this](const char* name, const std::string& text) {
            writeFile(path(name), text);
            return QMimeDatabase().mimeTypeForFile(QString(path(name).c_str())).name();
        };
        QCOMPARE(typeOf("a.toml", formatCase({})), "application/x-d2t4-case");
        QCOMPARE(typeOf("Cargo.toml", "[package]\nname = \"a\"\n"), "application/toml");
        QCOMPARE(typeOf("a.msh", "3 1 3\n"), "application/x-gmsh-mesh");
    }
};

REGISTER_TEST(SurroundingsTest)
#include "SurroundingsTest.moc"
