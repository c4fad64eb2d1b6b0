#include "core/casefile/CaseText.h"
#include "tests/support/Checks.h"

#include <QRegularExpression>
#include <QStringEncoder>
#include <QTest>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

const std::string lecture = "# Week 2\n"
                            "S-J = \"4/3\"   # a third over\n"
                            "nx  = 12      # coarse\n"
                            "\n"
                            "time = 2      # long enough\n"
                            "\n"
                            "[[event]]     # the change\n"
                            "step = 30\n"
                            "probe = [0.5, # left of centre\n"
                            "         0.5]\n"
                            "s_e = 1.5     # slower\n"
                            "\n"
                            "[[event]]\n"
                            "step = 9\n"
                            "pulse = [1, 0.5]\n"
                            "width = 0.1\n";

RewrittenCase rewritten(const std::string& toml, const std::function<void(Case&)>& change) {
    Case wanted = parseCase(toml);
    change(wanted);
    return rewriteCase({parseCase(toml), toml}, wanted);
}

std::string replaced(std::string text, std::string_view old, std::string_view now) {
    return text.replace(text.find(old), old.size(), now);
}

QStringList commentsOf(const std::string& toml) {
    QStringList comments;
    for (const auto& match : QRegularExpression("# .*").globalMatch(QString::fromStdString(toml)))
        comments << match.captured();
    comments.sort();
    return comments;
}

void changeAtRandom(Case& wanted, Random& random) {
    auto& events = wanted.events;
    const auto add = [&](const Action& action) {
        const std::int64_t step = std::array{0, 9, 30, 44}[random.whole(0, 3)];
        events.insert(std::ranges::upper_bound(events, step, {}, &Event::step), {step, action});
    };
    switch (random.whole(0, 11)) {
    case 0: wanted.settings.set(Key::Nx, 1.0 * random.whole(8, 40)); break;
    case 1: wanted.settings.set(Key::SJ, random.real(1, 2)); break;
    case 2: wanted.settings.set(Key::Rho, std::string("x")); break;
    case 3: wanted.settings.set(Key::Mode, Mode{2, 1}); break;
    case 4: wanted.view.zoom = random.real(1, 2); break;
    case 5: wanted.view.manualRange.high = random.real(1, 2); break;
    case 6: wanted.resumeStep = wanted.resumeStep ? std::nullopt : std::optional(7); break;
    case 7: wanted.text += "A line, with \"#quotes\".\n"; break;
    case 8: add(Tune{Key::SE, random.real(1, 2)}); break;
    case 9:
        add(Stroke{Brush::Draw, 0.02, {{0.1, 0.1}, {0.2, random.real(0, 1)}, {0.3, 0.3}}});
        break;
    default:
        if (!events.empty())
            events.erase(events.begin() + random.whole(0, static_cast<int>(events.size()) - 1));
    }
}

} // namespace

class CaseTextTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void onlyWhatChangedIsRewritten() {
        const auto unchanged = [](Case&) {};
        const auto finer = [](Case& c) { c.settings.set(Key::Nx, 30.0); };
        const auto paused = [](Case& c) {
            c.settings.set(Key::Alpha, -0.5);
            c.resumeStep = 7;
        };
        const auto probed = [](Case& c) { c.events.push_back({40, Probe{{1, 0.25}}}); };
        const auto retuned = [](Case& c) { c.events[1].action = Tune{Key::SE, 1.25}; };
        QCOMPARE(rewritten(lecture, unchanged).bytes, lecture);
        QCOMPARE(rewritten(lecture, finer).bytes, replaced(lecture, "= 12", "= 30"));
        QCOMPARE(
            rewritten(lecture, paused).bytes,
            replaced(lecture, "enough\n", "enough\nalpha = -0.5\n\n[view]\nresume_step = 7\n"));
        QCOMPARE(rewritten(lecture, probed).bytes,
                 lecture + "\n[[event]]\nstep = 40\nprobe = [1.0, 0.25]\n");
        QCOMPARE(rewritten(lecture, retuned).bytes, replaced(lecture, "1.5  ", "1.25 "));
    }

    void aRateThatWentThroughKappaKeepsItsSpelling() {
        const auto held = [](Case& c) { c.settings = restarted(c, 0, Hold::Coefficient).settings; };
        QCOMPARE(rewritten(lecture, held).bytes, lecture);
        const RewrittenCase rate =
            rewritten("kappa = 2e-3 # measured\n", [](Case& c) { c.settings.set(Key::SJ, 1.5); });
        QCOMPARE(rate.bytes, "s_j = 1.5 # measured\n");
        QCOMPARE(rate.droppedLines, std::vector<std::string>{"kappa = 2e-3"});
    }

    void aTextKeepsItsKindOfQuotes() {
        const auto extended = [](Case& c) { c.text += "More.\n"; };
        for (const std::string fence : {"'''", "\"\"\""}) {
            const std::string start = "text = " + fence + "\nSay \"a\\\\b\", it's fine.\n";
            const std::string end = fence + "\n";
            QCOMPARE(rewritten(start + end, extended).bytes,
                     std::string(start).append("More.\n") + end);
        }
        for (const char* text : {"a'''b", "a'", "\na\"", "a\"\"\"\x01"})
            for (const char* toml :
                 {"text = ''", "text = \"\"", "text = ''''''", "text = \"\"\"\"\"\""})
                QVERIFY(!rewritten(toml, [text](Case& c) { c.text = text; }).layoutLost);
    }

    void texInDoubleQuotesIsWarnedAbout() {
        const auto warnings = [](const std::string& toml) {
            return warningsOn({parseCase(toml), toml});
        };
        VERIFY_CONTAINS(warnings("text = \"$\\rho$\"").at(0), "the \\r of \\rho");
        QVERIFY(warnings("text = '$\\rho$'").empty() && warnings("text = \"\\\\rho\"").empty());
        VERIFY_CONTAINS(refusalOf<InputError>([] { parseCase("text = \"\\kappa\""); }),
                        "between '''");
    }

    void commentsOutliveTheirLines() {
        const std::string bare = rewritten(lecture, [](Case& c) { c.events.clear(); }).bytes;
        QCOMPARE(bare, lecture.substr(0, lecture.find("[[")) +
                           "# the change\n# left of centre\n# slower\n\n");
    }

    void theEncodingAndLineEndsStay() {
        using Converter = QStringConverter;
        for (const auto encoding : {Converter::Utf8, Converter::Utf16LE, Converter::Latin1}) {
            const auto encoded = [encoding](const QString& text) {
                return QByteArray(QStringEncoder(encoding, Converter::Flag::WriteBom)(text))
                    .toStdString();
            };
            QCOMPARE(rewritten(encoded("# café\r\nnx = 5"), [](Case& c) { c.title = "à"; }).bytes,
                     encoded("# café\r\nnx = 5\r\ntitle = \"à\"\r\n"));
        }
        QCOMPARE(rewritten("# caf\xE9\n", [](Case& c) { c.title = "κ"; }).bytes,
                 "# café\ntitle = \"κ\"\n");
    }

    void randomEditsOfEveryLayoutKeepEveryComment() {
        const std::string inlineEvents =
            "event = [ # a list\n  {step = 9, s_e = 1}, # one\n  {step = 0, wall = [[0.1, 0.2]], "
            "erase = [[1, 1]], radius = 0.1} # two\n] # done\nnx = 9\n";
        const std::vector<std::string> layouts{
            lecture,
            "# only a comment",
            "[view] # first\n'zoom' = 2 # near\nmanual_range = [0, 1]\n# end\n",
            "view.zoom = 2 # dotted\nmode = [1, 2] # a mode\nview . edges = false",
            "view = { zoom = 2, resume_step = 3 } # inline\ntext = '''\n[a] = 'b'\n''' # words\n",
            "view = {}\nevent = []\n",
            inlineEvents};
        Random random(3);
        for (const std::string& layout : layouts)
            for (int trial = 0; trial < 40; ++trial) {
                std::string toml = layout;
                for (int save = 0; save < 3; ++save) {
                    Case wanted = parseCase(toml);
                    for (int count = random.whole(1, 5); count > 0; --count)
                        changeAtRandom(wanted, random);
                    const RewrittenCase result = rewriteCase({parseCase(toml), toml}, wanted);
                    QVERIFY2(!result.layoutLost, toml.c_str());
                    toml = result.bytes;
                    QCOMPARE(formatCase(parseCase(toml)), formatCase(wanted));
                    QCOMPARE(commentsOf(toml), commentsOf(layout));
                }
            }
    }

    void wallsInAnyLayoutKeepEveryComment() {
        const std::string start = "domain = 'triangle' # shape\n";
        const std::string headed =
            start + "[boundary] # all\nside1 = { walls = 'fixed', wall_value = 1 } # hot\n";
        const auto ruled = [](const char* text) {
            return [text](Case& c) {
                Settings change;
                change.addToBoundary(text);
                c.settings.overlay(change);
            };
        };
        QCOMPARE(rewritten(headed, ruled("side1.wall_value=2")).bytes,
                 replaced(headed, "= 1 }", "= \"2\" }"));
        QCOMPARE(rewritten(headed, ruled("side2.walls=fixed")).bytes,
                 headed + "side2 = { walls = \"fixed\" }\n");
        constexpr std::array changes{"side1.walls=open", "side2.walls=fixed",
                                     "side3.walls=open", "side1.walls=reflecting",
                                     "side2.walls=open", "off"};
        Random random(5);
        for (const std::string& layout :
             {headed,
              start + "[boundary] # all\nside1.walls = 'fixed' # hot\n'side2' . walls = 'open' # "
                      "cool\nside1.wall_value = 1 # one\n[view] # how\n",
              start + "boundary.side1 = { walls = 'fixed' } # hot\nboundary.side2.walls = 'open' # "
                      "cool\n",
              start + "boundary = { side1 = { walls = 'fixed', wall_value = 1 }, side2.walls = "
                      "'open' } # both\nnx = 5 # few\n",
              start + "boundary = {} # none\n",
              start + "[boundary.side1] # one\nwalls = 'fixed'\n[boundary] # rest\n"})
            for (int trial = 0; trial < 30; ++trial) {
                std::string toml = layout;
                for (int save = 0; save < 4; ++save) {
                    Case wanted = parseCase(toml);
                    for (int count = random.whole(1, 3); count > 0; --count)
                        ruled(changes[random.whole(0, 5)])(wanted);
                    wanted.view.zoom = random.whole(1, 2);
                    const RewrittenCase result = rewriteCase({parseCase(toml), toml}, wanted);
                    QVERIFY2(!result.layoutLost, (toml + formatCase(wanted)).c_str());
                    toml = result.bytes;
                    QCOMPARE(formatCase(parseCase(toml)), formatCase(wanted));
                    QCOMPARE(commentsOf(toml), commentsOf(layout));
                }
            }
    }

    void anOutlineTooLargeForTheUsualNxGetsItsOwnWhichIsSaved() {
        const std::string large = "outline = [[0, 0], [60, 0], [60, 60], [0, 60]] # large\n";
        QCOMPARE(parseCase(large).settings.nx(), 4);
        QCOMPARE(rewritten(large, [](Case&) {}).bytes, large + "nx = 4\n");
        QCOMPARE(rewritten(large, [](Case& c) { c.settings.set(Key::Nx, 3.0); }).bytes,
                 large + "nx = 3\n");
        QCOMPARE(parseCase("outline = [[0, 0], [50, 0], [50, 50], [0, 50]]").settings.nx(), 20);
        // Squares alone would still fit at nx = 20.
        Settings squares = parseCase(large).settings;
        squares.overlay(Settings().set(Key::Lattice, Lattice::Squares));
        QCOMPARE(squares.nx(), 4);
    }

    void aTextThatCannotBeEditedSaysSo() {
        const RewrittenCase result = rewritten("\"n\\u0078\" = 5 # escaped\n",
                                               [](Case& c) { c.settings.set(Key::Nx, 6.0); });
        QVERIFY(result.layoutLost);
        QCOMPARE(parseCase(result.bytes).settings.nx(), 6);
    }
};

REGISTER_TEST(CaseTextTest)
#include "CaseTextTest.moc"
