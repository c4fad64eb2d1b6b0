#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseText.h"
#include "core/course/Lessons.h"
#include "core/course/Link.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

CaseSource handWritten(const std::string& toml) {
    return {parseCase(toml), toml};
}

} // namespace

class ConditionsFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyNewKeyReadsBack() {
        const Case experiment = loadCase(dataFile("cases/sources-and-media.toml"));
        QCOMPARE(experiment.events.size(), 11U);
        QVERIFY(experiment.settings.wallCondition("left") == (WallRule{WallKind::Fixed, "y", 1}));
        QVERIFY(experiment.settings.wallCondition("right") == (WallRule{WallKind::Open, "0.1", 3}));
        QVERIFY(experiment.events[0].action == Action(PlacedSource{0, {0.5, 0.5}, {}, 2, 0.5, 90}));
        QVERIFY(experiment.events[3].action ==
                Action(MediumPatch{PatchShape::Lens, {{1, 0.2}, {1, 0.8}}, 0.2, {2.25, 1}}));
        const Case again = parseCase(formatCase(experiment));
        QVERIFY(again.events == experiment.events);
        QVERIFY(again.settings.boundaries() == experiment.settings.boundaries());
        Run first(experiment), second(again);
        first.advance(30);
        second.advance(30);
        QVERIFY(momentsIn(first) == momentsIn(second));
    }

    void thePapersCaseNamesNoneOfThem() {
        for (const char* key : {"capacity", "conductivity", "forcing", "frequency", "exact",
                                "admittance", "open_borders", "boundary"})
            QCOMPARE(formatCase({}).find(key), std::string::npos);
    }

    void savingChangesOnlyWhatChanged() {
        const std::string before =
            "domain = 'channel'\n\n[boundary.left] # hot\nwalls = 'fixed'\nwall_value = '2/3' # "
            "K\n\n"
            "[[event]]\nstep = 0\nsource = [1, 0.5] # heater\nnumber = 2\namplitude = 1\n\n"
            "[[event]]\nstep = 0\ndisc = [1, 0.5]\nradius = 0.2\nindex = 1.5\n";
        Case wanted = parseCase(before);
        Settings changes;
        changes.addToBoundary("left.wall_value=3");
        changes.addToBoundary("right.walls=open");
        wanted.settings.overlay(changes);
        std::get<PlacedSource>(wanted.events[0].action).amplitude = 4;
        const RewrittenCase after = rewriteCase(handWritten(before), wanted);
        QVERIFY(!after.layoutLost && after.droppedLines.empty());
        for (const char* part :
             {"[boundary.left] # hot\nwalls = 'fixed'\nwall_value = \"3\" # K",
              "[boundary.right]\nwalls = \"open\"",
              "source = [1, 0.5] # heater\nnumber = 2\namplitude = 4.0", "index = 1.5"})
            VERIFY_CONTAINS(after.bytes, part);

        wanted.events.pop_back();
        wanted.settings.overlay(Settings().set(Key::Domain, Domain::Rectangle));
        const RewrittenCase bare = rewriteCase(handWritten(before), wanted);
        QVERIFY(!bare.layoutLost && bare.droppedLines.size() == 2);

        for (const char* spelling :
             {"boundary.left.walls = 'fixed'\n", "boundary.left = { walls = 'fixed' }\n"}) {
            const CaseSource source = handWritten(std::string("domain = 'channel'\n") + spelling);
            Case changed = source.experiment;
            changed.settings.overlay(changes);
            QVERIFY(!rewriteCase(source, changed).layoutLost);
        }
    }

    void theWallsOfRunBReadBack() {
        const Case experiment = parseCase("domain = 'channel'\nboundary.left.walls = 'fixed'\n"
                                          "[compare.boundary.left]\nwall_value = 3\n");
        QVERIFY(secondCase(experiment).settings.wallCondition("left") ==
                (WallRule{WallKind::Fixed, "3"}));
        VERIFY_CONTAINS(formatCase(experiment), "[compare.boundary.left]\nwall_value = \"3\"\n");
        QVERIFY(parseCase(formatCase(experiment)).compare == experiment.compare);

        const auto wallAfter = [&](std::string_view address, const char* name) {
            return secondCase(std::get<RunLink>(parseLink(address, experiment, {})).experiment)
                .settings.wallCondition(name);
        };
        // B keeps its value on the left, though only A says that this wall is fixed.
        QCOMPARE(wallAfter("run:compare.boundary.right.walls=open", "left").value, "3");
        QCOMPARE(wallAfter("run:compare=boundary.right.walls=open", "right").kind, WallKind::Open);
        QCOMPARE(wallAfter("run:compare.boundary.left.walls=reflecting", "left").kind,
                 WallKind::Reflecting);
    }

    void savingKeepsTheCommentsBesideTheWallsOfRunB() {
        for (const char* spelling :
             {"[compare.boundary.left] # B\nwalls = 'fixed' # hot\n",
              "[compare]\nalpha = 0\n[compare.boundary.left]\nwalls = 'fixed' # hot\n",
              "[compare]\nboundary.left.walls = 'fixed' # hot\n",
              "[compare]\nboundary = { left = { walls = 'fixed' } } # hot\n",
              "[compare.boundary]\nleft.walls = 'fixed' # hot\n",
              "compare.boundary.left.walls = 'fixed' # hot\n",
              "compare = { boundary.left.walls = 'fixed' } # hot\n", "[compare] # hot\n",
              "# hot\n"})
            for (const std::vector<const char*>& flags :
                 {std::vector{"boundary.left.walls=open"},
                  {"boundary.right.walls=fixed", "boundary.right.wall_value=2"},
                  {"s_e=1.2", "boundary.right.walls=open"},
                  {"off"}}) {
                const std::string toml = std::string("domain = 'channel'\n") + spelling;
                Case wanted = parseCase(toml);
                ComparisonChange change;
                for (const char* flag : flags)
                    change.add(flag);
                wanted.compare = change.appliedTo(wanted.compare);
                const RewrittenCase after = rewriteCase(handWritten(toml), wanted);
                QVERIFY2(!after.layoutLost, (toml + flags.front()).c_str());
                VERIFY_CONTAINS(after.bytes, "# hot");
                QVERIFY(parseCase(after.bytes).compare == wanted.compare);
            }
    }

    void faultsAreNamedWithTheirLine() {
        for (const auto& [toml, words] :
             {std::pair{"domain = 'channel'\n[boundary.top]\nwalls = 'open'",
                        "line 2: This domain has no wall \"top\". Use left or right"},
              {"[boundary.left]\nwalls = 'open'", "rectangle has no wall"},
              {"domain = 'channel'\n[boundary.left]\nnx = 3", "line 3: Unknown key"},
              {"domain = 'channel'\n[boundary]\nwalls = 'open'", "[boundary.left]"},
              {"domain = 'channel'\n[boundary.left]\nwall_value = 1",
               "needs walls = fixed or open"},
              {"domain = 'channel'\n[compare.boundary.top]\nwalls = 'open'",
               "line 2: Run B: This domain has no wall \"top\""},
              {"[compare.region]\ncapacity = 2", "[compare.region.core]"},
              {"admittance = 2", "line 1: admittance needs walls = open"},
              {"domain = 'triangle'\nopen_borders = 0.1", "line 2: open_borders"},
              {"forcing = 'sin(t)'", "the variables are x, y and lx"},
              {"model = 'acoustics'\n[[event]]\nstep = 0\nsource = [1, 0.5]", "needs a frequency"},
              {"[[event]]\nstep = 0\nsource = [3, 0.5]",
               "line 3: The source at (3, 0.5) is outside"},
              {"[[event]]\nstep = 0\nphase = 3", "phase needs a source"},
              {"[[event]]\nstep = 0\ndisc = [1, 0.5]\nindex = 2", "disc needs a radius"},
              {"[[event]]\nstep = 0\npaint = [1, 0.5]\nindex = 2\ncapacity = 2", "either an index"},
              {"[[event]]\nstep = 0\npaint = [1, 0.5]\nindex = 0.7", "has to be the fastest"},
              {"[[event]]\nstep = 0\nprism = [[0, 0], [1, 1], [2, 2]]\nindex = 2", "not in a line"},
              {"[[event]]\nstep = 0\nwall = [[1, 0.5]]\nwall_value = 2", "needs walls"},
              {"[[event]]\nstep = 0\nwall_rule = [1, 0.5]\nwalls = 'fixed'",
               "No wall has been drawn"}})
            VERIFY_CONTAINS(refusalOf<InputError>([text = toml] { parseCase(text); }), words);
    }

    void linksSetOneWall() {
        const Case lesson =
            parseCase("domain = 'channel'\nboundary.left = { walls = 'open', admittance = 2 }");
        const auto after = [&](std::string_view address) {
            return std::get<RunLink>(parseLink(address, lesson, {})).experiment.settings;
        };
        QVERIFY(after("run:boundary.left.walls=fixed&boundary=left.wall_value=4")
                    .wallCondition("left") == (WallRule{WallKind::Fixed, "4"}));
        QVERIFY(after("run:boundary=off").boundaries().empty());
        QVERIFY(after("run:domain=hexagon").boundaries().empty());
    }

    void everyExperimentInTheGalleryRunsAndItsLinksWork() {
        QVERIFY(gallery().size() >= 12);
        for (const Lesson& each : gallery()) {
            QCOMPARE(lessonNamed(each.name), &each);
            const Case& experiment = each.experiment;
            Run run(experiment);
            run.advance(300);
            QVERIFY(measure(run).totals.absoluteMass > 1e-4);
            QVERIFY(run.cellsPerWavelength().value_or(99) >= fewCellsPerWavelength);

            const QString text = QString::fromStdString(experiment.text);
            QCOMPARE(text.section("\n\n", 0, 0).count(QRegularExpression(R"(\.(\s|$))")), 2);
            int links = 0;
            for (const auto& match :
                 QRegularExpression(R"(\]\((?:<([^>]*)>|([^)]*))\))").globalMatch(text)) {
                const Link link = parseLink((match.captured(1) + match.captured(2)).toStdString(),
                                            experiment, experiment.view);
                validate(edited(experiment, std::get<SetLink>(link).settings));
                ++links;
            }
            QVERIFY(links > 0);
        }
    }

    void theHotSideAgreesWithItsErrorFunctions() {
        Run run(lessonNamed("hot-side")->experiment);
        run.advance(4000);
        VERIFY_NEAR(measure(run).errors.at(0).linf, 0, 1e-3);
    }
};

REGISTER_TEST(ConditionsFileTest)
#include <QRegularExpression>

#include "ConditionsFileTest.moc"
