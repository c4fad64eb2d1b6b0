#include "core/casefile/CaseFile.h"
#include "core/meshing/Mesher.h"
#include "core/meshing/PointText.h"
#include "core/unstructured/UnstructuredGrid.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

class MesherTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void cornersAreReadAsPeopleTypeThem() {
        const Polygon wanted{{0, 0}, {1, 0}, {0.5, -1}};
        for (const char* text : {"[[0, 0], [1, 0], [0.5, -1]]", "(0, 0) (1, 0) (1/2, -1)",
                                 "0,0; 1,0; .5,-1", "0,0 1,0 0.5,-1", "0 0\n1 0\n0.5 -1\n0 0\n"})
            QVERIFY2(parsePolygon(text) == wanted, text);
        for (const std::vector<Polygon>& holes :
             {std::vector<Polygon>(), {wanted}, {wanted, wanted}})
            QVERIFY(parsePolygons(formatPolygons(holes)) == holes);
        QCOMPARE(parsePolygons("(0, 0) (1, 0) (0, 1) | 0,0; 1,0; 0,1").size(), 2U);
        VERIFY_CONTAINS(refusalOf<InputError>([] { parsePolygon("(0, 0) (1,5, 0) (0, 1)"); }),
                        "(1,5, 0)");
    }

    void aFaultyOutlineIsRefusedWithItsPlace() {
        const auto refusal = [](const std::string& toml) {
            return refusalOf<InputError>([&] { runOf(toml); });
        };
        VERIFY_CONTAINS(refusal("outline = [[0, 0], [1, 1], [1, 0], [0, 1]]"),
                        "crosses itself: side 1 meets side 3 at (0.5, 0.5)");
        VERIFY_CONTAINS(refusal("outline = [[0, 0], [1, 0], [2, 0]]"), "crosses itself");
        VERIFY_CONTAINS(refusal("outline = [[0, 0], [1, 0]]"), "three corners");
        VERIFY_CONTAINS(refusal("domain = 'polygon'"), "needs its corners");
        const std::string square = "outline = '0,0; 4,0; 4,4; 0,4'\n";
        VERIFY_CONTAINS(refusal(square + "holes = '5,5; 6,5; 5,6'"), "Hole 1 is not inside");
        VERIFY_CONTAINS(refusal(square + "holes = '1,1; 5,1; 1,2'"),
                        "side 2 meets side 1 of hole 1");
        VERIFY_CONTAINS(refusal(square + "holes = '1,1; 3,1; 1,3 | 1.2,1.2; 1.5,1.2; 1.2,1.5'"),
                        "Hole 2 lies inside hole 1");
        VERIFY_CONTAINS(refusal(square + "nx = 2000"), "the limit is 3 million");
    }

    void aDrawnCornerHasTheLimitOfATypedOne() {
        const Outline outline{{{{1e6 - 1, 0}, {1e6 + 1, 0}, {1e6, 1}}}};
        VERIFY_CONTAINS(faultOf(outline).value().sentence, "beyond");
    }

    void randomOutlinesAreFilledExactly() {
        Random random(3);
        for (int trial = 0; trial < 30; ++trial) {
            Outline outline{{{}, {{-0.1, -0.1}, {0.1, -0.1}, {0, random.real(0, 0.1)}}}};
            for (int i = 0, count = random.whole(5, 14); i < count; ++i) {
                const double angle =
                    (trial % 2 == 0 ? 2 : -2) * pi * (i + random.real(0, 0.8)) / count;
                outline.loops[0].push_back(random.real(0.5, 1.5) *
                                           Vec2{std::cos(angle), std::sin(angle)});
            }
            QVERIFY(!faultOf(outline));
            const double side = random.real(0.04, 0.5);
            const auto mesh = std::make_shared<const TriangleMesh>(triangulate(outline, side));
            VERIFY_NEAR(mesh->area(), outline.area(), 1e-12);
            QCOMPARE(mesh->parts().walls.size(), outline.loops[0].size() + 1);
            double perimeter = 0;
            for (const DomainWall& wall : UnstructuredGrid({mesh}).walls())
                for (const Segment line : wall.lines)
                    perimeter += length(line.to - line.from);
            VERIFY_NEAR(perimeter, outline.perimeter(), 1e-12);
        }
    }

    void theShapesHaveCellsOfTheSizeAskedForAndAGoodTimeStep() {
        for (const Domain domain : {Domain::Disc, Domain::LShape, Domain::DrumA, Domain::DrumB})
            for (const int nx : {5, 10, 20, 33}) {
                const UnstructuredGrid grid({std::make_shared<const TriangleMesh>(
                    triangulate(Outline::of(domain), 1.0 / nx))});
                VERIFY_NEAR(grid.side() * nx, 1, 0.06);
                QCOMPARE(grid.meshReport().widenedGaps, 0);
                QVERIFY(grid.stepLength() > 0.35 * grid.spacing());
            }
    }
};

REGISTER_TEST(MesherTest)
#include "MesherTest.moc"
