#include "core/casefile/CaseFile.h"
#include "core/casefile/Embedded.h"
#include "core/files/Encoding.h"
#include "core/toml/TomlScreen.h"
#include "tests/support/Checks.h"

#include <QStringEncoder>

#include <set>

using namespace d2t4;
using namespace d2t4::testing;
using namespace std::string_literals;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace {

std::string repeated(std::string_view piece, std::size_t times) {
    std::string text;
    while (times-- > 0)
        text += piece;
    return text;
}

std::string refusalOfBytes(std::string_view bytes) {
    return refusalOf<InputError>([&] { validate(parseAnyCase(bytes)); });
}

/// A signature and a header, which is all of a picture that matters here.
const std::string barePng = "\x89PNG\r\n\x1A\n\0\0\0\0IHDR...."s;

} // namespace

class InputTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void formatOneOpensWhole() {
        const Case read = loadCase(dataFile("cases/format-1.toml"));
        // Nothing in the file is lost on the way back to a file.
        const std::string written = formatCase(read);
        for (const QString& line :
             QString::fromStdString(contentsOf(dataFile("cases/format-1.toml"))).split('\n'))
            if (!line.startsWith('#') && !line.startsWith("format"))
                VERIFY_CONTAINS(written, line.toStdString());
        std::set<std::size_t> kinds;
        for (const Event& event : read.events)
            kinds.insert(event.action.index());
        QCOMPARE(kinds.size(), 6U);

        // What version 0.1.0 computed from them.
        for (const auto& [name, norm] : {std::pair{"cases/format-1.toml", 0.29566744729849614},
                                         {"cases/format-1-diffusion.toml", 0.4216163948202707}}) {
            Run run(loadCase(dataFile(name)));
            run.advance(run.experiment()->settings.end().value());
            VERIFY_NEAR(measure(run).totals.norm.value(), norm, 1e-12);
        }
    }

    void everyEncodingGivesTheSameCase() {
        const std::string plain = contentsOf(dataFile("cases/format-1.toml"));
        const Case wanted = parseCase(plain);
        using Converter = QStringConverter;
        for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
            const QString text = QString::fromStdString(plain).replace("\n", lineEnd);
            for (const auto encoding :
                 {Converter::Utf8, Converter::Utf16LE, Converter::Utf16BE, Converter::Latin1})
                for (const auto flag : {Converter::Flag::Default, Converter::Flag::WriteBom})
                    QVERIFY(parseAnyCase(
                                QByteArray(QStringEncoder(encoding, flag)(text)).toStdString()) ==
                            wanted);
        }
        QCOMPARE(parseCase("title = '\x93Œ\x94'"s.replace(10, 2, "\x80")).title, "“€”");
    }

    void typographyIsMendedOutsideText() {
        const Case read =
            parseCase("alpha\u00A0=\u00A0−0.5\nkappa = 1e–3\ntitle = \"−1 “a” \\\" −\" # −\n");
        QVERIFY(read.settings == parseCase("alpha = -0.5\nkappa = 1e-3").settings);
        QCOMPARE(read.title, "−1 “a” \" −");
    }

    void limitsAreNamed() {
        VERIFY_CONTAINS(refusalOfBytes(std::string(maxCaseBytes + 1, '#')), "at most 128 MB");
        for (const std::string& deep :
             {"a = " + repeated("[", 100'000), "a = " + repeated("{b=", 100'000),
              repeated("a.", 100'000) + "a = 1", "[" + repeated("'a'.", 100'000) + "a]",
              "t = '''a''''\n" + repeated("a.", 100'000) + "a = 1"})
            VERIFY_CONTAINS(refusalOfBytes(deep), "nested at most 16 deep");
        VERIFY_CONTAINS(refusalOfBytes("a = [" + repeated("1,", maxTomlValues) + "]"),
                        "at most 1500000 values");
        VERIFY_CONTAINS(refusalOfBytes(repeated("[[event]]\nstep=1\ns_j=1\n", maxEvents + 1)),
                        "at most 100000 events");
        VERIFY_CONTAINS(refusalOfBytes("[[event]]\nstep=1\nwall=[" +
                                       repeated("[0,0],", maxWallPoints + 1) + "]"),
                        "points of walls");
        VERIFY_CONTAINS(refusalOfBytes("\ntitle = '" + repeated("a", 1001) + "'"),
                        "line 2: title can be at most 1000");
        VERIFY_CONTAINS(refusalOfBytes(pngWithCase(barePng, std::string(2 * maxCaseBytes, ' '))),
                        "at most 128 MB");
        QCOMPARE(
            parseCase("text = '" + repeated("[.", 1000) + "' # " + repeated("[", 99)).text.size(),
            2000U);
    }

    void theLargestCaseCanBeReadAgain() {
        const Vec2 point{-1.2345678901234567e-100, -1.2345678901234567e-100};
        Case large;
        large.text = std::string(maxTextBytes, '\1');
        large.events.assign(
            maxEvents,
            {999'999'999'999'999, Stroke{Brush::Erase, 0.012345678901234567, {point, point}}});
        QVERIFY(parseCase(formatCase(large)).events == large.events);
    }

    void otherFilesGetASentence() {
        VERIFY_CONTAINS(refusalOfBytes(barePng), "This picture carries no case.");
        VERIFY_CONTAINS(refusalOfBytes("<?xml?><VTKFile type=\"UnstructuredGrid\">"),
                        "This grid carries no case.");
        VERIFY_CONTAINS(refusalOfBytes("<VTKFile type=\"Collection\">"),
                        "Open one of its .vtu files.");
        VERIFY_CONTAINS(refusalOfBytes("\xFF\xD8\xFF\xE0\0\x10JFIF\0"s), "This is not a case");
        VERIFY_CONTAINS(refusalOfBytes("\xFF\xFE\n\0"s), "The file is empty.");
    }

    void aDamagedPictureIsNeverMisread() {
        const std::string png = pngWithCase(barePng, "nx = 7");
        QCOMPARE(parseAnyCase(png).settings.nx(), 7);
        for (std::size_t at = barePng.size(); at < png.size(); ++at) {
            std::string changed = png;
            changed[at] ^= 1;
            QVERIFY(refusalOfBytes(changed) != "(accepted)");
            QVERIFY(refusalOfBytes(png.substr(0, at)) != "(accepted)");
        }
    }

    /// The target aborts, or throws, on what it finds wrong.
    void theFuzzersSeedsAndFindingsPass() {
        int count = 0;
        for (const auto& entry : std::filesystem::directory_iterator(dataFile("fuzz"))) {
            const std::string bytes = contentsOf(entry.path());
            QCOMPARE(LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()),
                                            bytes.size()),
                     0);
            ++count;
        }
        QVERIFY(count > 0);
    }
};

REGISTER_TEST(InputTest)
#include "InputTest.moc"
