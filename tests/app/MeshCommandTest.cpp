#include "core/casefile/CaseFile.h"
#include "core/course/Link.h"
#include "core/files/Files.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"
#include "tests/support/Terminal.h"

#include <QJsonArray>

using namespace d2t4;
using namespace d2t4::testing;

class MeshCommandTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() {
        terminal_.useNewFolder(Terminal::Display::Inherited);
        std::filesystem::create_directory(terminal_.path("cases"));
        writeFile(terminal_.path("cases/plate.msh"),
                  meshFileOf(squareMesh(8, 0.2), MeshFormat::Binary4));
        writeFile(terminal_.path("cases/plate.toml"), handWritten);
    }

    void aMeshFileRunsByItselfAndReportsItsRepairs() {
        const QJsonObject json =
            terminal_.d2t4("run cases/plate.msh --refine 1 --steps 5 --json").json();
        QCOMPARE(json["mesh"]["triangles_given"], 128);
        VERIFY_NEAR(json["mesh"]["area"].toDouble(), 1, 1e-14);
        QVERIFY(json["mesh"]["flips"].toInt() > 0);
        QCOMPARE(json["cells"].toInt() + json["mesh"]["merges"].toInt(), json["triangles"].toInt());
        VERIFY_CONTAINS(terminal_.d2t4("run cases/plate.msh").out, "edges were flipped");
    }

    void whatTheProgramWritesReopensWithoutTheMeshFile() {
        const Reply first = terminal_.d2t4("run cases/plate.toml --fields first.csv --image f.png");
        QVERIFY2(first.status == 0, first.err.c_str());
        QCOMPARE(terminal_.d2t4("run f.png --fields f.vtu --save written.toml").status, 0);
        std::filesystem::remove_all(terminal_.path("cases"));
        for (const QString file : {"f.vtu", "f.png", "written.toml"}) {
            QCOMPARE(terminal_.d2t4("run " + file + " --fields again.csv").status, 0);
            QCOMPARE(contentsOf(terminal_.path("again.csv")),
                     contentsOf(terminal_.path("first.csv")));
        }
        QCOMPARE(std::ssize(readCsv(terminal_.path("first.csv"))),
                 terminal_.d2t4("run f.png --json").json()["triangles"].toInt());
    }

    void aHandWrittenCaseKeepsItsPath() {
        QCOMPARE(terminal_.d2t4("run cases/plate.toml --save cases/plate.toml --refine 1").status,
                 0);
        const std::string saved = contentsOf(terminal_.path("cases/plate.toml"));
        VERIFY_CONTAINS(saved, "mesh = 'plate.msh' # mine\n");
        QVERIFY(saved.find("stored_mesh") == std::string::npos);
        std::filesystem::remove(terminal_.path("cases/plate.msh"));
        VERIFY_CONTAINS(terminal_.d2t4("run cases/plate.toml").err, "plate.msh");
    }

    void aMeshFileThatIsNewerThanItsCopyIsMentioned() {
        QCOMPARE(terminal_.d2t4("run cases/plate.msh --save cases/held.toml").status, 0);
        QCOMPARE(terminal_.d2t4("run cases/held.toml").err, "");
        last_write_time(terminal_.path("cases/held.toml"),
                        last_write_time(terminal_.path("cases/plate.msh")) -
                            std::chrono::seconds(2));
        QCOMPARE(terminal_.d2t4("run cases/held.toml").err, "");
        writeFile(terminal_.path("cases/plate.msh"), meshFileOf(squareMesh(7, 0.2)));
        VERIFY_CONTAINS(terminal_.d2t4("run cases/held.toml").err, "has changed since");
    }

    void noOutputOverwritesTheMesh() {
        std::filesystem::create_symlink("cases/plate.msh", terminal_.path("link.csv"));
        VERIFY_CONTAINS(terminal_.d2t4("run cases/plate.toml --fields link.csv").err,
                        "would overwrite the mesh");
    }

    void aStoredMeshTakesThePlaceOfTheMeshers() {
        // It was saved with another mesh than today's mesher makes.
        const Run run(loadCase(dataFile("cases/stored-mesh.toml")));
        QCOMPARE(run.liveCellCount(), 6);
        VERIFY_NEAR(measure(run).totals.mass, 1.5 * sqrt3, 1e-14);
        QCOMPARE(Run(parseCase(formatCase(*run.experiment()))).liveCellCount(), 6);
        QVERIFY(runOf("domain = 'disc'\nnx = 2").liveCellCount() > 6);
    }

    void aLinkNeverReadsAFile() {
        const std::string path = terminal_.path("cases/plate.msh").string();
        for (const std::string start :
             {"run:mesh=", "set:mesh=", "set:compare=mesh=", "run:compare=mesh="})
            VERIFY_CONTAINS(refusalOf<InputError>([&] { parseLink(start + path, {}, {}); }),
                            "mesh");
        VERIFY_CONTAINS(refusalOf<InputError>([&] { parseCase("mesh = '" + path + "'"); }),
                        "does not hold it");
    }

    void analyzeGivesTenEigenvaluesAndSaysWhatItsSpectrumIsOf() {
        const QJsonArray values = terminal_.d2t4("analyze --domain disc --walls fixed --json")
                                      .json()["laplacian_eigenvalues"]
                                      .toArray();
        QCOMPARE(values.size(), 10);
        VERIFY_NEAR(values[0].toDouble(), 5.783186, 0.01);
        const Reply reply = terminal_.d2t4("analyze cases/plate.toml");
        VERIFY_CONTAINS(reply.out + reply.err, "regular lattice");
        QVERIFY(!terminal_.d2t4("analyze --json").json().contains("laplacian_eigenvalues"));
    }

    void aLongOutlineRunsWithoutAnNxAndIsSavedWithOne() {
        const Reply reply = terminal_.d2t4(
            "run --outline \"0,0; 500,0; 500,47.5; 0,47.5\" --json --save long.toml");
        QCOMPARE(reply.json()["nx"], 2);
        VERIFY_CONTAINS(contentsOf(terminal_.path("long.toml")).substr(0, 200), "\nnx = 2\n");
    }

    void aRemarkOnTheFileReachesEveryOutput() {
        writeFile(terminal_.path("upright.msh2"),
                  meshFileOf(periodicMesh(4, 0, false), MeshFormat::Text2, [](Vec2 p) {
                      return std::array{p.x, 0.0, p.y};
                  }));
        VERIFY_CONTAINS(terminal_.d2t4("run upright.msh2 --save held.toml").out,
                        "plane of x and z");
        VERIFY_CONTAINS(terminal_.d2t4("analyze --mesh upright.msh2").err, "plane of x and z");
        const QJsonObject json = terminal_.d2t4("run held.toml --json").json();
        QCOMPARE(json["mesh"]["periodic_pairs"], 4);
        VERIFY_CONTAINS(json["mesh"]["remarks"][0].toString().toStdString(), "plane of x and z");
    }

    void anotherProgramsMeshIsNamedWithTheWayToConvertIt() {
        for (const auto& [name, text, advice] :
             {std::tuple("a.vtk", "# vtk DataFile Version 2.0\na\nASCII\n",
                         "meshio convert NAME.vtk NAME.msh -o gmsh22"),
              {"a.vtu", "<VTKFile type=\"UnstructuredGrid\">", "meshio convert NAME.vtu"},
              {"a.SU2", "NDIME= 2\nNELEM= 0\n", "format of SU2"},
              {"a.inp", "*Heading\n", "format of Abaqus"},
              {"a.unv", "    -1\n  2411\n", "gmsh NAME.unv -0 -o NAME.msh"}}) {
            writeFile(terminal_.path(name), text);
            for (const QString start : {"run ", "run --mesh "}) {
                const Reply reply = terminal_.d2t4(start + name);
                QCOMPARE(reply.status, 2);
                VERIFY_CONTAINS(reply.err, advice);
            }
        }
        writeFile(terminal_.path("case.inp"), "nx = 5\n");
        QCOMPARE(terminal_.d2t4("run case.inp --json").json()["nx"], 5);
    }

    void convergeRefinesAFile() {
        const Reply reply = terminal_.d2t4("converge cases/plate.msh --rho cos(pi*x) --exact "
                                           "cos(pi*x)*exp(-kappa*pi^2*t) --time 0.1");
        QVERIFY2(reply.status == 0, reply.err.c_str());
        VERIFY_CONTAINS(reply.out, "refine");
    }

    void verifyPrintsThePublishedValuesAfterThePapers() {
        const Reply reply = terminal_.d2t4("verify");
        QCOMPARE(reply.status, 0);
        VERIFY_CONTAINS(reply.out.substr(reply.out.find("Table 4")), "NAFEMS T4");
        VERIFY_CONTAINS(reply.out, "12 of 12 published values agree");
    }

private:
    static constexpr const char* handWritten =
        "mesh = 'plate.msh' # mine\ns_j = 1.2\nsteps = 20\nrho = 'x * y'\n"
        "[boundary.left]\nwalls = 'fixed'\n[region.east]\ncapacity = 2\n";
    Terminal terminal_;
};

REGISTER_TEST(MeshCommandTest)
#include "MeshCommandTest.moc"
