#include "core/lattice/Neighbours.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

std::vector<Mesh> someMeshes() {
    std::vector<Mesh> meshes;
    for (const Domain domain :
         {Domain::Rectangle, Domain::Channel, Domain::Triangle, Domain::Hexagon})
        for (const int nx : {2, 3, 4, 7, 8, 9, 17})
            meshes.emplace_back(nx, domain);
    return meshes;
}

double shoelaceAreaOf(std::span<const Vec2> polygon) {
    double twice = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2 next = polygon[(i + 1) % polygon.size()];
        twice += polygon[i].x * next.y - polygon[i].y * next.x;
    }
    return twice / 2;
}

/// The distance between two points on the periodic rectangle.
double periodicDistance(Vec2 a, Vec2 b) {
    return length({std::remainder(a.x - b.x, sqrt3), std::remainder(a.y - b.y, 1.0)});
}

} // namespace

class MeshTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void trianglesFillTheDomain() {
        for (const Mesh& mesh : someMeshes()) {
            const Neighbours neighbours{Region(mesh)};
            QCOMPARE(std::ssize(neighbours.cells), mesh.cellCount());
            double area = 0;
            for (const Cell cell : neighbours.cells) {
                const auto corners = mesh.corners(cell);
                VERIFY_NEAR(shoelaceAreaOf(corners), mesh.cellArea(), 1e-14);
                for (const Vec2 corner : corners)
                    VERIFY_NEAR(length(corner - mesh.centre(cell)), mesh.dx(), 1e-14);
                area += mesh.cellArea();
            }
            VERIFY_NEAR(area, shoelaceAreaOf(outlineOf(mesh.domain())), 1e-12);
        }
    }

    void neighbourOfNeighbourIsTheTriangleItself() {
        for (const Mesh& mesh : someMeshes()) {
            const Neighbours neighbours{Region(mesh)};
            for (int x = 0; x < std::ssize(neighbours.cells); ++x) {
                QVERIFY(neighbours.of[x][0] == x);
                for (int j = 1; j <= 3; ++j) {
                    const auto other = neighbours.of[x][j];
                    QVERIFY(other || mesh.domain() != Domain::Rectangle);
                    if (!other)
                        continue;
                    QVERIFY(neighbours.of[*other][j] == x);
                    QVERIFY(neighbours.cells[*other].strip.side != neighbours.cells[x].strip.side);
                }
            }
        }
    }

    void neighbourLiesOneVelocityAway() {
        for (const Mesh& mesh : someMeshes()) {
            const Neighbours neighbours{Region(mesh)};
            for (std::size_t x = 0; x < neighbours.cells.size(); ++x)
                for (int j = 0; j < 4; ++j) {
                    const Cell cell = neighbours.cells[x];
                    const Vec2 wanted =
                        mesh.centre(cell) + mesh.dx() * direction(cell.strip.side, j);
                    if (const auto other = neighbours.of[x][j])
                        VERIFY_NEAR(periodicDistance(mesh.centre(neighbours.cells[*other]), wanted),
                                    0, 1e-14);
                }
        }
    }

    void wallsRunAlongTheOutline() {
        constexpr std::array wallLength{0, 2, 3, 6}; // In the order of Domain.
        for (const Mesh& mesh : someMeshes()) {
            const Region region(mesh);
            std::ptrdiff_t edges = 0;
            for (int index = 0; index < mesh.stripCount(); ++index)
                edges += std::ssize(region.walls(mesh.strip(index)));
            QCOMPARE(edges, wallLength[static_cast<int>(mesh.domain())] * mesh.nx());
        }
    }

    void pointsFindTheirTriangle() {
        Random random(1);
        for (const Mesh& mesh : someMeshes())
            for (const Cell cell : Neighbours(Region(mesh)).cells) {
                Vec2 point = mesh.centre(cell);
                for (const Vec2 corner : mesh.corners(cell))
                    point = point + random.real(0, 0.9) * (corner - point);
                if (mesh.periodicInY())
                    point.y -= std::floor(point.y);
                QVERIFY(mesh.cellAt(point) == cell);
            }
        QVERIFY(Mesh(5).cellAt({sqrt3, 1}));
        QVERIFY(!Mesh(5).cellAt({-0.01, 0.5}));
        QVERIFY(!Mesh(5).cellAt({std::nan(""), 0.5}));
    }
};

REGISTER_TEST(MeshTest)
#include "MeshTest.moc"
