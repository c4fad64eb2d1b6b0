#include "core/meshfile/MeshReader.h"
#include "core/meshfile/PackedMesh.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

constexpr std::array allFormats{MeshFormat::Text2, MeshFormat::Binary2, MeshFormat::Text4,
                                MeshFormat::Binary4, MeshFormat::FreeFem};
constexpr auto gmshFormats = std::span(allFormats).first<4>();

/// In format 2, on the unit square's corners and three more nodes. An element is its type, its
/// count of tags, those, and its nodes.
std::string fileWith(const std::vector<std::string>& elements) {
    std::string text =
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n7\n1 0 0 0\n2 1 0 0\n3 1 1 0\n"
        "4 0 1 0\n5 2 0 0\n6 0.5 0.5 0\n7 0 1 1\n$EndNodes\n$Elements\n" +
        std::to_string(elements.size());
    for (int tag = 1; const std::string& element : elements)
        text += '\n' + std::to_string(tag++) + ' ' + element;
    return text + "\n$EndElements\n";
}

QString namesOf(const std::vector<MeshGroup>& groups) {
    QStringList names;
    for (const MeshGroup& group : groups)
        names << QString::fromStdString(group.name);
    return names.join(' ');
}

} // namespace

class MeshReaderTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyFormatGivesTheSameTriangles() {
        const MeshParts made = squareMesh(6, 0.2);
        const auto first = parseMesh(meshFileOf(made));
        for (const MeshFormat format : allFormats) {
            const auto mesh = parseMesh(meshFileOf(made, format));
            QVERIFY(mesh->parts().nodes == first->parts().nodes);
            QVERIFY(mesh->parts().triangles == first->parts().triangles);
            QCOMPARE(mesh->parts().triangles.size(), 72U);
            VERIFY_NEAR(mesh->area(), 1, 1e-14);
            const bool named = format != MeshFormat::FreeFem;
            QCOMPARE(namesOf(mesh->parts().walls),
                     named ? "left right bottom top middle" : "1 2 3 4 5");
            QCOMPARE(namesOf(mesh->parts().regions), named ? "west east" : "1 2");
            QVERIFY(mesh->runsInside(4) && !mesh->runsInside(0));
        }
    }

    void windowsLineEndsAndUnknownSectionsDoNoHarm() {
        QByteArray text = QByteArray::fromStdString(meshFileOf(squareMesh(2)));
        text.replace("$Nodes\n", "$Comments\n$Nodes are next\n$EndComments\n$Nodes\n");
        text += "$NodeData\n1\n\"T\"\n$EndNodeData\n";
        const auto mesh = parseMesh("\xEF\xBB\xBF" + text.replace("\n", "\r\n").toStdString());
        QCOMPARE(mesh->fingerprint(), parseMesh(meshFileOf(squareMesh(2)))->fingerprint());
        QCOMPARE(parseMesh(text.replace("\r\n", "\r").toStdString())->fingerprint(),
                 mesh->fingerprint());
    }

    void quadranglesAreCutAndCurvedElementsGiveTheirCorners() {
        const auto mesh = parseMesh(fileWith({"3 0 1 2 3 4", "9 0 2 5 3 6 6 6", "15 0 1"}));
        QCOMPARE(mesh->parts().triangles.size(), 3U);
        QCOMPARE(mesh->area(), 1.5);
        QCOMPARE(mesh->parts().quadranglesCut, 1);
        QCOMPARE(mesh->parts().curvedElements, 1);
    }

    void aTriangleInTwoSurfacesIsOneTriangle() {
        const auto mesh = parseMesh(fileWith({"2 1 7 1 2 3", "2 1 7 1 3 4", "2 1 8 1 2 3"}));
        QCOMPARE(mesh->parts().triangles.size(), 2U);
        QCOMPARE(namesOf(mesh->parts().regions), "7 8");
    }

    void aSurfaceListedTwiceInAGroupCountsOnce() {
        const auto mesh =
            parseMesh(fileWith({"3 1 7 1 2 3 4", "3 1 7 1 4 3 2", "1 1 5 1 2", "1 1 5 1 2"}));
        QCOMPARE(mesh->area(), 1.0);
        QCOMPARE(mesh->parts().quadranglesCut, 1);
        QCOMPARE(mesh->parts().lines.size(), 1U);
    }

    void incompleteElementsOfHighOrderGiveTheirCorners() {
        for (int type = 52; type <= 61; ++type) {
            const int corners = type < 57 ? 3 : 4;
            const int order = 6 + (type - 52) % 5;
            std::string element = std::to_string(type) + (corners == 3 ? " 0 1 2 3" : " 0 1 2 3 4");
            for (int node = corners; node < corners * order; ++node)
                element += " 6";
            const auto mesh = parseMesh(fileWith({element}));
            QCOMPARE(mesh->area(), corners == 3 ? 0.5 : 1.0);
            QCOMPARE(mesh->parts().curvedElements, 1);
        }
    }

    void aNameThatIsAnotherGroupsNumberMeansOneGroup() {
        const auto mesh = parseMesh(
            fileWith({"2 1 3 1 2 3", "2 1 8 1 3 4", "1 1 3 1 2", "1 1 8 2 3"}) +
            "$PhysicalNames\n3\n1 3 \"8\"\n1 8 \"inlet\"\n2 3 \"8\"\n$EndPhysicalNames\n");
        QCOMPARE(namesOf(mesh->parts().walls), "8 inlet");
        QCOMPARE(namesOf(mesh->parts().regions), "8 group8");
        QCOMPARE(mesh->parts().walls[1].number, 0);
        QCOMPARE(mesh->parts().regions[1].number, 0);
        VERIFY_CONTAINS(mesh->parts().remarks.at(1), "surface 8 goes only by the name \"group8\"");
    }

    void groupsThatSaveAllHasEmptiedAreRemarkedOn() {
        const auto mesh = parseMesh(fileWith({"1 2 0 1 1 2", "2 2 0 1 1 2 3"}) +
                                    "$PhysicalNames\n1\n1 1 \"left\"\n$EndPhysicalNames\n");
        VERIFY_CONTAINS(mesh->parts().remarks.at(0), "Mesh.SaveAll");
    }

    void anAppendedViewLeavesTheFirstMesh() {
        const auto plain = parseMesh(meshFileOf(squareMesh(4, 0.2)));
        for (const MeshFormat first : gmshFormats)
            for (const MeshFormat second : gmshFormats) {
                const auto mesh = parseMesh(meshFileOf(squareMesh(4, 0.2), first) +
                                            meshFileOf(squareMesh(6), second) +
                                            "$NodeData\n1\n\"T\"\n$EndNodeData\n");
                QVERIFY(mesh->parts().nodes == plain->parts().nodes);
                QVERIFY(mesh->parts().triangles == plain->parts().triangles);
                VERIFY_CONTAINS(mesh->parts().remarks.at(0), "Only the first mesh is used");
            }
    }

    void aMeshOpensInItsOwnPlane() {
        MeshParts made = squareMesh(4, 0.2);
        for (Vec2& node : made.nodes)
            node.x *= 2;
        const std::vector<std::pair<Placement, std::string>> planes{
            {[](Vec2 p) {
                 return std::array{p.x, 3.0, p.y};
             },
             "plane of x and z"},
            {[](Vec2 p) {
                 return std::array{6e-17 * p.x, p.x, p.y};
             },
             "plane of y and z"},
            {[](Vec2 p) {
                 return std::array{p.x, 0.8 * p.y - 3, 0.6 * p.y + 4};
             },
             "along (1, 0, 0), and y along (0, 0.8, 0.6)"}};
        for (const auto& [place, remark] : planes) {
            const auto mesh = parseMesh(meshFileOf(made, MeshFormat::Text4, place));
            VERIFY_NEAR(mesh->area(), 2, 1e-14);
            VERIFY_NEAR(length(mesh->bounds().low) + length(mesh->bounds().high - Vec2{2, 1}), 0,
                        1e-14);
            VERIFY_CONTAINS(mesh->parts().remarks.at(0), remark);
            QVERIFY(unpackMesh(packMesh(*mesh))->parts().remarks == mesh->parts().remarks);
        }
        // A dart has only one diagonal inside it, in any plane.
        const auto dart =
            parseMesh("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 1\n3 2 0 0\n"
                      "4 1 0 3\n$EndNodes\n$Elements\n1\n1 3 0 1 2 3 4\n$EndElements\n");
        QCOMPARE(dart->area(), 2.0);
    }

    void periodicEdgesAreJoinedInEveryFormatAndWhenPacked() {
        for (const MeshFormat format : gmshFormats) {
            const auto mesh = parseMesh(meshFileOf(periodicMesh(6, 0.2, true), format));
            QCOMPARE(mesh->parts().joins.size(), 12U);
            QVERIFY(mesh->parts().remarks.empty());
            QCOMPARE(unpackMesh(packMesh(*mesh))->fingerprint(), mesh->fingerprint());
        }
    }

    void olderFilesListTheEndsOfAPeriodicCurveAsPoints() {
        const auto mesh =
            parseMesh(meshFileOf(squareMesh(2), MeshFormat::Text2) +
                      "$Periodic\n3\n0 2 1\n1\n3 1\n0 3 4\n1\n9 7\n1 2 4\n1\n6 4\n$EndPeriodic\n");
        QCOMPARE(mesh->parts().joins.size(), 2U);
    }

    void whatCannotBeJoinedIsRemarkedOnWithItsCause() {
        // The nodes of the square go row by row from its lower left corner.
        for (const auto& [nodes, cause] : {std::pair("1 1 4 2 7 3", "rotated, mirrored"),
                                           {"3 7 6 4 9 1", "rotated, mirrored"},
                                           {"3 2 6 5 9 8", "not both on the border"},
                                           {"2 1 3 2 3 2", "on the same side"}}) {
            const auto mesh = parseMesh(meshFileOf(squareMesh(2)) + "$Periodic\n1\n1 2 4\n0\n3\n" +
                                        nodes + "\n$EndPeriodic\n");
            QVERIFY(mesh->parts().joins.empty());
            VERIFY_CONTAINS(mesh->parts().remarks.at(0), "Curve 2 is a periodic copy of curve 4");
            VERIFY_CONTAINS(mesh->parts().remarks.at(0), cause);
        }
    }

    void aFaultIsNamedWithItsElement_data() {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* name, const std::string& file, const char* cause) {
            QTest::newRow(name) << QByteArray::fromStdString(file) << cause;
        };
        row("tetrahedron", fileWith({"2 0 1 2 3", "4 0 1 2 3 7"}),
            "three-dimensional: element 2 is a tetrahedron");
        row("not flat", fileWith({"2 0 1 2 3", "2 0 1 3 7"}), "not flat: element 2");
        row("only lines", fileWith({"1 1 1 1 2"}), "no triangles");
        row("nothing", fileWith({}), "no triangles");
        row("repeated", fileWith({"2 0 1 2 3", "2 0 1 3 4", "2 0 3 2 1"}),
            "Element 3 repeats element 1");
        row("folded", fileWith({"2 0 1 2 3", "2 0 1 2 4"}), "Elements 1 and 2 overlap");
        row("overlapping", fileWith({"2 0 1 5 4", "2 0 2 3 6"}), "Elements 1 and 2 overlap");
        row("no area", fileWith({"2 0 1 2 3", "2 0 1 2 5"}),
            "Element 2, near x = 1, y = 0, has no area");
        row("missing node", fileWith({"2 0 1 2 99"}), "Element 1 has node 99");
        row("format 4.0", "$MeshFormat\n4 0 8\n$EndMeshFormat\n", "format 4. Save it again");
        row("script", "Point(1) = {0, 0, 0};\nSystem \"x\";", ".geo script");
        row("Fluent", "(0 \"GAMBIT to Fluent File\")", "Fluent");
        row("FreeFEM in space", "4 1 4\n0 0 0 1\n1 0 0 1\n0 1 0 1\n0 0 1 1\n", "three-dimensional");
        row("empty", "", "empty");
        // Nothing is allocated for these.
        const std::string head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n";
        row("promised nodes", head + "$Nodes\n14000000\n1 0 0 0\n", "promises 14000000 nodes");
        row("too many nodes", head + "$Nodes\n9000000000000\n", "limit is");
        row("too many elements", head + "$Elements\n5000000\n", "limit is 3 million triangles");
        row("too many in FreeFEM", "3 4000000 0\n", "limit is 3 million");
        row("negative count", head + "$Nodes\n-1\n", "negative");
    }

    void aFaultIsNamedWithItsElement() {
        QFETCH(QByteArray, file);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(refusalOf<InputError>([&] { parseMesh(file.toStdString()); }),
                        cause.toStdString());
    }

    void aFileThatIsCutAnywhereIsRefused() {
        for (const MeshFormat format : allFormats) {
            const std::string whole = meshFileOf(squareMesh(2), format);
            // Only the last line end can be spared.
            for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
                const std::string refusal =
                    refusalOf<InputError>([&] { parseMesh(whole.substr(0, size)); });
                QVERIFY2(refusal != "(accepted)", std::to_string(size).c_str());
                if (size > 20)
                    VERIFY_CONTAINS(refusal, "cut short");
            }
        }
    }

    void aPackedMeshComesBackExactlyOrIsRefused() {
        const auto mesh = parseMesh(meshFileOf(squareMesh(20, 0.2)));
        const std::string packed = packMesh(*mesh);
        QCOMPARE(unpackMesh(packed)->fingerprint(), mesh->fingerprint());
        QVERIFY(packed.size() < meshFileOf(squareMesh(20, 0.2)).size() / 3);
        for (std::size_t at = 0; at < packed.size(); at += 97) {
            std::string damaged = packed;
            damaged[at] = static_cast<char>(~damaged[at]);
            VERIFY_CONTAINS(refusalOf<InputError>([&] { unpackMesh(damaged); }), "damaged");
            VERIFY_CONTAINS(refusalOf<InputError>([&] { unpackMesh(packed.substr(0, at)); }),
                            "damaged");
        }
    }
};

REGISTER_TEST(MeshReaderTest)
#include "MeshReaderTest.moc"
